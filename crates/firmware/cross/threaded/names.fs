\ Compiling references to target words. A word may be used before its definition if FORWARD has announced it.
\ Until then, the cells that wait for its address hold a chain.

DEFER FIND-TARGET ( c-addr u -- symbol|0 )

GROUP FORWARD CONSTANT FORWARDS
VARIABLE #AWAITED  0 #AWAITED !

: ANNOUNCE ( c-addr u -- )
   0 FORWARDS 2SWAP SYMBOL, REVEAL-SYMBOL  NEWEST-SYMBOL @ SYMBOL-BEFORE @ NEWEST-SYMBOL !  1 #AWAITED +! ;
: AWAITED ( c-addr u -- chain|0 )
   FORWARDS FIND-SYMBOL DUP IF  SYMBOL-ADDRESS  DUP @ 0< 0= AND  THEN ;
: AWAIT, ( chain -- )  DUP @  THERE ROT !  T, ;
: ARRIVE ( chain -- )
   DUP @  BEGIN ?DUP WHILE  DUP T@  THERE ROT T!  REPEAT  -1 SWAP !  -1 #AWAITED +! ;
: ?ALL-DEFINED ( -- )  #AWAITED @ ABORT" a FORWARD word has not been defined" ;

\ The code field of a new word comes next.
: CHRISTEN ( group c-addr u -- )  2DUP AWAITED ?DUP IF ARRIVE THEN  2>R THERE SWAP 2R> SYMBOL, ;
: NEWEST-CODE ( -- code-field )  NEWEST-SYMBOL @ SYMBOL-ADDRESS @ ;

: REFER ( c-addr u -- found? )
   2DUP FIND-TARGET ?DUP IF  SYMBOL-ADDRESS @ T,  2DROP TRUE EXIT  THEN
   AWAITED DUP IF AWAIT, TRUE THEN ;
' REFER IS COMPILE-NAME

: ?DEFINED ( x -- x )  DUP 0= ABORT" not defined in the target" ;
: WORD, ( c-addr u -- )  REFER ?DEFINED DROP ;
: STRING-WORD, ( c-addr u "text" -- )  WORD,  [CHAR] " PARSE COUNTED, ;
: TICK ( "name" -- code-field )  PARSE-NAME FIND-TARGET ?DEFINED SYMBOL-ADDRESS @ ;

\ The source gives the routines behind the code fields as labels.
: ROUTINE ( c-addr u -- a )  TWINS SEARCH-WORDLIST ?DEFINED DROP EXECUTE ;

META SET-CURRENT
: FORWARD ( "name" -- )  PARSE-NAME ANNOUNCE ;
: ' ( "name" -- code-field )  TICK ;
: >BODY ( code-field -- body )  2 + ;

DIRECTIVES SET-CURRENT
: [COMPILE] ( "name" -- )  PARSE-NAME WORD, ;
: LITERAL ( n -- )  COMPILE-NUMBER ;
: ASCII ( "c" -- )  CHAR COMPILE-NUMBER ;
: RECURSE ( -- )  NEWEST-CODE T, ;
FORTH-WORDLIST SET-CURRENT
