\ The 6809 back end: FIG-Forth's threaded code, headers and defining words, in a ROM.

INCLUDE ../threaded/threaded.fs

:NONAME ( a -- u )  DUP UNIT@ 8 LSHIFT  SWAP 1+ UNIT@ OR ; IS T@
:NONAME ( x a -- )  2DUP 1+ TC!  SWAP 8 RSHIFT SWAP TC! ; IS T!
:NONAME ( destination operand-address -- x )  - ; IS >OPERAND
:NONAME ( -- )  S" 0BRANCH" WORD, ; IS ZERO-BRANCH,

\ A number below 256 takes three bytes.
:NONAME ( n -- )  DUP 256 U< IF  S" CLIT" WORD, TC,  ELSE  S" LIT" WORD, T,  THEN ; IS COMPILE-NUMBER

INCLUDE dialect.fs

GROUP FORTH CONSTANT FORTH-GROUP
:NONAME ( c-addr u -- symbol|0 )  FORTH-GROUP FIND-SYMBOL ; IS FIND-TARGET

\ A header is a count byte, the name and a link to the name before. A word that follows | has none.
VARIABLE NEWEST-NAME  0 NEWEST-NAME !
VARIABLE HEADERLESS  FALSE HEADERLESS !
: HEADER, ( c-addr u -- )
   THERE >R  COUNTED,  128 R@ BITS-ON  128 THERE 1- BITS-ON  NEWEST-NAME @ T,  R> NEWEST-NAME ! ;
: DEFINE ( "name" -- )
   PARSE-NAME  HEADERLESS @ 0= IF 2DUP HEADER, THEN  FALSE HEADERLESS !  FORTH-GROUP ROT ROT CHRISTEN ;
: WITH-CODE ( c-addr u "name" -- )  ROUTINE DEFINE T, REVEAL-SYMBOL ;

DIRECTIVES SET-CURRENT
: ; ( -- )  S" ;S" WORD,  END-COLON ;
: ;END ( -- )  END-COLON ;   \ for a word that never comes to its end
: DO ( -- dest )  S" (DO)" WORD, THERE ;
: LOOP ( dest -- )  S" (LOOP)" WORD, BACK, ;
: +LOOP ( dest -- )  S" (+LOOP)" WORD, BACK, ;
: ['] ( "name" -- )  S" LIT" WORD,  PARSE-NAME WORD, ;
: ." ( "text" -- )  S\" (.\")" STRING-WORD, ;

META SET-CURRENT
: | ( -- )  TRUE HEADERLESS ! ;
: IMMEDIATE ( -- )  64 NEWEST-NAME @ BITS-ON ;
: LAST-NAME ( -- a )  NEWEST-NAME @ ;
: ORG ( a -- )  TARGET-DP ! ;
: CMOVE ( from to u -- )  0 ?DO  OVER I + UNIT@  OVER I + UNIT!  LOOP  2DROP ;
: FILL ( a u c -- )  ROT ROT 0 ?DO  2DUP I + UNIT!  LOOP  2DROP ;

\ A word whose code field leads to a routine that has been written already.
: USING ( routine "name" -- )  DEFINE T, REVEAL-SYMBOL ;
: CONSTANT ( x "name" -- )  DUP TWIN  S" DOCON" WITH-CODE T, ;
: USER ( offset "name" -- )  DUP TWIN  S" DOUSE" WITH-CODE T, ;
: CODE ( "name" -- )  DEFINE THERE 2 + T,  !DEPTH CODE-ORDER ;
: : ( "name" -- )  DEFINE S" DOCOL" ROUTINE T,  !DEPTH START-COMPILING ;
FORTH-WORDLIST SET-CURRENT

\ The source is read between these two.
57344 CONSTANT ROM
: BEGIN-ROM ( -- )  ROM TARGET-DP !  SOURCE-ORDER ;
: END-ROM ( -- )  HOST-ORDER ?ALL-DEFINED  ROM #UNITS 2 .IMAGE ;
