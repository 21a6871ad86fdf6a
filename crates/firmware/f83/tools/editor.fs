\ The editor's cursor.
\
\ The editor has no text of its own. Its commands are Forth
\ words that change the block buffer of screen SCR, at the
\ cursor R#, and UPDATE it. These words measure the screen
\ around the cursor:
\
\    'START    'LINE    'CURSOR
\      | . . . . |--COL#--|--#AFTER--| . . . . |
\                         |-----#REMAINING-----|
\                |------------#END-------------|
\
\ The addresses are worked out afresh by BLOCK each time, since
\ the buffer may have been taken for another block.

EDITOR DEFINITIONS

\ The variable that is true if a screen has been changed since
\ the screen editor was started.
VARIABLE CHANGED ( -- addr )
\ The variable that is true while the screen editor is on, from
\ EDIT or ED until DONE.
VARIABLE EDITING? ( -- addr )
\ The number of characters on a screen: 1024.
B/BUF CONSTANT C/SCR ( -- n )

\ The editor's cursor, as an offset from 0 to 1023 in the
\ screen.
: CURSOR ( -- n )  R# @ ;
\ The editor's cursor, as a column and a line.
| : POSITION ( -- column line )  CURSOR C/L /MOD ;
\ The line that the editor's cursor is on, from 0 to 15.
: LINE# ( -- n )  POSITION NIP ;
\ The column that the editor's cursor is in, from 0 to 63.
: COL# ( -- n )  POSITION DROP ;

\ Move the editor's cursor forward by n characters, or back if
\ n is negative. It wraps around the screen.
: C ( n -- )  CURSOR + C/SCR MOD R# ! ;
\ Move the editor's cursor to the start of the screen.
: TOP ( -- )  R# OFF ;
\ Move the editor's cursor to the start of a line, from 0 to
\ 15.
: T ( line -- )  1 ?ENOUGH  TOP C/L * C ;
\ Move the editor's cursor to the start of the line that is n
\ further down, or up if n is negative.
: +T ( n -- )  LINE# + T ;

\ The offset in the screen at which the cursor's line starts.
| : LINE-START ( -- offset )  LINE# C/L * ;
\ The address of the character at that offset in the current
\ screen.
| : 'OFFSET ( offset -- addr )  SCR @ BLOCK + ;

\ The address of the current screen in its block buffer.
: 'START ( -- addr )  0 'OFFSET ;
\ The address of the start of the cursor's line in the block
\ buffer.
: 'LINE ( -- addr )  LINE-START 'OFFSET ;
\ The address of the character at the cursor in the block
\ buffer.
: 'CURSOR ( -- addr )  CURSOR 'OFFSET ;

\ The number of characters from the start of the cursor's line
\ to the end of the screen.
: #END ( -- n )  C/SCR LINE-START - ;
\ The number of characters from the cursor to the end of the
\ screen.
: #REMAINING ( -- n )  #END COL# - ;
\ The number of characters from the cursor to the end of its
\ line.
: #AFTER ( -- n )  C/L COL# - ;

\ The text of the cursor's whole line.
| : THIS-LINE ( -- addr len )  'LINE C/L ;
\ The text from the start of the cursor's line to the end of
\ the screen.
| : LINES-ON ( -- addr len )  'LINE #END ;
\ The text from the cursor to the end of its line.
| : LINE-TAIL ( -- addr len )  'CURSOR #AFTER ;
\ The text from the cursor to the end of the screen.
| : SCREEN-TAIL ( -- addr len )  'CURSOR #REMAINING ;

\ In the screen editor, a screen that is changed gets the
\ user's ID at the end of its top line.

\ The number of characters in the user's ID, with which the
\ editor stamps a screen: 10.
10 CONSTANT ID-LEN ( -- n )
\ The ten characters, such as initials and a date, with which
\ the screen editor stamps each screen that it changes.
CREATE ID ( -- addr )  ID-LEN ALLOT
\ The variable that holds the screen that has been changed but
\ not yet stamped, or -1.
| VARIABLE UNSTAMPED ( -- addr )  TRUE UNSTAMPED !
\ Write the user's ID over the end of a screen's top line.
| : STAMP-ON ( screen -- )
   ID  SWAP 0 LINE-OF + ID-LEN -  ID-LEN CMOVE  UPDATE ;
\ Write the user's ID over the last ten characters of the
\ current screen's top line.
: STAMP ( -- )  SCR @ STAMP-ON ;
\ Stamp the screen that the screen editor changed last with the
\ user's ID, unless that is done already or the ID is blank.
: ?STAMP ( -- )
   UNSTAMPED @ 0>= ID C@ BL > AND IF
      UNSTAMPED @ STAMP-ON
   THEN  UNSTAMPED ON ;

\ Mark the current screen as changed, so that it will be
\ written, and stamped if the screen editor is on.
: MODIFIED ( -- )
   UNSTAMPED @ SCR @ <> IF ?STAMP THEN  'START DROP UPDATE
   EDITING? @ IF  SCR @ UNSTAMPED !  CHANGED ON  THEN ;
\ Mark the screen as changed, and give the text from the cursor
\ to the end of its line.
: 'C#A ( -- addr len )  MODIFIED LINE-TAIL ;

FORTH DEFINITIONS
