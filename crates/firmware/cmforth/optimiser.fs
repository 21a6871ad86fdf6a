\ The optimiser.
\ One instruction can fetch an operand, work the ALU, shift and
\ return. So before a directive compiles a new instruction, it
\ tries to merge its work into the last one. Here is what
\ happens to a single cell as  OVER + 2* ;  is compiled:
\
\    OVER   107120   push, and pass N through the ALU
\    +      104000   add N to T instead, and do not push
\    2*     104002   shift the sum left as well
\    ;      104042   and return
\
\ ?CODE points at the last instruction. A branch target or data
\ sets it to 0, since nothing may be merged across those.
\ The cross-compiler loads this file as its own code too.

\ The instruction that is open to merging, or 0 if none is.
| : LATEST ( -- instruction|0 )  ?CODE @ DUP IF @ THEN ;

\ Replace that instruction.
| : AMEND ( instruction -- )  ?CODE @ ! ;

\ True if the instruction's bits under the mask have the value.
\ encoding.fs names such pairs, as in "OVER/SWAP LIKE?".
| : LIKE? ( instruction mask value -- instruction flag )
   >R OVER AND R> = ;

\ True if the flag f is, or if the instruction is of this kind.
| : OR-LIKE? ( instruction f mask value -- instruction f' )
   ROT >R LIKE? R> OR ;

\ True if the instruction only works the ALU and the stack.
| : ALU? ( instruction -- instruction flag )  ALU-CLASS LIKE? ;

\ Compile a literal. A short one, from 0 to 31, fits inside its
\ instruction; a long one takes the next cell.
| : NUMBER, ( n -- )
   DUP UPPER-BITS AND 0= IF  %SHORT OR ,C EXIT  THEN
   %LONG ,C  ,  H @ 2 - ?CODE ! ;

\ Return 0 if the last thing compiled was a literal from 0 to
\ 31, which FIX can then use, and otherwise a number that is
\ not 0. It is for writing directives.
: -SHORT ( -- flag )  LATEST UPPER-BITS AND %SHORT XOR ;

\ Replace the short literal that was just compiled with this
\ instruction, and put the literal's value in its low five
\ bits. Unlike SHORT, it does not check that there is one.
: FIX ( instruction -- )  LATEST SMALL-BITS AND OR AMEND ;

\ Merge this instruction with the literal from 0 to 31 that was
\ just compiled, which becomes its low five bits, or stop with
\ the error "n?". Directives such as I@ and @+ are made with
\ it.
: SHORT ( instruction -- )
   -SHORT IF DROP ABORT" n?" THEN  FIX ;

OCTAL
7100 EQU KEEP-T  \ Changes a register write so that T stays.
 500 EQU MODE-7  \ Changes mode 2 to mode 7.
DECIMAL

\ If the register write that was just compiled follows a DUP,
\ replace the two with one write that keeps the top item. The
\ directives >R and I! use it.
: DUP? ( -- )
   PRIOR @ IF
      PRIOR @ @ %DUP = IF  LATEST KEEP-T XOR  -2 ALLOT ,C  THEN
   THEN ;

\ True if the instruction only passes an operand through the
\ ALU to T, so that the ALU is free to combine the two instead.
| : OPERAND? ( instruction -- flag )
   OVER/SWAP LIKE?  MEMORY-PUSH OR-LIKE?
   REGISTER-PUSH OR-LIKE?  SHORT-PUSH OR-LIKE?  SWAP-DROP ;

\ An operator such as + merges by XOR with a mask, which turns
\ function 7 into its own and clears bit 6, the push.

\ Correct what the mask leaves wrong. SWAP + must pop and
\ OVER + must not; and a register read with no push is mode 7.
| : ADJUST ( instruction -- instruction' )
   ALU? IF SA-BIT XOR EXIT THEN
   MODE-2 LIKE? IF MODE-7 OR THEN ;

\ Compile an operator: merge it by its mask if the last
\ instruction gave its operand, or else lay down its own.
| : BINARY, ( mask instruction -- )
   LATEST OPERAND? IF  DROP LATEST XOR ADJUST AMEND EXIT  THEN
   ,C DROP ;

\ Compile a shift, in the last instruction if possible. The
\ prototype chip shifts reliably only after an even function.
| : SHIFT, ( bits -- )
   LATEST SHIFTABLE LIKE? IF OR AMEND EXIT THEN
   DROP %NOP OR ,C ;

\ True if the instruction can take the return bit: it must take
\ only one cycle, and leave the return stack alone.
| : MAY-RETURN? ( instruction -- flag )
   USES-I LIKE? IF DROP 0 EXIT THEN
   ALU?  READS-REGISTER OR-LIKE?  READS-SHORT OR-LIKE?
   WRITES-REGISTER OR-LIKE?  SWAP-DROP ;

\ Set the return bit of the instruction at a if it can take it,
\ or else compile a return of its own.
| : RETURN, ( a instruction -- )
   MAY-RETURN? IF  DUP @ RETURN-BIT OR SWAP ! EXIT  THEN
   DROP %RETURN , ;

\ The 4K page in which the code at a will run.
| : PAGE ( a -- page )  dA @ - PAGE-BITS AND ;

\ Compile a return. If the last instruction is a call within
\ this 4K page, it becomes a jump, and no return is needed.
| : EXIT, ( -- )
   ?CODE @ LATEST  0 ?CODE !  OVER IF  ( a instruction )
      \ A call is an address, so its top bits are its page.
      PAGE-BITS H @ PAGE LIKE? IF
         TARGET-BITS AND %JUMP OR SWAP ! EXIT
      THEN
   THEN  RETURN, ;

\ True if a word that starts with this instruction is no more
\ than that, and can be copied. One that reads P cannot be,
\ since it gives its own address: it is a variable.
| : INLINE? ( instruction -- flag )
   READS-P LIKE? IF DROP 0 EXIT THEN
   ALU-RETURN LIKE?  ACCESS-RETURN OR-LIKE?  SWAP-DROP ;

\ Compile a word: a copy of its one instruction, or a call.
| : WORD, ( code -- )
   DUP @ INLINE? IF  @ RETURN-BIT XOR ,C EXIT  THEN  ,A ;
