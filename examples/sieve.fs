\ The BYTE sieve of 1981, which counts the odd primes up to 16,381. It prints 1899.
\    fourfold run cmforth examples/sieve.fs --stats

8190 CONSTANT SIZE
CREATE FLAGS  SIZE ALLOT    \ cell n stands for the number 2n+3

\ cmFORTH has no DO loop. FOR takes a count less one, and I goes down to 0.
: CROSS-OUT ( step n -- )  BEGIN  OVER +  DUP SIZE < WHILE  0 OVER FLAGS + !  REPEAT  2DROP ;
: PRIME? ( n -- 0|1 )  DUP FLAGS + @ IF  DUP 2* 3 + SWAP CROSS-OUT  1 EXIT  THEN  DROP 0 ;
: SIEVE ( -- count )  FLAGS SIZE 1 FILL  0  SIZE 1 - FOR  SIZE 1 - I - PRIME? +  NEXT ;

SIEVE . CR
