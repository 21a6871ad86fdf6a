\ Compiling control structures.
\
\ A branch is a word followed by the address that it goes to.
\ IF does not know that address yet, so it leaves an empty cell
\ for THEN to fill in:
\
\    IF a ELSE b THEN c
\
\                +-------------------+
\                |                   v
\    | ?BRANCH | o | a | BRANCH | o | b | c |
\                                 |       ^
\                                 +-------+
\
\ While compiling, an open structure keeps two cells on the
\ data stack, TRUE and an address. The comments that start with
\ "compiling:" show that time, and call the pair:
\
\    orig   a forward branch, which is still to be filled in
\    dest   a place to which a branch will go back
\
\ All these words belong inside a definition. Nothing stops you
\ from typing one outside it.

\ Make an address into the two cells of an open control
\ structure.
| : OPENED ( addr -- flag addr )  TRUE SWAP ;
\ Give the address of an open control structure, or stop with
\ "Conditionals Wrong" if there is none.
| : ?OPEN ( flag addr -- addr )
   DEPTH 1 > ?CONDITION  SWAP TRUE = ?CONDITION ;

\ Append an empty cell for the target of a forward branch, and
\ give its address for >RESOLVE.
: >MARK ( -- addr )  HERE 0 , ;
\ Append an empty cell for the target of a forward branch, and
\ give TRUE and its address for ?>RESOLVE.
: ?>MARK ( -- true addr )  >MARK OPENED ;
\ Make the forward branch whose cell >MARK left at addr go to
\ HERE.
: >RESOLVE ( addr -- )  HERE SWAP ! ;
\ Make the forward branch that ?>MARK left go to HERE. Stop
\ with "Conditionals Wrong" if no structure is open.
: ?>RESOLVE ( true addr -- )  ?OPEN >RESOLVE ;

\ Give HERE as the target of a backward branch, for <RESOLVE.
: <MARK ( -- addr )  HERE ;
\ Give TRUE and HERE as the target of a backward branch, for
\ ?<RESOLVE.
: ?<MARK ( -- true addr )  <MARK OPENED ;
\ Append addr, from <MARK, as the target of the branch that has
\ just been compiled.
: <RESOLVE ( addr -- )  , ;
\ Append the target that ?<MARK gave to the branch that has
\ just been compiled. Stop with "Conditionals Wrong" if no
\ structure is open.
: ?<RESOLVE ( true addr -- )  ?OPEN <RESOLVE ;

\ Compile the branching word cfa, with a forward target that is
\ still to be filled in.
| : AHEAD, ( cfa -- orig )  , ?>MARK ;
\ Compile the branching word cfa, with dest as its target.
| : BACK, ( dest cfa -- )  , ?<RESOLVE ;
\ Exchange two open control structures, or stop with
\ "Conditionals Wrong" if the stack is too shallow.
| : EXCHANGED ( s1 s2 -- s2 s1 )  DEPTH 3 > ?CONDITION  2SWAP ;

\ Begin flag IF ... ELSE ... THEN in a definition. When that
\ runs, IF takes the flag, and skips to ELSE or THEN if it is
\ 0.
: IF ( flag -- )
   ( compiling: -- orig )  ['] ?BRANCH AHEAD, ; IMMEDIATE
\ Between IF and THEN, end the part that runs for a true flag,
\ and begin the part for a false one.
: ELSE ( -- )
   ( compiling: orig -- orig' )
   ['] BRANCH AHEAD,  EXCHANGED ?>RESOLVE ; IMMEDIATE
\ End an IF or an IF ... ELSE in a definition. Both paths go on
\ from here.
: THEN ( -- )
   ( compiling: orig -- )  ?>RESOLVE ; IMMEDIATE

\ In a definition, begin a loop that ends in UNTIL, AGAIN or
\ WHILE ... REPEAT.
: BEGIN ( -- )
   ( compiling: -- dest )  ?<MARK ; IMMEDIATE
\ End BEGIN ... flag UNTIL. When that runs, UNTIL takes the
\ flag, and goes back to BEGIN if it is 0.
: UNTIL ( flag -- )
   ( compiling: dest -- )  ['] ?BRANCH BACK, ; IMMEDIATE
\ End BEGIN ... AGAIN, a loop that always goes back. EXIT or
\ an error leaves it.
: AGAIN ( -- )
   ( compiling: dest -- )  ['] BRANCH BACK, ; IMMEDIATE
\ The test of BEGIN ... flag WHILE ... REPEAT. When that runs,
\ WHILE takes the flag, and goes on after REPEAT if it is 0.
: WHILE ( flag -- )
   ( compiling: dest -- dest orig )
   ['] ?BRANCH AHEAD, ; IMMEDIATE
\ End BEGIN ... WHILE ... REPEAT by going back to BEGIN.
: REPEAT ( -- )
   ( compiling: dest orig -- )
   EXCHANGED ['] BRANCH BACK,  ?>RESOLVE ; IMMEDIATE

\ End a counted loop with the word cfa, and give its DO the
\ address of that end.
| : LOOP, ( orig cfa -- )
   \ The loop's body starts just after the cell at orig.
   , ?OPEN  DUP 2+ <RESOLVE  >RESOLVE ;

\ Begin limit first DO ... LOOP in a definition. 5 0 DO counts
\ I from 0 to 4. Equal numbers give 65536 passes, which ?DO
\ avoids.
: DO ( limit first -- )
   ( compiling: -- orig )  ['] (DO) AHEAD, ; IMMEDIATE
\ Begin limit first ?DO ... LOOP in a definition. It counts as
\ DO does, but skips the loop if the two numbers are equal.
: ?DO ( limit first -- )
   ( compiling: -- orig )  ['] (?DO) AHEAD, ; IMMEDIATE
\ End a DO loop. Each pass adds 1 to the index, and goes round
\ again unless that has reached the limit.
: LOOP ( -- )
   ( compiling: orig -- )  ['] (LOOP) LOOP, ; IMMEDIATE
\ End a DO loop whose every pass takes a step from the stack
\ and adds it to the index. It stops on crossing between
\ limit-1 and limit, so counting down includes the limit.
: +LOOP ( step -- )
   ( compiling: orig -- )  ['] (+LOOP) LOOP, ; IMMEDIATE
\ Leave the innermost DO loop at once, and go on after its
\ LOOP.
: LEAVE ( -- )  ['] (LEAVE) , ; IMMEDIATE
\ Leave the innermost DO loop at once if the flag is true, and
\ otherwise go on.
: ?LEAVE ( flag -- )  ['] (?LEAVE) , ; IMMEDIATE
