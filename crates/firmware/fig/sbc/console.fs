\ The hobby board's serial terminal.
\ The 6850 has two registers. The driver reads the first until it shows that a
\ byte has come, or that there is room for one, and then uses the second. Boards
\ put the chip at different addresses, so that comes from a boot parameter.

0 EQU ACIA-STATUS   \ to read
0 EQU ACIA-CONTROL  \ to write
1 EQU ACIA-DATA
1 EQU HAS-BYTE      \ two bits of the status
2 EQU TAKES-BYTE

\ These two routines need the 6850's address in X. The byte is in B.

LABEL RECEIVE
   BEGIN,  ACIA-STATUS ,X LDB,  LSRB,  CS UNTIL,   \ HAS-BYTE goes to the carry
   ACIA-DATA ,X LDB,  RTS,
LABEL TRANSMIT
   BEGIN,  ACIA-STATUS ,X LDA,  TAKES-BYTE # BITA,  NE UNTIL,
   ACIA-DATA ,X STB,  RTS,  END-LABEL

\ Wait for a byte from the serial line.
| CODE TAKE ( -- c )
   ACIA-PARAMETER LDX,  RECEIVE BSR,  BYTE-PUSHED JMP,  END-CODE

\ Send a byte down the serial line.
| CODE SEND ( c -- )
   ACIA-PARAMETER LDX,  D PULU,  TRANSMIT BSR,  NEXT,  END-CODE

\ Leave 1 if a byte has come from the serial line.
| : ARRIVED? ( -- flag )  ACIA-PARAMETER @ C@  HAS-BYTE AND ;

\ Make the serial line the terminal again, after a program has changed 'KEY,
\ 'EMIT or '?TERMINAL.
: RS232 ( -- )  ['] TAKE 'KEY !  ['] SEND 'EMIT !  ['] ARRIVED? '?TERMINAL ! ;
