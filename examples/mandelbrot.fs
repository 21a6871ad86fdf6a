\ The Mandelbrot set in 16-bit fixed point.
\ Each character stands for a point c. It shows how soon z, starting from 0 and
\ replaced each time by z*z + c, gets further than 2 from the origin.
\ To watch it at the speed of 1986:
\    fourfold run cmforth examples/mandelbrot.fs --speed real

\ Numbers are scaled so that this is 1.
1024 CONSTANT UNIT
: F* ( a b -- a*b )  UNIT */ ;

\ The real and the imaginary part of c.
VARIABLE CX  VARIABLE CY

\ True if x*x + y*y is more than 4.
: ESCAPED? ( x y -- flag )  DUP F*  SWAP DUP F* +  4096 > ;

\ Replace z by z*z + c.
: ITERATE ( x y -- x' y' )
   2DUP F* 2* CY @ + >R  DUP F* SWAP DUP F* SWAP-  CX @ +  R> ;

\ The character for c, which is a space if z never escapes. WHILE may leave a
\ FOR loop; it goes to THEN, with the count still on the return stack.
: SHADE ( -- char )
   0 0  25 FOR  ITERATE  2DUP ESCAPED? 0= WHILE  NEXT  2DROP 32 EXIT
   THEN  2DROP  71 R> - ;

: ROW ( -- )  71 FOR  700 I 40 * - CX !  SHADE EMIT  NEXT  CR ;
: PICTURE ( -- )  22 FOR  I 11 - 100 * CY !  ROW  NEXT ;

PICTURE
