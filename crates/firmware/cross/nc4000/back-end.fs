\ The cross-compiler's back end for the NC4000.
\ It makes cmFORTH's headers and defining words just as cmFORTH's own target
\ compiler would, so that the two give the same PROM. dialect.fs supplies the
\ code generator. A word of the source is looked up in these places, in order:
\
\    between definitions   META, DIALECT, the host's own words
\    inside a definition   DIRECTIVES, the target's symbols, a number
\
\ A target word is a symbol on the host, with or without a header in the image.
\ cmforth/search.fs shows the layout of a header.

INCLUDE ../cross.fs
INCLUDE dialect.fs

GROUP FORTH CONSTANT FORTH-GROUP
GROUP COMPILER CONSTANT COMPILER-GROUP

\ Compile the next word from DIALECT. That word list cannot be in the search
\ order here, because it hides the host's @ and ! words.
: GUEST ( "name" -- )
   PARSE-NAME DIALECT SEARCH-WORDLIST 0= ABORT" not in the dialect"
   COMPILE, ; IMMEDIATE

4096 CONSTANT PROM      \ The address at which the image starts.
 128 CONSTANT LAST-BIT  \ The bit that marks the last cell of a name.

\ The target's HERE.
: THERE ( -- a )  GUEST HERE ;

\ Append a cell to the target.
: T, ( n -- )  GUEST , ;

\ Headers

VARIABLE HEADERLESS                  \ True from | to the next definition.
VARIABLE NAME-CELLS  2 NAME-CELLS !  \ What WIDTH is to cmFORTH.

\ The vocabulary that takes new words: 1 for FORTH, or 2 for COMPILER.
: VOCABULARY# ( -- 1|2 )  GUEST CONTEXT UNIT@ ;

\ The group of symbols for that vocabulary.
: THIS-GROUP ( -- group )
   VOCABULARY# 1 = IF FORTH-GROUP ELSE COMPILER-GROUP THEN ;

\ The target's cell that points at that vocabulary's newest header.
: HEAD ( -- a )  GUEST CONTEXT VOCABULARY# - ;

\ True if two names have the same length and the same first three characters.
: ALIKE? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER = >R  3 MIN TUCK COMPARE 0=  R> AND ;

\ True if the symbol has another name, which the board would take for this one.
: CONFUSED? ( c-addr u symbol -- flag )
   SYMBOL-NAME  2OVER 2OVER COMPARE 0<> >R  ALIKE?  R> AND ;

\ Stop if the board could not tell a new name from an earlier one.
: ?DISTINCT ( c-addr u -- )
   2DUP BUCKET  BEGIN @ ?DUP WHILE  ( c-addr u symbol )
      >R  2DUP R@ CONFUSED?
      ABORT" an earlier name has this length and these first three characters"
      R>
   REPEAT  2DROP ;

\ Byte n of the text as a cmFORTH string: its length, its characters, a space.
: STRING-BYTE ( c-addr u n -- c )
   DUP 0= IF DROP NIP EXIT THEN
   TUCK < IF 2DROP BL ELSE + 1- C@ THEN ;

\ Cell n of that string.
: STRING-CELL ( c-addr u n -- x )
   2* >R  2DUP R@ STRING-BYTE 8 LSHIFT  ( c-addr u high ) ( R: 2n )
   ROT ROT R> 1+ STRING-BYTE OR ;

\ Append the first cells of that string to the target.
: CELLS, ( c-addr u cells -- )  0 DO  2DUP I STRING-CELL T,  LOOP  2DROP ;

\ How many cells a string of u characters takes.
: #CELLS ( u -- cells )  2/ 1+ ;

\ Append a link to the vocabulary's newest header, and become the newest.
: LINK, ( -- )  THERE  HEAD UNIT@ T,  HEAD UNIT! ;

\ Append as much of a name as a header keeps, and mark its last cell.
: NAME, ( c-addr u -- )
   DUP #CELLS NAME-CELLS @ MIN CELLS,  LAST-BIT THERE 1- GUEST +! ;

\ Begin a target word: its header, unless | came first, and its symbol.
: DEFINE ( "name" -- )
   PARSE-NAME  2DUP ?DISTINCT
   HEADERLESS @ 0= IF  LINK, 2DUP NAME,  THEN  FALSE HEADERLESS !
   THERE THIS-GROUP 2SWAP SYMBOL,  0 GUEST ?CODE UNIT! ;

\ Compiling

\ The address of the code of a target word, which must exist.
: CODE-OF ( c-addr u group -- code )
   FIND-SYMBOL DUP 0= ABORT" not defined in the target"  SYMBOL-ADDRESS @ ;

