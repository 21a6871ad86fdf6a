\ Enough of cmFORTH, on the host, to load its own optimiser.
\ The cross-compiler must make exactly the code that cmFORTH would. So it has no
\ optimiser of its own: it loads cmFORTH's files as host code, after defining
\ here the few words that they expect. Those files are thus read twice, once to
\ become the cross-compiler and once to be compiled by it into the PROM.
\
\    a word defined after   goes into the host's word list
\    FORTH                  DIALECT, where later host code can call it
\    COMPILER               DIRECTIVES, to run inside the target's definitions
\
\ In DIALECT, @ and ! reach the target's memory. So even H and ?CODE lie at the
\ addresses that they have on the board.

WORDLIST CONSTANT DIALECT

\ Search DIALECT before the host's own words, and define new words in it.
: DIALECT-ORDER ( -- )
   FORTH-WORDLIST DIALECT 2 SET-ORDER  DIALECT SET-CURRENT ;

DIALECT-ORDER

: FORTH ( -- )  DIALECT SET-CURRENT ;
: COMPILER ( -- )  DIRECTIVES SET-CURRENT ;
: OCTAL ( -- )  8 BASE ! ;

\ On the host, every word has a header with its whole name.

: | ( -- ) ;
: WHOLE: ( "name" -- )  : ;
: EQU ( n "name" -- )  CONSTANT ;
: 2EQU ( n1 n2 "name" -- )  2CONSTANT ;

\ Compile a call to a directive.
: [COMPILE] ( "name" -- )
   PARSE-NAME DIRECTIVES SEARCH-WORDLIST 0= ABORT" not a directive"
   COMPILE, ; IMMEDIATE

\ Compile an error that takes no flag, as cmFORTH's does.
: ABORT" ( "message" -- )  POSTPONE TRUE  POSTPONE ABORT" ; IMMEDIATE

: SWAP-DROP ( n1 n2 -- n2 )  NIP ;
: @ ( a -- u )  UNIT@ ;
: ! ( n a -- )  UNIT! ;
: +! ( n a -- )  TUCK @ + SWAP ! ;

INCLUDE ../../cmforth/variables.fs

\ These stand in for space.fs. The PROM is built at the address where it will
\ run, so dA is 0 and a call needs no relocation.

: HERE ( -- a )  H @ ;
: ALLOT ( n -- )
   H +!  0 ?CODE !  HERE HIGH > IF ABORT" the PROM is full" THEN ;
: , ( n -- )  HERE !  1 ALLOT ;
: ,C ( instruction -- )  ?CODE @ PRIOR !  HERE SWAP ,  ?CODE ! ;
: ,A ( code -- )  ,C ;

INCLUDE ../../cmforth/encoding.fs
INCLUDE ../../cmforth/optimiser.fs
INCLUDE ../../cmforth/instructions.fs
INCLUDE ../../cmforth/steps.fs
INCLUDE ../../cmforth/control.fs

FORTH-WORDLIST DUP 1 SET-ORDER SET-CURRENT
