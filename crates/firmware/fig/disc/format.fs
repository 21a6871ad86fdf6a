\ Formatting a disc.
\ 6 LOAD compiles this file, and then tracks.fs. FORMAT takes
\ the head to track 0, and has the ROM build and write each
\ track in turn. It uses the format that DENSITY, B/BUF,
\ SEC/TRK, TRK/SIDE and SIDE/DISC give. To choose one, say:
\
\    128 16 FORM   256 10 FORM   256 16 FORM   512 10 FORM
\    128 26 FORM 77 TRACKS       256 16 FORM 70 TRACKS

FORTH DEFINITIONS DECIMAL

4095 EQU MOST-SINGLE   \ bytes on a track in single density
34 EQU /NAME           \ the room that WORD fills at HERE
-4 EQU NOT-DRIVE-BITS
6 EQU NO-SUCH-BLOCK    \ two error numbers
8 EQU DISC-ERROR
47 EQU TRACKS-SCREEN

\ Set the bytes in a sector and the sectors on a track, for all
\ the drives: 256 16 FORM. The density is double if that makes
\ 4K or more. The buffers are flushed and emptied.
: FORM ( bytes sectors -- )
   FLUSH  OVER OVER * MOST-SINGLE > ' DENSITY @ !
   ' SEC/TRK @ !  ' B/BUF @ !  EMPTY-BUFFERS ;

\ The track's image is built above the name at HERE, so that an
\ error can still print that.

\ Format one side of the track that the selected drive's head
\ is on, which must be the one given, or give error 8.
: FORMAT-TRACK ( track side -- )
   HERE >R  /NAME ALLOT  BLD-TRK WR-TRK  R> DP !
   IF  DR-OFF DISC-ERROR ERROR  THEN ;

\ Format all the tracks on side 0 or 1 of the disc in the drive
\ that DR-SEL has selected.
: FORMAT-SIDE ( side -- )
   RATE CMND  TRK/SIDE 0 DO
      I IF 1 STEP THEN  I OVER FORMAT-TRACK
   LOOP  DROP ;

\ Wipe the disc in one of the drives 0 to 3, without asking,
\ and fill it with blank sectors in the format that FORM,
\ TRACKS and SIDES have chosen.
: FORMAT ( drive -- )
   DUP NOT-DRIVE-BITS AND NO-SUCH-BLOCK ?ERROR
   FLUSH EMPTY-BUFFERS  DR-SEL
   SIDE/DISC 0 DO  I FORMAT-SIDE  LOOP  DR-OFF ;

TRACKS-SCREEN LOAD   \ TRACKS, SIDES and ?TRACKS
