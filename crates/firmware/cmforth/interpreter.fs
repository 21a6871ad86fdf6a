\ The text interpreter. The front end watches QUERY, FURTHER,
\ .OK and BYE, to tell prompts from what a program prints.

: EXECUTE ( code -- )  >R ;

\ Interpreted, it ends a screen as the nameless word does.
: EXIT ( -- )  R>DROP ;

| : NOTHING ( -- )  ;

\ What to run for a name, or 0. A number has only to stay.
| : ACTION ( name -- code | n code | 0 )
   DUP 1 -RUNNABLE 0= IF
      DUP TWIN? 0= AND SWAP-DROP EXIT  THEN
   DROP -NUMBER IF 0 EXIT THEN  ['] NOTHING ;

\ The nameless word ends the loop.
: INTERPRET ( blk offset -- )
   >IN 2!  BEGIN
      NAME ACTION ?DUP 0= IF  UPPER ACTION ?KNOWN  THEN
      EXECUTE
   AGAIN ;  RECOVER

: LOAD ( blk -- )
   DUP 0= IF NO-BLOCK THEN
   >IN 2@ >R >R  0 INTERPRET  R> R> >IN 2!  DECIMAL ;
: THRU ( first last -- )
   OVER - DUP 0< IF 2DROP EXIT THEN
   FOR  DUP >R LOAD  R> 1 +  NEXT  DROP ;

\ A line that fills the buffer is refused whole.
| : QUERY ( -- )
   CR  0 0 >IN 2!  MSG @ 256 EXPECT  CNT @ 256 = IF
      BEGIN KEY 13 = UNTIL  32 PARSED !  ABORT" line too long"
   THEN ;
| : FURTHER ( -- )  QUERY ;  \ the next line of a definition
| : .OK ( -- )  ." ok" ;

: QUIT ( -- )  BEGIN  QUERY  0 0 INTERPRET  .OK  AGAIN ;
RECOVER  ' QUIT dA @ -  ' RESUME !

\ The board has nowhere to go: it is the terminal that leaves.
: BYE ( -- )  QUIT ;
