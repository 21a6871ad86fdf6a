\ The cross-compiler's back end for the 6809.
\ It builds FIG-Forth's headers and threads in a ROM that ends at FFFFH. The
\ files in ../threaded do most of the work. This one tells them that a cell has
\ its high byte first and that a branch holds a distance, and it adds the
\ defining words that the ROM's source uses. Each of those lays down:
\
\    | count byte | name | link | code field | body ...
\                               ^ the address that the word's symbol has
\
\ fig/rom/headers.fs explains those fields. No word of the target ever runs
\ here, so even its : and its IF are only data to the cross-compiler, which has
\ its own.

INCLUDE ../threaded/threaded.fs

:NONAME ( a -- u )  DUP UNIT@ 8 LSHIFT  SWAP 1+ UNIT@ OR ; IS T@
:NONAME ( x a -- )  2DUP 1+ TC!  SWAP 8 RSHIFT SWAP TC! ; IS T!
:NONAME ( destination operand-address -- x )  - ; IS >OPERAND
:NONAME ( -- )  S" 0BRANCH" WORD, ; IS ZERO-BRANCH,
:NONAME ( n -- )  S" LIT" WORD, T, ; IS COMPILE-NUMBER

\ Compile n in the least room. The target has constants for 0 to 3 and for 32,
\ which take one cell where a literal takes two.
: SHORTEST, ( n -- )
   DUP 4 U< IF  S" 0123" DROP +  1 WORD,  EXIT  THEN
   DUP BL = IF  DROP  S" BL" WORD,  EXIT  THEN
   COMPILE-NUMBER ;

\ Compile a call of the target's word of this name. Failing that, compile the
\ number that EQU or LABEL has given the name.
: NAME, ( c-addr u -- found? )
   2DUP REFER IF  2DROP TRUE EXIT  THEN
   TWINS SEARCH-WORDLIST  DUP IF  SWAP EXECUTE SHORTEST,  THEN ;
' NAME, IS COMPILE-NAME

INCLUDE dialect.fs

GROUP FORTH CONSTANT FORTH-GROUP   \ The ROM has only this one vocabulary.
:NONAME ( c-addr u -- symbol|0 )  FORTH-GROUP FIND-SYMBOL ; IS FIND-TARGET

\ The bits of a count byte. A name's last character has the first of them too.

128 CONSTANT END-FLAG
 64 CONSTANT IMMEDIATE-FLAG
 32 CONSTANT SMUDGE-FLAG

\ The kinds of header that the next word may get.

0 CONSTANT PUBLIC    \ An ordinary header.
1 CONSTANT PRIVATE   \ A smudged header that no link leads to, for decompilers.
2 CONSTANT UNNAMED   \ No header.
VARIABLE KIND  PUBLIC KIND !

VARIABLE NEWEST-NAME  0 NEWEST-NAME !   \ The newest public word's name field.

\ Lay down a name field and a link field.
: HEADER, ( c-addr u -- )
   THERE >R  COUNTED,  END-FLAG R@ BITS-ON  END-FLAG THERE 1- BITS-ON
   NEWEST-NAME @ T,
   KIND @ PRIVATE = IF  SMUDGE-FLAG R> BITS-ON  ELSE  R> NEWEST-NAME !  THEN ;

\ Start a word, as far as its code field. The source cannot use it until
\ REVEAL-SYMBOL.
: DEFINE ( "name" -- )
   PARSE-NAME  KIND @ UNNAMED <> IF  2DUP HEADER,  THEN  PUBLIC KIND !
   FORTH-GROUP ROT ROT CHRISTEN ;

\ Lay down the address of the label of this name. The label may come later, if
\ FORWARD has announced it.
: ROUTINE, ( c-addr u -- )
   2DUP AWAITED ?DUP IF  AWAIT, 2DROP  ELSE  ROUTINE T,  THEN ;

