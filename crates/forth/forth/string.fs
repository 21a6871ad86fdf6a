\ The String words that are written in Forth.

: /STRING ( c-addr u n -- c-addr' u' )  TUCK - >R  + R> ;
: BLANK ( c-addr u -- )  BL FILL ;
: -TRAILING ( c-addr u -- c-addr u' )  BEGIN DUP WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;
