\ Errors, by number. Their texts are the lines of drive 0 from screen 4 on.

FORWARD ABORT  FORWARD QUIT  FORWARD .LINE

\ A disc error is given as a number, since its text may be out of reach.
: MESSAGE ( n -- )
   WARNING @ 0 >  OVER 8 = 0= AND IF  -DUP IF  4 OFFSET @ B/SCR / - .LINE SPACE  THEN  ;S  THEN  ." MSG # " . ;
: (ABORT) ( -- )  ABORT ;END

\ The front end takes COMPLAIN as the start of an error.
| : COMPLAIN ( n -- )  WARNING @ 0< IF (ABORT) THEN  HERE COUNT TYPE ."   ? " MESSAGE ;
: ERROR ( n -- in blk )  [ FAULT ] LITERAL !  SP!  [ FAULT ] LITERAL @ COMPLAIN  IN @ BLK @ QUIT ;END
: ?ERROR ( flag n -- )  SWAP IF ERROR THEN  DROP ;

: ?COMP ( -- )  STATE @ 0= 17 ?ERROR ;
: ?EXEC ( -- )  STATE @ 18 ?ERROR ;
: ?PAIRS ( n n -- )  - 19 ?ERROR ;
: !CSP ( -- )  SP@ CSP ! ;
: ?CSP ( -- )  SP@ CSP @ - 20 ?ERROR ;
: ?LOADING ( -- )  BLK @ 0= 22 ?ERROR ;

| : STACKED ( -- bytes )  SP@ MINUS S0 @ + ;
: ?STACK ( -- )  SP@ S0 @ SWAP U< 1 ?ERROR  STACKED SMAX @ SWAP U< 7 ?ERROR ;

: ALLOT ( n -- )  HERE +  DPMAX @ OVER U< 2 ?ERROR  DP ! ;
: , ( n -- )  HERE 2 ALLOT ! ;
: C, ( c -- )  HERE 1 ALLOT C! ;
