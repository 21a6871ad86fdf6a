\ Printing numbers. The text is built downwards from PAD.

: DECIMAL ( -- )  10 BASE ! ;
: HEX ( -- )  16 BASE ! ;
: OCTAL ( -- )  8 BASE ! ;

| : >DIGIT ( n -- c )  DUP 9 > 7 AND +  ASCII 0 + ;

: <# ( -- )  PAD HLD ! ;
: HOLD ( c -- )  HLD @ 1-  DUP HLD !  C! ;
: # ( ud -- ud' )  BASE @ MU/MOD  ROT >DIGIT HOLD ;
: #S ( ud -- 0 0 )  BEGIN  #  2DUP D0= UNTIL ;
: SIGN ( n -- )  0< IF ASCII - HOLD THEN ;
: #> ( ud -- addr len )  2DROP  HLD @  PAD HLD @ - ;

: (UD.) ( ud -- addr len )  <# #S #> ;
: (D.) ( d -- addr len )  DUP >R DABS  <# #S R> SIGN #> ;
: (U.) ( u -- addr len )  0 (UD.) ;
: (.) ( n -- addr len )  S>D (D.) ;

| : RIGHT ( addr len width -- )  OVER - SPACES TYPE ;
: UD.R ( ud width -- )  -ROT (UD.) ROT RIGHT ;
: D.R ( d width -- )  -ROT (D.) ROT RIGHT ;
: U.R ( u width -- )  0 SWAP UD.R ;
: .R ( n width -- )  SWAP S>D ROT D.R ;

: UD. ( ud -- )  0 UD.R SPACE ;
: D. ( d -- )  0 D.R SPACE ;
: U. ( u -- )  0 UD. ;
: . ( n -- )  S>D D. ;
: ? ( addr -- )  @ . ;
