\ Making headers.
\ A defining word calls HEADER, which reads a name and lays
\ down a link and the name's cells. The code follows at once,
\ with no code field. search.fs shows a header's bits.
\
\    : SQUARE DUP * ;   | link | 6 S | Q U | DUP | call * | ;
\                       ^ HEAD @           ^ ' SQUARE

\ Return the address and the contents of the first name cell of
\ the newest word, in the vocabulary that was named last.
: PREVIOUS ( -- a cell )  HEAD @ 1 +  DUP @ ;

\ Hide the newest word from searches, or show it again if it is
\ hidden.
: SMUDGE ( -- )  PREVIOUS HIDDEN-BIT XOR SWAP ! ;

\ Let the newest word be found.
| : REVEAL ( -- )  PREVIOUS -HIDDEN AND SWAP ! ;

\ Replace the first cell of the newest word's code with this
\ instruction. A call is just an address, so "' NAME USE" makes
\ the word start by calling NAME.
: USE ( instruction -- )  HEAD @ >CODE ! ;

\ Read the name for a new word into PARSED.
| : ?NAME ( "name" -- )
   NAME LENGTH 1 NAME-LIMIT WITHIN IF EXIT THEN
   ABORT" needs a name of 1 to 31 characters" ;

\ Lay down as much of that name as WIDTH allows.
| : NAME, ( -- )
   PARSED DUP SIZE WIDTH @ MIN 1 MAX  ( a cells )
   BEGIN  OVER @ CHARACTERS AND ,  STEP  DUP 0= UNTIL
   2DROP  LAST-BIT H @ 1 - +! ;

\ Make a header its vocabulary's newest. Fourfold watches for
\ this call, and takes the word's whole name from PARSED.
| : ENROL ( header -- )  HEAD ! ;

\ Make a header at HERE.
| : ENTRY ( "name" -- )
   ?NAME PLACE  HERE  HEAD @ ,  NAME,  ENROL ;

\ Make a header outside the target. target.fs fills in the
\ call.
| : APART ( "name" -- )  [ 0 , ] ;

\ Make a new word's header: at HERE, unless | came first.
| : HEADER ( "name" -- )  REMOTE @ IF APART EXIT THEN  ENTRY ;
