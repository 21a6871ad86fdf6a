\ How many tracks and sides a disc has.
\ 6 LOAD compiles this file too. Blocks are numbered on from
\ one drive to the next, so a change in a disc's size moves the
\ first block of each drive but drive 0:
\
\    | drive 0        | drive 1        | drive 2 ...
\    0                B/DISC           B/DISC 2 *
\
\ These words keep OFFSET at the start of the same drive.

FORTH DEFINITIONS DECIMAL

8 EQU DISC-ERROR

\ Give the number of blocks on one disc in the current format.
: B/DISC ( -- n )  SEC/TRK TRK/SIDE * SIDE/DISC * ;

\ Give the number of the drive that OFFSET selects: 1 after
\ DR1. It does not choose a drive.
: DRIVE ( -- n )  OFFSET @ B/DISC / ;

\ Store n in a constant of the disc format, and keep OFFSET on
\ the same drive: 35 ' TRK/SIDE RESHAPE. The buffers are
\ flushed and emptied first.
: RESHAPE ( n pfa -- )
   FLUSH EMPTY-BUFFERS  DRIVE >R  @ !  R> B/DISC * OFFSET ! ;

\ Set the number of tracks on a side, for all the drives.
: TRACKS ( n -- )  ' TRK/SIDE RESHAPE ;

\ Set the number of sides of a disc, 1 or 2, for all drives.
: SIDES ( n -- )  ' SIDE/DISC RESHAPE ;

HEX
0C0 EQU READ-ADDRESS   \ the command that reads a sector's ID
0C000 EQU FDC-STATUS
90 EQU NO-ID           \ its bits for not ready and not found

\ Leave 1 if the selected drive's head is on a formatted track
\ of this number. It reads a sector's ID to PAD to find out.
: ON-TRACK? ( track -- flag )
   READ-ADDRESS CMND  PAD C@ =
   FDC-STATUS C@ NO-ID AND 0=  AND ;
DECIMAL

\ Count the tracks of the disc that OFFSET selects, by stepping
\ across it, and set TRK/SIDE. Say ?DISC first. It gives error
\ 8 if there are none.
: ?TRACKS ( -- )
   FLUSH  DRIVE DR-SEL  RATE CMND
   0 BEGIN  DUP ON-TRACK? WHILE  1 STEP 1+  REPEAT
   RATE CMND DR-OFF  DUP 0= DISC-ERROR ?ERROR  TRACKS ;
