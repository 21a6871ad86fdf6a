\ Finding names. A header is a link to the one before, then up
\ to WIDTH cells of the name, then code. Its first name cell:
\    8000H  remote: the code's address follows the name
\    4000H  target code, which this system must not run
\    2000H  hidden
\    1F00H  the length; 007FH  the first character
\ 0080H marks the last cell of the name, whichever that is.

: FORTH ( -- )  1 CONTEXT ! ;
: COMPILER ( -- )  2 CONTEXT ! ;
: HASH ( vocabulary -- head )  NEGATE CONTEXT + ;
| : HEAD ( -- head )  CONTEXT @ HASH ;

HEX
| : >CODE ( header -- code )
   1 + DUP  BEGIN  1 @+ SWAP 80 AND UNTIL
   SWAP @ 0< IF @ THEN ;

| : UNLIKE ( a a -- bits )  @ SWAP @ XOR 7F7F AND ;
| : MISMATCH ( name a -- bits )
   2DUP UNLIKE 3FFF AND  BEGIN
      OVER @ 80 AND OVER OR 0= WHILE
      DROP  1 + SWAP 1 + SWAP  2DUP UNLIKE
   REPEAT  >R 2DROP R> ;

\ A word whose address has been seen can no longer move.
: SAME ( name header -- code true | name header 0 )
   2DUP 1 + MISMATCH IF 0 EXIT THEN
   DUP LOOSE @ = IF 0 LOOSE ! THEN  SWAP-DROP >CODE -1 ;

\ The next header whose first name cell has SR's bits wherever
\ MD has a 1. Most of the time of a load goes by in this loop.
| : LIKELY ( link -- header|0 )
   BEGIN  @ DUP WHILE  DUP 1 + @ SR I@ XOR MD I@ AND WHILE
   REPEAT THEN ;

| : -LOOK ( name vocabulary mask -- name true | code 0 )
   MD I!  HASH  OVER @ SR I!  OVER LENGTH 20 < IF
      BEGIN  LIKELY DUP WHILE  SAME UNTIL  0 EXIT  THEN
   THEN  DROP -1 ;

\ Any word may be compiled, but target code may not be run.
: -FIND ( name vocabulary -- name true | code 0 )  3F7F -LOOK ;
| : -RUNNABLE ( name vocabulary -- name true | code 0 )
   7F7F -LOOK ;
DECIMAL

| : UPCASE ( b -- )
   DUP C@ DUP 97 123 WITHIN 32 AND -  SWAP C! ;

\ The last word parsed, in upper case if a name can be as long.
| : UPPER ( -- name )
   PARSED LENGTH 31 > IF H @ EXIT THEN
   PARSED CAPITALS 15 COPY
   30 FOR  CAPITALS 2* 1 + I + UPCASE  NEXT  CAPITALS ;

| : -EITHER ( vocabulary -- name true | code 0 )
   H @ OVER -FIND 0= IF  SWAP-DROP 0 EXIT  THEN
   UPPER ROT -FIND IF  DROP -1 EXIT  THEN  SWAP-DROP 0 ;
: -' ( vocabulary -- name true | code 0 )  NAME DROP -EITHER ;

: ' ( -- code )
   CONTEXT @ -' IF  DROP 1 -EITHER IF DROP UNKNOWN THEN  THEN ;
