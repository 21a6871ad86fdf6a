\ Conditionals and loops.
\ A branch holds the low 12 bits of its target, and takes the
\ 4K page from the address that follows it. While a structure
\ is compiled, the stack holds the address to which a branch
\ will go back, or that of a branch whose target is still 0.
\
\    IF a ELSE b THEN   | IF L1 | a | jump L2 | L1: b | L2:
\    BEGIN a UNTIL      | L1: a | IF L1 |
\    FOR a NEXT         | >R | L1: a | NEXT L1 |
\
\ The stack comment of a directive shows what its code will do.
\ The cross-compiler loads this file as its own code too.

OCTAL
147777 EQU OPEN-BITS    \ All but the kind of branch.
100000 EQU OPEN-BRANCH  \ Those bits, while its target is 0.
DECIMAL

\ The 12 bits with which a branch at a reaches its target.
| : FIELD ( target a -- bits )
   1 + PAGE OVER PAGE - IF DROP ABORT" crosses a 4K page" THEN
   dA @ - TARGET-BITS AND ;

\ Make HERE a branch target: nothing may merge across it.
| : LABEL ( -- a )  0 ?CODE !  H @ ;

\ Compile a branch to a target address in the same 4K page. In
\ octal, the branch is 110000 for IF, 120000 for NEXT or 130000
\ for a jump. It is for writing directives.
: OR, ( target branch -- )  SWAP H @ FIELD OR , ;

\ Compile a branch whose target is not yet known.
| : AHEAD, ( branch -- a )  H @ SWAP , ;

\ Make HERE the target of the branch that AHEAD, left at a.
| : RESOLVE ( a -- )
   DUP @ OPEN-BITS AND OPEN-BRANCH - IF
      DROP ABORT" unpaired"
   THEN  LABEL OVER FIELD SWAP +! ;

COMPILER

\ In a definition, start a loop that UNTIL, AGAIN or REPEAT
\ will end.
: BEGIN ( -- )  LABEL ;

\ Go back to BEGIN if the flag is 0, and otherwise leave the
\ loop.
: UNTIL ( flag -- )  %IF OR, ;

\ Go back to BEGIN every time, for a loop with no test.
: AGAIN ( -- )  %JUMP OR, ;

\ In a definition, run the code that follows unless the flag is
\ 0. If it is 0, skip to after the matching ELSE or THEN.
: IF ( flag -- )  %IF AHEAD, ;

\ Mark where the code goes on after an IF or an ELSE, or after
\ a WHILE that no REPEAT has matched.
: THEN ( -- )  RESOLVE ;

\ Between IF and THEN, start the code that runs when the flag
\ was 0.
: ELSE ( -- )  %JUMP AHEAD,  SWAP RESOLVE ;

\ Leave a BEGIN loop if the flag is 0, going on after REPEAT. A
\ second WHILE, or one in a FOR loop, needs a THEN after the
\ loop to go to; the FOR count is then still on the return
\ stack.
: WHILE ( flag -- )  %IF AHEAD, SWAP ;

\ End BEGIN ... WHILE ... REPEAT by going back to BEGIN.
: REPEAT ( -- )  %JUMP OR,  RESOLVE ;

\ In a definition, start a loop that NEXT ends and that runs
\ n+1 times. The count is on the return stack, where I reads
\ it, and goes from n down to 0.
: FOR ( n -- )  %>R ,  LABEL ;

\ End a FOR loop, in one cycle. If the count is 0, drop it and
\ go on; otherwise take 1 from it and go round again.
: NEXT ( -- )  %NEXT OR, ;

FORTH
