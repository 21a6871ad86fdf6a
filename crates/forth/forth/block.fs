\ The Block words that are written in Forth.

: FLUSH ( -- )  SAVE-BUFFERS EMPTY-BUFFERS ;
: LOAD ( i*x u -- j*x )  OPEN-SCREEN INTERPRET ;
: THRU ( i*x first last -- j*x )  2DUP > IF 2DROP EXIT THEN  1+ SWAP DO  I LOAD  LOOP ;
: --> ( -- )  BLK @ 0= ABORT" --> is only for a block"  REFILL DROP ; IMMEDIATE
: USE ( "path" -- )  PARSE-NAME OPEN-BLOCKS ;

VARIABLE SCR
: LIST ( u -- )  DUP .SCREEN  SCR ! ;
