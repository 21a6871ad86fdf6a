\ Cells, bytes and ranges. An address counts cells. A byte
\ address is twice that, and the high byte comes first.

: +! ( n a -- )  DUP >R  @ +  R> ! ;
: 2@ ( a -- low high )  DUP 1 + @  SWAP @ ;
: 2! ( low high a -- )  1 !+ ! ;

: 2/MOD ( n -- rem quot )  DUP 2/ >R  1 AND  R> ;

| : >>8 ( n -- n' )  6 TIMES 2/ ;
| : CELL-OF ( b -- a )  2/ 32767 AND ;

: C@ ( b -- c )
   DUP CELL-OF @  SWAP 1 AND 0= IF >>8 THEN  255 AND ;

\ XOR in the bits by which the old byte and the new differ.
: C! ( c b -- )
   DUP >R  C@ XOR 255 AND  I 1 AND 0= IF 6 TIMES 2* THEN
   R> CELL-OF DUP >R  @ XOR  R> ! ;

: 2C@+ ( a -- a+1 low high )
   DUP 1 +  SWAP @  DUP >R 127 AND  R> >>8 ;

\ The loop index is the offset, so a cell takes five cycles.
: FILL ( a count n -- )
   SWAP ?DUP IF  1 - FOR  OVER I + N!  NEXT  THEN  2DROP ;
: ERASE ( a count -- )  0 FILL ;

\ Both copy n+1 cells; the second starts with the last.
| : COPY ( from to n -- )
   FOR  >R 1 @+ SWAP  R> 1 !+  NEXT  2DROP ;
| : COPY-BACK ( from to n -- )
   FOR  OVER I + @  OVER I + !  NEXT  2DROP ;

\ Copy n+1 cells so that the last of them lands at `last`.
: MOVE ( from last n -- )
   DUP >R -  2DUP U< IF  R> COPY-BACK EXIT  THEN  R> COPY ;

\ A string is a length byte and characters, two to a cell.
| : LENGTH ( string -- n )  @ >>8 255 AND ;
| : SIZE ( string -- cells )  LENGTH 2/ 1 + ;
| : TEXT ( string -- b n )  DUP 2* 1 +  SWAP LENGTH ;
| : STEP ( a n -- a+1 n-1 )  1 -  SWAP 1 + SWAP ;
