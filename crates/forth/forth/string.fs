\ The String words that are written in Forth.

: /STRING ( c-addr u n -- c-addr' u' )  TUCK - >R  + R> ;
: BLANK ( c-addr u -- )  BL FILL ;
: -TRAILING ( c-addr u -- c-addr u' )  BEGIN DUP WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;

\ Unlike MOVE, these go a character at a time: where the regions overlap, a pattern repeats.
PRIVATE
: COPY-CHAR ( from to offset -- from to )  >R  OVER R@ + C@  OVER R> + C! ;
PUBLIC
: CMOVE ( from to u -- )  0 ?DO  I COPY-CHAR  LOOP 2DROP ;
: CMOVE> ( from to u -- )  ?DUP IF  0 SWAP 1- DO  I COPY-CHAR  -1 +LOOP  THEN 2DROP ;
