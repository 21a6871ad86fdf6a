\ FORMAT ( drive -- ) wipes a disc, in the format that DENSITY,
\ B/BUF, SEC/TRK, TRK/SIDE and SIDE/DISC give. To choose one:
\    128 16 FORM   256 10 FORM   256 16 FORM   512 10 FORM
FORTH DEFINITIONS DECIMAL

: FORM ( bytes sectors -- )
   FLUSH EMPTY-BUFFERS  OVER OVER * 3000 > ' DENSITY @ !
   ' SEC/TRK @ !  ' B/BUF @ ! ;

: FORMAT-TRACK ( track side -- )
   HERE >R  BLD-TRK WR-TRK  R> DP !
   IF  DR-OFF 8 ERROR  THEN ;
: FORMAT-SIDE ( side -- )
   RATE CMND  TRK/SIDE 0 DO
      I IF 1 STEP THEN  I OVER FORMAT-TRACK
   LOOP  DROP ;
: FORMAT ( drive -- )
   DUP -4 AND 6 ?ERROR  FLUSH EMPTY-BUFFERS  DR-SEL
   SIDE/DISC 0 DO  I FORMAT-SIDE  LOOP  DR-OFF ;
