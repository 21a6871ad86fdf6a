\ Terminals: moving the cursor and clearing.
\
\ The screen editor asks four things of a terminal, each
\ through a deferred word. IBM, ANSI and DUMB set all four at
\ once, and the system starts as IBM.
\
\             IBM         ANSI          DUMB
\    AT       BIOS        ESC [ r;c H   a new line
\    DARK     BIOS        ESC [ 2J      24 new lines
\    BLOT     spaces      ESC [ K       spaces
\    -LINE    BIOS        ESC [ M       nothing

\ Move the terminal's cursor to a column and a row, counted
\ from 0 at the top left. It is a deferred word.
DEFER AT ( column row -- )
\ Clear the terminal's screen. It is a deferred word.
DEFER DARK ( -- )
\ Clear the rest of the cursor's line on the terminal, given
\ the column that the cursor is in. It is a deferred word.
DEFER BLOT ( column -- )
\ Delete the cursor's line on the terminal, and move those
\ below it up. It is a deferred word.
DEFER -LINE ( -- )

EDITOR DEFINITIONS

\ The variable that is true if the terminal can move its
\ cursor, so that the editor draws the whole screen.
| VARIABLE ADDRESSABLE ( -- addr )
\ Make four words the actions of AT, DARK, BLOT and -LINE.
| : TERMINAL ( at dark blot -line -- )
   IS -LINE IS BLOT IS DARK IS AT ;
\ Make the screen editor draw the whole screen before each
\ command. Use it after giving AT, DARK, BLOT and -LINE actions
\ for your own terminal.
: SMART ( -- )  ADDRESSABLE ON ;

24 EQU #TERMINAL-ROWS

\ Start n new lines.
| : BLANK-LINES ( n -- )  0 ?DO CR LOOP ;
\ Ignore the position and start a new line. This is what AT
\ does after DUMB.
: (AT) ( column row -- )  2DROP CR ;
\ Start 24 new lines. This is what DARK does after DUMB.
: (DARK) ( -- )  #TERMINAL-ROWS BLANK-LINES ;
\ Print spaces from that column up to column 64. This is what
\ BLOT does after DUMB.
: (BLOT) ( column -- )  NEGATE C/L + SPACES ;
\ Set the editor up for a terminal that cannot move its cursor.
\ It then shows only the current line before each command.
: DUMB ( -- )
   ['] (AT) ['] (DARK) ['] (BLOT) ['] NOOP TERMINAL
   ADDRESSABLE OFF ;

\ Send the escape and the bracket that begin an ANSI control
\ sequence.
| : CSI ( -- )  ESCAPE EMIT ." [" ;
\ Print n in decimal, whatever BASE is, with no space after it.
| : .DECIMAL ( n -- )  BASE @ SWAP DECIMAL 0 .R  BASE ! ;
\ Move an ANSI terminal's cursor to a column and a row, counted
\ from 0.
| : ANSI-AT ( column row -- )
   CSI 1+ .DECIMAL ." ;"  DUP 1+ .DECIMAL ." H"  #OUT ! ;
\ Clear an ANSI terminal's screen, and move its cursor to the
\ top left.
| : ANSI-DARK ( -- )  CSI ." 2J"  0 0 AT ;
\ Clear an ANSI terminal's line from the cursor on. The column
\ is ignored.
| : ANSI-BLOT ( column -- )  DROP CSI ." K" ;
\ Delete the cursor's line on an ANSI terminal.
| : ANSI--LINE ( -- )  CSI ." M" ;
\ Make AT, DARK, BLOT and -LINE, and so the screen editor, use
\ ANSI escape sequences.
: ANSI ( -- )
   ['] ANSI-AT ['] ANSI-DARK ['] ANSI-BLOT ['] ANSI--LINE
   TERMINAL  SMART ;

\ The BIOS takes its function in the high byte of AX. A
\ position has the row in its high byte, and the column in its
\ low one.

HEX
10 EQU VIDEO-INTERRUPT
200 EQU SET-CURSOR   300 EQU GET-CURSOR   601 EQU SCROLL-UP-ONE
700 EQU WHITE-ON-BLACK   0FF00 EQU ROW-BYTE
4F EQU LAST-COLUMN   184F EQU BOTTOM-RIGHT
DECIMAL

\ Call the BIOS's video service, INT 10H, with these four
\ registers, and give DX as it returns it.
| CODE VIDEO ( ax bx cx dx -- dx' )
   DX POP  CX POP  BX POP  AX POP  RP PUSH  IP PUSH
   VIDEO-INTERRUPT INT  IP POP  RP POP  DX PUSH  NEXT  END-CODE
\ Move the cursor through the PC's BIOS to a column and a row,
\ counted from 0. This is what AT does at the start.
: IBM-AT ( column row -- )
   OVER #OUT !  FLIP OR >R  SET-CURSOR 0 0 R> VIDEO DROP ;
\ Clear the PC's screen, by setting its video mode 2 of 80 by
\ 25 characters. This is what DARK does at the start.
: IBM-DARK ( -- )  2 0 0 0 VIDEO DROP  #OUT OFF ;
\ Print spaces from that column up to column 79. This is what
\ BLOT does at the start.
: IBM-BLOT ( column -- )  LAST-COLUMN SWAP - SPACES ;
\ Scroll the PC's screen up by a line, from the cursor's row to
\ the bottom. This is what -LINE does at the start.
: IBM--LINE ( -- )
   SCROLL-UP-ONE WHITE-ON-BLACK
   GET-CURSOR 0 0 0 VIDEO ROW-BYTE AND      \ the top left
   BOTTOM-RIGHT VIDEO DROP ;
\ Make AT, DARK, BLOT and -LINE, and so the screen editor, use
\ the PC's BIOS, as they do at the start.
: IBM ( -- )
   ['] IBM-AT ['] IBM-DARK ['] IBM-BLOT ['] IBM--LINE
   TERMINAL  SMART ;

' IBM-AT IS AT  ' IBM-DARK IS DARK  ' IBM-BLOT IS BLOT
' IBM--LINE IS -LINE  TRUE ADDRESSABLE !

FORTH DEFINITIONS
