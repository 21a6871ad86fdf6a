\ Printing numbers. The characters pile up on the stack, under
\ their count less one and the number that is left: ... # n

: DECIMAL ( -- )  10 BASE ! ;
: HEX ( -- )  16 BASE ! ;
: OCTAL ( -- )  8 BASE ! ;

: DIGIT ( n -- c )  DUP 10 < IF 48 + EXIT THEN  55 + ;

: <# ( n -- # n )  >R -1 R> ;
: HOLD ( ... # n c -- ... c #+1 n )  ROT 1 + ROT ;
: # ( ... # n -- ... # n' )  0 BASE @ M/MOD  DIGIT HOLD ;
: #S ( ... # n -- ... # 0 )  BEGIN  #  DUP WHILE REPEAT ;
: SIGN ( ... # n sign -- ... # n )  0< IF 45 HOLD THEN ;
: #> ( ... # n -- )
   DROP 1 +  BEGIN DUP WHILE  SWAP EMIT  1 -  REPEAT  DROP ;

: (.) ( n -- ... # 0 )  >R  I ABS <# #S  R> SIGN ;
: . ( n -- )  (.) #> SPACE ;
: ? ( a -- )  @ . ;

: U.R ( u width -- )
   1 - >R  <# #S  OVER R> SWAP- SPACES  #> ;
: U. ( u -- )  <# #S #> SPACE ;

: DUMP ( a -- a+8 )
   CR  DUP 5 U.R SPACE  7 FOR  DUP @ 7 U.R  1 +  NEXT  SPACE ;
