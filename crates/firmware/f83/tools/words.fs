\ Showing the stack and the vocabularies.
\
\ WORDS lists a vocabulary from its newest word to its oldest,
\ although the words lie in four separate threads. A newer word
\ has a higher address, so it merges them: it copies the four
\ heads to HERE, prints the word at the largest, moves that
\ copy one link down its thread, and repeats until all are 0.
\
\ Listings use #OUT to keep between two margins, and a key
\ stops a long one.

\ The variable that holds how many spaces WORDS and ?LINE put
\ at the start of a new line. It starts at 0.
VARIABLE LMARGIN ( -- addr )
\ The variable that holds the column at which WORDS and SEE
\ start a new line. It starts at 70.
VARIABLE RMARGIN ( -- addr )  70 RMARGIN !

\ Start a new line, and indent it to LMARGIN.
| : NEW-LINE ( -- )  CR LMARGIN @ SPACES ;
\ The number of columns left before RMARGIN, which is negative
\ past it.
| : ROOM ( -- n )  RMARGIN @ #OUT @ - ;
\ Start a new line, unless width more characters fit before
\ RMARGIN.
: ?LINE ( width -- )  ROOM > IF NEW-LINE THEN ;
\ Start a new line if this one has gone past RMARGIN.
: ?CR ( -- )  ROOM 0< IF NEW-LINE THEN ;

\ Print the stack without changing it, the top item last, or
\ "Empty". The numbers are unsigned, so -1 shows as 65535.
: .S ( -- )
   DEPTH 0> 0= IF  ." Empty " EXIT  THEN
   SP@ SP0 @ 2- DO  I @ 7 U.R SPACE  KEY? ?LEAVE  -2 +LOOP ;

\ Search the n cells at addr for the highest unsigned number.
\ u is that number, and addr' is where it lies.
: LARGEST ( addr n -- addr' u )
   2* OVER SWAP BOUNDS ?DO              ( best-addr )
      I @ OVER @ U> IF DROP I THEN
   2 +LOOP  DUP @ ;

\ List the words of the first vocabulary in the search order,
\ the newest first, as in EDITOR WORDS. A key stops it.
: WORDS ( -- )
   CONTEXT @ HERE #THREADS 2* CMOVE  NEW-LINE
   BEGIN  HERE #THREADS LARGEST         ( head link )
      DUP 0<> KEY? 0= AND WHILE
      DUP L>NAME  DUP NAME-LENGTH ?LINE  .ID 2 SPACES
      @ SWAP !
   REPEAT  2DROP ;

ROOT DEFINITIONS

\ List the words of the first vocabulary in the search order.
\ This copy is in ROOT, so that it is found after ONLY.
: WORDS ( -- )  WORDS ;

FORTH DEFINITIONS
