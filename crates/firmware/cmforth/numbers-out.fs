\ Printing numbers.
\ There is no buffer for the text. Division gives the last
\ digit first, so the characters pile up on the stack and come
\ off in the right order. Above them lie k, which is their
\ count less one, and the number that is still to be converted.
\
\    123 <#    -1 123
\        #     '3'  0 12
\        #S    '3' '2' '1'  2 0
\        #>    prints 123

45 EQU MINUS-SIGN
48 EQU DIGIT-0  \ The character 0.
55 EQU A-10     \ The character A, less its value as a digit.

\ Read and print numbers in base ten from now on.
: DECIMAL ( -- )  10 BASE ! ;

\ Read and print numbers in base sixteen from now on.
: HEX ( -- )  16 BASE ! ;

\ Read and print numbers in base eight from now on. Octal suits
\ the fields of the NC4000's instructions.
: OCTAL ( -- )  8 BASE ! ;

\ Return the character for the digit n: 0 to 9, and then A
\ onwards.
: DIGIT ( n -- c )  DUP 10 < IF DIGIT-0 + EXIT THEN  A-10 + ;

\ Begin to convert a single unsigned number to text, as in "<#
\ # # 46 HOLD #S #>". The characters will pile up on the stack
\ under k, which is their count less one.
: <# ( u -- k u )  >R -1 R> ;

\ In a conversion that <# has begun, put the character c in
\ front of the text made so far.
: HOLD ( ... k u c -- ... c k+1 u )  ROT 1 + ROT ;

\ In a conversion that <# has begun, divide u by BASE and put
\ the remainder's digit in front of the text made so far.
: # ( ... k u -- ... c k+1 u' )  0 BASE @ M/MOD  DIGIT HOLD ;

\ In a conversion that <# has begun, convert all the digits
\ that are left in u. It always makes at least one.
: #S ( ... k u -- ... k' 0 )  BEGIN  #  DUP WHILE REPEAT ;

\ In a conversion that <# has begun, put a minus sign in front
\ of the text if n is negative.
: SIGN ( ... k u n -- ... k' u )  0< IF MINUS-SIGN HOLD THEN ;

\ End the conversion that <# began, and print the text. Unlike
\ the standard word, it leaves nothing for TYPE.
: #> ( ... k u -- )
   DROP 1 +  BEGIN DUP WHILE  SWAP EMIT  1 -  REPEAT  DROP ;

\ Convert the signed n to characters on the stack, ready for #>
\ to print. So "(.) #>" prints a number with no space after it.
: (.) ( n -- ... k 0 )  >R  I ABS <# #S  R> SIGN ;

\ Print a signed number in the current base, and then a space.
: . ( n -- )  (.) #> SPACE ;

\ Print the cell at address a as a signed number.
: ? ( a -- )  @ . ;

\ Print an unsigned number at the right of a field of the given
\ width. A number that is too long is printed whole.
: U.R ( u width -- )
   1 - >R  <# #S  ( ... k 0 ) ( R: width-1 )
   OVER R> SWAP- SPACES  #> ;

\ Print an unsigned number, and then a space.
: U. ( u -- )  <# #S #> SPACE ;

\ On a new line, print the address a and the eight cells from
\ there on. It leaves the next address, so that another DUMP
\ continues the listing.
: DUMP ( a -- a+8 )
   CR  DUP 5 U.R SPACE  7 FOR  DUP @ 7 U.R  1 +  NEXT  SPACE ;
