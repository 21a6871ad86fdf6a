\ The 8086 back end, which builds F83.
\
\ It lays down a .COM file: indirect-threaded code, with cells low byte first,
\ from address 100H. The words here stand in for F83's own while its source is
\ read. Those in META run between definitions, such as : and VARIABLE, and
\ those in DIRECTIVES run inside them, such as ; and DO.
\
\    headers.fs   vocabularies, and a word's header
\    dialect.fs   loads F83's assembler on the host, for CODE
\    equates.fs   EQU, for numbers that have a name only in the source
\    mimic.fs     lets the source use a defining word that it has just defined
\
\ A code field needs the address of a routine such as NEST. The source defines
\ those as labels, and ROUTINE looks them up by name.

INCLUDE ../threaded/threaded.fs

\ What the shared part asks of a back end. A branch holds its target's address.

:NONAME ( a -- u )  DUP UNIT@  SWAP 1+ UNIT@ 8 LSHIFT OR ; IS T@
:NONAME ( x a -- )  2DUP TC!  SWAP 8 RSHIFT SWAP 1+ TC! ; IS T!
:NONAME ( destination operand-address -- x )  DROP ; IS >OPERAND
:NONAME ( -- )  S" ?BRANCH" WORD, ; IS ZERO-BRANCH,
:NONAME ( n -- )  S" (LIT)" WORD, T, ; IS COMPILE-NUMBER

INCLUDE headers.fs
INCLUDE dialect.fs
INCLUDE equates.fs

256 CONSTANT ORIGIN ( -- a )       \ The address at which DOS loads the file.
232 CONSTANT CALL-OPCODE ( -- c )  \ The first byte of a near call, E8H.
31 CONSTANT CONTROL-MASK ( -- x )  \ The bits of a letter's control code.

\ Define a target word whose code field points at the routine with that label.
: WITH-CODE ( c-addr u "name" -- )  ROUTINE DEFINE T, REVEAL-SYMBOL ;

\ True while a mimicked defining word runs. The CONSTANT or CREATE inside it
\ must make no twin, since the finished word will do something else.
VARIABLE TWINLESS ( -- addr )  FALSE TWINLESS !

\ Give the next name a twin on the host with the value x, unless TWINLESS.
: ?TWIN ( x "name" -- )  TWINLESS @ IF DROP ELSE TWIN THEN ;

\ Define a target word, and a twin, that give the address of its body.
: DATA-WORD ( "name" -- )  BODY-TO-BE ?TWIN  S" DOCREATE" WITH-CODE ;

INCLUDE mimic.fs

\ End a counted loop with the named word, and tell its DO where the end is. The
\ loop's body starts just after the cell at orig.
: LOOP, ( orig c-addr u -- )  WORD,  DUP 2 + T,  RESOLVE ;

\ Lay down a machine call, which holds the distance from its own end to a.
: CALL, ( a -- )  CALL-OPCODE TC,  THERE 2 + - T, ;

\ Each directive compiles what F83's immediate word of the same name would.

DIRECTIVES SET-CURRENT
: ; ( -- )  S" UNNEST" WORD,  END-COLON ;
: ;USES ( -- )  S" (;USES)" WORD,  END-COLON ;
: DOES> ( -- )  S" (;CODE)" WORD,  S" DODOES" ROUTINE CALL,  MAKE-MIMIC ;
: DO ( -- orig )  S" (DO)" WORD, MARK, ;
: ?DO ( -- orig )  S" (?DO)" WORD, MARK, ;
: LOOP ( orig -- )  S" (LOOP)" LOOP, ;
: +LOOP ( orig -- )  S" (+LOOP)" LOOP, ;
: LEAVE ( -- )  S" (LEAVE)" WORD, ;
: ?LEAVE ( -- )  S" (?LEAVE)" WORD, ;
: ['] ( "name" -- )  S" (LIT)" WORD,  PARSE-NAME WORD, ;
: IS ( -- )  S" (IS)" WORD, ;
: " ( "text" -- )  S\" (\")" STRING-WORD, ;
: ." ( "text" -- )  S\" (.\")" STRING-WORD, ;
: ABORT" ( "text" -- )  S\" (ABORT\")" STRING-WORD, ;
FORTH-WORDLIST SET-CURRENT

\ The number of bytes of the user area that have been given out.
VARIABLE USER-SIZE ( -- addr )  0 USER-SIZE !

\ Define a target word for the next cell of the user area, with the routine that
\ has this label. Its twin gives the cell's offset.
: USER-WORD ( c-addr u "name" -- )
   USER-SIZE @ TWIN  WITH-CODE  USER-SIZE @ T,  2 USER-SIZE +! ;

META SET-CURRENT

\ Lay down n cells that all hold x.
: COPIES, ( x n -- )  0 ?DO  DUP T,  LOOP  DROP ;
\ Define a variable that each task has for itself.
: USER-VARIABLE ( "name" -- )  S" DOUSER-VARIABLE" USER-WORD ;
\ Define a deferred word that each task has for itself.
: USER-DEFER ( "name" -- )  S" DOUSER-DEFER" USER-WORD ;

\ The rest do to the target what F83's words of the same names would.

: CONTROL ( "letter" -- c )  CHAR CONTROL-MASK AND ;
: CREATE ( "name" -- )  DATA-WORD ;
: VARIABLE ( "name" -- )  DATA-WORD 0 T, ;
: CONSTANT ( x "name" -- )  DUP ?TWIN  S" DOCONSTANT" WITH-CODE T, ;
: DEFER ( "name" -- )  S" DODEFER" WITH-CODE  S" CRASH" WORD, ;
: IS ( code-field "name" -- )  TICK 2 + T! ;
: VOCABULARY ( "name" -- )
   NEW-VOCABULARY  S" DOVOCABULARY" WITH-CODE  VOCABULARY, ;
: CODE ( "name" -- )  DEFINE THERE 2 + T,  !DEPTH CODE-ORDER ;
: : ( "name" -- )
   DEFINE S" NEST" ROUTINE T,  CURRENT-LIST @ CONTEXT-LIST !
   !DEPTH START-COMPILING ;

FORTH-WORDLIST SET-CURRENT

\ Start the image, and read what follows as the target's source.
: BEGIN-COM ( -- )  ORIGIN TARGET-DP !  SOURCE-ORDER ;

\ End the target's source, finish the vocabularies, and print the image.
: END-COM ( -- )  HOST-ORDER  ?ALL-DEFINED STORE-HEADS  ORIGIN THERE 2 .IMAGE ;
