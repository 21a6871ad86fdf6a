\ The Mandelbrot set in 16-bit fixed point, at the speed of 1986.
\    fourfold run cmforth examples/mandelbrot.fs --speed real

1024 CONSTANT UNIT
: F* ( a b -- a*b )  UNIT */ ;

VARIABLE CX  VARIABLE CY

: ESCAPED? ( x y -- flag )  DUP F*  SWAP DUP F* +  4096 > ;
: ITERATE ( x y -- x' y' )  2DUP F* 2* CY @ + >R  DUP F* SWAP DUP F* SWAP-  CX @ +  R> ;

\ WHILE may leave a FOR loop. The count is then still on the return stack.
: SHADE ( -- c )
   0 0  25 FOR  ITERATE  2DUP ESCAPED? 0= WHILE  NEXT  2DROP 32 EXIT
   THEN  2DROP  71 R> - ;

: ROW ( -- )  71 FOR  700 I 40 * - CX !  SHADE EMIT  NEXT  CR ;
: PICTURE ( -- )  22 FOR  I 11 - 100 * CY !  ROW  NEXT ;

PICTURE
