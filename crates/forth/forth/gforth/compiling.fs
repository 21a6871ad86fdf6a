\ Common extras: parsing, compiling and the dictionary.
\
\ A word has two tokens. Its execution token (xt) stands for what it does, and
\ is what ' gives. Its name token (nt) stands for its name in a word list, and
\ is what FIND-NAME gives. Neither is an address that a program can read.

\ Skip the rest of the line. Gforth's sources use it for glossary comments.
SYNONYM \G \ ( "text" -- ) IMMEDIATE

\ Skip the rest of the line, so that a script can start with #! and the path of
\ its interpreter.
SYNONYM #! \ ( "text" -- ) IMMEDIATE

\ Take the next blank-delimited word of the input. It is an older name for
\ PARSE-NAME.
SYNONYM PARSE-WORD PARSE-NAME ( "name" -- c-addr u )

\ Mark the latest word so that naming it outside a definition throws -14. It is
\ another name for COMPILE-ONLY.
SYNONYM RESTRICT COMPILE-ONLY ( -- )

\ Go back to compiling, and compile x as a literal, as in [ 6 7 * ]L.
: ]L ( x -- )  ]  POSTPONE LITERAL ;

\ Compile a call of what the named deferred word does now, so that a new action
\ for it can build on the old one.
: DEFERS ( "name" -- )  ' DEFER@ COMPILE, ; DIRECTIVE

\ Set the action of a word made by DEFER, as IS does.
: DEFINES ( xt "name" -- )  POSTPONE IS ; IMMEDIATE

\ Set the action of a word made by DEFER. Unlike IS, in a definition it parses
\ the name when that definition runs.
: <IS> ( xt "name" -- )  ' DEFER! ;

\ Have the definition set the action of a word made by DEFER, as IS does there.
: [IS] ( xt "name" -- )  POSTPONE IS ; DIRECTIVE

\ Give the execution token that a word made by DEFER is set to run. It is an
\ older name for ACTION-OF.
SYNONYM WHAT'S ACTION-OF ( "name" -- xt ) IMMEDIATE

\ Define an immediate word that runs xt1 outside a definition, and xt2 while one
\ is being compiled.
: INTERPRET/COMPILE: ( xt1 xt2 "name" -- )
   CREATE IMMEDIATE 2,  DOES> 2@  STATE @ IF NIP ELSE DROP THEN  EXECUTE ;

\ Define a variable. In Gforth each task has its own copy, but here there is
\ only one task.
: USER ( "name" -- )  VARIABLE ;

\ Run xt with a string as the input that it parses, as in
\ S" X" ' VARIABLE EXECUTE-PARSING. What it does not parse is dropped.
: EXECUTE-PARSING ( i*x c-addr u xt -- j*x )
   >R OPEN-STRING R> EXECUTE
   SOURCE NIP >IN !  INTERPRET ;  \ With nothing left, this only closes it.

PRIVATE
\ Postpone the word or the single-cell number that a string spells.
: POSTPONE-WORD ( c-addr u -- )
   2DUP FIND-NAME IF  ['] POSTPONE EXECUTE-PARSING
   ELSE  EVALUATE  ['] LITERAL COMPILE,  THEN ;
PUBLIC

\ Apply POSTPONE to each word and single-cell number up to [[, which must be on
\ the same line: : SQUARED ]] DUP * [[ ; IMMEDIATE is a macro.
: ]] ( "words [[" -- )
   BEGIN  EXPECT-NAME  2DUP S" [[" COMPARE WHILE  POSTPONE-WORD  REPEAT
   2DROP ; DIRECTIVE

\ Give the name token of the newest word in the word list that takes new
\ definitions, or 0 if that is empty.
: LATEST ( -- nt | 0 )  GET-CURRENT NEWEST-NAME ;

\ Give the execution token of the latest definition. It is an older name for
\ LATESTXT.
: LASTXT ( -- xt )  LATESTXT ;

\ Give the execution token of the word that has this name token, even if the
\ word is compile-only.
: NAME>INT ( nt -- xt )  NAME>XT ;

\ Print the name that a name token stands for, and a space.
: .NAME ( nt -- )  NAME>STRING TYPE SPACE ;

\ Print the name that a name token stands for, and a space. It is another name
\ for .NAME.
SYNONYM ID. .NAME ( nt -- )

\ True if the next word of the input can be found. Unlike [DEFINED], in a
\ definition it parses when that definition runs.
: DEFINED ( "name" -- flag )  POSTPONE [DEFINED] ;
