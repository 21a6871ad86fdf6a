\ Parsing, and comments.

: (SOURCE) ( -- addr len )  BLK @ IF  BLK @ BLOCK B/BUF EXIT  THEN  TIB #TIB @ ;
DEFER SOURCE  ' (SOURCE) IS SOURCE

| : UNPARSED ( -- addr len )  SOURCE >IN @ /STRING ;

\ Take the text up to c, and move >IN past that too.
| : UP-TO ( addr len c -- addr len' )  >R 2DUP R> SCAN NIP  TUCK -  TUCK SWAP 0<> - >IN +! ;

: PARSE ( c -- addr len )  UNPARSED ROT UP-TO ;
: PARSE-WORD ( c -- addr len )  >R  UNPARSED TUCK R@ SKIP  ROT OVER - >IN +!  R> UP-TO ;
: WORD ( c -- addr )  PARSE-WORD 255 MIN  'WORD PLACE  'WORD  BL OVER COUNT + C! ;

: ( ( -- )  ASCII ) PARSE 2DROP ; IMMEDIATE
: (S ( -- )  [COMPILE] ( ; IMMEDIATE
: .( ( -- )  ASCII ) PARSE >TYPE ; IMMEDIATE
: \S ( -- )  END? ON ; IMMEDIATE

\ >IN is two past the backslash.
: \ ( -- )  BLK @ IF  >IN @ 2- 63 OR 1+  ELSE  #TIB @  THEN  >IN ! ; IMMEDIATE
