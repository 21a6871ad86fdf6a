\ The WD1793. Its data request is on FIRQ, which stays masked and so only ends a SYNC. The end of a command is
\ on NMI, which is the only way out of a transfer loop.

HEX
10 EQU SEEK-TRACK  40 EQU STEP-IN  60 EQU STEP-OUT  80 EQU READ-SECTOR  0A0 EQU WRITE-SECTOR
0C0 EQU READ-ADDRESS  0F0 EQU WRITE-TRACK
0F3 EQU END-MARK   \ ends a track's image
FDC | CONSTANT 1793

LABEL IDLE-NMI  FDC LDA,  LABEL IGNORED  RTI,

\ While a command runs, the direct page is the controller's: each byte has 24 cycles at the fast rate.
LABEL READ-LOOP  BEGIN,  SYNC,  3 DIR LDA,  LABEL STORING  ,X+ STA,  AGAIN,
LABEL WRITE-LOOP  BEGIN,  ,X+ LDA,  SYNC,  3 DIR STA,  AGAIN,
LABEL TRACK-LOOP
   0 ,X LDB,  ,X+ LDA,  BEGIN,  SYNC,  3 DIR STA,  ,X+ LDA,  END-MARK # CMPA,  EQ UNTIL,
   BEGIN,  SYNC,  3 DIR STB,  AGAIN,

\ The NMI has stacked 12 bytes, with PC last. If it came between a byte's fetch and its store, store it.
LABEL FINISH-NMI
   0A ,S LDY,  STORING # CMPY,  EQ IF,  0 ,X STA,  THEN,
   0 DIR LDB,  0C ,S LEAS,  CCR DPR Y PULS,
   IDLE-NMI # LDX,  NMI-VECTOR EXT STX,  CLRA,  D PSHU,  NEXT,  END-LABEL

| CODE PERFORM ( addr loop command -- status )
   CCR DPR Y PSHS,  50 # ORCC,  FINISH-NMI # LDX,  NMI-VECTOR STX,
   D Y PULU,  X PULU,  FDC 100 / # LDA,  A DPR TFR,  0 DIR STB,  0 ,Y JMP,  END-CODE

| : COMMAND ( command -- )  >R  PAD [ READ-LOOP ] LITERAL R> PERFORM DROP ;
| : LOST ( -- )  -1 [ KNOWN ] LITERAL ! ;
: CMND ( command -- )  COMMAND LOST ;
: STEP ( in? -- )  IF [ STEP-IN 10 + ] LITERAL ELSE [ STEP-OUT 10 + ] LITERAL THEN  RATE + CMND ;

\ The latch has the drive in bits 0 and 1, the side in bit 2, and 8 for double density.
| : LATCH! ( bits -- )  DUP [ LATCH ] LITERAL C!  DENSITY 8 * +  [ DISC-LATCH ] LITERAL BUS! ;
| : DRIVE ( -- n )  [ LATCH ] LITERAL C@ 3 AND ;
| : SIDE! ( side -- )  4 * DRIVE + LATCH! ;
: DR-SEL ( drive -- )  0 [ SELECTED ] LITERAL C!  LATCH! ;
: DR-OFF ( -- )  40 [ SELECTED ] LITERAL C!  DRIVE LATCH! ;
| : ?FAILED ( status -- )  IF  DR-OFF LOST 8 ERROR  THEN ;

\ The motor takes a second to start. A drive with no disc never becomes ready.
| : READY ( -- )  14 0 DO  1793 C@ 80 AND IF 100MS ELSE LEAVE THEN  LOOP ;
| : INPUT ( addr command -- status )  READY [ READ-LOOP ] LITERAL SWAP PERFORM ;

\ Read the next sector's ID, which tells where the head is and how large the sectors are.
| : LOOK ( -- status )  [ ID-FIELD ] LITERAL [ READ-ADDRESS ] LITERAL INPUT ;
| : ID@ ( n -- c )  [ ID-FIELD ] LITERAL + C@ ;
| : SIZE-CODE ( -- 0|1|2 )  B/BUF 100 / ;
| : FOUND ( drive -- )
   DUP DR-SEL  [ KNOWN ] LITERAL @ - IF  LOOK ?FAILED  0 ID@ 1793 1+ C!  DRIVE [ KNOWN ] LITERAL !  THEN
   3 ID@ SIZE-CODE - ?FAILED ;

| : B/DISC ( -- blocks )  SEC/TRK TRK/SIDE * SIDE/DISC * ;
| : ?RANGE ( block -- block )  DUP B/DISC 4 * U< 0= 6 ?ERROR ;

\ Go to a block's drive, side, track and sector. The loops count no bytes, so the size must be as expected.
| : POSITION ( block -- )
   ?RANGE B/DISC /MOD FOUND  SEC/TRK /MOD  TRK/SIDE /MOD SIDE!
   1793 3 + C!  [ SEEK-TRACK ] LITERAL RATE + COMMAND  SEC-OFST + 1793 2+ C! ;
| : TRANSFERRED ( status -- )  ?FAILED DR-OFF ;

: BLOCK-READ ( addr block -- )  POSITION [ READ-SECTOR ] LITERAL INPUT 9F AND TRANSFERRED ;
: BLOCK-WRITE ( addr block -- )
   POSITION READY  [ WRITE-LOOP ] LITERAL [ WRITE-SECTOR ] LITERAL PERFORM TRANSFERRED ;
: R/W ( addr block read? -- )  IF BLOCK-READ ELSE BLOCK-WRITE THEN ;
DECIMAL
