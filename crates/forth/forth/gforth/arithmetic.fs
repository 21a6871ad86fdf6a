\ Common extras: stacks, comparison and arithmetic.
\
\ The files of this folder have words that the standard lacks but that many
\ programs assume. They mean what they do in Gforth.

\ Do nothing. It is a harmless action for a deferred word.
: NOOP ( -- ) ;

\ Bury the top cell under the next two.
: -ROT ( x1 x2 x3 -- x3 x1 x2 )  ROT ROT ;

\ Add the top cell to the third.
: UNDER+ ( n1 x n2 -- sum x )  ROT + SWAP ;

\ Discard the pair of cells under the top pair.
: 2NIP ( x1 x2 x3 x4 -- x3 x4 )  2SWAP 2DROP ;

\ Slip a copy of the top pair of cells under the second pair.
: 2TUCK ( d1 d2 -- d2 d1 d2 )  2SWAP 2OVER ;

\ Empty the data stack.
: CLEARSTACK ( i*x -- )  BEGIN DEPTH WHILE DROP REPEAT ;

\ A call would put its own return address in the way, so words that work on the
\ return stack are compiled in line.

\ Discard the top cell of the return stack.
: RDROP ( R: x -- )  POSTPONE R>  POSTPONE DROP ; DIRECTIVE

\ Discard the top two cells of the return stack.
: 2RDROP ( R: x1 x2 -- )  POSTPONE RDROP  POSTPONE RDROP ; DIRECTIVE

\ True if x is zero, as with 0=. In Forth-83 it flips every bit instead, which
\ is INVERT here.
: NOT ( x -- flag )  0= ;

\ True if n1 is at most n2, as signed numbers.
: <= ( n1 n2 -- flag )  > 0= ;

\ True if n1 is at least n2, as signed numbers.
: >= ( n1 n2 -- flag )  < 0= ;

\ True if u1 is at most u2, as unsigned numbers.
: U<= ( u1 u2 -- flag )  U> 0= ;

\ True if u1 is at least u2, as unsigned numbers.
: U>= ( u1 u2 -- flag )  U< 0= ;

\ True if two cells are equal. It is another name for =.
SYNONYM U= = ( u1 u2 -- flag )

\ True if two cells differ. It is another name for <>.
SYNONYM U<> <> ( u1 u2 -- flag )

\ True if n is zero or negative.
: 0<= ( n -- flag )  0> 0= ;

\ True if n is zero or positive.
: 0>= ( n -- flag )  0< 0= ;

\ Keep the smaller of two unsigned numbers.
: UMIN ( u1 u2 -- u )  2DUP U> IF SWAP THEN  DROP ;

\ Keep the larger of two unsigned numbers.
: UMAX ( u1 u2 -- u )  2DUP U< IF SWAP THEN  DROP ;

\ True if two double numbers differ.
: D<> ( d1 d2 -- flag )  D= 0= ;

\ True if d1 is above d2, as signed double numbers.
: D> ( d1 d2 -- flag )  2SWAP D< ;

\ True if d1 is at most d2, as signed double numbers.
: D<= ( d1 d2 -- flag )  D> 0= ;

\ True if d1 is at least d2, as signed double numbers.
: D>= ( d1 d2 -- flag )  D< 0= ;

\ True if ud1 is above ud2, as unsigned double numbers.
: DU> ( ud1 ud2 -- flag )  2SWAP DU< ;

\ True if ud1 is at most ud2, as unsigned double numbers.
: DU<= ( ud1 ud2 -- flag )  DU> 0= ;

\ True if ud1 is at least ud2, as unsigned double numbers.
: DU>= ( ud1 ud2 -- flag )  DU< 0= ;

\ True unless a double number is zero.
: D0<> ( d -- flag )  D0= 0= ;

\ True if a double number is above zero.
: D0> ( d -- flag )  0. D> ;

\ True if a double number is zero or negative.
: D0<= ( d -- flag )  D0> 0= ;

\ True if a double number is zero or positive.
: D0>= ( d -- flag )  D0< 0= ;

\ Increase a number by 2.
: 2+ ( n -- n+2 )  2 + ;

\ Decrease a number by 2.
: 2- ( n -- n-2 )  2 - ;

\ Give -1 for a negative number, 0 for zero and 1 for a positive number.
: SGN ( n -- -1 | 0 | 1 )  DUP 0<  SWAP 0> - ;

\ Move the bits u places toward the low end, filling with copies of the sign
\ bit: -8 1 ARSHIFT gives -4.
: ARSHIFT ( n u -- n' )  >R  DUP 0< TUCK XOR  R> RSHIFT XOR ;

\ Divide u1 by u2 as unsigned numbers, and give the remainder too.
: U/MOD ( u1 u2 -- remainder quotient )  0 SWAP UM/MOD ;

\ Divide u1 by u2 as unsigned numbers.
: U/ ( u1 u2 -- quotient )  U/MOD NIP ;

\ Give what is left after dividing u1 by u2 as unsigned numbers.
: UMOD ( u1 u2 -- remainder )  U/MOD DROP ;
