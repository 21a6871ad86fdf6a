{ 180
The square root of a double, a bit at a time.
}
( Square root)
: SQRT ( ud - u)   0 x8000  15 FOR
      2DUP + >R  2OVER I I U* DU< IF R> DROP ELSE
         SWAP DROP R> SWAP THEN  CELL
   NEXT  DROP >R 2DROP R> ;
{ 240
BENCH times a million passes of a literal, DROP and NEXT.
}
( Benchmark)
: THOUSAND   999 FOR  5 DROP  NEXT ;
: BENCH   COUNTER  999 FOR THOUSAND NEXT  TIMER ;
