\ Read a pattern from the switches on port 0, and chase it round eight lamps on port 1.
\    fourfold run fig examples/fig/lamps.fs --port 0=03 --watch-ports --speed real

\ The data of a word that <BUILDS has made is on the stack when its DOES> part runs.
: INPUT  ( port -- )  <BUILDS ,  DOES> @ P@ ;
: OUTPUT ( port -- )  <BUILDS ,  DOES> @ P! ;
0 INPUT SWITCHES
1 OUTPUT LAMPS

: ROTATE ( byte -- byte' )  DUP +  256 /MOD + ;
: CHASE ( -- )  SWITCHES  8 0 DO  DUP LAMPS  100MS ROTATE  LOOP  DROP ;

CHASE
