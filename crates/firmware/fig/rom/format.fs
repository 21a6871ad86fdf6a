\ Recognising and making the four formats: 16 sectors of 128 bytes or 10 of 256 in single density, and twice the
\ size in double. The disc's FORMAT uses these words.

FORWARD SKEW

\ It looks at the drive that OFFSET selects.
: ?DISC ( -- )
   FLUSH EMPTY-BUFFERS LOST  OFFSET @ B/DISC / >R
   R DR-SEL LOOK IF  [ 'DENSITY 1+ ] LITERAL 1 TOGGLE  R DR-SEL LOOK IF
      [ 'DENSITY 1+ ] LITERAL 1 TOGGLE  1 ?FAILED  THEN THEN
   3 ID@  DUP 256 * 128 MAX [ 'B/BUF ] LITERAL !  DENSITY - IF 10 ELSE 16 THEN [ 'SEC/TRK ] LITERAL !
   1 SIDE! LOOK 0= 1+ [ 'SIDE/DISC ] LITERAL !  DR-OFF  R> B/DISC * OFFSET ! ;

HEX
| : BYTES, ( count c -- )  >R HERE OVER ALLOT SWAP R> FILL ;

\ Gaps are twice as long in double density, where three F5H also come before each mark. F7H writes a CRC.
| : RUN, ( count c -- )  SWAP DENSITY 1+ * SWAP BYTES, ;
| : GAP, ( count -- )  DENSITY IF 4E ELSE 0FF THEN RUN, ;
| : MARK, ( mark -- )  6 0 RUN,  DENSITY 3 * 0F5 BYTES,  C, ;
| : CRC, ( gap -- )  0F7 C, GAP, ;

: BLD-TRK ( track side -- addr )
   DUP SIDE!  HERE ROT ROT  10 GAP,
   SEC/TRK 0 DO
      0FE MARK,  OVER C,  DUP C,  I SKEW SEC-OFST + C,  SIZE-CODE C,  0B CRC,
      0FB MARK,  B/BUF BL BYTES,  0F CRC,
   LOOP  2DROP  [ END-MARK ] LITERAL C, ;

\ The first byte of the image fills the track after its end. The request for a byte more does not count.
: WR-TRK ( addr -- status )  LOST READY  [ TRACK-LOOP ] LITERAL [ WRITE-TRACK ] LITERAL PERFORM 0FD AND ;
DECIMAL
