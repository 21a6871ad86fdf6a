\ A score sheet with a bug in it, for the debugger's tutorial.

CREATE SHEET  12 ALLOT
SHEET CONSTANT SCORES        \ five cells
SHEET 10 + CONSTANT ROUNDS   \ one cell

: SCORE ( player -- addr )  2* SCORES + ;
: WIPE-SCORES ( -- )  6 0 DO  0 I SCORE !  LOOP ;
: PLAY ( -- )  5 0 DO  I 3 * I SCORE +!  LOOP  1 ROUNDS +! ;
: MATCH ( -- )  PLAY PLAY  WIPE-SCORES  PLAY ;

0 ROUNDS !  MATCH  ROUNDS @ . .( rounds)
