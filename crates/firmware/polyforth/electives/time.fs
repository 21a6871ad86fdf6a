\ The calendar, and times of day.
\
\ A date is an unsigned count of days, with 1 January 1900 as 0.
\ Every fourth year is taken for a leap year, 1900 too, so four
\ years are always 1461 days. Dates are right from March 1900
\ until June 2079.
\
\ A date is typed as 4/24/88. The slashes make that the double
\ 42488, and M/D/Y takes it apart by dividing.
\
\ A time of day is a double count of milliseconds since
\ midnight. clocks.fs has the words that keep it.

{ 30
TODAY  A variable that holds the date, as a day number. It is 0
   until NOW sets it, and @TIME advances it at midnight.
NOW  Set the date to the day number u, as in 4/24/88 M/D/Y NOW.
BEFORE  Give the number of days before a month, 1 to 12, in a
   year that is counted from 1900.
NEW-YEAR  Give the day number of 1 January in a year that is
   counted from 1900.
M/D/Y  Turn a date typed as m/dd/yy or m/dd/yyyy into a day
   number, counted from 1 January 1900. A year of two digits is
   in the 1900s.
}
( Calendar)
VARIABLE TODAY ( - a)
: NOW ( u -)   TODAY ! ;

: BEFORE ( year month - n)   DUP 2 > IF
      1+ 306 10 */ 63 -            ( 30.6 days a month)
      SWAP 3 AND 0= -              ( and a leap day)
   ELSE  1- 31 * SWAP DROP  THEN ;
: NEW-YEAR ( year - u)   1461 U* 3 M+ D2/ D2/ DROP ;
: M/D/Y ( d - u)   2DUP 130000. D< IF  100 U/MOD
   ELSE  10000 U/MOD SWAP 1900 - SWAP  THEN    ( year mmdd)
   100 /MOD                                ( year day month)
   DUP 1 13 WITHIN 0= ABORT" no such month"
   ROT DUP >R SWAP BEFORE + 1-  R> NEW-YEAR + ;
36 LOAD
{ 36
D/M/Y  Turn a day number into its day, its month, and its year
   counted from 1900.
##  Put the last two digits of n in front of the text that <#
   began.
MM/DD/  Put mm/dd/ in front of the text that <# began, and end
   that text as #> does.
(DATE)  Give the text of a day number as mm/dd/yy, as a byte
   address and a length.
(YYYY)  Give the text of a day number as mm/dd/yyyy, as a byte
   address and a length.
.DATE  Print a day number as mm/dd/yy, and a space.
DATE  Print the date that TODAY holds, as mm/dd/yy.
}
( Printing a date)
: D/M/Y ( u - day month year)
   DUP 4 U* 1461 U/MOD SWAP DROP >R        ( R: year)
   I NEW-YEAR -  13                        ( days month)
   BEGIN  1- 2DUP I SWAP BEFORE < 0= UNTIL
   DUP I SWAP BEFORE  ROT SWAP - 1+  SWAP R> ;

: ## ( n -)   0 # # 2DROP ;
: MM/DD/ ( day month - b n)   47 ( /) HOLD  SWAP ##
   47 HOLD  ##  0 0 #> ;
: (DATE) ( u - b n)   D/M/Y <# ## MM/DD/ ;
: (YYYY) ( u - b n)   D/M/Y 1900 + <# 0 #S 2DROP MM/DD/ ;
: .DATE ( u -)   (DATE) TYPE SPACE ;
: DATE ( -)   TODAY @ .DATE ;
{ 34
This is what all three clocks share.

DAY  The number of milliseconds in a day, as a double.
UPTIME  A double variable that holds the milliseconds from the
   clock's start to the last @TIME.
UD/  Divide an unsigned double by u, giving the remainder and a
   double quotient.
:60  Divide ud by 60, and put a colon and the remainder's two
   digits in front of the text that <# began.
(TIME)  Give the text of d milliseconds since midnight as
   hh:mm:ss, as a byte address and a length.
.TIME  Print d milliseconds since midnight as hh:mm:ss, and a
   space.
}
( Times of day)
86400000. 2CONSTANT DAY ( - d)
2VARIABLE UPTIME ( - a)

: UD/ ( ud u - r ud)   >R 0 I U/MOD        ( low r high')
   R> SWAP >R U/MOD R> ;
: :60 ( ud - ud)   60 UD/ ROT ##  58 ( :) HOLD ;
: (TIME) ( d - b n)   1000 UD/ ROT DROP  <# :60 :60 # # #> ;
: .TIME ( d -)   (TIME) TYPE SPACE ;
