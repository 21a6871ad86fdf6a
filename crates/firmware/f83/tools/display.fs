\ The screen editor: the line editor, with the screen shown again before each command.

EDITOR DEFINITIONS

\ The screen's text starts here. Below it are the current line, and six rows of commands.
3 CONSTANT DX  1 CONSTANT DY
| DY L/SCR + CONSTANT LINE-ROW  | 23 CONSTANT COMMAND-ROW

: .LINE ( -- )  LINE# 2 .R SPACE  'LINE COL# >TYPE  ." ^"  'CURSOR #AFTER >TYPE ;
: REDISPLAY ( line -- )
   0 OVER DY + AT  DUP 2 .R SPACE  DUP C/L * 'START + C/L >TYPE  SPACE .  #OUT @ BLOT ;
| : .WHOLE ( -- )
   0 0 AT .SCR  #OUT @ BLOT  0 BEGIN  DUP REDISPLAY  1+ DUP L/SCR = UNTIL DROP
   0 LINE-ROW AT .LINE  #OUT @ BLOT ;
: .ALL ( -- )  0 LINE-ROW 1+ AT -LINE  .WHOLE  0 COMMAND-ROW AT  0 BLOT  0 COMMAND-ROW AT ;
: .DUMB ( -- )  CR .LINE CR ;

\ N and B can leave the file, and an error here would come back here.
: .SCREEN ( -- )
   SCR @ CAPACITY U< DISK-ERROR @ 0= AND 0= IF CR EXIT THEN  ?STAMP  ADDRESSABLE @ IF .ALL ELSE .DUMB THEN ;
: INSTALL ( -- )  ['] .SCREEN IS STATUS  EDITING? ON  DISK-ERROR OFF ;

\ Type lines over those from n on, until an empty one.
: EDIT-AT ( -- )  COL# DX +  LINE# DY + AT ;
: NEW ( n -- )
   BEGIN  DUP L/SCR < WHILE
      DUP T EDIT-AT  PAD C/L 1+ EXPECT  SPAN @ WHILE
      MODIFIED 'LINE C/L BLANK  PAD SPAN @ 'LINE C/L REPLACE
      EDITING? @ IF  ADDRESSABLE @ IF DUP REDISPLAY ELSE CR .LINE THEN  THEN  1+
   REPEAT THEN  DROP ;

: GET-ID ( -- )
   ID C@ IF EXIT THEN
   CR ." Enter your ID: "  ID-LEN 1+ DUP ASCII . EMITS BACKSPACES
   PAD ID-LEN 1+ EXPECT  ID ID-LEN BLANK  PAD SPAN @ ID ID-LEN REPLACE ;

FORTH DEFINITIONS
: DONE ( -- )
   [ EDITOR ] EDITING? @ IF
      ?STAMP  EDITING? OFF  ['] CR IS STATUS  [ ROOT ] PREVIOUS [ EDITOR ]
      CR SCR ?  CHANGED @ IF ." modified" ELSE ." Unmodified" THEN  CHANGED OFF W
   THEN  DISK-ERROR OFF ;
: ED ( -- )
   [ EDITOR ] 'START DROP  GET-ID  EDITING? @ 0= IF  [ ROOT ] ALSO [ EDITOR ]  THEN  EDITOR
   INSTALL DARK .WHOLE CR ;
: EDIT ( screen -- )  1 ?ENOUGH  SCR !  [ EDITOR ] TOP ED ;
: FIX ( "name" -- )  >IN @ VIEW >IN !  SCR @ EDIT  [ EDITOR ] F ;

\ After "' (WHERE) IS WHERE", an error in a screen starts the editor there, ready to replace the word.
: (WHERE) ( position block -- )
   DISK-ERROR @ IF 2DROP EXIT THEN
   [ EDITOR ] 'WORD COUNT C/PAD 1- MIN 'FIND PLACE  EDIT 1- C ;
