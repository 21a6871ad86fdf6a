\ Making headers; search.fs gives their layout.

HEX
: PREVIOUS ( -- a cell )  HEAD @ 1 +  DUP @ ;
| : FLAG ( bits -- )  PREVIOUS ROT OR SWAP ! ;
: SMUDGE ( -- )  PREVIOUS 2000 XOR SWAP ! ;
| : REVEAL ( -- )  PREVIOUS DFFF AND SWAP ! ;
: USE ( instruction -- )  HEAD @ >CODE ! ;

| : ?NAME ( -- )
   NAME LENGTH 1 20 WITHIN IF EXIT THEN
   ABORT" needs a name of 1 to 31 characters" ;
| : NAME, ( -- )
   PARSED DUP SIZE WIDTH @ MIN 1 MAX
   BEGIN  OVER @ 7F7F AND ,  STEP  DUP 0= UNTIL
   2DROP  80 H @ 1 - +! ;

\ The front end reads the whole name from PARSED at ENROL.
| : ENROL ( header -- )  HEAD ! ;
| : ENTRY ( -- )
   ?NAME PLACE  HERE  HEAD @ ,  NAME,  ENROL ;

\ The target compiler has two dictionaries: { and } both change
\ from one to the other. A remote header lies in the host's and
\ points into the target's.
| : ACROSS ( -- )
   H' @ HIGH = LOW? 0= AND IF ABORT" needs the RAM at 2000H"
   THEN  dA @ HERE  H' 2@ H! dA !  H' 2! ;
: { ( -- )  ACROSS ;
: } ( -- )  ACROSS ;
| : DISPLACE ( -- )  H' @ ,  8000 FLAG  ACROSS ;

| : HEADER ( -- )
   REMOTE @ 0= IF ENTRY EXIT THEN
   0 REMOTE !  ACROSS ENTRY DISPLACE ;
DECIMAL
