\ The text interpreter.
\ QUIT reads a line and INTERPRET runs it, a word at a time: a
\ name in FORTH is executed, and anything else must be a
\ number. INTERPRET's loop has no test for the end. When the
\ input runs out, the empty name finds the oldest word (see
\ prom.fs), which drops a return address and so leaves it.
\
\ Fourfold watches for calls of QUERY, FURTHER, .OK and BYE, to
\ tell the system's prompts from what a program prints.

\ Run the word whose code is at this address, such as ' gives.
: EXECUTE ( code -- )
   \ The return at the end of this word goes to the code.
   >R ;

\ Outside a definition, ignore the rest of the screen or of the
\ typed line.
: EXIT ( -- )  R>DROP ;

| : NOTHING ( -- )  ;

\ What to run for a name, or 0 if it is unknown. For a number
\ that is NOTHING, since it has only to stay on the stack.
| : ACTION ( name -- code | n code | 0 )
   DUP #FORTH -RUNNABLE 0= IF  ( name code )
      DUP TWIN? 0= AND SWAP-DROP EXIT
   THEN  DROP -NUMBER IF 0 EXIT THEN  ['] NOTHING ;

\ Interpret block blk, or the typed line if blk is 0, from the
\ character at this offset to the end. Unlike LOAD, it does not
\ restore BLK and >IN afterwards.
: INTERPRET ( blk offset -- )
   >IN 2!  BEGIN
      NAME ACTION ?DUP 0= IF  UPPER ACTION ?KNOWN  THEN
      EXECUTE
   AGAIN ;  RECOVER

\ Interpret the screen in block blk, and then go on with the
\ present input in decimal. Block 0 cannot be loaded.
: LOAD ( blk -- )
   DUP 0= IF NO-BLOCK THEN
   >IN 2@ >R >R  0 INTERPRET  R> R> >IN 2!  DECIMAL ;

\ Load each screen from first to last, both included.
: THRU ( first last -- )
   OVER - DUP 0< IF 2DROP EXIT THEN  ( first last-first )
   FOR  DUP >R LOAD  R> 1 +  NEXT  DROP ;

\ Discard the rest of a line that is too long, and say so.
| : OVERFLOW ( -- )
   BEGIN KEY CR-CODE = UNTIL
   BL PARSED !  \ an empty string, since no word is to blame
   ABORT" line too long" ;

\ Read a line to interpret. One that fills the buffer is
\ refused whole.
| : QUERY ( -- )
   CR  0 0 >IN 2!  MSG @ LINE-CELLS EXPECT
   CNT @ LINE-CELLS = IF OVERFLOW THEN ;

\ Read the next line of a definition.
| : FURTHER ( -- )  QUERY ;

| : .OK ( -- )  ." ok" ;

\ Abandon whatever is running, and go back to reading lines
\ from the terminal. Neither stack is cleared.
: QUIT ( -- )  BEGIN  QUERY  0 0 INTERPRET  .OK  AGAIN ;
RECOVER  ' QUIT dA @ -  ' RESUME !

\ Leave Fourfold. On a real board, which has nowhere to go, it
\ does the same as QUIT.
: BYE ( -- )  QUIT ;
