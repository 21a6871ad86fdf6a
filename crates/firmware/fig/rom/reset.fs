\ Reset, and the cold and warm starts.
\ There are two ways in, and both set up the processor before they run a word:
\
\    reset, or 0 +ORIGIN --> COLD-START --> WARM-START --> COLD --> ABORT
\              4 +ORIGIN --> WARM-ENTRY --> WARM-START -----------> ABORT
\
\ COLD lays out RAM afresh and sets up the chips. A warm start keeps the
\ dictionary and the disc buffers.

HEX
0C000 EQU RAM-LIMIT
SMALL-ROOM OVERHEAD + 4 * EQU /BUFFERS
INCLUDE layout.fs

HEX
04 EQU CA-DATA        \ port A shows its data, and CA1 watches for a fall
01 EQU LAMP           \ on port B
03 EQU ACIA-RESET
16 EQU ACIA-FORMAT    \ 8 bits, no parity, and a 64th of the clock
0FF EQU NOT-FITTED    \ what an empty socket reads as

\ Lay out RAM, set up the 6821 and the 6850, and flash the lamp. One load of D
\ gives A and B a byte each.
| CODE SET-UP ( -- )
   LAY-OUT JSR,  THE-PIA # LDX,  USERS 'PIA + STX,
   CA-DATA DESELECTED BYTES # LDD,                 \ first, so no drive starts
   CONTROL-A ,X STA,  PORT-A ,X STB,  SELECTED STB,
   CONTROL-A ,X CLR,  ALL-OUTPUTS CA-DATA BYTES # LDD,  PORT-A ,X STD,
   0 LAMP BYTES # LDD,  BUS-WRITE JSR,  CLRA,  CLRB,  BUS-WRITE JSR,
   ACIA-RESET ACIA-FORMAT BYTES # LDD,  ACIA STA,  ACIA STB,  NEXT,  END-CODE
DECIMAL

\ Start afresh, as at power-up. Your words are forgotten, updated blocks are
\ lost, and the variables, the disc format and the terminal are as at first.
: COLD ( ... -- )
   SET-UP DR-OFF LOST EMPTY-BUFFERS
   RS232  ACIA C@ NOT-FITTED = IF  VDU  FORM-FEED EMIT  THEN
   ABORT ;

\ WARM-START runs the word whose code field is in X, with the stack pointers
\ from the two cells at Y. A reset makes the disc controller seek track 0, which
\ would end in an NMI. So it is stopped before the load of S enables the NMI.

LABEL WARM-START
   STOP-COMMAND # LDA,  FDC STA,  FDC LDA,
   CLRA,  A DPR TFR,  IDLE-NMI # LDD,  NMI-VECTOR STD,
   R0 S0 - ,Y LDS,  0 ,Y LDU,  0 ,X [] JMP,  END-LABEL

INCLUDE vectors.fs

\ From here on the cross-compiler builds in RAM. parameters.fs then copies what
\ it has built to RAM-IMAGE in the ROM, from where COLD copies it back.

HERE EQU RAM-IMAGE
  1 'DENSITY !
512 'B/BUF !
 10 'SEC/TRK !
 40 'TRK/SIDE !
  1 'SIDE/DISC !
  1 'SEC-OFST !
  0 'RATE !
DICTIONARY ORG

\ Give the sector, counted from 0, that BLD-TRK puts at a position on the track.
\ At first that is the position itself. To interleave the sectors, define a word
\ with this stack effect, and say ' NAME CFA ' SKEW ! before formatting.
: SKEW ( position -- sector )  ;S ;

INCLUDE parameters.fs
