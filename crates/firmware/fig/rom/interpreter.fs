\ The text interpreter, and loading screens.
\ QUIT reads a line and calls INTERPRET, over and over. LOAD points the input at
\ a screen and calls INTERPRET too. That word is an endless loop:
\
\    read a word --> in the dictionary? --yes--> run it, or compile it
\                           | no
\                       a number? ------yes--> push it, or compile it
\                           | no
\                        error 0
\
\ The way out is the word that the zero at the end of the input names. It drops
\ a return address, and so returns from INTERPRET as well as from itself.
\
\ Fourfold tells prompts from a program's output by watching for certain calls:
\ those of CR and STATE in QUIT, CR in ABORT, QUIT in BYE, WARNING in ERROR, and
\ the first OVER and the end of EXPECT. A change to those words must keep them.

FORWARD FORTH

\ Run or compile the rest of the input, word by word, as STATE says. A word that
\ is not in the dictionary must be a number, which is a double if it has a point
\ in it.
: INTERPRET ( -- )
   BEGIN
      -FIND IF                                     \ pfa count-byte
         SWAP CFA SWAP  STATE @ < IF  ['] ,  THEN
      ELSE
         HERE NUMBER  DPL @ 0< IF  DROP ['] LITERAL  ELSE  ['] DLITERAL  THEN
      THEN
      EXECUTE ?STACK
   AGAIN ;

\ Go on to the screen's next block, or leave INTERPRET at the end of the screen
\ or the typed line. This word cannot be typed: its real name is the zero byte
\ that ends the input, and X stands for that in the source.
: X ( -- )
   BLK @ IF
      IN OFF  1 BLK +!  BLK @ B/SCR MOD IF ;S THEN
      -1 BLK +!  B/BUF IN !  ?EXEC                 \ the screen has ended
   THEN  R> DROP ; IMMEDIATE
END-BIT LAST-NAME 1+ C!

\ Interpret a screen of the drive that DR0 or DR1 has chosen, and then go on
\ with the present input. A screen may load others. Screen 0 cannot be loaded,
\ and gives error 6.
: LOAD ( screen -- )
   DUP 0= NO-SUCH-BLOCK ?ERROR
   BLK @ >R  IN @ >R
   B/SCR * BLK !  IN OFF  INTERPRET
   R> IN !  R> BLK ! ;

\ Skip the rest of the screen that is being loaded, and go on with the next,
\ even in the middle of a definition. If it is typed it gives error 22.
: --> ( -- )  ?LOADING  BLK @ B/SCR / 1+ B/SCR * BLK !  IN OFF ; IMMEDIATE

\ Abandon whatever is running or being compiled, with no message, and interpret
\ lines from the terminal. The data stack is kept, and the prompt after each
\ line shows its depth and OK.
: QUIT ( -- )
   BLK OFF  [COMPILE] [
   BEGIN
      RP! CR QUERY INTERPRET
      STATE @ 0= IF  SP@ MINUS S0 @ + 2 /  SPACE .  ." OK"  THEN
   AGAIN ;

\ Make a warm start: empty both stacks, go back to DECIMAL, DR0 and FORTH
\ DEFINITIONS, print the greeting, and go to the prompt. Your words are kept.
: ABORT ( ... -- )
   SP! DECIMAL DR0  CR ." 6809 fig-FORTH"  FORTH DEFINITIONS QUIT ;

\ Leave Fourfold, without writing updated blocks, so FLUSH first. A real board
\ has nowhere to go, and there it only does QUIT.
: BYE ( -- )  QUIT ;

\ Leave Fourfold, as BYE does. Other FIG systems go to their monitor program
\ with this word, but this computer has none.
: MON ( -- )  BYE ;
