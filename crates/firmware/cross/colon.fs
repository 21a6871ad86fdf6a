\ The loop that compiles a target definition. A word of the source is a directive, which runs on the host;
\ or a target word or a number, which the back end compiles.

WORDLIST CONSTANT DIRECTIVES

DEFER COMPILE-NAME ( c-addr u -- found? )
DEFER COMPILE-NUMBER ( n -- )

VARIABLE COMPILING

: NEXT-NAME ( -- c-addr u )
   BEGIN  PARSE-NAME DUP 0= WHILE  2DROP  REFILL 0= ABORT" the file ends inside a definition"  REPEAT ;

: >UNSIGNED ( c-addr u -- u flag )  DUP 0<> >R  0 0 2SWAP >NUMBER  NIP NIP 0= R> AND ;
: >SIGNED ( c-addr u -- n flag )
   OVER C@ [CHAR] - = IF  1 /STRING >UNSIGNED  SWAP NEGATE SWAP  ELSE  >UNSIGNED  THEN ;

: COMPILE-WORD ( c-addr u -- )
   2DUP DIRECTIVES SEARCH-WORDLIST IF  NIP NIP EXECUTE EXIT  THEN
   2DUP 2>R COMPILE-NAME IF  2R> 2DROP EXIT  THEN
   2R> >SIGNED 0= ABORT" not defined in the target"  COMPILE-NUMBER ;

: START-COMPILING ( -- )  TRUE COMPILING !  BEGIN  NEXT-NAME COMPILE-WORD  COMPILING @ 0= UNTIL ;
: STOP-COMPILING ( -- )  FALSE COMPILING ! ;

GET-CURRENT  DIRECTIVES SET-CURRENT
: [ ( -- )  STOP-COMPILING ;
: ( ( -- )  POSTPONE ( ;
: \ ( -- )  POSTPONE \ ;
SET-CURRENT
