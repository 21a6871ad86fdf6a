\ Counting the presses of a button.
\ The button is on X1, the count goes to the B port, and a switch on X2 ends it.
\    fourfold run cmforth examples/counter.fs \
\       --pins examples/counter.pins --watch-pins

\ Register 14 is the X port's direction. Leave only X0, the serial line, an
\ output.
: INPUTS ( -- )  1 14 I! ;

\ Register 12 is the X port's data, and register 8 is the B port's.
: PRESSED? ( -- flag )  12 I@ 2 AND ;
: DONE? ( -- flag )  12 I@ 4 AND ;
: SHOW ( n -- )  8 I! ;

\ Wait for the button to go down, or for the switch to close.
: DOWN ( -- )  BEGIN  PRESSED? DONE? OR UNTIL ;

\ Wait for the button to come up.
: UP ( -- )  BEGIN  PRESSED? 0= UNTIL ;

: TALLY ( -- n )  0  BEGIN  DOWN PRESSED? WHILE  1 + DUP SHOW  UP  REPEAT ;

INPUTS TALLY .
