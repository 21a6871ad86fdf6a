\ What the optimiser makes of a definition, and how to teach it an instruction.
\    fourfold run cmforth examples/optimiser.fs

\ SHOW prints the cells of the newest definition, in octal. They follow two cells of name.
: .CELLS ( a n -- )  OCTAL  1 - FOR  1 @+ SWAP 7 U.R  NEXT  DROP DECIMAL ;
: SHOW ( -- )  PREVIOUS DROP 2 +  HERE OVER - .CELLS CR ;

\ Three words and the return are one instruction, which takes one cycle.
: ONE ( a b -- a 2a+2b )  OVER + 2* ;  SHOW

\ A word of one instruction is copied, not called.
: TWICE ( a b -- a n )  ONE ONE ;  SHOW

\ Memory below 32 needs no address on the stack, and the fetch can add as it goes.
: PLUS-BASE ( n -- n' )  BASE @ + ;  SHOW

\ The chip can do "OVER OVER +" in one cycle, but the optimiser does not know it. uCODE names any instruction.
: SLOW ( a b -- a b a+b )  OVER OVER + ;  SHOW
COMPILER  OCTAL 104120 DECIMAL uCODE 2DUP+  FORTH
: FAST ( a b -- a b a+b )  2DUP+ ;  SHOW
