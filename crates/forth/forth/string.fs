\ Trimming and blanking strings.
\
\ A string is an address and a length in bytes, written c-addr u. Taking a part
\ of a string changes those two cells and copies nothing.

\ Drop the first n characters of a string, or take n back if n is negative. It
\ does not check that the string has so many.
: /STRING ( c-addr u n -- c-addr' u' )  TUCK - >R  + R> ;

\ Set u bytes, from c-addr on, to spaces.
: BLANK ( c-addr u -- )  BL FILL ;

\ Shorten a string so that it does not end in spaces.
: -TRAILING ( c-addr u -- c-addr u' )
   BEGIN DUP WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;
