\ Printing floats. REPRESENT gives the digits, and these words place the point. They are always decimal.

15 VALUE PRECISION

PRIVATE
255 CONSTANT /DIGITS
/DIGITS BUFFER: DIGITS

: ZEROS ( n -- )  0 MAX  0 ?DO '0' EMIT LOOP ;
: -ZEROS ( c-addr u -- c-addr u' )  BEGIN DUP WHILE  2DUP + 1- C@ '0' = WHILE  1-  REPEAT THEN ;

\ Prints the digits with n of them before the point, adding zeros if there are too few.
: .POINTED ( c-addr u n -- )  2DUP SWAP - >R  OVER MIN >R  OVER R@ TYPE  R> /STRING  R> ZEROS  '.' EMIT TYPE ;
: .EXPONENT ( n -- )  'E' EMIT  DEC. ;

: .FIXED ( c-addr u exponent -- )
   >R -ZEROS R>  DUP 0> IF  .POINTED  ELSE  ." 0." NEGATE ZEROS TYPE  THEN  SPACE ;
: .SCIENTIFIC ( c-addr u exponent -- )  >R  1 .POINTED  R> 1- .EXPONENT ;
: .ENGINEERING ( c-addr u exponent -- )  1- 3 /MOD >R  1+ .POINTED  R> 3 * .EXPONENT ;

: .FLOAT ( style -- ) ( F: r -- )
   FDUP DIGITS PRECISION REPRESENT  SWAP IF '-' EMIT THEN
   IF  FDROP  DIGITS PRECISION 2SWAP SWAP EXECUTE
   ELSE  2DROP  FDUP F= IF ." inf " ELSE ." NaN " THEN  THEN ;
PUBLIC

: SET-PRECISION ( u -- )  1 MAX /DIGITS MIN  TO PRECISION ;
: F. ( F: r -- )  ['] .FIXED .FLOAT ;
: FS. ( F: r -- )  ['] .SCIENTIFIC .FLOAT ;
: FE. ( F: r -- )  ['] .ENGINEERING .FLOAT ;
: F.S ( -- )  ." <" FDEPTH 0 .R ." > "  FDEPTH 0 ?DO  FDEPTH I - 1- FPICK F.  LOOP ;
