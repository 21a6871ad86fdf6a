\ The text interpreter, and loading screens.
\
\ QUIT is the system's outer loop. It reads a line, and
\ INTERPRET runs each word in it, or pushes it as a number. A
\ colon hands the input to the compiler's loop until the
\ semicolon.
\
\    QUIT --> QUERY          read a line
\         --> RUN --> ]      finish an open definition
\                 --> INTERPRET --> : --> ]
\                               --> LOAD --> RUN ...
\
\ LOAD keeps the place in the input on the return stack while a
\ screen is the input. So a screen may load others.

\ Parse a word, and give the code field to run for it. For a
\ number, give its double and a word that drops the high cell
\ unless it had a point.
| : ACTION ( "word" -- cfa | d cfa )
   DEFINED IF EXIT THEN
   NUMBER DOUBLE? IF ['] NOOP ELSE ['] DROP THEN ;

\ Words run straight from the next loop, with nothing else on
\ the return stack. That is why an interpreted EXIT ends a
\ screen.

\ Run each remaining word of the input, or push it as a number.
\ An unknown word stops it with an error.
: INTERPRET ( -- )
   BEGIN  ?STACK ACTION EXECUTE  FALSE DONE? UNTIL ;

\ Interpret the rest of the input. If an earlier line or screen
\ left a definition open, first go on compiling that.
: RUN ( -- )
   STATE @ IF  ]  STATE @ IF EXIT THEN  THEN  INTERPRET ;

\ The deferred word that QUIT runs before it reads each line.
\ At the start it is CR; the screen editor draws its display
\ here.
DEFER STATUS ( -- )  ' CR IS STATUS

\ Fourfold recognises the prompt by the places of STATUS and
\ STATE in the next loop, as it does in the original F83.

\ Abandon whatever is running or loading, and go back to
\ reading typed lines. It prints no message, and keeps the data
\ stack.
: QUIT ( -- )
   [COMPILE] [  TYPED 'TIB !  BLK OFF  END? OFF
   BEGIN
      RP0 @ RP!  STATUS QUERY RUN  STATE @ 0= IF ."  ok" THEN
   AGAIN ;

\ Interpret a screen of IN-FILE, which is the current file for
\ as long as that takes. This is what LOAD does at the start.
: (LOAD) ( screen -- )
   DUP 0= ABORT" Screen 0 cannot be loaded"
   >IN @ >R  BLK @ >R  FILE @ >R
   BLK !  >IN OFF  IN-FILE @ FILE !  RUN
   R> [ DOS ] !FILES  R> BLK !  R> >IN ! ;
\ Interpret a screen of the current file, or of the one that
\ FROM has just chosen. Screen 0 cannot be loaded. It is a
\ deferred word.
DEFER LOAD ( screen -- )  ' (LOAD) IS LOAD

\ Turn a range that includes its last number into the bounds of
\ a ?DO loop. The loop is empty if last is below first.
| : RANGE ( first last -- limit first )  1+ OVER MAX SWAP ;
\ Load the screens from first to last, both included.
: THRU ( first last -- )  2 ?ENOUGH  RANGE ?DO  I LOAD  LOOP ;
\ Load a range of screens, counted from the one being loaded:
\ 1 3 +THRU loads the next three.
: +THRU ( first last -- )  SWAP BLK @ +  SWAP BLK @ +  THRU ;
\ Skip the rest of this screen, and go on loading with the
\ next, even inside a definition.
: --> ( -- )  1 BLK +!  >IN OFF ; IMMEDIATE
\ Load screen 1, which by custom loads the rest of a file.
: OK ( -- )  1 LOAD ;
\ Prepare for a standard program: do FORTH DEFINITIONS and turn
\ CAPS off, so that case matters in names.
: FORTH-83 ( -- )  FORTH  CONTEXT @ CURRENT !  CAPS OFF ;

\ The variable in which TIMES counts the passes over a line,
\ from 1.
VARIABLE #TIMES ( -- addr )  1 #TIMES !
\ Go back to the start of the line until it has been run n
\ times in all. 7 . 3 TIMES prints 7 three times.
: TIMES ( n -- )
   #TIMES @ > IF  1 #TIMES +!  >IN OFF
   ELSE  1 #TIMES !  THEN ;
\ Go back to the start of the line, and so run it again and
\ again, until a key is pressed.
: MANY ( -- )  KEY? IF KEY DROP ELSE >IN OFF THEN ;
