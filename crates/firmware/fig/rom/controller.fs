\ The disc drives and their controller.
\ Blocks are numbered through the sectors of a track, the tracks of a side, the
\ sides of a disc, and then the four drives. To move one, SEEK divides its
\ number into those parts and takes the head there. PERFORM then gives the
\ WD1793 a command, and moves the bytes.
\
\ At the fast rate a byte comes every 24 cycles, which leaves no time to poll or
\ to count. The controller's two signals are therefore wired to interrupts:
\
\    data request ---> FIRQ   It stays masked, so all that it does is to end the
\                             SYNC in which the loop waits for each byte.
\    command done ---> NMI    The loop is endless. The handler throws away what
\                             the interrupt has stacked, and so never returns.
\
\ The disc's format is in constants whose values are in RAM. One format holds
\ for all the drives.

\ The discs' recording density: 0 for single, or 1, as at first, for double.
\ ?DISC sets it, and so does n ' DENSITY @ !.
DORAM USING DENSITY ( -- n )  'DENSITY ,

\ The number of sectors on a track, 10 at first. ?DISC sets it, and so does
\ n ' SEC/TRK @ !.
DORAM USING SEC/TRK ( -- n )  'SEC/TRK ,

\ The number of tracks on a side of a disc, 40 at first. ?DISC does not set it:
\ use n ' TRK/SIDE @ !, or TRACKS after 6 LOAD.
DORAM USING TRK/SIDE ( -- n )  'TRK/SIDE ,

\ The number of tracks on one side of a disc. It is another name for TRK/SIDE.
DORAM USING TRK/DISC ( -- n )  'TRK/SIDE ,

\ The number of sides of a disc that are used: 1, as at first, or 2. ?DISC sets
\ it, and so does n ' SIDE/DISC @ !.
DORAM USING SIDE/DISC ( -- n )  'SIDE/DISC ,

\ The number of sides of a disc that are used. It is another name for SIDE/DISC.
DORAM USING #SIDES ( -- n )  'SIDE/DISC ,

\ The number that a track's first sector has: 1, as at first, or 0. Change it
\ with n ' SEC-OFST @ !.
DORAM USING SEC-OFST ( -- n )  'SEC-OFST ,

\ The code for the time that the head takes to step: 0, as at first, to 3, for
\ 6, 12, 20 or 30 ms on a 5.25-inch drive. It is also the command that goes to
\ track 0, as in RATE CMND. Change it with n ' RATE @ !.
DORAM USING RATE ( -- n )  'RATE ,

'DENSITY 1+ EQU DENSITY-BYTE   \ the low byte, which is all that is needed

HEX
\ The controller's registers. While a command runs, the direct page is theirs,
\ since that saves a cycle for each byte.

0C000 EQU FDC          \ the status to read, and the command to write
0C001 EQU FDC-TRACK    \ the track that the head is on
0C002 EQU FDC-SECTOR
0C003 EQU FDC-DATA     \ also the track to seek
FDC 100 / EQU FDC-PAGE
FDC FDC - EQU DIRECT-FDC
FDC-DATA FDC - EQU DIRECT-DATA

\ Its commands. Those that move data have the top bit set.

10 EQU SEEK-TRACK
50 EQU STEP-IN
20 EQU OUTWARDS        \ added to STEP-IN
80 EQU READ-SECTOR
0A0 EQU WRITE-SECTOR
0C0 EQU READ-ADDRESS
0D0 EQU STOP-COMMAND
0F0 EQU WRITE-TRACK

9F EQU READ-FAULTS     \ the bits of the status that spoil a read
0F3 EQU END-MARK       \ our own byte to end the image of a track
50 EQU IRQ+FIRQ        \ their masks in the condition codes

\ The disc latch, which is on the bus behind the 6821.

03 EQU DRIVE-BITS
04 EQU SIDE-BIT
08 EQU DENSITY-BIT
4 EQU #DRIVES
0FF EQU NO-DRIVE       \ for KNOWN
DECIMAL

18746 EQU PASSES/100MS   \ of 8 cycles each, at 1.5 MHz
20 EQU START-DELAYS      \ a motor has two seconds to start

LABEL DELAY
   PASSES/100MS # LDX,  BEGIN,  -1 ,X LEAX,  EQ UNTIL,  RTS,  END-LABEL

\ Wait for a tenth of a second, by counting the processor's cycles.
CODE 100MS ( -- )  DELAY BSR,  NEXT,  END-CODE

\ Between commands an NMI only reads the status, which withdraws the request.

LABEL IDLE-NMI  FDC LDA,  LABEL IGNORED  RTI,

\ The three endless loops have the data's address in X. A track's length is not
\ known exactly, so after END-MARK its first byte is repeated to fill it.

LABEL READ-LOOP
   BEGIN,  SYNC,  DIRECT-DATA DIR LDA,  LABEL STORING  ,X+ STA,  AGAIN,
LABEL WRITE-LOOP
   BEGIN,  ,X+ LDA,  SYNC,  DIRECT-DATA DIR STA,  AGAIN,
LABEL TRACK-LOOP
   0 ,X LDB,  ,X+ LDA,
   BEGIN,  SYNC,  DIRECT-DATA DIR STA,  ,X+ LDA,  END-MARK # CMPA,  EQ UNTIL,
   BEGIN,  SYNC,  DIRECT-DATA DIR STB,  AGAIN,

\ FINISH-NMI is the second half of PERFORM. If the interrupt came between the
\ fetch and the store of the last byte, it does that store. Then it drops the
\ registers that the interrupt stacked, and pushes the status.

12 EQU /NMI-FRAME
10 EQU STACKED-PC

