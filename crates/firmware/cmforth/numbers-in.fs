\ Reading numbers.
\ A number is an optional minus sign and then digits in BASE.
\ Each digit is added to BASE times the value so far, and what
\ overflows 16 bits is lost. There are no double numbers.
\ As elsewhere in cmFORTH, a - at the start of a name often
\ means that the word's flag is true for failure.

48 58 2EQU NUMERALS  \ The characters 0 to 9, for WITHIN.
65 EQU LETTER-A

\ The value of a digit, or 65535 if c is a digit in no base.
| : WEIGHT ( c -- u )
   DUP NUMERALS WITHIN IF DIGIT-0 - EXIT THEN
   DUP LETTER-A < IF DROP -1 EXIT THEN  A-10 - ;

\ True if c is a digit in the current base.
| : DIGIT? ( c -- flag )  WEIGHT BASE @ U< ;

\ Return the value of the character c as a digit in the current
\ base, or stop with the error "?". Letters must be capitals.
: -DIGIT ( c -- n )
   DUP DIGIT? IF WEIGHT EXIT THEN  DROP UNKNOWN ;

\ Append the digit whose character is c to the number u: that
\ is, multiply u by BASE, not always ten, and add the digit.
WHOLE: 10*+ ( u c -- u' )  -DIGIT  SWAP BASE @ * + ;

\ Convert n digits from byte address b on, or give true.
| : -UNSIGNED ( b n -- u 0 | true )
   OVER + >R  0 BEGIN  ( b u ) ( R: end )
      OVER C@ DIGIT? 0= IF  2DROP R>DROP -1 EXIT  THEN
      OVER C@ 10*+  SWAP 1 + SWAP
   OVER I = UNTIL  SWAP-DROP R>DROP 0 ;

\ Convert a string that may have a sign, or give true.
| : -NUMBER ( string -- n 0 | true )
   TEXT  OVER C@ MINUS-SIGN - IF -UNSIGNED EXIT THEN
   STEP -UNSIGNED IF -1 EXIT THEN  NEGATE 0 ;

\ Convert a counted string, such as WORD returns, to a number
\ in the current base, or stop with the error "?". The string
\ may begin with a minus sign.
: NUMBER ( string -- n )  -NUMBER IF UNKNOWN THEN ;
