\ Moving the buffers out of the dictionary's way.
\ The typed line and the block buffers start below the PROM,
\ where period programs expect the buffers. But a large program
\ needs that RAM for its dictionary. So when the dictionary
\ comes near them, they move to the end of the RAM above the
\ PROM, and CEILING comes down to protect them.
\
\             101             700H   800H      1000H
\    before   | dictionary -> | line | buffers | PROM
\
\             2000H           CEILING               end of RAM
\    after    | dictionary -> | slack | buffers | line |

  130 EQU SLACK      \ The cells after HERE that WORD may fill.
-8192 EQU HIGH-BITS  \ An address from 2000H on has one set.

\ Copy n cells to a from the address that a variable holds, and
\ store a in that variable.
| : REHOUSE ( n a variable -- )
   DUP @ >R  N!     ( n a ) ( R: old )
   R> SWAP ROT 1 -  ( old a n-1 )
   COPY ;

\ Move the n cells that a variable points at to above CEILING.
| : EVICT ( n variable -- )
   >R  CEILING @ OVER - CEILING N!  ( n ceiling )
   SLACK +  R> REHOUSE ;

\ A period program says HEX 2000 H ! when low RAM is full. If
\ there are words up there already, go on after them instead.
| : ?HIGH ( -- )
   H @ HIGH = IF
      HEADS 2@ OR HIGH-BITS AND IF  ALLOTTED @ H !  THEN
   THEN ;

\ Move the typed line, if the dictionary is to reach it.
| : ?LINE ( end -- )
   LINE > IF  MSG @ LINE = IF LINE-CELLS MSG EVICT THEN  THEN ;

\ Move the block buffers, if the dictionary is to reach them.
| : ?BUFFERS ( end -- )
   BLOCKS >  FIRST @ BLOCKS = AND IF
      BUFFER-CELLS FIRST EVICT
   THEN ;

\ Clear the way for the dictionary to grow by n cells. If the
\ user has set H in or above the buffers, they stay in place,
\ as the period system's did.
| : MAKE-WAY ( n -- )
   ?HIGH  H @ BLOCKS U< IF
      H @ + SLACK +  DUP ?LINE ?BUFFERS EXIT
   THEN  DROP ;
