( A triangle of stars. It runs on cmforth, f83, fig and polyforth.)

: STAR ( -- )  42 EMIT ;
: STARS ( n -- )  BEGIN  DUP WHILE  STAR 1 -  REPEAT  DROP ;
: ROW ( n -- )  CR  10 OVER - SPACES  DUP + 1 - STARS ;
: TRIANGLE ( -- )  0 BEGIN  1 + DUP ROW  DUP 6 = UNTIL  DROP CR ;

TRIANGLE
