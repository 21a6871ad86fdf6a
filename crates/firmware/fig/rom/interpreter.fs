\ The text interpreter. The front end watches ASK, .OK, SIGN-ON and BYE, to tell prompts from a program's output.

FORWARD FORTH

\ A word is run unless its count byte is below STATE, which only an ordinary word's is while compiling.
| : ACTION ( "word" -- cfa | x cfa | d cfa )
   -FIND IF  SWAP CFA SWAP  STATE @ < IF ['] , THEN  ;S  THEN
   HERE NUMBER  DPL @ 0< IF  DROP ['] LITERAL  ELSE  ['] DLITERAL  THEN ;
: INTERPRET ( -- )  BEGIN  ACTION EXECUTE ?STACK  AGAIN ;END

\ The word whose name is a zero byte. It leaves INTERPRET, unless the screen has another block.
: X ( -- )
   BLK @ IF  IN OFF  1 BLK +!  BLK @ B/SCR MOD IF ;S THEN  -1 BLK +!  B/BUF IN !  ?EXEC  THEN  R> DROP ; IMMEDIATE
128 LAST-NAME 1+ C!

: LOAD ( screen -- )  DUP 0= 6 ?ERROR  IN @ >R BLK @ >R  B/SCR * BLK !  IN OFF INTERPRET  R> BLK ! R> IN ! ;
: --> ( -- )  ?LOADING  BLK @ B/SCR / 1+ B/SCR * BLK !  IN OFF ; IMMEDIATE

| : ASK ( -- )  CR QUERY ;
| : .OK ( -- )  STATE @ 0= IF  STACKED 2 / SPACE . ." OK"  THEN ;
: QUIT ( -- )  BLK OFF STATE OFF  BEGIN  RP! ASK INTERPRET .OK  AGAIN ;END

| : SIGN-ON ( -- )  CR ." 6809 fig-FORTH" ;
: ABORT ( -- )  SP! DECIMAL DR0 SIGN-ON  FORTH DEFINITIONS QUIT ;END

\ The board has nowhere to go: it is the terminal that leaves.
: BYE ( -- )  QUIT ;END
: MON ( -- )  BYE ;END
