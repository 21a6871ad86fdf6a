\ Printing numbers.
\ Dividing a number by BASE gives its last digit first, so its text is built
\ backwards, downwards from PAD. This is -123 with its sign still to come:
\
\    HERE                    HLD @        PAD
\     v                        v           v
\     | ...                  | 1 | 2 | 3 |
\
\ The words between <# and #> work on an unsigned double. This one prints a
\ number of pence as pounds:
\
\    : .POUNDS ( u -- )  0 <# # # 46 HOLD #S #> TYPE ;

CHAR A CHAR 9 - 1- EQU LETTER-GAP   \ the characters between 9 and A

\ Read and print numbers in base 10 from now on.
: DECIMAL ( -- )  10 BASE ! ;

\ Read and print numbers in base 16 from now on.
: HEX ( -- )  16 BASE ! ;

\ Start to build the text of a number, from its last character to its first.
\ The number must be an unsigned double, as in 5 0 <# # # #> TYPE, which prints
\ 05.
: <# ( -- )  PAD HLD ! ;

\ Put the character c in front of the text that is being built after <#.
: HOLD ( c -- )  HLD @ 1-  DUP HLD !  C! ;

\ Divide ud by BASE, and put the remainder, as a digit, in front of the text
\ that is being built after <#.
: # ( ud -- ud' )
   BASE @ M/MOD ROT                           \ ud' digit
   DUP 9 > LETTER-GAP * +  ASCII 0 +  HOLD ;

\ Put all the remaining digits of ud, and at least one, in front of the text
\ that is being built after <#.
: #S ( ud -- 0 0 )  BEGIN  #  2DUP OR WHILE REPEAT ;

\ Put a minus sign in front of the text that is being built after <#, if n is
\ negative. Unlike SIGN in later Forths, it takes n from under the double.
: SIGN ( n ud -- ud )  ROT 0< IF  ASCII - HOLD  THEN ;

\ Drop what is left of the number, and give the text that has been built since
\ <#, ready for TYPE. The next number that is printed overwrites it.
: #> ( ud -- addr count )  DROP DROP  HLD @  PAD OVER - ;

\ Print the signed double d at the right of width columns, with no space after
\ it. A number that needs more columns is printed whole.
: D.R ( d width -- )
   >R  DUP ROT ROT DABS                       \ sign |d|   R: width
   <# #S SIGN #>  R> OVER - SPACES  TYPE ;

\ Print the signed n at the right of width columns, with no space after it. A
\ number that needs more columns is printed whole.
: .R ( n width -- )  SWAP S->D ROT D.R ;

\ Print the signed double d, and a space. 0 D. prints a cell as unsigned.
: D. ( d -- )  0 D.R SPACE ;

\ Print n as a signed number in the current base, and a space.
: . ( n -- )  S->D D. ;

\ Print the cell at addr as a signed number, and a space.
: ? ( addr -- )  @ . ;
