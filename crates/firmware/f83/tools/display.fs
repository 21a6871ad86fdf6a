\ The screen editor.
\
\ It is the line editor with a display. There is no loop of its
\ own: EDIT makes STATUS draw the screen, so QUIT does that
\ before every line that you type, and all of Forth still
\ works.
\
\    row  0     Scr # 1         A:WORK.BLK
\    rows 1-16   0 the screen's 16 lines ...         0
\    row  17     0 the cursor's line, with a ^ in it
\    rows 18-23  your commands, which scroll up

EDITOR DEFINITIONS

\ The terminal's column at which the screen editor shows the
\ start of each line: 3.
3 CONSTANT DX ( -- column )
\ The terminal's row at which the screen editor shows line 0:
\ 1.
1 CONSTANT DY ( -- row )
\ The terminal's row at which the screen editor shows the
\ cursor's line: 17.
| DY L/SCR + CONSTANT LINE-ROW ( -- row )
\ The terminal's row at which the screen editor's commands are
\ typed: 23.
| 23 CONSTANT COMMAND-ROW ( -- row )

\ Print a line's number in two columns, and a space.
| : .MARGIN ( line -- )  2 .R SPACE ;
\ Print the cursor's line after its number, with a ^ at the
\ cursor.
: .LINE ( -- )
   LINE# .MARGIN  'LINE COL# >TYPE  ." ^"  LINE-TAIL >TYPE ;
\ Draw one line of the current screen at its place on the
\ terminal, between two copies of its number.
: REDISPLAY ( line -- )
   >R  0 R@ DY + AT  R@ .MARGIN  SCR @ R@ LINE-OF >TYPE
   SPACE R> .  #OUT @ BLOT ;
\ Draw the editor's heading, the screen's 16 lines, and the
\ cursor's line.
| : .WHOLE ( -- )
   0 0 AT .SCR  #OUT @ BLOT
   0 BEGIN  DUP REDISPLAY  1+ DUP L/SCR = UNTIL DROP
   0 LINE-ROW AT .LINE  #OUT @ BLOT ;
\ Draw the screen editor's whole display, scroll the earlier
\ commands up, and clear the row for the next.
: .ALL ( -- )
   0 LINE-ROW 1+ AT -LINE  .WHOLE
   0 COMMAND-ROW AT  0 BLOT  0 COMMAND-ROW AT ;
\ Print the cursor's line on a line of its own. This is the
\ editor's display after DUMB.
: .DUMB ( -- )  CR .LINE CR ;

\ Stamp the screen if it has changed, and draw the display that
\ suits the terminal. This is what STATUS does while the screen
\ editor is on.
: .SCREEN ( -- )
   \ N and B can leave the file. An error here would lead
   \ straight back here, so nothing is drawn then.
   SCR @ CAPACITY U< DISK-ERROR @ 0= AND 0= IF CR EXIT THEN
   ?STAMP  ADDRESSABLE @ IF .ALL ELSE .DUMB THEN ;
\ Turn the screen editor's display on, so that it is drawn
\ before each typed line. ED does this for you.
: INSTALL ( -- )
   ['] .SCREEN IS STATUS  EDITING? ON  DISK-ERROR OFF ;

\ Move the terminal's cursor to where the display shows the
\ editor's cursor.
: EDIT-AT ( -- )  COL# DX +  LINE# DY + AT ;
\ Replace the lines of the screen from this one on by lines
\ that you type, until you enter an empty one or fill line 15.
: NEW ( line -- )
   BEGIN  DUP L/SCR < WHILE
      DUP T EDIT-AT  PAD C/L 1+ EXPECT  SPAN @ WHILE
      PAD SPAN @  MODIFIED THIS-LINE 2DUP BLANK REPLACE
      EDITING? @ IF
         ADDRESSABLE @ IF DUP REDISPLAY ELSE CR .LINE THEN
      THEN  1+
   REPEAT THEN  DROP ;

\ Ask for the ten characters with which changed screens are
\ stamped, unless ID has them already.
: GET-ID ( -- )
   ID C@ IF EXIT THEN
   CR ." Enter your ID: "
   ID-LEN 1+ DUP ASCII . EMITS BACKSPACES
   PAD ID-LEN 1+ EXPECT
   ID ID-LEN BLANK  PAD SPAN @ ID ID-LEN REPLACE ;

\ Turn the screen editor's display off, and drop the first
\ vocabulary of the search order.
| : UNINSTALL ( -- )
   EDITING? OFF  ['] CR IS STATUS  [ ROOT ] PREVIOUS ;
\ Print the current screen's number and whether the editor has
\ changed anything, and clear CHANGED.
| : .VERDICT ( -- )
   CR SCR ?  CHANGED @ IF ." modified" ELSE ." Unmodified" THEN
   CHANGED OFF ;
\ If the screen editor is on, turn it off, and stamp and write
\ what it has changed.
| : ?LEAVE-EDITOR ( -- )
   EDITING? @ IF  ?STAMP UNINSTALL .VERDICT W  THEN ;
\ Make a screen the current one, with the cursor at its start.
| : TO-TOP-OF ( screen -- )  1 ?ENOUGH  SCR ! TOP ;

FORTH DEFINITIONS

\ Leave the screen editor, say whether anything was changed,
\ and write the changes to the file.
: DONE ( -- )  ?LEAVE-EDITOR  DISK-ERROR OFF ;
\ Start the screen editor on the current screen, with the
\ cursor where it was. After an error in a screen, that is just
\ past the word at fault.
: ED ( -- )
   [ EDITOR ] 'START DROP  GET-ID
   EDITING? @ 0= IF  [ ROOT ] ALSO [ EDITOR ]  THEN  EDITOR
   INSTALL DARK .WHOLE CR ;
\ Start the screen editor at the top of a screen. The first
\ time, it asks for your initials. Then type commands such as
\ T, P and F, and DONE to leave.
: EDIT ( screen -- )  TO-TOP-OF ED ;
\ Start the screen editor on the screen that defines a word,
\ with the cursor after the first use of its name there.
: FIX ( "name" -- )
   >IN @ VIEW >IN !  SCR @ EDIT  [ EDITOR ] F ;

\ Start the screen editor at an error, ready for R to replace
\ the word at fault. ' (WHERE) IS WHERE makes every error in a
\ screen do so.
: (WHERE) ( position screen -- )
   DISK-ERROR @ IF 2DROP EXIT THEN
   [ EDITOR ] 'WORD COUNT C/PAD 1- MIN 'FIND PLACE  EDIT 1- C ;
