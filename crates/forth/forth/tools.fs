\ The Programming-tools words that are written in Forth.

: ? ( a-addr -- )  @ . ;
: .S ( -- )  ." <" DEPTH 0 .R ." > "  DEPTH 0 ?DO  DEPTH I - 1- PICK .  LOOP ;

: CS-PICK ( dest x1 .. xu u -- dest x1 .. xu dest )  PICK ;
: CS-ROLL ( x0 x1 .. xu u -- x1 .. xu x0 )  ROLL ;

: [IF] ( flag -- )  0= IF POSTPONE [ELSE] THEN ; IMMEDIATE
: [THEN] ( -- ) ; IMMEDIATE
: [UNDEFINED] ( "name" -- flag )  POSTPONE [DEFINED] 0= ; IMMEDIATE
