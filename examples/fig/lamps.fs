\ Chase a pattern round eight lamps.
\ The pattern comes from switches on port 0, and the lamps are on port 1.
\    fourfold run fig examples/fig/lamps.fs --port 0=03 --watch-ports

\ <BUILDS , stores the port in each new word, and DOES> gives its address.
: INPUT  ( port "name" -- )  <BUILDS ,  DOES> @ P@ ;
: OUTPUT ( port "name" -- )  <BUILDS ,  DOES> @ P! ;

0 INPUT SWITCHES ( -- byte )
1 OUTPUT LAMPS ( byte -- )

\ Shift a byte left, and bring its top bit round to the bottom.
: ROTATE ( byte -- byte' )  DUP +  256 /MOD + ;

\ Go once round. Add --speed real to the command to see it at its own pace.
: CHASE ( -- )  SWITCHES  8 0 DO  DUP LAMPS  100MS ROTATE  LOOP  DROP ;

CHASE
