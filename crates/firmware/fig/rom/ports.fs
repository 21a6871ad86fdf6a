\ The bus behind the 6821. Port A has an address: a port's number, 8 to read, and a target. Port B has the data,
\ and CB2 goes low to enable the target.

HEX
10 EQU USER-PORTS  20 EQU CONSOLE  30 EQU DISC-LATCH  08 EQU READING

\ Control B: CB2 high and a rising edge on CB1, for the direction register and for data; then CB2 low.
3A EQU CB-DIRECTION  3E EQU CB-HIGH  36 EQU CB-LOW

\ Put the address on the stack on port A, give port B the direction in A, and enable the target.
LABEL ADDRESSED
   UP LDX,  'PIA ,X LDX,  CB-DIRECTION # LDB,  3 ,X STB,  2 ,X STA,
   D PULU,  SELECTED ORB,  0 ,X STB,  CB-LOW # LDB,  3 ,X STB,  CB-HIGH # LDA,  RTS,  END-LABEL

| CODE BUS@ ( address -- c )  CLRA,  ADDRESSED BSR,  2 ,X LDB,  3 ,X STA,  CLRA,  D PSHU,  NEXT,  END-CODE

\ Reading port B clears CB1's flag, which the display will set again.
| CODE BUS! ( c address -- )
   -1 # LDA,  ADDRESSED BSR,  1 ,U LDB,  2 ,X STB,  2 ,X LDB,  3 ,X STA,  D PULU,  NEXT,  END-CODE

: P@ ( port -- c )  7 AND [ USER-PORTS READING + ] LITERAL + BUS@ ;
: P! ( c port -- )  7 AND [ USER-PORTS ] LITERAL + BUS! ;

\ The loop changes nothing, so an emulator can tell that it waits.
| CODE AWAIT ( addr mask -- )  D X PULU,  BEGIN,  0 ,X BITB,  NE UNTIL,  NEXT,  END-CODE

\ 18,746 passes of 8 cycles.
CODE 100MS ( -- )  493A # LDX,  BEGIN,  -1 ,X LEAX,  EQ UNTIL,  NEXT,  END-CODE
DECIMAL
