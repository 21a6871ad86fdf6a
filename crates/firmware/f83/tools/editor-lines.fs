\ Editing whole lines.
\
\ A screen always has 16 lines. So a line is added by inserting
\ 64 characters in the rest of the screen, which pushes the
\ last line out, and removed by deleting 64, which brings a
\ blank one in. With the cursor on b:
\
\    before     P x     U x      X
\      a         a       a       a
\      b         x       b       c
\      c         c       x       d
\      d         d       c

L/SCR 1- EQU LAST-LINE

EDITOR DEFINITIONS

\ Write all the screens that have been changed to their files,
\ and go on editing.
: W ( -- )  SAVE-BUFFERS ;

\ Copy a line of 64 characters to PAD, where changing the
\ screen cannot harm it.
| : ASIDE ( addr -- addr' len )  PAD C/L CMOVE  PAD C/L ;
\ Insert the 64 characters at addr as a new line, in front of
\ the cursor's line.
| : OPEN-LINE ( addr -- )  ASIDE  MODIFIED LINES-ON INSERT ;

\ Put the text, up to a ^ or the end of the line, in place of
\ the cursor's line. With no text, use the insert buffer.
: P ( "text" -- )
   'INSERT ?TEXT  MODIFIED THIS-LINE 2DUP BLANK REPLACE ;
\ Put the text on a new line under the cursor's, and move
\ there. The screen's last line is lost. With no text, use the
\ insert buffer.
: U ( "text" -- )
   LINE# LAST-LINE = ABORT" No line below"
   C/L C  'LINE OPEN-LINE  P ;
\ Cut the cursor's line out into the insert buffer, and move
\ the lines below it up.
: X ( -- )  KEEP MODIFIED  LINES-ON C/L DELETE ;
\ Fill the whole of the current screen with spaces.
: WIPE ( -- )  MODIFIED 'START C/SCR BLANK ;
\ Move what lies from the cursor to the end of its line onto a
\ new line below, in the same columns. The screen's last line
\ is lost.
: SPLIT ( -- )
   MODIFIED  PAD C/L 2DUP BLANK  SCREEN-TAIL INSERT ;
\ Copy as much of the next line as fits over the rest of the
\ cursor's line. The next line itself stays.
: JOIN ( -- )
   LINE# LAST-LINE < IF  THIS-LINE + ASIDE 'C#A INSERT  THEN ;

\ Get a copy of a line of a screen, and insert it above the
\ cursor's line. After FROM, that screen is one of the other
\ file.
: G ( screen line -- )
   2 ?ENOUGH  C/L * SWAP IN-BLOCK + OPEN-LINE  C/L C ;
\ Get copies of the lines from first to last of a screen, and
\ insert them above the cursor's line.
: BRING ( screen first last -- )
   3 ?ENOUGH  RANGE ?DO  DUP I G  LOOP  DROP ;
\ Stop with the message "Use G !". Other editors move a line
\ with M; this one fetches it with G.
: M ( -- )  TRUE ABORT" Use G !" ;

FORTH DEFINITIONS
