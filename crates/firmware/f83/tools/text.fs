\ Searching and changing text in a buffer of fixed length.

VARIABLE FOUND   \ the last flag that SEARCH gave

\ Case counts unless CAPS is on.
: SEARCH ( pattern len text len -- offset flag )
   2 PICK - 1+ 0 MAX  FOUND OFF  DUP >R  0 ?DO
      3DUP I + SWAP COMPARE 0= IF  FOUND ON  I UNLOOP R> DROP >R DROP 2DROP R> TRUE EXIT  THEN
   LOOP  DROP 2DROP R> FALSE ;

\ Blanks come in at the end, and what is pushed past it is lost.
: DELETE ( buffer size n -- )  OVER MIN >R  2DUP R@ /STRING 3 PICK SWAP MOVE  + R@ - R> BLANK ;
: REPLACE ( text len buffer size -- )  ROT MIN MOVE ;
: INSERT ( text len buffer size -- )  2DUP 4 PICK /STRING 3 PICK -ROT MOVE  REPLACE ;
