\ Fill a tank, and count a flow meter's pulses by interrupt.
\    fourfold run fig examples/fig/tank.fs \
\       --pins examples/fig/tank.pins --watch-pins

0 VARIABLE LITRES
8 CONSTANT IRQ-VECTOR   \ The ROM sends IRQ to the address in this cell.

HEX  HERE               \ The handler, in 6809 code:
   0FC C, LITRES ,      \ LDD LITRES
   0C3 C, 1 ,           \ ADDD #1
   0FD C, LITRES ,      \ STD LITRES
   3B C,                \ RTI
IRQ-VECTOR !

\ These clear and set the IRQ mask with ANDCC and ORCC, and end in NEXT.
: NEXT, ( -- )  0AEA1 , 6E94 , SMUDGE ;
CREATE ENABLE ( -- )  1CEF , NEXT,
CREATE DISABLE ( -- )  1A10 , NEXT,  DECIMAL

: PRESSED? ( -- flag )  0 P@ 1 AND ;
: LEVEL ( -- percent )  1 P@ ;
: VALVE ( open? -- )  2 P! ;

\ Wait for the button, and then keep the valve open until the tank is full.
: FILL-TANK ( -- )
   BEGIN  100MS PRESSED? UNTIL  ENABLE  1 VALVE
   BEGIN  100MS LEVEL 99 > UNTIL  0 VALVE  DISABLE ;

FILL-TANK  LITRES ? ." litres"
