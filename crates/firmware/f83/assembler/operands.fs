\ The assembler's registers and operands.
\
\ A register is one cell on the stack, called its mode. Any
\ other operand is two: a number under a mode. A mode has a
\ tag, which tells it from most numbers, a bit for its class,
\ and the three bits that go into the instruction:
\
\     15       10  9   8   7   6   5   4   3  2     0
\    +-----------+---+---+---+---+---+---+---+-------+
\    |  111101   |S#)| # |#) |[ ]|seg|r16|r8 | field |
\    +-----------+---+---+---+---+---+---+---+-------+
\
\ So CX is F411H: the tag F400H, the class 10H, and register 1.
\ With a bit for each class, one AND tests for several.

0FC00 EQU TAG-BITS   0F400 EQU MODE-TAG   7 EQU FIELD-BITS

\ The class bit of an 8-bit register's mode in the assembler.
| 008 CONSTANT =R8 ( -- mask )
\ The class bit of a 16-bit register's mode in the assembler.
| 010 CONSTANT =R16 ( -- mask )
\ The class bit of a segment register's mode in the assembler.
| 020 CONSTANT =SEGMENT ( -- mask )
\ The class bit of an indexed mode, such as [BX], in the
\ assembler.
| 040 CONSTANT =INDEXED ( -- mask )
\ The class bit of a direct address in the assembler.
| 080 CONSTANT =DIRECT ( -- mask )
\ The class bit of an immediate number in the assembler.
| 100 CONSTANT =NUMBER ( -- mask )
\ The class bit that marks a direct address as that of a
\ pointer, for an indirect jump or call.
| 200 CONSTANT =POINTER ( -- mask )
\ The class bits of the 8-bit and 16-bit general registers in
\ the assembler.
=R8 =R16 OR | CONSTANT =REGISTER ( -- mask )
\ The class bits of the assembler's operands in memory.
=INDEXED =DIRECT OR | CONSTANT =MEMORY ( -- mask )
\ The class bits of all operands that an instruction's r/m
\ field can name.
=REGISTER =MEMORY OR | CONSTANT =R/M ( -- mask )

\ ( -- reg ) The low byte of AX, CX, DX or BX as an operand. It
\ makes the instruction work on bytes, as in 0 [BX] AL MOV.
0F408 CONSTANT AL  0F409 CONSTANT CL
0F40A CONSTANT DL  0F40B CONSTANT BL

\ ( -- reg ) The high byte of AX, CX, DX or BX as an operand.
\ It makes the instruction work on bytes, as in 0 # AH MOV.
0F40C CONSTANT AH  0F40D CONSTANT CH
0F40E CONSTANT DH  0F40F CONSTANT BH

\ ( -- reg ) A 16-bit general register as an operand: AX DX MOV
\ copies AX to DX. A code word may change all of AX, CX, DX and
\ BX.
0F410 CONSTANT AX  0F411 CONSTANT CX
0F412 CONSTANT DX  0F413 CONSTANT BX

\ ( -- reg ) A 16-bit pointer register as an operand, as in
\ SP BX MOV. SP is Forth's data stack, BP its return stack and
\ SI its instruction pointer; only DI is free.
0F414 CONSTANT SP  0F415 CONSTANT BP
0F416 CONSTANT SI  0F417 CONSTANT DI

\ ( -- reg ) A segment register, for MOV, PUSH, POP and SEG, as
\ in DS PUSH ES POP. CS, SS and DS all hold Forth's one
\ segment; only ES is free.
0F420 CONSTANT ES  0F421 CONSTANT CS
0F422 CONSTANT SS  0F423 CONSTANT DS

\ ( n -- operand ) The memory at the sum of two registers and
\ n, which must be given even if it is 0: 0 [BX+SI] AX MOV.
\ The two names may come in either order.
0F440 CONSTANT [BX+SI]  0F441 CONSTANT [BX+DI]
0F442 CONSTANT [BP+SI]  0F443 CONSTANT [BP+DI]
0F440 CONSTANT [SI+BX]  0F441 CONSTANT [DI+BX]
0F442 CONSTANT [SI+BP]  0F443 CONSTANT [DI+BP]

\ ( n -- operand ) The memory at a register plus n, which must
\ be given even if it is 0: 2 [BX] AX MOV fetches the cell at
\ BX + 2.
0F444 CONSTANT [SI]  0F445 CONSTANT [DI]
0F446 CONSTANT [BP]  0F447 CONSTANT [BX]

\ Make n an immediate operand: 5 # AX MOV puts 5 in AX.
0F500 CONSTANT # ( n -- operand )
\ Make the memory at addr an operand: UP #) AX MOV fetches from
\ UP. Before JMP or CALL, addr is the place to go to.
0F486 CONSTANT #) ( addr -- operand )
\ Make the memory at addr an operand. Before JMP or CALL it
\ means an indirect transfer, to the address that is stored at
\ addr.
0F686 CONSTANT S#) ( addr -- operand )

\ Forth's instruction pointer, the register SI. It points at
\ the next cell of threaded code.
SI CONSTANT IP ( -- reg )
\ Forth's working register, BX. A code word starts with its own
\ code field address in it, and may change it.
BX CONSTANT W ( -- reg )
\ Forth's return stack pointer, the register BP.
BP CONSTANT RP ( -- reg )
\ The memory at Forth's instruction pointer plus n. 0 [IP] is
\ the next cell of threaded code.
[SI] CONSTANT [IP] ( n -- operand )
\ The memory at the working register plus n. As a code word
\ starts, 2 [W] is the first cell of its body.
[BX] CONSTANT [W] ( n -- operand )
\ The memory at the return stack pointer plus n. 0 [RP] is the
\ top of the return stack.
[BP] CONSTANT [RP] ( n -- operand )

\ The variable that is true if the instruction being assembled
\ works on bytes.
| VARIABLE NARROW ( -- addr )
\ The variable that is true if the jump, call or return being
\ assembled goes to another segment.
| VARIABLE DISTANT ( -- addr )
\ Make the next instruction work on a byte, where no register
\ gives its size: 0 [BX] BYTE INC. Without it the size is 16
\ bits.
: BYTE ( -- )  NARROW ON ;
\ Make the next JMP, CALL, RET or +RET go between segments. A
\ direct one is written offset segment #) FAR JMP.
: FAR ( -- )  DISTANT ON ;
\ End an instruction, so that BYTE and FAR no longer apply.
| : ASSEMBLED ( -- )  NARROW OFF  DISTANT OFF ;

\ Stop with the assembler's error "Bad Operands" if the flag is
\ true.
| : ?BAD ( flag -- )
   DUP IF ASSEMBLED THEN  ABORT" Bad Operands" ;
\ True if x looks like a register or an addressing mode of the
\ assembler.
| : MODE? ( x -- flag )  TAG-BITS AND MODE-TAG = ;
