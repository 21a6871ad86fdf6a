\ The optimiser folds each new operation into the instruction
\ before it where the chip can do both at once. ?CODE points at
\ that instruction until a branch target or data closes it.
\ The cross-compiler loads this file as its own code too.

OCTAL
| : LATEST ( -- instruction|0 )  ?CODE @ DUP IF @ THEN ;
| : AMEND ( instruction -- )  ?CODE @ ! ;
| : LIKE? ( instruction mask pattern -- instruction flag )
   >R OVER AND R> = ;
| : ALU? ( instruction -- instruction flag )
   170000 100000 LIKE? ;

\ 0 to 31 fit in the instruction; other numbers follow it.
| : NUMBER, ( n -- )
   DUP 177740 AND 0= IF  157500 OR ,C EXIT  THEN
   147500 ,C  ,  H @ 2 - ?CODE ! ;

\ A short literal can become the next instruction's operand.
: -SHORT ( -- flag )  LATEST 177740 AND 157500 XOR ;
: FIX ( instruction -- )  LATEST 37 AND OR AMEND ;
: SHORT ( instruction -- )
   -SHORT IF DROP ABORT" n?" THEN  FIX ;

\ A register store can keep T, which saves a DUP before it.
: DUP? ( -- )
   PRIOR @ IF  PRIOR @ @ 100120 = IF
      LATEST 7100 XOR  -2 ALLOT ,C
   THEN THEN ;

\ SWAP, OVER and the fetches pass their operand through the
\ ALU, which could as well combine it with T.
| : OPERAND? ( instruction -- flag )
   177357 107100 LIKE? >R      \ SWAP or OVER
   157300 147100 LIKE? >R      \ memory or a long literal
   177700 147300 LIKE? >R      \ a register
   177700 157500 LIKE?         \ a short literal
   R> OR R> OR R> OR  SWAP-DROP ;

\ The mask has set the function and taken away the push. Now
\ SWAP must pop and OVER must not, and a register needs mode 7.
| : SETTLE ( instruction -- instruction' )
   ALU? IF 20 XOR EXIT THEN  700 200 LIKE? IF 500 OR THEN ;
| : BINARY, ( mask instruction -- )
   LATEST OPERAND? IF  DROP LATEST XOR SETTLE AMEND EXIT  THEN
   ,C DROP ;

\ The prototype chip shifts well only after an even function.
| : SHIFT, ( bits -- )
   LATEST 171017 100000 LIKE? IF OR AMEND EXIT THEN
   DROP 100000 OR ,C ;

\ The return bit fails on an instruction that takes two cycles
\ or that uses the return stack.
| : MAY-RETURN? ( instruction -- flag )
   160217 140201 LIKE? IF DROP 0 EXIT THEN
   ALU? >R  170300 140300 LIKE? >R
   170400 150400 LIKE? >R  170200 150200 LIKE?
   R> OR R> OR R> OR  SWAP-DROP ;
| : RETURN, ( a instruction -- )
   MAY-RETURN? IF  DUP @ 40 OR SWAP ! EXIT  THEN
   DROP 100040 , ;

\ A last call becomes a jump, if its word is in this 4K page.
| : PAGE ( a -- page )  dA @ - 170000 AND ;
| : EXIT, ( -- )
   ?CODE @ LATEST  0 ?CODE !  OVER IF
      170000 H @ PAGE LIKE? IF
         7777 AND 130000 OR SWAP ! EXIT  THEN
   THEN  RETURN, ;

\ A word that is one instruction and a return is copied in
\ line, unless it reads P: it is a variable.
| : INLINE? ( instruction -- flag )
   170317 140302 LIKE? IF DROP 0 EXIT THEN
   170040 100040 LIKE? >R  140040 140040 LIKE?
   R> OR SWAP-DROP ;
| : WORD, ( code -- )
   DUP @ INLINE? IF  @ 40 XOR ,C EXIT  THEN  ,A ;
DECIMAL
