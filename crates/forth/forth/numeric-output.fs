\ Pictured numeric output, and the words that print numbers. The text grows from right to left.

PRIVATE
512 CONSTANT /HOLD
/HOLD BUFFER: PICTURE
VARIABLE HELD
-17 CONSTANT PICTURE-OVERFLOW

: FRONT ( -- c-addr )  PICTURE /HOLD +  HELD @ - ;
: >DIGIT ( u -- char )  DUP 10 < IF '0' ELSE 10 - 'A' THEN + ;
: TYPE-RIGHT ( c-addr u width -- )  OVER MAX OVER - SPACES  TYPE ;
PUBLIC

: UD/MOD ( ud u -- remainder ud' )  0 SWAP UT/MOD ;
: <# ( -- )  0 HELD ! ;
: HOLD ( char -- )  HELD @ /HOLD = PICTURE-OVERFLOW AND THROW  1 HELD +!  FRONT C! ;
: HOLDS ( c-addr u -- )  BEGIN DUP WHILE  1- 2DUP + C@ HOLD  REPEAT 2DROP ;
: SIGN ( n -- )  0< IF '-' HOLD THEN ;
: # ( ud -- ud' )  BASE @ UD/MOD  ROT >DIGIT HOLD ;
: #S ( ud -- 0 0 )  FRONT  /HOLD HELD @ -  PREPEND-DIGITS HELD +!  0 0 ;
: #> ( ud -- c-addr u )  2DROP  FRONT HELD @ ;

: D.R ( d width -- )  >R  TUCK DABS <# #S ROT SIGN #>  R> TYPE-RIGHT ;
: D. ( d -- )  0 D.R SPACE ;
: .R ( n width -- )  >R S>D R> D.R ;
: U.R ( u width -- )  0 SWAP D.R ;
: . ( n -- )  S>D D. ;
: U. ( u -- )  0 D. ;
: UD.R ( ud width -- )  >R  <# #S #>  R> TYPE-RIGHT ;
: UD. ( ud -- )  0 UD.R SPACE ;
