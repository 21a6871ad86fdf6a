\ The back end for polyFORTH's virtual machine. It must give the cells that the system's own target compiler
\ gives, which is polyforth/utilities/compiler.fs. An address counts cells, and a call is just an address.

INCLUDE ../cross.fs

GROUP FORTH CONSTANT FORTH-GROUP
GROUP PRIMITIVE CONSTANT PRIMITIVES
WORDLIST CONSTANT META

VARIABLE TARGET-H  0 TARGET-H !
: THERE ( -- a )  TARGET-H @ ;
: T, ( x -- )  THERE 4608 = ABORT" the nucleus is over nine blocks"  THERE UNIT!  1 TARGET-H +! ;

\ Byte 0 of a string is its length, and a space pads it.
: STRING-BYTE ( c-addr u n -- c )  DUP 0= IF DROP NIP EXIT THEN  TUCK < IF 2DROP BL ELSE + 1- C@ THEN ;
: STRING-CELL ( c-addr u n -- x )  2* >R  2DUP R@ STRING-BYTE 8 LSHIFT  ROT ROT R> 1+ STRING-BYTE OR ;
: TEXT, ( c-addr u -- )  DUP 2/ 1+ 0 DO  2DUP I STRING-CELL T,  LOOP  2DROP ;

\ Heads. The 16 chains start in cells 18-33 of the nucleus.
VARIABLE SCREEN#  VARIABLE HEADLESS  VARIABLE LAST-CHAIN
FALSE HEADLESS !
: LINK ( link chain -- )  2DUP UNIT@ SWAP UNIT!  DUP LAST-CHAIN !  UNIT! ;
: HEAD, ( c-addr u -- )
   SCREEN# @ T,  THERE 0 T,  2 PICK C@ 1+ 14 AND 18 + LINK  TEXT,  THERE 1- DUP UNIT@ 128 OR SWAP UNIT! ;
: HEAD ( "name" -- c-addr u )  PARSE-NAME  HEADLESS @ 0= IF 2DUP HEAD, THEN  FALSE HEADLESS ! ;
: DEFINE ( "name" -- )  HEAD 2>R  THERE FORTH-GROUP 2R> SYMBOL, ;
: PROMOTE ( -- )  LAST-CHAIN @  DUP UNIT@  2DUP UNIT@ SWAP UNIT!  SWAP 1+ LINK ;

\ Compiling. A primitive hides a word of its name.
: VALUE-IN ( c-addr u group -- x )  FIND-SYMBOL DUP 0= ABORT" not defined in the target"  SYMBOL-ADDRESS @ ;
: OP, ( c-addr u -- )  PRIMITIVES VALUE-IN T, ;
: CALL, ( c-addr u -- )  FORTH-GROUP VALUE-IN T, ;
: LITERAL, ( n -- )  S" lit" OP, T, ;
: HEX? ( c-addr u -- n flag )  OVER C@ [CHAR] x = >R  1 /STRING HEX >UNSIGNED DECIMAL  R> AND ;

:NONAME ( c-addr u -- found? )
   2DUP PRIMITIVES FIND-SYMBOL IF OP, TRUE EXIT THEN
   2DUP FORTH-GROUP FIND-SYMBOL IF CALL, TRUE EXIT THEN
   HEX? DUP IF SWAP LITERAL, ELSE NIP THEN ; IS COMPILE-NAME
' LITERAL, IS COMPILE-NUMBER

: AHEAD, ( c-addr u -- orig )  OP, THERE 0 T, ;
: RESOLVE ( orig -- )  THERE SWAP UNIT! ;
: QUOTE, ( c-addr u "text" -- )  CALL,  [CHAR] " PARSE TEXT, ;

DIRECTIVES SET-CURRENT
: ; ( -- )  S" EXIT" OP,  REVEAL-SYMBOL STOP-COMPILING ;
: IF     ( -- orig )  S" if" AHEAD, ;
: ELSE   ( orig -- orig )  S" else" AHEAD,  SWAP RESOLVE ;
: THEN   ( orig -- )  RESOLVE ;
: BEGIN  ( -- dest )  THERE ;
: UNTIL  ( dest -- )  S" if" OP, T, ;
: AGAIN  ( dest -- )  S" else" OP, T, ;
: WHILE  ( dest -- orig dest )  S" if" AHEAD, SWAP ;
: REPEAT ( orig dest -- )  S" else" OP, T,  RESOLVE ;
: FOR    ( -- dest )  S" >R" OP, THERE ;
: NEXT   ( dest -- )  S" next" OP, T, ;
: LITERAL ( n -- )  LITERAL, ;
: ['] ( "name" -- )  PARSE-NAME FORTH-GROUP VALUE-IN LITERAL, ;
: ." ( "text" -- )  S\" (.\")" QUOTE, ;
: ABORT" ( "text" -- )  S\" (ABORT\")" QUOTE, ;
FORTH-WORDLIST SET-CURRENT

: WORD-OF ( x c-addr u "name" -- )  DEFINE OP, T, REVEAL-SYMBOL ;
: MACRO ( "name" -- )  HEAD PROMOTE  S" (uCODE)" CALL, OP, ;
: SKIP-SHADOW ( -- )  BEGIN  REFILL 0= ABORT" a shadow has no end"  PARSE-NAME S" }" COMPARE 0= UNTIL ;

\ What the source may say between definitions.
META SET-CURRENT
: { ( "number" -- )  PARSE-NAME >UNSIGNED DROP SCREEN# !  SKIP-SHADOW ;
: PRIMITIVE ( x "name" -- )
   PRIMITIVES PARSE-NAME SYMBOL, REVEAL-SYMBOL  NEWEST-SYMBOL @ SYMBOL-BEFORE @ NEWEST-SYMBOL ! ;
: OP ( "name" -- x )  PARSE-NAME PRIMITIVES VALUE-IN ;
: f18 ( x "name" -- )  META SET-CURRENT CONSTANT  FORTH-WORDLIST SET-CURRENT ;
: ' ( "name" -- xt )  PARSE-NAME FORTH-GROUP VALUE-IN ;
: | ( -- )  TRUE HEADLESS ! ;
: IMMEDIATE ( -- )  PROMOTE ;
: uCODE ( "name" -- )  MACRO ;
: BOTH ( "name" -- )  >IN @ MACRO >IN !  HEAD OP,  S" EXIT" OP, ;
: CONSTANT ( x "name" -- )  S" lit;" WORD-OF ;
: VARIABLE ( "name" -- )  0 S" var;" WORD-OF ;
: CREATE ( "name" -- )  DEFINE S" var;" OP, REVEAL-SYMBOL ;
: USING ( xt "name" -- )  DEFINE T, REVEAL-SYMBOL ;
: USER ( offset "name" -- )  DEFINE S" (USER)" CALL, T, REVEAL-SYMBOL ;
: HERE ( -- a )  THERE ;
: ALLOT ( n -- )  0 ?DO 0 T, LOOP ;
: , ( x -- )  T, ;
: ! ( x a -- )  UNIT! ;
: ] ( -- )  START-COMPILING ;
: : ( "name" -- )  DEFINE START-COMPILING ;
FORTH-WORDLIST SET-CURRENT

\ The source is read between these two.
: BEGIN-NUCLEUS ( -- )  FORTH-WORDLIST META 2 SET-ORDER ;
: END-NUCLEUS ( -- )  FORTH-WORDLIST 1 SET-ORDER  0 4608 4 .IMAGE ;
