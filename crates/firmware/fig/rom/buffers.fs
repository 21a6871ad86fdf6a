\ Virtual memory. A block is one sector. A buffer is a block's number, with its top bit set after UPDATE, then
\ the data and two zeros. Each has room for the largest sector, so that the format can change.

HEX
7FFF | CONSTANT UNUSED
| : FOLLOWING ( buffer -- buffer' )  [ /BUFFER ] LITERAL +  DUP LIMIT U< 0= IF DROP FIRST THEN ;
: +BUF ( buffer -- buffer' flag )  FOLLOWING DUP PREV @ - ;

: UPDATE ( -- )  PREV @ DUP C@ 80 OR SWAP C! ;
| : CLEAN ( buffer -- )  DUP @ 0< IF  DUP 2+ OVER @ UNUSED AND 0 R/W  DUP 80 TOGGLE  THEN  DROP ;

: EMPTY-BUFFERS ( -- )  PREV @  BEGIN  UNUSED OVER !  +BUF 0= UNTIL  DROP ;
: FLUSH ( -- )  PREV @  BEGIN  +BUF OVER CLEAN  0= UNTIL  DROP ;

\ The buffer that holds a block, or 0.
| : HOLDER ( block -- block buffer|0 )
   PREV @  BEGIN  2DUP @ UNUSED AND - WHILE  +BUF 0= UNTIL  DROP 0  THEN ;

\ The buffer that was used last is never the one that is taken.
| : VACATE ( -- buffer )
   USE @  DUP PREV @ = IF FOLLOWING THEN  DUP CLEAN  DUP FOLLOWING USE !  UNUSED OVER !  DUP B/BUF + 2+ OFF ;
| : HELD ( block buffer -- addr )  DUP PREV !  DUP @ 8000 AND ROT + OVER !  2+ ;

: BUFFER ( block -- addr )  ?RANGE HOLDER  -DUP 0= IF VACATE THEN  HELD ;
: BLOCK ( block -- addr )
   OFFSET @ + DUP UNUSED = 6 ?ERROR  HOLDER  -DUP 0= IF  VACATE  2DUP 2+ SWAP 1 R/W  THEN  HELD ;
DECIMAL

: DR0 ( -- )  OFFSET OFF ;
: DR1 ( -- )  B/DISC OFFSET ! ;
