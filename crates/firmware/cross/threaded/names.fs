\ Calls of target words, and forward references.
\ A call is a cell that holds the address of a word's code field, which the
\ table of symbols gives. A word may be called before it is defined if FORWARD
\ has announced it. Until then, the cells that wait for its address hold a
\ chain, which starts in a symbol of the group FORWARDS:
\
\    the symbol         the latest call        the first call
\    |   o---|------->  |   o---|----------->  |   0   |
\
\ When the word is defined, ARRIVE follows the chain and fills in each cell.

\ Find a word of the target. The back end knows which vocabularies to search.
DEFER FIND-TARGET ( c-addr u -- symbol|0 )

GROUP FORWARD CONSTANT FORWARDS     \ The group of the announced names.
VARIABLE #AWAITED  0 #AWAITED !     \ How many of them are still undefined.
-1 CONSTANT ARRIVED                 \ What replaces a chain that is filled in.

\ Start an empty chain for a name. Its symbol is kept out of the symbol map.
: ANNOUNCE ( c-addr u -- )
   0 FORWARDS 2SWAP SYMBOL, REVEAL-SYMBOL
   NEWEST-SYMBOL @ SYMBOL-BEFORE @ NEWEST-SYMBOL !  1 #AWAITED +! ;

\ Give the host's cell that starts a name's chain, or 0 unless the name has been
\ announced and is still undefined.
: AWAITED ( c-addr u -- chain|0 )
   FORWARDS FIND-SYMBOL  DUP IF  SYMBOL-ADDRESS  DUP @ ARRIVED <> AND  THEN ;

\ Lay down a cell that waits for an address, and add it to the chain.
: AWAIT, ( chain -- )  DUP @  THERE ROT !  T, ;

\ Store the target's next free address in every cell of the chain.
: ARRIVE ( chain -- )
   DUP @  BEGIN  ?DUP WHILE  DUP T@  THERE ROT T!  REPEAT
   ARRIVED SWAP !  -1 #AWAITED +! ;

\ Stop the build if an announced word has not been defined.
: ?ALL-DEFINED ( -- )  #AWAITED @ ABORT" a FORWARD word has not been defined" ;

\ Make the symbol of a word whose code field comes next, and fill in the calls
\ that have waited for it.
: CHRISTEN ( group c-addr u -- )
   2DUP AWAITED ?DUP IF ARRIVE THEN  2>R THERE SWAP 2R> SYMBOL, ;

\ Give the code field of the newest word, even if it is not finished.
: NEWEST-CODE ( -- code-field )  NEWEST-SYMBOL @ SYMBOL-ADDRESS @ ;

\ Compile a call of a word that has been defined or announced, if there is one.
: REFER ( c-addr u -- found? )
   2DUP FIND-TARGET ?DUP IF  SYMBOL-ADDRESS @ T,  2DROP TRUE EXIT  THEN
   AWAITED  DUP IF  AWAIT, TRUE  THEN ;
' REFER IS COMPILE-NAME

\ Stop the build if x, the result of a search, is 0.
: ?DEFINED ( x -- x )  DUP 0= ABORT" not defined in the target" ;

\ Compile a call of the word of this name, which must be defined or announced.
: WORD, ( c-addr u -- )  REFER ?DEFINED DROP ;

\ Compile a call, and after it the input up to a double quote, with a count.
: STRING-WORD, ( c-addr u "text" -- )  WORD,  [CHAR] " PARSE COUNTED, ;

\ Give the code field of the next word, which must be defined already.
: TICK ( "name" -- code-field )
   PARSE-NAME FIND-TARGET ?DEFINED SYMBOL-ADDRESS @ ;

\ Give the address of the label of this name. That is how a defining word finds
\ the routine for its code fields in the source.
: ROUTINE ( c-addr u -- a )  TWINS SEARCH-WORDLIST ?DEFINED DROP EXECUTE ;

META SET-CURRENT

\ Let a word be compiled before it has been defined.
: FORWARD ( "name" -- )  PARSE-NAME ANNOUNCE ;

\ Give the code field of the next word of the source, a word of the target.
: ' ( "name" -- code-field )  TICK ;

\ Go from a target word's code field to its body.
: >BODY ( code-field -- body )  2 + ;

DIRECTIVES SET-CURRENT

\ Compile a call of the target's word, even if a directive has its name.
: [COMPILE] ( "name" -- )  PARSE-NAME WORD, ;

\ Compile a number that the host has worked out between [ and ].
: LITERAL ( n -- )  COMPILE-NUMBER ;

\ Compile the code of the next character as a literal.
: ASCII ( "c" -- )  CHAR COMPILE-NUMBER ;

\ Compile a call of the word that is being defined.
: RECURSE ( -- )  NEWEST-CODE T, ;

FORTH-WORDLIST SET-CURRENT
