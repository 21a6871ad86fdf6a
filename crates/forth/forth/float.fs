\ Floats: storage, comparison and more functions.
\
\ A float is an IEEE 754 double, and is typed with an E, as in 1.5E or 2E-3.
\ Floats have a stack of their own, which a stack comment shows after F:. In
\ memory a float is the size of a cell, so many words here are second names for
\ those that handle cells. A name with DF is for the 8-byte format, which is the
\ same thing here, and a name with SF is for the 4-byte format.

\ Give the size of n floats, at 8 bytes each.
SYNONYM FLOATS CELLS ( n -- bytes )

\ Step an address on by one float, which is 8 bytes.
SYNONYM FLOAT+ CELL+ ( f-addr -- f-addr' )

\ Move HERE up to a multiple of 8, ready for a float.
SYNONYM FALIGN ALIGN ( -- )

\ Round an address up to a multiple of 8, the size of a float.
SYNONYM FALIGNED ALIGNED ( addr -- f-addr )

\ Give the size of n double-precision floats, at 8 bytes each.
SYNONYM DFLOATS CELLS ( n -- bytes )

\ Step an address on by one double-precision float, which is 8 bytes.
SYNONYM DFLOAT+ CELL+ ( df-addr -- df-addr' )

\ Move HERE up to a multiple of 8, ready for a double-precision float.
SYNONYM DFALIGN ALIGN ( -- )

\ Round an address up to a multiple of 8, the size of a double-precision float.
SYNONYM DFALIGNED ALIGNED ( addr -- df-addr )

\ Read the 8-byte, double-precision float at an address. Here that is F@.
SYNONYM DF@ F@ ( df-addr -- ) ( F: -- r )

\ Write a float to an address in double precision. Here that is what F! does.
SYNONYM DF! F! ( df-addr -- ) ( F: r -- )

\ Define a word that gives the address of a new float, which starts as zero.
\ Read it with F@ and write it with F!.
SYNONYM FVARIABLE VARIABLE ( "name" -- )

1 FLOATS CONSTANT FLOAT ( -- 8 )  \ The size of a float in bytes.

\ Give the size of n single-precision floats, at 4 bytes each.
: SFLOATS ( n -- bytes )  4 * ;

\ Step an address on by one single-precision float, which is 4 bytes.
: SFLOAT+ ( sf-addr -- sf-addr' )  4 + ;

\ Round an address up to a multiple of 4, the size of a single-precision float.
: SFALIGNED ( addr -- sf-addr )  3 + -4 AND ;

\ Move HERE up to a multiple of 4, ready for a single-precision float.
: SFALIGN ( -- )  HERE SFALIGNED  HERE - ALLOT ;

\ Append a float to data space.
: F, ( F: r -- )  HERE  FLOAT ALLOT  F! ;

\ Define a word that always gives the float r.
: FCONSTANT ( "name" -- ) ( F: r -- )  CREATE F,  DOES> ( F: -- r ) F@ ;

\ Define a word that gives the float r, until TO gives it another.
: FVALUE ( "name" -- ) ( F: r -- )  FCONSTANT  ['] F! STORED-BY ;

PRIVATE
\ Define a field that keeps its offset in its data cell.
: OFFSET-WORD ( offset size "name" -- offset' )
   CREATE OVER , +  DOES> ( addr -- addr' ) @ + ;
PUBLIC

\ Define an aligned field for a float, after BEGIN-STRUCTURE. The new word turns
\ a structure's address into the field's.
: FFIELD: ( offset "name" -- offset' )  FALIGNED FLOAT OFFSET-WORD ;

\ Define an aligned field for a 4-byte float, after BEGIN-STRUCTURE. The new
\ word turns a structure's address into the field's.
: SFFIELD: ( offset "name" -- offset' )  SFALIGNED 1 SFLOATS OFFSET-WORD ;

\ Define an aligned field for an 8-byte float, after BEGIN-STRUCTURE. The new
\ word turns a structure's address into the field's.
SYNONYM DFFIELD: FFIELD: ( offset "name" -- offset' )

\ Discard the float under the top one.
: FNIP ( F: r1 r2 -- r2 )  FSWAP FDROP ;

\ Slip a copy of the top float under the second.
: FTUCK ( F: r1 r2 -- r2 r1 r2 )  FSWAP FOVER ;

\ Copy the top two floats.
: F2DUP ( F: r1 r2 -- r1 r2 r1 r2 )  FOVER FOVER ;

\ Park a float on the return stack, where it takes one cell.
: F>R ( F: r -- ) ( R: -- r )  POSTPONE F>BITS  POSTPONE >R ; DIRECTIVE

\ Take back a float that F>R parked on the return stack.
: FR> ( F: -- r ) ( R: r -- )  POSTPONE R>  POSTPONE BITS>F ; DIRECTIVE

\ Copy a float that F>R parked on the return stack, and leave it there.
: FR@ ( F: -- r ) ( R: r -- r )  POSTPONE R@  POSTPONE BITS>F ; DIRECTIVE

\ A NaN is neither below, equal to nor above anything, so F>= cannot be the
\ opposite of F<.

\ True if r1 is above r2. False if either is a NaN.
: F> ( -- flag ) ( F: r1 r2 -- )  FSWAP F< ;

\ True if r1 is at least r2. False if either is a NaN.
: F>= ( -- flag ) ( F: r1 r2 -- )  FSWAP F<= ;

\ True if two floats differ, or if either is a NaN.
: F<> ( -- flag ) ( F: r1 r2 -- )  F= 0= ;

\ True if a float is below zero.
: F0< ( -- flag ) ( F: r -- )  0E F< ;

\ True if a float is zero, of either sign.
: F0= ( -- flag ) ( F: r -- )  0E F= ;

\ True if a float is above zero.
: F0> ( -- flag ) ( F: r -- )  0E F> ;

\ True if a float is zero or negative.
: F0<= ( -- flag ) ( F: r -- )  0E F<= ;

\ True if a float is zero or positive.
: F0>= ( -- flag ) ( F: r -- )  0E F>= ;

\ True unless a float is zero.
: F0<> ( -- flag ) ( F: r -- )  F0= 0= ;

\ True if r1 and r2 differ by less than the tolerance.
: F~ABS ( -- flag ) ( F: r1 r2 tolerance -- )  FROT FROT F- FABS  F> ;

\ True if r1 and r2 differ by less than the tolerance times the sum of their
\ magnitudes.
: F~REL ( -- flag ) ( F: r1 r2 tolerance -- )
   2 FPICK FABS  2 FPICK FABS  F+ F*  F~ABS ;

\ True if r1 and r2 are close. A positive tolerance is absolute, as for F~ABS.
\ A negative one is relative, as for F~REL. Zero asks for the very same bits.
: F~ ( -- flag ) ( F: r1 r2 tolerance -- )
   FDUP F0= IF  FDROP F>BITS F>BITS =  EXIT THEN
   FDUP F0< IF  FNEGATE F~REL  ELSE  F~ABS  THEN ;

\ The float nearest to pi, which is half a turn in radians.
3.141592653589793E FCONSTANT PI ( F: -- r )

\ Double a float.
: F2* ( F: r -- r' )  2E F* ;

\ Halve a float.
: F2/ ( F: r -- r' )  2E F/ ;

\ Divide 1 by a float.
: 1/F ( F: r -- r' )  1E FSWAP F/ ;

\ Give 10 to the power of r.
: FALOG ( F: r -- 10^r )  10E FSWAP F** ;

\ Give both the sine and the cosine of an angle.
: FSINCOS ( F: radians -- sine cosine )  FDUP FSIN  FSWAP FCOS ;