\ Define a word whose code field points to the label that the string names.
: WITH-CODE ( c-addr u "name" -- )  DEFINE ROUTINE, REVEAL-SYMBOL ;

\ These act inside a target definition, as the target's own immediate words of
\ the same names would.

DIRECTIVES SET-CURRENT

\ End a colon definition.
: ; ( -- )  S" ;S" WORD,  END-COLON ;

\ End a defining word. The routine for its words must follow, after a LABEL.
: ;CODE ( -- )  S" (;CODE)" WORD,  END-COLON ;

\ Start a counted loop.
: DO ( -- dest )  S" (DO)" WORD, THERE ;

\ End a loop that counts by 1.
: LOOP ( dest -- )  S" (LOOP)" WORD, BACK, ;

\ End a loop that counts by the number on the target's stack.
: +LOOP ( dest -- )  S" (+LOOP)" WORD, BACK, ;

\ Compile the next word's code field address as a literal.
: ['] ( "name" -- )  S" LIT" WORD,  PARSE-NAME WORD, ;

\ Compile text to be printed.
: ." ( "text" -- )  S\" (.\")" STRING-WORD, ;

\ The source uses these between definitions.

META SET-CURRENT

\ Give the next word a header that no search finds.
: | ( -- )  PRIVATE KIND ! ;

\ Give the next word no header.
: NAMELESS ( -- )  UNNAMED KIND ! ;

\ Name the next address, fill in the cells that have waited for it since
\ FORWARD, and start to assemble.
: LABEL ( "name" -- )
   >IN @  PARSE-NAME AWAITED ?DUP IF ARRIVE THEN  >IN !
   THERE TWIN  PARSE-NAME 2DROP  CODE-ORDER ;

\ Make the newest public word immediate on the target.
: IMMEDIATE ( -- )  IMMEDIATE-FLAG NEWEST-NAME @ BITS-ON ;

\ Give the name field of the newest public word.
: LAST-NAME ( -- a )  NEWEST-NAME @ ;

\ Go on building at the address a.
: ORG ( a -- )  TARGET-DP ! ;

\ Join two bytes in a cell, so that one load of D sets both A and B.
: BYTES ( high low -- x )  SWAP 8 LSHIFT OR ;

\ Copy u bytes within the target's memory.
: CMOVE ( from to u -- )  0 ?DO  OVER I + UNIT@  OVER I + UNIT!  LOOP  2DROP ;

\ Store c in u bytes of the target's memory.
: FILL ( a u c -- )  ROT ROT 0 ?DO  2DUP I + UNIT!  LOOP  2DROP ;

\ Define a word whose code field points to a routine that exists already.
: USING ( routine "name" -- )  DEFINE T, REVEAL-SYMBOL ;

\ Define a constant of the target, with a twin that gives the source its value.
: CONSTANT ( x "name" -- )  DUP TWIN  S" DOCON" WITH-CODE T, ;

\ Define a user variable, with a twin that gives the source its offset.
: USER ( offset "name" -- )  DUP TWIN  S" DOUSE" WITH-CODE T, ;

\ Start a word in machine code, whose code field points to its own body.
: CODE ( "name" -- )  DEFINE  THERE 2 + T,  !DEPTH CODE-ORDER ;

\ Start a colon definition of the target.
: : ( "name" -- )  DEFINE  S" DOCOL" ROUTINE,  !DEPTH START-COMPILING ;

FORTH-WORDLIST SET-CURRENT

0 VALUE ROM   \ The address of the ROM's first byte.

\ Start to read the source of a ROM of size bytes.
: BEGIN-ROM ( size -- )  #UNITS SWAP -  DUP TO ROM  TARGET-DP !  SOURCE-ORDER ;

\ Check that no FORWARD word is missing, and print the ROM and its symbols.
: END-ROM ( -- )  HOST-ORDER ?ALL-DEFINED  ROM #UNITS 2 .IMAGE ;
