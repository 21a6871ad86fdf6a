\ Dumping memory, in hexadecimal and as text. The heading marks the column of the first address.

: .2 ( c -- )  0 <# # # #> TYPE SPACE ;
: D.2 ( addr len -- )  BOUNDS ?DO  I C@ .2  LOOP ;
: EMIT. ( c -- )  127 AND  DUP BL 126 BETWEEN 0= IF DROP ASCII . THEN  EMIT ;
: DLN ( addr -- )
   CR  DUP 4 U.R 2 SPACES  DUP 8 D.2 SPACE  DUP 8 + 8 D.2 SPACE  16 BOUNDS DO  I C@ EMIT.  LOOP ;

: ?.N ( first column -- first )  2DUP = IF  DROP ." \/"  ELSE  2 .R  THEN  SPACE ;
: ?.A ( first column -- first )  2DUP = IF  DROP ." V"  ELSE  1 .R  THEN ;
: .HEAD ( addr len -- addr' len' )
   OVER 15 AND  CR 6 SPACES  16 0 DO  I ?.N  I 7 AND 7 = IF SPACE THEN  LOOP  16 0 DO  I ?.A  LOOP
   TUCK + >R  - R> ;

: DUMP ( addr len -- )
   BASE @ >R HEX  .HEAD  DUP 0= - 1- 0 16 UM/MOD NIP 1+
   0 DO  DUP DLN 16 +  KEY? ?LEAVE  LOOP  DROP  R> BASE ! ;
: DU ( addr -- addr+64 )  DUP 64 DUMP  64 + ;
: DL ( line -- )  C/L *  SCR @ BLOCK +  C/L DUMP ;
