\ The loop that compiles a target definition.
\
\ Between definitions, the host's own interpreter reads the source. A back end's
\ : then starts this loop, which takes over until a directive such as ; stops
\ it. Each word of the definition is tried in three ways:
\
\    1  a directive, such as IF or ;   runs on the host, there and then
\    2  a word of the target           the back end compiles a call to it
\    3  a number                       the back end compiles a literal
\
\ Directives take the place of the target's immediate words, which cannot run
\ because they are code for another computer. They keep their addresses for
\ branches on the host's data stack, so the loop leaves nothing there of its
\ own.

\ The word list of the words that run on the host inside a target definition.
WORDLIST CONSTANT DIRECTIVES ( -- wid )

\ Compile the target's word of this name and give true, or give false if there
\ is none. The back end supplies this.
DEFER COMPILE-NAME ( c-addr u -- found? )

\ Compile n as a literal of the target. The back end supplies this.
DEFER COMPILE-NUMBER ( n -- )

VARIABLE COMPILING ( -- addr )  \ True while the loop is to go on.

\ Parse the next word, from a later line if this one has no more.
: NEXT-NAME ( -- c-addr u )
   BEGIN  PARSE-NAME DUP 0= WHILE
      2DROP  REFILL 0= ABORT" the file ends inside a definition"
   REPEAT ;

\ Convert digits in the present BASE. The flag is true if the string has at
\ least one, and nothing else.
: >UNSIGNED ( c-addr u -- u flag )
   DUP 0<> >R  0 0 2SWAP >NUMBER    ( low high c-addr' chars-left )
   NIP NIP 0=  R> AND ;

\ Convert a number that may start with a minus sign. The flag is true if it is
\ one.
: >SIGNED ( c-addr u -- n flag )
   OVER C@ [CHAR] - = IF  1 /STRING >UNSIGNED  SWAP NEGATE SWAP
   ELSE  >UNSIGNED  THEN ;

\ Run a directive, or compile a target word or a number. Abort on anything else.
: COMPILE-WORD ( c-addr u -- )
   2DUP DIRECTIVES SEARCH-WORDLIST IF  NIP NIP EXECUTE EXIT  THEN
   2DUP 2>R COMPILE-NAME IF  2R> 2DROP EXIT  THEN
   2R> >SIGNED 0= ABORT" not defined in the target"  COMPILE-NUMBER ;

\ Compile the source that follows, until a directive calls STOP-COMPILING.
: START-COMPILING ( -- )
   TRUE COMPILING !  BEGIN  NEXT-NAME COMPILE-WORD  COMPILING @ 0= UNTIL ;

\ End the loop after the present word, and so go back to the host's interpreter.
: STOP-COMPILING ( -- )  FALSE COMPILING ! ;

\ These are the directives that every target has.

GET-CURRENT  DIRECTIVES SET-CURRENT
: [ ( -- )  STOP-COMPILING ;  \ Interpret on the host, until the back end's ].
: ( ( -- )  POSTPONE ( ;      \ Skip a comment, as far as a right parenthesis.
\ Skip the rest of the line.
: \ ( -- )  POSTPONE \ ;
SET-CURRENT
