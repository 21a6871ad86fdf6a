\ Reset, the first words in RAM, the boot parameters and the processor's vectors.

HEX
\ The last boot parameter can keep the system in the first 16K.
22 EQU TOP-PARAMETER  24 EQU IMAGE-PARAMETER

\ A bank that is not fitted reads FFH.
| : FITTED? ( addr -- flag )  DUP C@  0 ROT DUP >R C!  R C@ 0=  SWAP R> C! ;
| : RAM-TOP ( -- addr )  4000  BEGIN  DUP [ TOP-PARAMETER ] LITERAL +ORIGIN @ U< OVER FITTED? AND WHILE  4000 +  REPEAT ;

\ Four buffers, 256 bytes of return stack, the line, 512 bytes of data stack, and room for PAD above HERE.
| : LAY-OUT ( -- )
   RAM-TOP  DUP [ 'LIMIT ] LITERAL !  [ /BUFFER 4 * ] LITERAL -  DUP [ 'FIRST ] LITERAL !  DUP R0 !
   204 -  DUP TIB !  DUP S0 !  200 SMAX !  310 - DPMAX !  FIRST USE !  FIRST PREV !  EMPTY-BUFFERS ;

\ Port A is all outputs, with CA1 watching for a falling edge. The lamp on PB0 goes on and off.
| : !PIA ( -- )
   [ THE-PIA ] LITERAL  DUP 'PIA !  4 OVER 1+ C!  40 OVER C!  0 OVER 1+ C!  0FF04 SWAP !
   DR-OFF  1 0 BUS!  0 0 BUS! ;

\ Reset the 6850, and ask for 8 bits at a 64th of its clock. If it is absent, its status is FFH.
| : !TERMINAL ( -- )  3 6850 C!  16 6850 C!  6850 C@ 0FF = IF  VDU 0C EMIT  ELSE  RS232  THEN ;

: COLD ( -- )
   [ USERS ] LITERAL  DUP [ SETTINGS USERS - ] LITERAL ERASE  DUP [ UP ] LITERAL !  6 +  12 +ORIGIN SWAP 10 CMOVE
   [ IMAGE-PARAMETER ] LITERAL +ORIGIN @  [ SETTINGS ] LITERAL  HERE OVER - CMOVE
   LAY-OUT LOST !PIA !TERMINAL ABORT ;END

\ With the word in X, and S0 and R0 at Y. The controller starts a restore at reset. Stop it before S is loaded,
\ which arms the NMI.
LABEL WARM-START
   0D0 # LDA,  FDC STA,  FDC LDA,  CLRA,  A DPR TFR,  IDLE-NMI # LDD,  NMI-VECTOR STD,
   2 ,Y LDS,  0 ,Y LDU,  0 ,X [] JMP,
LABEL COLD-START
   IGNORED # LDD,  VECTORS # LDX,  BEGIN,  ,X++ STD,  NMI-VECTOR # CMPX,  EQ UNTIL,
   ' COLD # LDX,  ORIGIN 12 + # LDY,  WARM-START BRA,
LABEL WARM-ENTRY  ' ABORT # LDX,  USERS 6 + # LDY,  WARM-START BRA,
LABEL REDIRECT
   VECTORS [] JMP,  VECTORS 2 + [] JMP,  VECTORS 4 + [] JMP,  VECTORS 6 + [] JMP,  VECTORS 8 + [] JMP,
   NMI-VECTOR [] JMP,  END-LABEL

\ What COLD copies to RAM is built there first.
HERE EQU RAM-IMAGE  'DENSITY ORG
1 , ( DENSITY)  200 , ( B/BUF)  0A , ( SEC/TRK)  28 , ( TRK/SIDE)  1 , ( SIDE/DISC)  1 , ( SEC-OFST)  0 , ( RATE)

\ To interleave sectors, put another word's code field in its first cell.
: SKEW ( n -- n' )  NOOP ;
DODOES USING FORTH IMMEDIATE  DOVOC ,  81A0 ,  HERE EQU FORTH-HEAD  0 ,  0 ,
: TASK ( -- ) ;
LAST-NAME FORTH-HEAD !  HERE EQU RAM-END

ORIGIN ORG
LABEL BOOT-PARAMETERS  NOP, COLD-START JMP,  NOP, WARM-ENTRY JMP,  END-LABEL
6809 ,  0 ,  LAST-NAME ,  8 , ( backspace)  USERS ,
35EC , ( S0)  37F0 , ( R0)  35EC , ( TIB)  1F , ( WIDTH)  0 , ( WARNING)
RAM-END , ( FENCE)  RAM-END , ( DP)  FORTH-HEAD 2 + , ( VOC-LINK)  0C000 ,  RAM-IMAGE ,

RAM-IMAGE RAM-END SETTINGS - + EQU ROM-END
ROM-END 0FFF0 > [IF]  .( the ROM is full) ROM-END . ABORT  [THEN]
SETTINGS RAM-IMAGE RAM-END SETTINGS - CMOVE
ROM-END  0FFF2 ROM-END -  0FF FILL

0FFF2 ORG  REDIRECT ,  REDIRECT 4 + ,  REDIRECT 8 + ,  REDIRECT 0C + ,  REDIRECT 10 + ,  REDIRECT 14 + ,  COLD-START ,
DECIMAL