LABEL FINISH-NMI
   STACKED-PC ,S LDY,  STORING # CMPY,  EQ IF,  0 ,X STA,  THEN,
   DIRECT-FDC DIR LDB,  /NMI-FRAME ,S LEAS,  CCR DPR Y PULS,
   IDLE-NMI # LDX,  NMI-VECTOR STX,  BYTE-PUSHED JMP,  END-LABEL

\ The top bit of the status is set while the drive is not ready, as an empty one
\ never is. 2SWAP runs in the assembler: it lets UNTIL, close the loop, and
\ leaves the branch of WHILE, for a THEN, to resolve.

\ Give the controller a command, move its data to or from addr, and leave its
\ status when it has finished.
| CODE PERFORM ( addr command -- status )
   1 ,U LDB,  MI IF,                               \ wait for the motor
      START-DELAYS # LDB,
      BEGIN,  FDC LDA,  MI WHILE,  DELAY BSR,  DECB,  2SWAP EQ UNTIL,  THEN,
   THEN,
   CCR DPR Y PSHS,  IRQ+FIRQ # ORCC,  FINISH-NMI # LDX,  NMI-VECTOR STX,
   D X PULU,  FDC-PAGE # LDA,  A DPR TFR,  DIRECT-FDC DIR STB,
   WRITE-TRACK # CMPB,  TRACK-LOOP BHS,
   WRITE-SECTOR # CMPB,  WRITE-LOOP BEQ,
   READ-LOOP BRA,  END-CODE

\ Select one of the drives 0 to 3 and start its motor, with side 0 and the
\ density that DENSITY gives. BLOCK does this for itself; CMND needs it first.
CODE DR-SEL ( drive -- )
   D PULU,  SELECTED CLR,
   LABEL LATCHED                                   \ B has the drive and side
   LATCH STB,  DENSITY-BYTE LDA,  DENSITY-BIT # LDB,  MUL,  LATCH ADDB,
   DISC-LATCH # LDA,  BUS-WRITE JSR,  NEXT,  END-CODE

\ Deselect the drive that DR-SEL has selected. The motor of a 5.25-inch drive
\ runs on for five seconds.
CODE DR-OFF ( -- )
   DESELECTED # LDB,  SELECTED STB,
   LABEL SIDE-0  LATCH LDB,  DRIVE-BITS # ANDB,  LATCHED BRA,  END-CODE

\ Choose side 0 or side 1 of the selected drive.
| CODE SIDE! ( side -- )
   ,U++ LDD,  SIDE-0 BEQ,  LATCH LDB,  SIDE-BIT # ORB,  LATCHED BRA,  END-CODE

\ Forget which track the head is on, so that the next SEEK looks first.
| : LOST ( -- )  NO-DRIVE KNOWN C! ;

\ Deselect the drive and give error 8, unless status is 0.
| : ?FAILED ( status -- )  IF  DR-OFF LOST  DISC-ERROR ERROR  THEN ;

\ Give the WD1793 disc controller a command for the drive that DR-SEL has
\ selected, and wait until it has finished. Any data goes to or comes from PAD.
\ A failure gives no error: read the status from the byte at C000H.
: CMND ( command -- )  PAD SWAP PERFORM DROP  LOST ;

\ Move the selected drive's head by one track: inwards, to the next higher
\ track, if flag is true, and otherwise outwards.
: STEP ( flag -- )  0= OUTWARDS *  STEP-IN +  RATE +  CMND ;

\ Read the next sector's ID, which tells where the head is and how large the
\ sectors are.
| : LOOK ( -- status )  ID-TRACK READ-ADDRESS PERFORM ;

\ The code for B/BUF in a sector's ID: 0 to 3 for 128, 256, 512 or 1,024 bytes.
| : SIZE ( -- code )  B/BUF 256 /  3 MIN ;

\ The number of blocks on one disc.
| : B/DISC ( -- blocks )  SEC/TRK TRK/SIDE *  SIDE/DISC * ;

\ Give error 6 unless the block is on one of the drives.
| : ?RANGE ( block -- block )
   DUP  B/DISC #DRIVES *  U< 0=  NO-SUCH-BLOCK ?ERROR ;

\ Go to a block's drive, side, track and sector. Sectors of the wrong size are
\ an error, since the loops count no bytes and would overrun the buffer.
| : SEEK ( block -- )
   ?RANGE B/DISC /MOD  DUP DR-SEL                  \ block-on-disc drive
   DUP KNOWN C@ - IF                               \ where is this drive's head?
      LOOK ?FAILED  ID-TRACK C@ FDC-TRACK C!
   THEN  KNOWN C!                                  \ block-on-disc
   ID-SIZE C@ SIZE - ?FAILED
   SEC/TRK /MOD  TRK/SIDE /MOD                     \ sector track side
   SIDE!  FDC-DATA C!  SEC-OFST + FDC-SECTOR C!
   PAD  SEEK-TRACK RATE +  PERFORM DROP ;

\ Read a block, of B/BUF bytes, from the disc to addr. No buffer is used and
\ OFFSET is not added. It gives error 6 if no drive has the block, and error 8
\ if the read fails.
: BLOCK-READ ( addr block -- )
   SEEK  READ-SECTOR PERFORM  READ-FAULTS AND ?FAILED  DR-OFF ;

\ Write the B/BUF bytes at addr to a block of the disc. No buffer is used and
\ OFFSET is not added. It gives error 6 if no drive has the block, and error 8
\ if the write fails.
: BLOCK-WRITE ( addr block -- )  SEEK  WRITE-SECTOR PERFORM  ?FAILED  DR-OFF ;

\ Read a block from the disc to addr if flag is true, and otherwise write it
\ from there. No buffer is used and OFFSET is not added.
: R/W ( addr block flag -- )  IF BLOCK-READ ELSE BLOCK-WRITE THEN ;
