\ The line editor.
\ 10 LOAD compiles this file. The commands are those of the FIG
\ editor. Each is a word that changes the screen in its disc
\ buffers, so a session is just Forth:
\
\    100 LIST EDITOR     choose a screen
\    0 P : SQ DUP * ;    put the rest of this line on line 0
\    FLUSH               write the screen to the disc
\
\ SCR holds the screen, and R# the cursor, as a count of
\ characters from the top. The cursor divides its line:
\
\    | #LEAD             | #LAG                         |
\    ^ line LINE         ^ the cursor                   ^ 64
\
\ PAD holds one line of text with a count: the last that was
\ typed after a command, or that H, D or T copied there. A
\ screen may lie in several buffers, so text is moved a line at
\ a time, through SPARE.

FORTH DEFINITIONS DECIMAL

16 EQU #LINES
15 EQU LAST-LINE
-16 EQU NOT-LINE-BITS
63 EQU COLUMN-BITS
1024 EQU /SCREEN
1023 EQU LAST-PLACE    \ for the cursor
94 EQU CARET
95 EQU UNDERLINE
1 EQU NO-DELIMITER     \ a character that no line has in it
23 EQU OFF-SCREEN      \ two error numbers
25 EQU NOT-FOUND

\ Read the input up to the delimiter, and put the text at PAD
\ as a counted string, padded with blanks to 64 characters. A
\ longer text gives error 23.
: TEXT ( delimiter "text" -- )
   WORD  HERE C@ C/L > OFF-SCREEN ?ERROR
   HERE 1+ C@ 0= IF 0 HERE C! THEN   \ the input had ended
   PAD C/L 1+ BLANKS  HERE PAD HERE C@ 1+ CMOVE ;

\ Give the address, in a disc buffer, of a line of the screen
\ in SCR. It gives error 23 unless line is from 0 to 15.
: LINE ( line -- addr )
   DUP NOT-LINE-BITS AND OFF-SCREEN ?ERROR  SCR @ (LINE) DROP ;

\ Make the line editor's commands the first to be searched.
\ They work on the screen that LIST showed last. Its I and R
\ hide those of FORTH, so say FORTH when you have finished.
VOCABULARY EDITOR ( -- )  IMMEDIATE

\ Straight after an error in a screen, show the line with a ^
\ under the place, and select EDITOR with the cursor there. The
\ error has left in and blk on the stack.
: WHERE ( in blk -- )
   B/SCR /MOD DUP SCR !  ." SCR # " .             \ in block
   B/BUF * + 1 - 0 MAX LAST-PLACE MIN  DUP R# !   \ cursor
   1 - 0 MAX C/L /MOD                         \ column line
   CR SCR @ .LINE  CR SPACES CARET EMIT  [COMPILE] EDITOR ;

EDITOR DEFINITIONS

\ A buffer for one line, through which the editor moves text.
0 VARIABLE SPARE ( -- addr )  C/L ALLOT

\ Give the cursor's column, 0 to 63, and its line, 0 to 15.
: #LOCATE ( -- column line )  R# @ C/L /MOD ;

\ Give the text from the cursor to the end of its line.
: #LAG ( -- addr count )  #LOCATE LINE OVER +  C/L ROT - ;

\ Give the text from the start of the line up to the cursor.
: #LEAD ( -- addr count )  #LOCATE LINE SWAP ;

\ Print the cursor's line, with _ at the cursor, and then the
\ line's number.
: .CURSOR ( -- )
   CR SPACE #LEAD TYPE  UNDERLINE EMIT  #LAG TYPE
   #LOCATE . DROP ;

\ Move the cursor to the start of the screen, so that the next
\ search covers all of it.
: TOP ( -- )  0 R# ! ;

\ Move the cursor on by n characters, or back if n is negative,
\ and show its line. It stops at the ends of the screen.
: M ( n -- )  R# @ + 0 MAX LAST-PLACE MIN R# !  .CURSOR ;

\ List the screen that is being edited, and the cursor's line.
: L ( -- )  SCR @ LIST  0 M ;

\ Give the address of the text that the editor holds at PAD.
: 'HELD ( -- addr )  PAD 1+ ;

\ Give the length of the text that the editor holds at PAD.
: #HELD ( -- count )  PAD C@ ;

\ Hold the rest of the typed line at PAD, as the text for an
\ editing command.
: TAKE-TEXT ( "text" -- )  NO-DELIMITER TEXT ;

\ Copy the 64 characters at addr over a line of the screen.
: -MOVE ( addr line -- )
   SWAP SPARE C/L CMOVE  SPARE SWAP LINE C/L CMOVE UPDATE ;

\ Hold a copy of a line at PAD, for R or I to put elsewhere.
: H ( line -- )  LINE 'HELD C/L CMOVE  C/L PAD C! ;

\ Erase a line, by filling it with blanks. No other line moves.
: E ( line -- )  LINE C/L BLANKS UPDATE ;

\ Spread the screen, to open a blank line here. This line and
\ those below it move down, and line 15 is lost.
: S ( line -- )
   DUP LINE DROP                             \ check it first
   LAST-LINE BEGIN  OVER OVER < WHILE        \ line to
      DUP 1 - LINE OVER -MOVE  1 -  REPEAT  DROP E ;

