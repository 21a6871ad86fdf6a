\ Two small programs to load: SQRT and BENCH.
\
\ SQRT finds a root one bit at a time, from the highest. It
\ keeps each bit whose addition leaves the square no greater
\ than the number.
\
\ BENCH runs the loop by which the speed of a real board has
\ been reported, so that the two can be compared.

{ 180
SQRT  Give the square root of an unsigned double, rounded down.
}
( Square root)
: SQRT ( ud - u)   0 x8000  15 FOR         ( ud root bit)
      2DUP + >R  2OVER I I U* DU< IF       ( R: the trial)
         R> DROP  ELSE  SWAP DROP R> SWAP  THEN
      CELL                                 ( the next bit)
   NEXT  DROP >R 2DROP R> ;
{ 240
THOUSAND  Make a thousand passes of a literal, DROP and NEXT.
BENCH  Print the microseconds that a million passes of a
   literal, DROP and NEXT take.
}
( Benchmark)
: THOUSAND ( -)   999 FOR  5 DROP  NEXT ;
: BENCH ( -)   COUNTER  999 FOR THOUSAND NEXT  TIMER ;