\ Find a target word as cmFORTH's ' does: in this vocabulary, and then in FORTH.
: TICK ( "name" -- code )
   PARSE-NAME
   2DUP THIS-GROUP FIND-SYMBOL IF THIS-GROUP ELSE FORTH-GROUP THEN  CODE-OF ;

\ Compile a call to the named routine, and the text up to a quotation mark.
: MESSAGE, ( c-addr u "text" -- )
   FORTH-GROUP CODE-OF T,  [CHAR] " PARSE DUP #CELLS CELLS, ;

\ End a target word with a return, and let it be found.
: FINISH ( -- )  GUEST EXIT,  REVEAL-SYMBOL ;

\ The loop in colon.fs calls these two for a word that is not a directive.

:NONAME ( c-addr u -- found? )
   FORTH-GROUP FIND-SYMBOL DUP IF  SYMBOL-ADDRESS @ GUEST WORD, TRUE  THEN ;
IS COMPILE-NAME

:NONAME ( n -- )  GUEST NUMBER, ; IS COMPILE-NUMBER

\ These are the directives that must parse or search, and so cannot be loaded
\ from cmFORTH's source. Each does what cmFORTH's word of that name does.

DIRECTIVES SET-CURRENT
: ; ( -- )  FINISH STOP-COMPILING ;
: ." ( "text" -- )  S\" dot\"" MESSAGE, ;
: ABORT" ( "text" -- )  S\" abort\"" MESSAGE, ;
: [COMPILE] ( "name" -- )  PARSE-NAME COMPILER-GROUP CODE-OF GUEST ,A ;
: ['] ( "name" -- )  PARSE-NAME FORTH-GROUP CODE-OF GUEST NUMBER, ;
FORTH-WORDLIST SET-CURRENT

\ Defining words

\ What the source may say between definitions, besides the dialect.
WORDLIST CONSTANT META

\ Define a constant in META, and leave its name in the input to be read again.
: META-CONSTANT ( n "name" -- )
   >IN @ >R
   GET-CURRENT SWAP  META SET-CURRENT CONSTANT  SET-CURRENT
   R> >IN ! ;

\ Define a constant in the target, which can be used between definitions too.
: TARGET-CONSTANT ( n "name" -- )
   DUP META-CONSTANT  DEFINE GUEST NUMBER, FINISH ;

\ CREATE a word in DIRECTIVES.
: CREATE-DIRECTIVE ( "name" -- )
   GET-CURRENT  DIRECTIVES SET-CURRENT CREATE  SET-CURRENT ;

\ cmforth/prom.fs explains | WHOLE: EQU and 2EQU. The others do what cmFORTH's
\ words of these names do in its target compiler.

META SET-CURRENT
: FORTH ( -- )  1 GUEST CONTEXT UNIT! ;
: COMPILER ( -- )  2 GUEST CONTEXT UNIT! ;
: | ( -- )  TRUE HEADERLESS ! ;
: ' ( "name" -- code )  TICK ;
: ] ( -- )  START-COMPILING ;
: PREVIOUS ( -- a cell )  HEAD UNIT@ 1+ DUP UNIT@ ;
: RECOVER ( -- )  -1 GUEST ALLOT ;
: CREATE ( "name" -- )  DEFINE GUEST %CREATE T,  REVEAL-SYMBOL ;
: CONSTANT ( n "name" -- )  TARGET-CONSTANT ;
: VARIABLE ( "name" -- )
   GUEST RAM UNIT@ TARGET-CONSTANT  1 GUEST RAM GUEST +! ;
: EQU ( n "name" -- )  CREATE-DIRECTIVE ,  DOES> @ GUEST NUMBER, ;
: 2EQU ( n1 n2 "name" -- )
   CREATE-DIRECTIVE , ,  DOES> 2@ SWAP GUEST NUMBER, GUEST NUMBER, ;
: WHOLE: ( "name" -- )
   16 NAME-CELLS !  DEFINE  2 NAME-CELLS !  START-COMPILING ;
: : ( "name" -- )  DEFINE START-COMPILING ;
FORTH-WORDLIST SET-CURRENT

\ Start an empty PROM, and read what follows as cmFORTH's source.
: BEGIN-PROM ( -- )
   PROM GUEST H UNIT!  GUEST LOW GUEST RAM UNIT!
   1 GUEST CONTEXT UNIT!  FALSE HEADERLESS !
   FORTH-WORDLIST DIALECT META 3 SET-ORDER ;

\ Append the heads of COMPILER and FORTH, as PRUNE does, and print the image.
: END-PROM ( -- )
   FORTH-WORDLIST 1 SET-ORDER
   GUEST HEADS DUP UNIT@ T,  1+ UNIT@ T,  PROM THERE 4 .IMAGE ;
