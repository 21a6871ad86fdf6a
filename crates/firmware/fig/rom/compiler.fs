\ The compiler's words and its control structures.
\ The compiler is the text interpreter with STATE set: it then adds each word's
\ code field address to the dictionary, instead of running the word. Immediate
\ words still run, and they build all that is not a plain call:
\
\    IF A ELSE B THEN    | 0BRANCH | 8 | A | BRANCH | 4 | B |
\    BEGIN A UNTIL       | A | 0BRANCH | -4 |
\    DO A LOOP           | (DO) | A | (LOOP) | -4 |
\    100 ." HI"          | LIT | 100 | (.") | 02 H I |
\
\ A branch's distance is in bytes, from the cell that holds it. While a
\ structure is open, the data stack has the address that its end will need, and
\ above that a tag by which ?PAIRS checks that the two belong together.
\
\ The stack comment of a word such as IF shows what happens when the definition
\ runs. The note inside it shows the stack while it is being compiled, where
\ dest is a place to branch back to, and orig a distance to be filled in.

1 EQU BEGIN-TAG
2 EQU IF-TAG
3 EQU DO-TAG
4 EQU WHILE-TAG

\ This value of STATE is above the count byte of every word that is not
\ immediate, so INTERPRET makes its choice with one comparison.

END-BIT IMMEDIATE-BIT OR EQU COMPILING-STATE

\ Stop compiling, so that the words up to ] run at once, as in
\ [ 60 60 * ] LITERAL.
: [ ( -- )  STATE OFF ; IMMEDIATE

\ Start compiling, or go on with it after [.
: ] ( -- )  COMPILING-STATE STATE ! ;

\ Compile the word that follows COMPILE in this definition, instead of running
\ it. It is for immediate words: after : SQ COMPILE DUP COMPILE * ; IMMEDIATE,
\ SQ compiles DUP *. It gives error 17 if nothing is being compiled.
: COMPILE ( -- )  ?COMP  R @ ,  R> 2+ >R ;

\ Compile a call of the next word even if it is immediate, so that it runs when
\ this definition does, as in : ENDS [COMPILE] THEN ; IMMEDIATE.
: [COMPILE] ( "name" -- )  FIND CFA , ; IMMEDIATE

\ Compile n, so that the definition pushes it when it runs, as in
\ [ 60 60 * ] LITERAL. Outside a definition it leaves n on the stack.
: LITERAL ( n -- )  STATE @ IF  COMPILE LIT ,  THEN ; IMMEDIATE

\ Compile the double d, so that the definition pushes it when it runs. Outside a
\ definition it leaves d on the stack.
: DLITERAL ( d -- )
   STATE @ IF  >R [COMPILE] LITERAL  R> [COMPILE] LITERAL  THEN ; IMMEDIATE

\ Give the parameter field of the next word, or error 0; add CFA for EXECUTE.
\ It is immediate: in a definition it compiles that address, as ['] does in
\ later Forths.
: ' ( "name" -- pfa )  FIND [COMPILE] LITERAL ; IMMEDIATE

\ A decompiler that met the code field address of (.") inside the next word
\ would take what follows it for a string. So that word holds the body's.

' (.") >BODY EQU STRING-BODY

\ Print the text up to the next double quote: at once outside a definition, and
\ inside one each time that it runs. A space must come before the text.
: ." ( "text" -- )
   STATE @ IF  STRING-BODY CFA ,  THEN
   ASCII " TEXT  HERE COUNT
   STATE @ IF  1+ ALLOT DROP  ELSE  TYPE  THEN ; IMMEDIATE

\ Compile the distance from HERE back to the address dest. It completes a
\ backward branch, as in COMPILE BRANCH BACK.
: BACK ( dest -- )  HERE - , ;

\ In a definition, run the words that follow only if flag is not 0, and
\ otherwise skip to ELSE or THEN: flag IF ... ELSE ... THEN.
: IF ( flag -- )
   ( compiling: -- orig tag )
   COMPILE 0BRANCH  HERE IF-TAG  0 , ; IMMEDIATE

\ End an IF or IF ... ELSE structure, whose paths meet here. It is the FIG
\ model's name for THEN.
: ENDIF ( -- )
   ( compiling: orig tag -- )
   ?COMP  IF-TAG ?PAIRS  DUP MINUS HERE +  SWAP ! ; IMMEDIATE

\ End an IF or IF ... ELSE structure, whose paths meet here.
: THEN ( -- )  [COMPILE] ENDIF ; IMMEDIATE

\ Start the part of an IF ... ELSE ... THEN structure that runs if the flag
\ was 0.
: ELSE ( -- )
   ( compiling: orig tag -- orig' tag )
   COMPILE BRANCH  HERE >R  0 ,  [COMPILE] ENDIF  R> IF-TAG ; IMMEDIATE

\ In a definition, start a loop: BEGIN ... flag UNTIL, BEGIN ... AGAIN, or
\ BEGIN ... flag WHILE ... REPEAT.
: BEGIN ( -- )
   ( compiling: -- dest tag )
   ?COMP  HERE BEGIN-TAG ; IMMEDIATE

\ End a BEGIN loop: go back to BEGIN if flag is 0, and otherwise go on.
: UNTIL ( flag -- )
   ( compiling: dest tag -- )
   BEGIN-TAG ?PAIRS  COMPILE 0BRANCH BACK ; IMMEDIATE

\ End a BEGIN loop, going back if flag is 0. It is an older name for UNTIL.
: END ( flag -- )  [COMPILE] UNTIL ; IMMEDIATE

\ End a BEGIN loop by always going back. Only ;S, QUIT or an error leaves it.
: AGAIN ( -- )
   ( compiling: dest tag -- )
   BEGIN-TAG ?PAIRS  COMPILE BRANCH BACK ; IMMEDIATE

\ In BEGIN ... flag WHILE ... REPEAT, leave the loop if flag is 0, and otherwise
\ go on towards REPEAT. A loop can have only one WHILE.
: WHILE ( flag -- )
   ( compiling: dest tag -- dest tag orig tag' )
   [COMPILE] IF  2+ ; IMMEDIATE   ( IF-TAG has become WHILE-TAG )

\ End a BEGIN ... WHILE ... REPEAT loop, by going back to BEGIN.
: REPEAT ( -- )
   ( compiling: dest tag orig tag' -- )
   WHILE-TAG ?PAIRS >R  [COMPILE] AGAIN  R> IF-TAG [COMPILE] ENDIF ; IMMEDIATE

\ In a definition, start a loop that ends at LOOP or +LOOP, in which I counts
\ from start: 3 0 DO I . LOOP prints 0 1 2. It always runs at least once, and
\ with LOOP only once if start equals limit.
: DO ( limit start -- )
   ( compiling: -- dest tag )
   COMPILE (DO)  HERE DO-TAG ; IMMEDIATE

\ End a DO loop: add 1 to the index, and go back while it is below the limit.
: LOOP ( -- )
   ( compiling: dest tag -- )
   DO-TAG ?PAIRS  COMPILE (LOOP) BACK ; IMMEDIATE

\ End a DO loop: add n to the index, and go back unless it has reached or passed
\ the limit. Counting down leaves out the limit too, unlike later Forths:
\ 0 3 DO I . -1 +LOOP prints 3 2 1.
: +LOOP ( n -- )
   ( compiling: dest tag -- )
   DO-TAG ?PAIRS  COMPILE (+LOOP) BACK ; IMMEDIATE
