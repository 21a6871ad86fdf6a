\ Recognising a disc's format, and making its tracks.
\ A track is a gap and then its sectors. Each sector is an ID, by which the
\ controller finds it, and then its data:
\
\         .------------------------ SEC/TRK times -------------------------.
\    gap  | FE track side sector size CRC | gap | FB B/BUF bytes CRC | gap |
\           ^ the mark of an ID                   ^ the mark of data
\
\ A run of zeros comes before each mark, for the controller to lock on to. To
\ format a track, BLD-TRK builds all of this in the dictionary, and WR-TRK
\ writes it in one turn of the disc. FORMAT, from 6 LOAD, does so for each.

FORWARD SKEW

\ Read the disc that OFFSET selects, and set DENSITY, B/BUF, SEC/TRK and
\ SIDE/DISC to suit it, but not TRK/SIDE. The buffers are flushed and emptied.
\ It gives error 8 if the disc cannot be read in either density.
: ?DISC ( -- )
   FLUSH LOST  OFFSET @ B/DISC / >R                \ R: drive
   R DR-SEL  LOOK IF                               \ try the other density
      DENSITY-BYTE 1 TOGGLE
      R DR-SEL  LOOK IF  DENSITY-BYTE 1 TOGGLE  1 ?FAILED  THEN
   THEN
   ID-SIZE C@  DUP 3 = +  256 *  128 MAX           \ 0 to 3 give 128 to 1,024
   'B/BUF !  EMPTY-BUFFERS
   ID-SECTOR C@ 0                                  \ sector count
   BEGIN  1+  LOOK ?FAILED  OVER ID-SECTOR C@ = UNTIL   \ it has come round
   'SEC/TRK !  DROP
   1 SIDE!  LOOK 0= 1+ 'SIDE/DISC !
   DR-OFF  R> B/DISC * OFFSET ! ;

\ The lengths of the parts of a track in single density. Double density has
\ twice as many bytes in each.

16 EQU INDEX-GAP
11 EQU ID-GAP
15 EQU DATA-GAP
6 EQU #ZEROS

\ The controller writes most bytes as they are, but some of these are orders.

HEX
0FF EQU SINGLE-FILLER
4E EQU DOUBLE-FILLER
0F5 EQU WRITE-SYNC     \ three come before a mark, in double density only
0F7 EQU WRITE-CRC
0FE EQU ID-MARK
0FB EQU DATA-MARK
0FD EQU TRACK-FAULTS   \ all the status but the request for one more byte
DECIMAL

\ Add count bytes that hold c to the dictionary.
| : RUN, ( count c -- )  >R  HERE OVER ALLOT  SWAP R> FILL ;

\ Add a gap that would have count bytes in single density.
| : GAP, ( count -- )
   DENSITY IF  DUP + DOUBLE-FILLER  ELSE  SINGLE-FILLER  THEN  RUN, ;

\ Add a mark, with the bytes that lead up to it.
| : MARK, ( mark -- )
   DENSITY 1+ #ZEROS *  0 RUN,  DENSITY 3 *  WRITE-SYNC RUN,  C, ;

\ Build the image of a blank track in the current format, for WR-TRK, and select
\ that side of the drive. The image is added to the dictionary at addr, and
\ takes 6K in the usual format: give that back afterwards with addr DP !.
: BLD-TRK ( track side -- addr )
   DUP SIDE!  HERE ROT ROT  INDEX-GAP GAP,         \ addr track side
   SEC/TRK 0 DO
      ID-MARK MARK,  OVER C,  DUP C,  I SKEW SEC-OFST + C,  SIZE C,
      WRITE-CRC C,  ID-GAP GAP,
      DATA-MARK MARK,  B/BUF BL RUN,
      WRITE-CRC C,  DATA-GAP GAP,
   LOOP  DROP DROP  END-MARK C, ;

\ Format the track under the selected drive's head with the image that BLD-TRK
\ has built at addr. status is the controller's, and 0 means success.
: WR-TRK ( addr -- status )  LOST  WRITE-TRACK PERFORM  TRACK-FAULTS AND ;
