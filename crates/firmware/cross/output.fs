\ The result, as text on standard output, so that any standard Forth can make it: lines of "data" with the
\ image in hexadecimal, then a line "ADDRESS GROUP NAME" for each symbol.

: .HEX ( u digits -- )  BASE @ >R HEX  >R 0 <# R> 0 DO # LOOP #> TYPE  R> BASE ! ;

16 CONSTANT UNITS/LINE

: .DATA ( start end digits -- )
   ROT ROT SWAP 2DUP ?DO
      ." data"  OVER I UNITS/LINE + MIN I DO  SPACE I UNIT@ 3 PICK .HEX  LOOP  CR
   UNITS/LINE +LOOP  2DROP DROP ;

: .SYMBOL ( symbol -- )
   DUP SYMBOL-ADDRESS @ 4 .HEX SPACE  DUP SYMBOL-GROUP @ COUNT TYPE SPACE  SYMBOL-NAME TYPE CR ;
: .SYMBOLS ( -- )  NEWEST-SYMBOL @  BEGIN ?DUP WHILE  DUP .SYMBOL  SYMBOL-BEFORE @  REPEAT ;

\ Each address unit is printed with this many digits.
: .IMAGE ( start end digits -- )  .DATA .SYMBOLS ;
