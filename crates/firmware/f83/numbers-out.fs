\ Printing numbers.
\
\ Dividing by BASE gives a number's digits from right to left.
\ So the text is built backwards, from PAD down, and HLD points
\ at its first character. This is -123 when it is complete:
\
\    HERE             HLD @               PAD
\     v                 v                  v
\     +-- - - - - - --+---+---+---+---+----
\     |     free      | - | 1 | 2 | 3 |
\     +-- - - - - - --+---+---+---+---+----
\
\ Every number is printed as a double. This would print cents
\ as dollars:
\
\    : .CASH ( ud -- )  <# # # ASCII . HOLD #S #> TYPE ;

\ Read and print numbers in base ten from now on.
: DECIMAL ( -- )  10 BASE ! ;
\ Read and print numbers in base sixteen from now on.
: HEX ( -- )  16 BASE ! ;
\ Read and print numbers in base eight from now on.
: OCTAL ( -- )  8 BASE ! ;

CHAR A CHAR 9 - 1- EQU LETTER-GAP   \ the codes between 9 and A

\ The character for a digit's value: 0 to 9, and then A
\ onwards.
| : >DIGIT ( n -- c )  DUP 9 > LETTER-GAP AND +  ASCII 0 + ;

\ Begin to build the text of a number, from right to left.
\ Follow it with #, #S, HOLD and SIGN, which work on an
\ unsigned double, and end with #>.
: <# ( -- )  PAD HLD ! ;
\ Put the character c in front of the text being built after
\ <#.
: HOLD ( c -- )  HLD @ 1-  DUP HLD !  C! ;
\ Divide ud by BASE, and put the remainder as a digit in front
\ of the text being built after <#.
: # ( ud -- ud' )  BASE @ MU/MOD  ROT >DIGIT HOLD ;
\ Put all the remaining digits of ud, at least one, in front of
\ the text being built after <#.
: #S ( ud -- 0 0 )  BEGIN  #  2DUP D0= UNTIL ;
\ If n is negative, put a minus sign in front of the text being
\ built after <#.
: SIGN ( n -- )  0< IF ASCII - HOLD THEN ;
\ Drop the double, and give the text built since <#. The next
\ number that is printed overwrites it.
: #> ( ud -- addr len )  2DROP  HLD @  PAD HLD @ - ;

\ Give the digits of an unsigned double as text, without
\ printing them.
: (UD.) ( ud -- addr len )  <# #S #> ;
\ Give the sign and digits of a double as text, without
\ printing them.
: (D.) ( d -- addr len )  DUP >R DABS  <# #S R> SIGN #> ;
\ Give the digits of an unsigned cell as text, without printing
\ them.
: (U.) ( u -- addr len )  0 (UD.) ;
\ Give the sign and digits of n as text, without printing them.
: (.) ( n -- addr len )  S>D (D.) ;

\ Print text at the right of a field of that width.
| : RIGHT ( addr len width -- )  OVER - SPACES TYPE ;
\ Print an unsigned double at the right of a field of that
\ width, with no space after it.
: UD.R ( ud width -- )  -ROT (UD.) ROT RIGHT ;
\ Print a signed double at the right of a field of that width,
\ with no space after it.
: D.R ( d width -- )  -ROT (D.) ROT RIGHT ;
\ Print an unsigned cell at the right of a field of that width,
\ with no space after it.
: U.R ( u width -- )  0 SWAP UD.R ;
\ Print n at the right of a field of that width, with no space
\ after it. A number that is too wide is printed whole.
: .R ( n width -- )  SWAP S>D ROT D.R ;

\ Print an unsigned double, and a space.
: UD. ( ud -- )  0 UD.R SPACE ;
\ Print a signed double, and a space.
: D. ( d -- )  0 D.R SPACE ;
\ Print a cell as an unsigned number, and a space.
: U. ( u -- )  0 UD. ;
\ Print n as a signed number in the current base, and a space.
: . ( n -- )  S>D D. ;
\ Print the signed number that is stored at addr.
: ? ( addr -- )  @ . ;
