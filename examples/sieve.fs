\ The BYTE sieve of 1981, a benchmark of its day.
\ It counts the odd primes up to 16,381, and prints 1899.
\    fourfold run cmforth examples/sieve.fs --stats

8190 CONSTANT SIZE
CREATE FLAGS  SIZE ALLOT    \ Cell n stands for the number 2n+3.

\ Clear every flag after flag n that is a whole number of steps from it.
: CROSS-OUT ( step n -- )
   BEGIN  OVER +  DUP SIZE < WHILE  0 OVER FLAGS + !  REPEAT  2DROP ;

\ If flag n is still set, its number is prime: cross out the multiples.
: PRIME? ( n -- 0|1 )
   DUP FLAGS + @ IF  DUP 2* 3 + SWAP CROSS-OUT  1 EXIT  THEN  DROP 0 ;

\ cmFORTH has no DO loop. FOR takes a count less one, and I goes down to 0.
: SIEVE ( -- count )
   FLAGS SIZE 1 FILL  0  SIZE 1 - FOR  SIZE 1 - I - PRIME? +  NEXT ;

SIEVE . CR
