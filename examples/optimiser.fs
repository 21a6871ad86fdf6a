\ What the optimiser makes of a definition.
\ Each line of the output is the machine code of one definition below, in octal.
\ The last shows how to teach the compiler a new instruction.
\    fourfold run cmforth examples/optimiser.fs

\ Print n cells in octal.
: .CELLS ( a n -- )  OCTAL  1 - FOR  1 @+ SWAP 7 U.R  NEXT  DROP DECIMAL ;

\ Print the code of the newest definition, which follows two cells of name.
: SHOW ( -- )  PREVIOUS DROP 2 +  HERE OVER - .CELLS CR ;

\ Three words and the return are one instruction, which takes one cycle.
: ONE ( a b -- a 2a+2b )  OVER + 2* ;  SHOW

\ A word of one instruction is copied, not called.
: TWICE ( a b -- a n )  ONE ONE ;  SHOW

\ An address below 32 goes into the fetch instruction, which can also add.
: PLUS-BASE ( n -- n' )  BASE @ + ;  SHOW

\ The chip can do OVER OVER + in one cycle, but the optimiser makes two cells.
: SLOW ( a b -- a b a+b )  OVER OVER + ;  SHOW

\ uCODE gives any instruction a name. In COMPILER, that name compiles it.
COMPILER  OCTAL 104120 DECIMAL uCODE 2DUP+  FORTH
: FAST ( a b -- a b a+b )  2DUP+ ;  SHOW
