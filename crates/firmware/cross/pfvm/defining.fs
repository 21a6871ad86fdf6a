\ What polyFORTH's source may say between definitions.
\
\ These words have the names of the target's own, but act on the image. They are
\ in the word list META, which only screens.fs searches, so that the host's
\ words of those names keep their meanings here.

WORDLIST CONSTANT META ( -- wid )

\ Define a target word that is the named instruction and then the cell x.
: WORD-OF ( x c-addr u "name" -- )  DEFINE OP, T, REVEAL-SYMBOL ;

\ Give an instruction an immediate word, which lays it down in line.
: MACRO ( "name" -- )  HEAD PROMOTE  S" (uCODE)" CALL, OP, ;

\ Define a constant of the host's, which the source can use as a number.
: EQUATE ( x "name" -- )
   EQUATES SET-CURRENT  CONSTANT  FORTH-WORDLIST SET-CURRENT ;

META SET-CURRENT

\ Name an instruction. Nothing is added to the image.
: PRIMITIVE ( x "name" -- )
   PARSE-NAME 2>R  PRIMITIVES 2R@ UNLISTED-SYMBOL,
   SCREEN# @ PRIMITIVE-SCREENS 2R> UNLISTED-SYMBOL, ;

: EQU ( x "name" -- )  EQUATE ;  \ Name a number, which takes no room.
: f18 ( x "name" -- )  EQUATE ;  \ Name the address of some F18 code.

\ The value of an instruction.
: OP ( "name" -- x )  PARSE-NAME PRIMITIVES VALUE-IN ;

\ The execution token of a target word.
: ' ( "name" -- xt )  PARSE-NAME FORTH-GROUP VALUE-IN ;

: | ( -- )  TRUE HEADLESS ! ;  \ Give the next word no head.
: IMMEDIATE ( -- )  PROMOTE ;  \ Make the newest word immediate.
: uCODE ( "name" -- )  MACRO ;  \ Give an instruction a word for compiling.

\ Give an instruction a word for compiling, and another for interpreting.
: BOTH ( "name" -- )  >IN @ MACRO >IN !  HEAD OP,  S" EXIT" OP, ;

\ Define a target word whose code is one call of xt. Its data follow.
: USING ( xt "name" -- )  DEFINE T, REVEAL-SYMBOL ;

\ Each of the rest does to the image what the target's word of its name does to
\ the dictionary.

: CONSTANT ( x "name" -- )  S" lit;" WORD-OF ;
: VARIABLE ( "name" -- )  0 S" var;" WORD-OF ;
: CREATE ( "name" -- )  DEFINE S" var;" OP, REVEAL-SYMBOL ;
: USER ( offset "name" -- )  DEFINE S" (USER)" CALL, T, REVEAL-SYMBOL ;
: HERE ( -- a )  THERE ;
: ALLOT ( n -- )  0 ?DO  0 T,  LOOP ;
: , ( x -- )  T, ;
: ! ( x a -- )  UNIT! ;
: ] ( -- )  START-COMPILING ;
: : ( "name" -- )  DEFINE START-COMPILING ;

FORTH-WORDLIST SET-CURRENT
