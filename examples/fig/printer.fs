\ Drive a Centronics printer, and print a table on it.
\    fourfold run fig examples/fig/printer.fs --printer squares.txt

HEX
7 CONSTANT DATA-PORT
34 CONSTANT CA2-LOW   3C CONSTANT CA2-HIGH   \ for the 6821's control register A
80 CONSTANT CB1-FLAG                         \ in its control register B
DECIMAL

\ Pulse the CA2 line, which makes the printer take the byte.
: STROBE ( -- )  'PIA @ 1+  CA2-LOW OVER C!  CA2-HIGH SWAP C! ;

\ True once the printer has raised CB1. The next P! clears the flag.
: READY? ( -- flag )  'PIA @ 3 + C@  CB1-FLAG AND ;

\ Print one character, and wait for the printer.
: PEMIT ( c -- )  DATA-PORT P! STROBE  BEGIN READY? UNTIL ;

\ Send output to the printer, and give what UNPRINT needs to bring it back.
: PRINT ( -- cfa )  'EMIT @  ' PEMIT CFA 'EMIT ! ;
: UNPRINT ( cfa -- )  'EMIT ! ;

: SQUARES ( -- )  PRINT  4 1 DO  I .  I I * . CR  LOOP  UNPRINT ;

SQUARES ." printed"
