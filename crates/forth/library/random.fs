\ Pseudo-random numbers.
\
\ This is a linear congruential generator: each step multiplies the state by one
\ constant and adds another, in 64 bits. The state's low bits repeat soon, so
\ its high half is mixed into them. The numbers are not fit for secrets.

\ A variable that holds the state of RND and RANDOM. It starts as 0, and the
\ same value gives the same series: UTIME DROP SEED ! makes each run differ.
VARIABLE SEED ( -- a-addr )

\ Give a cell of 64 pseudo-random bits.
: RND ( -- x )
   SEED @  #6364136223846793005 *  #1442695040888963407 +  DUP SEED !
   DUP #32 RSHIFT XOR ;

\ Give a pseudo-random number from 0 to n-1.
: RANDOM ( n -- u )  RND UM* NIP ;
