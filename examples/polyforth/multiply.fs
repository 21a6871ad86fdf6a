( Times the multiply of multiply.ga against the one in Forth.)
( fourfold run polyforth --engine chip multiply.ga multiply.fs)

( The virtual machine has no instruction to multiply, so * makes a pass of a)
( loop for each bit. multiply.ga adds an instruction, in node 206, that uses)
( the F18's multiply step. A routine at address a there is the instruction)
( xA000 + a, and uCODE names it so that a definition compiles it in line.)

( Multiply two unsigned numbers in node 206, giving a double.)
xA010 uCODE product ( u1 u2 - ud)

( Multiply as * does, keeping the low cell of the product.)
: FAST* ( n1 n2 - n)   product DROP ;

( Give 12345 to the power of 100, modulo 65536, by using * .)
: SLOWLY ( - n)   1  99 FOR  12345 *  NEXT ;

( Give 12345 to the power of 100, modulo 65536, by using FAST* .)
: QUICKLY ( - n)   1  99 FOR  12345 FAST*  NEXT ;

( Print the microseconds that each way takes, and its result.)
: RACE ( -)
   ." *     "  COUNTER SLOWLY >R TIMER R> U. CR
   ." FAST* "  COUNTER QUICKLY >R TIMER R> U. CR ;

RACE
