\ Text to and from the terminal.
\ Text has two forms. A name or a message is a string, packed
\ two characters to a cell as memory.fs shows. A typed line or
\ a block has one character in each cell, with 4000H added as
\ the period system did: an A is stored as 4041H.

16384 EQU TEXT-BIT  \ The 4000H in each cell of source text.
  127 EQU DEL       \ What many terminals send for backspace.

\ Start a new line, by sending a carriage return and a line
\ feed.
: CR ( -- )  CR-CODE EMIT  LINE-FEED EMIT ;

\ Print one space.
: SPACE ( -- )  BL EMIT ;

\ Print n spaces, or none if n is negative.
: SPACES ( n -- )
   DUP 0< 0= IF  BEGIN DUP WHILE  SPACE 1 -  REPEAT  THEN
   DROP ;

\ Print a counted string, such as STRING or WORD makes, and
\ return the address of the cell after it. Unlike the standard
\ TYPE, it takes no length.
: TYPE ( string -- after )
   DUP TEXT  BEGIN DUP WHILE  OVER C@ EMIT  STEP  REPEAT
   2DROP  DUP SIZE + ;

\ Store a character of source text, and step to the next cell.
| : +CHARACTER ( c a -- a+1 )  SWAP TEXT-BIT OR SWAP  1 !+ ;

\ Erase the last character typed, if there is one.
| : RUB-OUT ( start -- start )
   DUP CURSOR @ - IF
      -1 CURSOR +!  BACKSPACE EMIT SPACE BACKSPACE EMIT
   THEN ;

\ Act on one key: erase a character, or echo and store one.
| : EDIT ( start c -- start )
   DUP BACKSPACE = OVER DEL = OR IF  DROP RUB-OUT EXIT  THEN
   DUP EMIT  CURSOR @ +CHARACTER CURSOR ! ;

\ Set CNT to the length of the line.
| : ENTERED ( start -- )  CURSOR @ SWAP- CNT ! ;

\ Read a line of up to n characters from the terminal into the
\ cells from a on, one to a cell with 4000H added. Its length
\ goes into CNT, which the interpreter uses for its own line,
\ so save CNT first and restore it afterwards.
: EXPECT ( a n -- )
   0 MAX OVER + >R  DUP CURSOR !  ( start ) ( R: end )
   BEGIN  CURSOR @ I - WHILE      \ until the room is used up
      KEY DUP CR-CODE - WHILE  EDIT
   REPEAT  DROP SPACE  THEN  R>DROP ENTERED ;