\ Delete a line, and move those below it up. The line is held
\ at PAD, so I can insert it elsewhere.
: D ( line -- )
   DUP H  BEGIN  DUP LAST-LINE < WHILE
      DUP 1+ LINE OVER -MOVE  1+  REPEAT  E ;

\ Type a line, put the cursor at its start, and hold it at PAD.
: T ( line -- )  DUP H  C/L * R# !  0 M ;

\ Fill a screen with blanks, and make it the one to be edited.
: CLEAR ( screen -- )  SCR !  #LINES 0 DO  I E  LOOP ;

\ Copy one whole screen over another, and write all changes to
\ the disc.
: COPY ( from to -- )
   #LINES 0 DO
      OVER I SWAP (LINE) SPARE SWAP CMOVE
      SPARE OVER I SWAP (LINE) CMOVE UPDATE
   LOOP  DROP DROP FLUSH ;

\ Leave 1 if the count characters at addr1 are the same as
\ those at addr2, and otherwise 0.
: -TEXT ( addr1 count addr2 -- flag )
   SWAP BEGIN  DUP WHILE  >R       \ addr1 addr2   R: count
      OVER C@ OVER C@ - IF  R> DROP DROP DROP 0 ;S  THEN
      1+ SWAP 1+ SWAP  R> 1 -
   REPEAT  DROP DROP DROP 1 ;

\ Leave 1 if the text that is held at PAD stands at the cursor,
\ all within the cursor's line.
: AT? ( -- flag )
   #LAG #HELD < IF DROP 0 ;S THEN  PAD COUNT ROT -TEXT ;

\ Search for the text at PAD, from the cursor up to the place
\ limit, where 1024 is the screen's end. Leave 1 with the
\ cursor after the text, or 0 with the cursor where it was.
: SEEK ( limit -- flag )
   R# @ SWAP  BEGIN  R# @ OVER < WHILE       \ start limit
      AT? IF
         DROP DROP  R# @ #HELD + LAST-PLACE MIN R# !  1 ;S
      THEN  1 R# +!
   REPEAT  DROP R# !  0 ;

\ Search the rest of the cursor's line for the text at PAD.
\ Leave 1 with the cursor after the text, or else 0.
: 1LINE ( -- flag )  R# @ COLUMN-BITS OR 1+ SEEK ;

\ Move the cursor past the next place on the screen that has
\ the text at PAD. If there is none, move it to the top and
\ give error 25.
: FIND ( -- )
   /SCREEN SEEK 0= IF
      TOP  PAD HERE C/L 1+ CMOVE  NOT-FOUND ERROR  THEN ;

\ Delete the n characters before the cursor, but none from an
\ earlier line, and close up the rest of the line.
: DELETE ( n -- )
   #LOCATE DROP MIN >R                       \ R: n
   #LAG OVER R - SWAP CMOVE                  \ close up
   #LAG + R - R BLANKS UPDATE  R> MINUS R# +! ;

\ Find the next place that has the text which F last looked
\ for, and show it. It gives error 25 if there is no more.
: N ( -- )  FIND .CURSOR ;

\ Find the rest of the typed line, from the cursor on, and show
\ it with the cursor after it. If it is not there, the cursor
\ goes to the top, with error 25.
: F ( "text" -- )  TAKE-TEXT N ;

\ Move the cursor back over the text that F or N has found, so
\ that C can insert in front of it.
: B ( -- )  0 #HELD - M ;

\ Find the rest of the typed line, from the cursor on, and
\ delete it. It gives error 25 if the text is not there.
: X ( "text" -- )  TAKE-TEXT FIND  #HELD DELETE .CURSOR ;

\ Find the text that follows TILL, and delete it with all that
\ lies between the cursor and it. It gives error 25 unless the
\ text is on the cursor's line.
: TILL ( "text" -- )
   R# @  TAKE-TEXT 1LINE 0= NOT-FOUND ?ERROR
   R# @ SWAP - DELETE .CURSOR ;

\ Insert the rest of the typed line at the cursor. Whatever is
\ pushed beyond the end of the screen's line is lost.
: C ( "text" -- )
   TAKE-TEXT  #LAG SPARE SWAP CMOVE          \ save the tail
   #HELD #LAG SWAP DROP MIN >R               \ R: what fits
   'HELD #LAG DROP R CMOVE
   SPARE #LAG R - SWAP R + SWAP CMOVE        \ put it back
   UPDATE  R> M ;

\ R and I come last, because they hide FORTH's.

\ Replace a line with the text that is held at PAD.
: R ( line -- )  'HELD SWAP -MOVE ;

\ Put the rest of the typed line, of up to 64 characters, in
\ place of a line of the screen: 0 P ( MY TITLE ).
: P ( line "text" -- )  TAKE-TEXT R ;

\ Insert the text that is held at PAD as a new line here. The
\ old line and those below it move down, and line 15 is lost.
: I ( line -- )  DUP S R ;

FORTH DEFINITIONS
