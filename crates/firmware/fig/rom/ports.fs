\ The user ports, and the bus behind the 6821.
\ The ports, the keyboard, the display and the disc latch are not in the memory
\ map. They share a small bus, which the program works through the 6821: port A
\ carries an address, port B carries the data, and the CB2 line goes low to
\ enable the device. The device takes a written byte as CB2 rises again.
\
\    port A     7      6       5   4       3      2   1   0
\            +-----+--------+----------+-------+-------------+
\            |  -  | 0 runs | the      | 1 to  | the number  |
\            |     | a drive| device   | read  | of a port   |
\            +-----+--------+----------+-------+-------------+
\
\ Every address must keep bit 6 as it is. Reading it back from port A would lose
\ a key's strobe, so there is a copy in SELECTED.

HEX
0D000 EQU THE-PIA

\ The 6821's registers. A bit of each control register chooses whether its port
\ shows the data or the directions of its lines, where 1 is an output.

0 EQU PORT-A
1 EQU CONTROL-A
2 EQU PORT-B
3 EQU CONTROL-B
0FF EQU ALL-OUTPUTS

\ The parts of an address.

07 EQU PORT-BITS
08 EQU READING
10 EQU USER-PORTS
20 EQU CONSOLE      \ the keyboard to read, and the display to write
30 EQU DISC-LATCH
40 EQU DESELECTED

\ Values for control register B. All three watch for a rising edge on CB1.

3A EQU CB-DIRECTION   \ CB2 is high, and port B shows its directions
3E EQU CB-HIGH        \ CB2 is high, and port B shows its data
36 EQU CB-LOW         \ CB2 is low, and port B shows its data

\ A user variable: the address of the 6821 through which P@, P!, the keyboard,
\ the display and the choice of drive are worked. It starts at D000H.
78 USER 'PIA ( -- addr )

LABEL PIA-IN-X  UP LDX,  'PIA ,X LDX,  RTS,

\ ADDRESSED puts the address in A on port A, gives port B the directions in B,
\ and enables the device. It leaves in A the value that disables it again.

LABEL ADDRESSED
   PIA-IN-X BSR,  SELECTED ORA,  PORT-A ,X STA,
   CB-DIRECTION # LDA,  CONTROL-B ,X STA,  PORT-B ,X STB,
   CB-LOW # LDA,  CONTROL-B ,X STA,  CB-HIGH # LDA,  RTS,

\ BUS-WRITE and BUS-READ take the address in A, and the byte is in B. Both read
\ port B, which clears the flag that the display sets through CB1.

LABEL BUS-WRITE
   B PSHS,  ALL-OUTPUTS # LDB,  ADDRESSED BSR,  B PULS,  PORT-B ,X STB,
   LABEL BUS-END  PORT-B ,X LDB,  CONTROL-B ,X STA,  RTS,
LABEL BUS-READ  CLRB,  ADDRESSED BSR,  BUS-END BRA,

\ PORT-IN-A pops the number of a user port, and leaves its address in A.

LABEL PORT-IN-A
   1 ,U LDA,  2 ,U LEAU,  PORT-BITS # ANDA,  USER-PORTS # ORA,  RTS,  END-LABEL

\ Read a byte from one of the input ports 0 to 7. A port that nothing drives
\ gives 255.
CODE P@ ( port -- c )
   PORT-IN-A BSR,  READING # ORA,  BUS-READ BSR,
   LABEL RECEIVED  BYTE-PUSHED JMP,  END-CODE

\ Write the byte c to one of the output ports 0 to 7, which holds it. P@ does
\ not read it back, since the input ports are separate.
CODE P! ( c port -- )
   PORT-IN-A BSR,  1 ,U LDB,  BUS-WRITE BSR,
   LABEL DROPPED  2 ,U LEAU,  NEXT,  END-CODE
DECIMAL
