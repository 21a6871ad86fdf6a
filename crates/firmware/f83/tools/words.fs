\ Showing the stack and the vocabularies. A key stops a long listing.

VARIABLE LMARGIN
VARIABLE RMARGIN  70 RMARGIN !
: ?LINE ( width -- )  #OUT @ + RMARGIN @ > IF  CR LMARGIN @ SPACES  THEN ;
: ?CR ( -- )  0 ?LINE ;

: .S ( -- )
   DEPTH 0> 0= IF  ." Empty " EXIT  THEN
   SP@ SP0 @ 2- DO  I @ 7 U.R SPACE  KEY? ?LEAVE  -2 +LOOP ;

: LARGEST ( addr n -- addr' u )  2* OVER SWAP BOUNDS ?DO  I @ OVER @ U> IF DROP I THEN  2 +LOOP  DUP @ ;

\ The newest word is at the head of one of the chains. A copy of the heads at HERE moves down them.
: WORDS ( -- )
   CONTEXT @ HERE #THREADS 2* CMOVE  CR LMARGIN @ SPACES
   BEGIN  HERE #THREADS LARGEST  DUP 0<> KEY? 0= AND WHILE
      DUP L>NAME  DUP NAME-LENGTH ?LINE  .ID 2 SPACES  @ SWAP !
   REPEAT  2DROP ;

ROOT DEFINITIONS
: WORDS ( -- )  WORDS ;
FORTH DEFINITIONS
