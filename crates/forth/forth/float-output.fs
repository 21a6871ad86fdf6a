\ Printing floats.
\
\ REPRESENT gives a float's decimal digits and an exponent, which says how many
\ of them stand before the point. These words only place the point, so they
\ print in decimal whatever BASE is. With a PRECISION of 6, 12345E becomes
\
\   digits 123450, exponent 5     F.    12345.
\                                 FS.   1.23450E4
\                                 FE.   12.3450E3

\ The number of significant digits that the words which print floats show. It
\ starts as 15, and SET-PRECISION changes it.
15 VALUE PRECISION ( -- u )

PRIVATE
255 CONSTANT /DIGITS ( -- u )  \ The most digits that can be printed.
/DIGITS BUFFER: DIGITS ( -- c-addr )  \ Where REPRESENT puts them.

\ Print n zeros, or nothing if n is negative.
: ZEROS ( n -- )  0 MAX  0 ?DO '0' EMIT LOOP ;

\ Shorten a string of digits so that it does not end in zeros.
: -ZEROS ( c-addr u -- c-addr u' )
   BEGIN DUP WHILE  2DUP + 1- C@ '0' = WHILE  1-  REPEAT THEN ;

\ Print digits with n of them before the point, adding zeros if there are too
\ few.
: .POINTED ( c-addr u n -- )
   {: digits u n :}  u n MIN {: whole :}
   digits whole TYPE  n u - ZEROS  '.' EMIT  digits u whole /STRING TYPE ;

\ Print an E, a power of ten and a space.
: .EXPONENT ( n -- )  'E' EMIT  DEC. ;

\ Print digits with the point in its true place.
: .FIXED ( c-addr u exponent -- )
   >R -ZEROS R>
   DUP 0> IF  .POINTED  ELSE  ." 0." NEGATE ZEROS TYPE  THEN  SPACE ;

\ Print digits with one of them before the point.
: .SCIENTIFIC ( c-addr u exponent -- )  >R  1 .POINTED  R> 1- .EXPONENT ;

\ Print digits with a power of ten that is a multiple of 3.
: .ENGINEERING ( c-addr u exponent -- )
   1- 3 /MOD >R  1+ .POINTED  R> 3 * .EXPONENT ;

\ Print a float's sign, and have the word with the token style print its digits.
: .FLOAT ( style -- ) ( F: r -- )
   FDUP DIGITS PRECISION REPRESENT   ( style exponent negative? finite? )
   SWAP IF '-' EMIT THEN
   IF  FDROP  DIGITS PRECISION 2SWAP SWAP EXECUTE
   ELSE  2DROP  FDUP F= IF ." inf " ELSE ." NaN " THEN  THEN ;
PUBLIC

\ Have floats printed with u significant digits, from 1 to 255.
: SET-PRECISION ( u -- )  1 MAX /DIGITS MIN  TO PRECISION ;

\ Print a float without an exponent, and a space: 15E-1 prints as 1.5. It is
\ rounded to PRECISION digits, and zeros at the end of the fraction are left
\ out.
: F. ( F: r -- )  ['] .FIXED .FLOAT ;

\ Print a float with one digit before the point and an exponent, and a space.
\ With a PRECISION of 3, 12345E prints as 1.23E4.
: FS. ( F: r -- )  ['] .SCIENTIFIC .FLOAT ;

\ Print a float with an exponent that is a multiple of 3, and a space. With a
\ PRECISION of 3, 12345E prints as 12.3E3.
: FE. ( F: r -- )  ['] .ENGINEERING .FLOAT ;

\ Show the float stack without changing it: its depth in angle brackets, and
\ then each float, with the top one last.
: F.S ( -- )
   ." <" FDEPTH 0 .R ." > "  FDEPTH 0 ?DO  FDEPTH I - 1- FPICK F.  LOOP ;
