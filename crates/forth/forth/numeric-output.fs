\ Printing numbers.
\
\ Dividing a number by BASE gives its last digit first, so the text of a number
\ is built from right to left, at the end of a buffer. This is called pictured
\ output. <# empties the buffer, # and HOLD each put one character in front,
\ and #> gives the text. Every word that prints a number is made from those.
\
\   PICTURE                 FRONT
\   +-----------------------+---+---+---+---+---+
\   |         free          | - | 1 | . | 5 | 0 |
\   +-----------------------+---+---+---+---+---+
\                           |<----- HELD ------>|

PRIVATE
512 CONSTANT /HOLD ( -- u )  \ The size of the buffer in bytes.
/HOLD BUFFER: PICTURE ( -- c-addr )  \ The buffer for pictured output.
VARIABLE HELD ( -- a-addr )  \ The length of the text so far.
VARIABLE KEPT ( -- a-addr )  \ How much of that <<# has set aside.
-17 CONSTANT PICTURE-OVERFLOW ( -- code )  \ What a full buffer throws.

\ Give the start of the text so far.
: FRONT ( -- c-addr )  PICTURE /HOLD +  HELD @ - ;

\ Give the character for a digit. The digits after 9 are capital letters.
: >DIGIT ( u -- char )  DUP 10 < IF '0' ELSE 10 - 'A' THEN + ;

\ Print a string, after as many spaces as make it fill the width.
: TYPE-RIGHT ( c-addr u width -- )  OVER MAX OVER - SPACES  TYPE ;
PUBLIC

\ Divide an unsigned double number by a cell. The quotient is a double number
\ too, so it cannot overflow.
: UD/MOD ( ud u -- remainder ud' )  0 SWAP UT/MOD ;

\ Start building the text of an unsigned double number, from right to left:
\ 1234. <# # # '.' HOLD #S #> TYPE prints 12.34.
: <# ( -- )  0 HELD !  0 KEPT ! ;

\ Put a character in front of the text that <# started. More than 512
\ characters throw -17.
: HOLD ( char -- )
   HELD @ /HOLD = PICTURE-OVERFLOW AND THROW  1 HELD +!  FRONT C! ;

\ Put a string in front of the text that <# started.
: HOLDS ( c-addr u -- )  BEGIN DUP WHILE  1- 2DUP + C@ HOLD  REPEAT 2DROP ;

\ Put a minus sign in front of the text that <# started, if n is negative.
: SIGN ( n -- )  0< IF '-' HOLD THEN ;

\ Put the last digit of ud in front of the text that <# started, and leave ud
\ divided by BASE.
: # ( ud -- ud' )  BASE @ UD/MOD  ROT >DIGIT HOLD ;

\ Put all the remaining digits of ud, and at least one, in front of the text
\ that <# started.
: #S ( ud -- 0 0 )  FRONT  /HOLD HELD @ -  PREPEND-DIGITS HELD +!  0 0 ;

\ Drop what is left of the number, and give the text that <# started. Printing
\ another number overwrites it.
: #> ( ud -- c-addr u )  2DROP  FRONT  HELD @ KEPT @ - ;

\ Texts can nest. <<# leaves the outer one in the buffer, and puts a cell with
\ the old value of KEPT in front of it, for #>> to take back.

\ Start building a number's text as <# does, without disturbing one that is half
\ built. After #>, and after using the text, release it with #>>.
: <<# ( -- )
   1 CELLS 0 DO  0 HOLD  LOOP  KEPT @ FRONT !  HELD @ KEPT ! ;

\ Release the text that <<# started, and go back to the one before it.
: #>> ( -- )
   KEPT @ IF  KEPT @ HELD !  FRONT @ KEPT !  -1 CELLS HELD +!  THEN ;

\ Print a signed double number at the right of a field of width characters,
\ with no space after it. A longer number is printed whole.
: D.R ( d width -- )  >R  TUCK DABS <# #S ROT SIGN #>  R> TYPE-RIGHT ;

\ Print a signed double number and a space.
: D. ( d -- )  0 D.R SPACE ;

\ Print a signed number at the right of a field of width characters, with no
\ space after it. A longer number is printed whole.
: .R ( n width -- )  >R S>D R> D.R ;

\ Print an unsigned number at the right of a field of width characters, with no
\ space after it.
: U.R ( u width -- )  0 SWAP D.R ;

\ Print a signed number in the current BASE, and a space.
: . ( n -- )  S>D D. ;

\ Print a cell as an unsigned number, and a space.
: U. ( u -- )  0 D. ;

\ Print an unsigned double number at the right of a field of width characters,
\ with no space after it.
: UD.R ( ud width -- )  >R  <# #S #>  R> TYPE-RIGHT ;

\ Print an unsigned double number and a space.
: UD. ( ud -- )  0 UD.R SPACE ;
