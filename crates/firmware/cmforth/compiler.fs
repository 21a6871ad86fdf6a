\ The compiler.
\ There is no STATE and no immediate bit. The compiler is a
\ loop of its own, named "]", which treats each word like this:
\
\    found in COMPILER   run it now: it is a directive
\    found in FORTH      compile a call, or copy its one
\                        instruction
\    a number            compile a literal
\
\ The loop has no test for the end. [ and ; leave it by
\ dropping their return address, so that they return to the
\ word that started it.

 34 EQU QUOTE
349 EQU JUST-]  \ The one cell of the string "]".

\ What to run for a name, with its argument, or 0 if the name
\ is unknown.
| : TREATMENT ( name -- code | x code | 0 )
   DUP #COMPILER -RUNNABLE 0= IF SWAP-DROP EXIT THEN
   #FORTH -FIND 0= IF  SWAP-DROP  ( code )
      DUP TWIN? IF DROP 0 EXIT THEN  ['] WORD, EXIT
   THEN  DROP -NUMBER IF 0 EXIT THEN  ['] NUMBER, ;

\ Read a definition's next word, from a new line if need be.
\ The period system wanted a ] there, so one is passed over.
| : UPCOMING ( "name" -- name )
   NAME  BEGIN  DUP LENGTH BLK @ OR 0= WHILE
      DROP FURTHER  NAME DUP @ JUST-] = IF DROP NAME THEN
   REPEAT ;

\ Read the next word, and give what to run for it.
| : PHRASE ( "name" -- code | x code )
   UPCOMING TREATMENT ?DUP IF EXIT THEN
   UPPER TREATMENT ?KNOWN ;

\ Compile the words that follow, until a [ or a ; stops it.
\ Unlike the standard word, it is the compiler's loop itself,
\ and returns only then.
: ] ( -- )  0 LOOSE !  BEGIN PHRASE EXECUTE AGAIN ;  RECOVER

\ Compile a return, by setting the return bit of the given
\ instruction, which is at a, if it can take one. Then skip the
\ rest of the word that called PACK. Period optimisers use it.
: PACK ( a instruction -- )  RETURN,  R>DROP ;

\ Append to the dictionary the call or instruction that follows
\ this one in the running word, and skip it. It is the routine
\ that the directive COMPILE compiles.
: COMPILE ( -- )  R> -CARRY  DUP 1 + >R  @ ,A ;

\ Read the input up to the delimiter, and append it to the
\ dictionary as a counted string, which TYPE can print. With 34
\ as the delimiter, the text ends at a quotation mark.
: STRING ( delimiter "text" -- )
   <STRING LETTERS STRING> SIZE ALLOT ;

\ A directive such as ." compiles a call to a routine. Between
\ { and } that must be the target's own copy of the routine,
\ which is found by the name in this system's header for it.

\ Give the code as it is, or the target's word of this name.
| : NAMESAKE ( code name -- code' )
   TARGET? IF  #FORTH -FIND ?FOUND SWAP  THEN  DROP ;

\ Compile a call to a routine, and the string that it prints.
| : MESSAGE, ( code name "text" -- )
   NAMESAKE ,A  QUOTE STRING ;

\ End a word's code with a return.
| : FINISH ( -- )  EXIT,  H @ LOOSE ! ;

3 EQU DOT-CELLS    \ How many cells the name dot" takes.
4 EQU ABORT-CELLS  \ How many the name abort" takes.

COMPILER

\ Stop compiling, and interpret the words that follow, until a
\ ] starts the compiler again.
: [ ( -- )  R>DROP ;

\ End a definition, and let its name be found. The return
\ usually costs nothing: it merges into the last instruction,
\ or turns a last call into a jump.
: ; ( -- )  FINISH REVEAL  R>DROP ;

\ Let the word that is being defined be found from here on, so
\ that it can call itself by name.
: RECURSIVE ( -- )  REVEAL ;

\ Skip a comment inside a definition, up to the next right
\ parenthesis or the end of the line or screen.
: ( ( "text" -- )  [ FORTH ' ( COMPILER ,A ] ;

\ Compile code that prints the text up to the next quotation
\ mark. It works only in a definition.
: ." ( "text" -- )  ['] dot" DUP DOT-CELLS - MESSAGE, ;

\ Compile code that prints the last word parsed and the text up
\ to the next quotation mark, pushes the value of BLK, and goes
\ back to the prompt. It takes no flag, so put it after an IF.
: ABORT" ( "text" -- )  ['] abort" DUP ABORT-CELLS - MESSAGE, ;

\ Compile a call to the directive whose name follows, instead
\ of running it now. It is for building one directive from
\ others.
: [COMPILE] ( "name" -- )  #COMPILER -' ?FOUND ,A ;

FORTH
