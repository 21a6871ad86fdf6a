\ Divides by a number that is not known in advance, and sums double numbers.
VARIABLE DIVISOR   1000003 DIVISOR !
: FACTORIAL ( -- u )  1  3000000 0 DO  I 1+ UM* DIVISOR @ UM/MOD DROP 1+  LOOP ;
: SCALED ( -- n )  0  3000000 0 DO  I 355 DIVISOR @ */MOD + +  LOOP ;
: FLOORED ( -- n )  0  3000000 0 DO  I -77 M* DIVISOR @ FM/MOD + +  LOOP ;
: SYMMETRIC ( -- n )  0  3000000 0 DO  I -77 M* DIVISOR @ SM/REM + +  LOOP ;
: SPLIT ( -- n )  0  3000000 0 DO  I DIVISOR @ /MOD + +  LOOP ;
: SQUARES ( -- d )  0.  3000000 0 DO  I I M* D+  I S>D D-  LOOP ;
: MAIN ( -- )  FACTORIAL . SCALED . FLOORED . SYMMETRIC . SPLIT . SQUARES D. ;
