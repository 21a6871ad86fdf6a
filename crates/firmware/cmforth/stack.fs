\ Stack, logic and comparison.
\ The stack is a ring of 256 cells in a memory of its own, with
\ its top two items in the registers T and N. It has no bottom,
\ and nothing checks for overflow or underflow.
\
\ The compiler copies a word of one instruction into its
\ callers. So the first five words, which lay down their
\ instruction by number, serve inside definitions as well.

OCTAL
\ Copy the top item.
: DUP ( n -- n n )  [ 100120 ,C ] ;

\ Discard the top item.
: DROP ( n -- )  [ 107020 ,C ] ;

\ Exchange the top two items.
: SWAP ( n1 n2 -- n2 n1 )  [ 107100 ,C ] ;

\ Copy the second item to the top.
: OVER ( n1 n2 -- n1 n2 n1 )  [ 107120 ,C ] ;

\ Change the sign of n.
: NEGATE ( n -- -n )  [ 156400 ,C ] ;
DECIMAL

\ The next eight are not recursive. The name inside each is the
\ directive in COMPILER, which compiles the instruction. These
\ definitions give the interpreter something to run.

\ Add two numbers. The sum wraps round at 16 bits.
: + ( n1 n2 -- sum )  + ;

\ Subtract n2 from n1.
: - ( n1 n2 -- n1-n2 )  - ;

\ Keep the bits that are set in both numbers.
: AND ( n1 n2 -- n3 )  AND ;

\ Keep the bits that are set in either number.
: OR ( n1 n2 -- n3 )  OR ;

\ Keep the bits that are set in just one of the two numbers.
\ "-1 XOR" inverts every bit.
: XOR ( n1 n2 -- n3 )  XOR ;

\ Return -1 if n is negative, and otherwise 0.
: 0< ( n -- flag )  0< ;

\ Fetch the cell at address a. Addresses count 16-bit cells, so
\ the next cell is at a+1.
: @ ( a -- n )  @ ;

\ Store n in the cell at address a.
: ! ( n a -- )  ! ;

\ Copy the top two items.
: 2DUP ( n1 n2 -- n1 n2 n1 n2 )  OVER OVER ;

\ Discard the top two items.
: 2DROP ( n1 n2 -- )  SWAP-DROP DROP ;

\ Move the third item to the top.
: ROT ( n1 n2 n3 -- n2 n3 n1 )  >R SWAP R> SWAP ;

\ Copy the top item unless it is 0.
: ?DUP ( n -- n n | 0 )  DUP IF DUP THEN ;

\ Return -1 if n is 0, and otherwise 0.
: 0= ( n -- flag )  IF 0 EXIT THEN  -1 ;

\ Reverse a flag, as 0= does. To invert each bit, use "-1 XOR".
: NOT ( n -- flag )  0= ;

\ Return -1 if the two numbers are equal, and otherwise 0.
: = ( n1 n2 -- flag )  - 0= ;

\ Return -1 if n1 is less than n2, and otherwise 0. It tests
\ the sign of their difference, so they must be less than 32768
\ apart.
: < ( n1 n2 -- flag )  - 0< ;

\ Return -1 if n1 is greater than n2, and otherwise 0. It tests
\ the sign of their difference, so they must be less than 32768
\ apart.
: > ( n1 n2 -- flag )  SWAP- 0< ;

\ Do 2DUP - in one instruction.
| : GAP ( n1 n2 -- n1 n2 n1-n2 )  [ OCTAL 106120 DECIMAL ,C ] ;

\ Keep the lesser of two signed numbers, which must be less
\ than 32768 apart.
: MIN ( n1 n2 -- n )  GAP 0< IF SWAP THEN  SWAP-DROP ;

\ Keep the greater of two signed numbers, which must be less
\ than 32768 apart.
: MAX ( n1 n2 -- n )  GAP 0< IF SWAP THEN  DROP ;

\ Return the magnitude of n.
: ABS ( n -- u )  DUP 0< IF NEGATE THEN ;

\ Return -1 if u1 is less than u2 as an unsigned number, and
\ otherwise 0.
: U< ( u1 u2 -- flag )
   \ The subtraction and the shift become one instruction,
   \ which shifts the borrow into the sign bit.
   - 2/ 0< ;

\ Return -1 if n is at least low and less than high, and
\ otherwise 0. It works for signed and for unsigned numbers.
: WITHIN ( n low high -- flag )
   SWAP DUP >R -  ( n high-low )
   SWAP R> -      ( high-low n-low )
   SWAP U< ;
