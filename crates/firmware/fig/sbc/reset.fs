\ The hobby board's reset, and its cold and warm starts.
\ There are two ways in, and both set up the processor before they run a word:
\
\    reset, or 0 +ORIGIN --> COLD-START --> WARM-START --> COLD --> ABORT
\              4 +ORIGIN --> WARM-ENTRY --> WARM-START -----------> ABORT
\
\ COLD lays out RAM afresh and sets up the 6850. A warm start keeps the
\ dictionary and the disc buffers.

HEX
8000 EQU RAM-LIMIT
/BLOCK OVERHEAD + 4 * EQU /BUFFERS
INCLUDE ../rom/layout.fs

HEX
03 EQU ACIA-RESET
15 EQU ACIA-FORMAT   \ 8 bits, no parity, and a 16th of the clock
DECIMAL

\ Lay out RAM, and set up the 6850.
| CODE SET-UP ( -- )
   LAY-OUT JSR,  ACIA-PARAMETER LDX,  ACIA-RESET ACIA-FORMAT BYTES # LDD,
   ACIA-CONTROL ,X STA,  ACIA-CONTROL ,X STB,  NEXT,  END-CODE

\ Start afresh, as at power-up. Your words are forgotten, updated blocks are
\ lost, and the variables and the terminal are as at first.
: COLD ( ... -- )  SET-UP EMPTY-BUFFERS RS232 ABORT ;

LABEL IGNORED  RTI,

\ WARM-START runs the word whose code field is in X, with the stack pointers
\ from the two cells at Y.

LABEL WARM-START
   CLRA,  A DPR TFR,  IGNORED # LDD,  NMI-VECTOR STD,
   R0 S0 - ,Y LDS,  0 ,Y LDU,  0 ,X [] JMP,  END-LABEL

INCLUDE ../rom/vectors.fs

\ From here on the cross-compiler builds in RAM, for COLD to copy there. No word
\ here has tracks or sides, but Fourfold multiplies the last three settings to
\ get the size of a drive.

HERE EQU RAM-IMAGE
/BLOCK 'B/BUF !
     1 'SEC/TRK !
B/DISC 'TRK/SIDE !
     1 'SIDE/DISC !
DICTIONARY ORG

INCLUDE ../rom/parameters.fs
