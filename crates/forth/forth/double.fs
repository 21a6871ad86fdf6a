\ Double numbers, of 128 bits.
\
\ A double number is two cells, with the more significant one on top:
\
\   ( low high )   stands for   high * 2^64 + low
\
\ A number that is typed with a point, such as 5., is a double number. In stack
\ comments d is a signed one and ud an unsigned one. The inner loop itself
\ performs D+ D- D< DU< DMIN and DMAX.

\ Change a double number's sign.
: DNEGATE ( d -- -d )  0. 2SWAP D- ;

\ True if a double number is negative.
: D0< ( d -- flag )  NIP 0< ;

\ True if a double number is zero.
: D0= ( d -- flag )  OR 0= ;

\ True if two double numbers are equal.
: D= ( d1 d2 -- flag )  D- D0= ;

\ Make a double number positive.
: DABS ( d -- ud )  2DUP DNEGATE DMAX ;

\ Narrow a double number to a cell, by keeping its low 64 bits.
: D>S ( d -- n )  DROP ;

\ Add a signed cell to a double number.
: M+ ( d n -- d' )  S>D D+ ;

\ Multiply a double number by 2.
: D2* ( d -- d' )  2DUP D+ ;

\ Halve a signed double number, rounding down.
: D2/ ( d -- d' )  DUP 63 LSHIFT  ROT 1 RSHIFT OR  SWAP 2/ ;

\ Bring the third pair of cells to the top.
: 2ROT ( d1 d2 d3 -- d2 d3 d1 )  2>R 2SWAP 2R> 2SWAP ;

\ M*/ works on magnitudes, through an unsigned number of three cells (ut), and
\ puts the sign back at the end.

PRIVATE
\ Multiply a double number by a cell, into three cells.
: UT* ( ud u -- ut )  TUCK UM* 2>R  UM* 0  2R> D+ ;

\ Divide three cells by one, by long division in two steps.
: UT/MOD ( ut u -- remainder ud )  DUP >R UM/MOD  R> SWAP >R  UM/MOD R> ;

\ Negate a quotient, so that the result is rounded down and not toward zero.
: FLOOR-NEGATED ( remainder ud -- d )  ROT IF 1 M+ THEN  DNEGATE ;
PUBLIC

\ Scale a double number by the fraction n1/n2, rounding down. The product has
\ 192 bits, so it cannot overflow.
: M*/ ( d n1 n2 -- d' )
   2DUP XOR 3 PICK XOR >R   ( d n1 n2 ) ( R: sign )
   ABS >R                   ( d n1 )    ( R: sign u2 )
   ABS >R DABS R> UT*       ( ut )
   R> UT/MOD                ( remainder ud )
   R> 0< IF FLOOR-NEGATED ELSE ROT DROP THEN ;

\ Define a word that always gives these two cells, such as a double number.
: 2CONSTANT ( x1 x2 "name" -- )  CREATE , ,  DOES> ( -- x1 x2 ) 2@ ;

\ Define a word that gives these two cells, until TO gives it two others.
: 2VALUE ( x1 x2 "name" -- )  2CONSTANT  ['] 2! STORED-BY ;

\ Define a word that gives the address of two new cells, which start as 0. Read
\ them with 2@ and write them with 2!.
: 2VARIABLE ( "name" -- )  CREATE 0 , 0 , ;

\ Take two cells while compiling, and have the definition push them when it
\ runs.
: 2LITERAL ( x1 x2 -- )  SWAP POSTPONE LITERAL  POSTPONE LITERAL ; DIRECTIVE
