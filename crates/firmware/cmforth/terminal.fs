\ Text to and from the terminal.

: CR ( -- )  13 EMIT  10 EMIT ;
: SPACE ( -- )  32 EMIT ;
: SPACES ( n -- )
   DUP 0< 0= IF  BEGIN DUP WHILE  SPACE 1 -  REPEAT  THEN
   DROP ;

: TYPE ( string -- after )
   DUP TEXT  BEGIN DUP WHILE  OVER C@ EMIT  STEP  REPEAT
   2DROP  DUP SIZE + ;

\ Source text is one character to a cell, plus 4000H.
| : +CHARACTER ( c a -- a+1 )  SWAP 16384 OR SWAP  1 !+ ;

| : RUB-OUT ( start -- start )
   DUP CURSOR @ - IF  -1 CURSOR +!  8 EMIT SPACE 8 EMIT  THEN ;
| : EDIT ( start c -- start )
   DUP 8 = OVER 127 = OR IF  DROP RUB-OUT EXIT  THEN
   DUP EMIT  CURSOR @ +CHARACTER CURSOR ! ;
| : ENTERED ( start -- )  CURSOR @ SWAP- CNT ! ;

: EXPECT ( a n -- )
   0 MAX OVER + >R  DUP CURSOR !
   BEGIN  CURSOR @ I - WHILE
      KEY DUP 13 - WHILE  EDIT
   REPEAT  DROP SPACE  THEN  R>DROP ENTERED ;
