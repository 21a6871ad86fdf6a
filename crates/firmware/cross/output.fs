\ Printing the result.
\
\ The result is text on standard output, so that any standard Forth can make it,
\ and the build turns it into an image. First come lines of up to 16 address
\ units, and then a line for each symbol, the newest first. All numbers are in
\ hexadecimal:
\
\    data 7046 C004 0123 ...
\    01A7 FORTH DUP             an address, a group and a name

\ Print u in hexadecimal, with this many digits and no space after them.
: .HEX ( u digits -- )
   BASE @ >R HEX  >R 0 <# R> 0 DO # LOOP #> TYPE  R> BASE ! ;

16 CONSTANT UNITS/LINE ( -- n )  \ The most address units on a line of data.

\ Print the units from start up to end, which is not included, as one line.
: .DATA-LINE ( digits end start -- )
   ." data"  DO  SPACE I UNIT@ OVER .HEX  LOOP  DROP CR ;

\ Print the target's memory from start up to end, which is not included.
: .DATA ( start end digits -- )
   SWAP ROT  OVER SWAP ?DO                    ( digits end )
      2DUP  I UNITS/LINE + MIN  I .DATA-LINE
   UNITS/LINE +LOOP  2DROP ;

\ Print a symbol's address, group and name as one line.
: .SYMBOL ( symbol -- )
   DUP SYMBOL-ADDRESS @ 4 .HEX SPACE
   DUP SYMBOL-GROUP @ COUNT TYPE SPACE  SYMBOL-NAME TYPE CR ;

\ Print every symbol, the newest first.
: .SYMBOLS ( -- )
   NEWEST-SYMBOL @  BEGIN ?DUP WHILE  DUP .SYMBOL  SYMBOL-BEFORE @  REPEAT ;

\ Print the whole result: the memory from start up to end, with this many digits
\ for each address unit, and then the symbols. A system's build ends with this.
: .IMAGE ( start end digits -- )  .DATA .SYMBOLS ;
