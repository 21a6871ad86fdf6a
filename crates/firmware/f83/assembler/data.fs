\ Encoding the instructions that move and compute.
\
\ Instructions of one shape differ only in an opcode, or in an
\ operation number from 0 to 7. So each shape has a defining
\ word here, and mnemonics.fs uses it with those numbers. The
\ shape of ADD has these forms, where ooo is the operation:
\
\    00ooo00w  mod reg r/m           register to r/m
\    00ooo01w  mod reg r/m           memory to register
\    00ooo10w               number   number to AL or AX
\    1000000w  mod ooo r/m  number   number to r/m
\    1000001w  mod ooo r/m  byte     the same, sign-extended
\
\ Where the 8086 has two encodings, this is the one that the
\ original F83 chose.

\ Define a mnemonic that takes no operand and assembles one
\ byte.
| : PLAIN ( opcode "name" -- )
   CONSTANT  DOES> @ C, ASSEMBLED ;
\ Define a mnemonic that assembles one prefix byte, and leaves
\ BYTE and FAR for the next instruction.
| : PREFIX ( opcode "name" -- )  CONSTANT  DOES> @ C, ;

4 EQU NUMBER>A   80 EQU NUMBER>R/M   82 EQU BYTE>R/M

\ True for the operations 1, 4 and 6, which are OR, AND and
\ XOR. Those are never assembled with a sign-extended byte.
| : LOGICAL? ( operation -- flag )
   DUP 1 =  OVER 4 = OR  SWAP 6 = OR ;
\ Assemble an operation such as ADD whose source is an
\ immediate number.
| : WITH-NUMBER ( operation -- )
   DST @ ACCUMULATOR? IF
      8* NUMBER>A + SIZED, IMMEDIATE, EXIT  THEN
   DUP LOGICAL? 0= SRC# @ SMALL? AND
   IF  BYTE>R/M SIZED, DST, SRC# @ C,
   ELSE  NUMBER>R/M SIZED, DST, IMMEDIATE,  THEN ;
\ Assemble an operation such as ADD on the operands in SRC and
\ DST.
| : ARITHMETIC, ( operation -- )
   =NUMBER SRC? IF  WITH-NUMBER EXIT  THEN
   8*  =MEMORY SRC? IF  TURN 2 +  THEN  REG,R/M ;
\ Define a mnemonic of two operands with the shape of ADD.
| : BINARY ( operation "name" -- )
   CONSTANT  DOES> @ >R  TWO R> ARITHMETIC, ASSEMBLED ;

0F6 EQU UNARY-R/M   40 EQU COUNT-R16   0FE EQU COUNT-R/M

\ Define a mnemonic of one operand with the shape of NEG and
\ MUL.
| : UNARY ( operation "name" -- )
   CONSTANT  DOES> @ >R
   ONE UNARY-R/M SIZED, R> DST, ASSEMBLED ;
\ Define INC or DEC, which take only one byte for a 16-bit
\ register.
| : COUNTING ( operation "name" -- )
   CONSTANT  DOES> @ >R  ONE
   =R16 DST? IF  R> 8* COUNT-R16 + DST @ FIELD + C,
   ELSE  COUNT-R/M SIZED, R> DST,  THEN  ASSEMBLED ;

0D0 EQU SHIFT-BY-1   0D2 EQU SHIFT-BY-CL

\ True if the top operand is CL and another lies under it, so
\ that CL is a shift's count.
| : BY-CL? ( operand -- operand flag )
   DEPTH 1 > IF  OVER MODE? OVER CL = AND  ELSE  FALSE  THEN ;
\ Define a mnemonic that shifts or rotates, by one place or by
\ CL.
| : SHIFTING ( operation "name" -- )
   CONSTANT  DOES> @ >R
   BY-CL? IF DROP SHIFT-BY-CL ELSE SHIFT-BY-1 THEN >R
   ONE  R> SIZED, R> DST, ASSEMBLED ;

\ Define a mnemonic such as LEA, which takes memory and a
\ 16-bit register.
| : ADDRESSING ( opcode "name" -- )
   CONSTANT  DOES> @ >R
   TWO TURN  =R16 SRC-IS =MEMORY DST-IS
   R> C, SRC,DST, ASSEMBLED ;

\ Take the instruction's size from AL or AX. Any other operand
\ is an error.
| : ACCUMULATOR ( register -- )
   ONE  DST @ ACCUMULATOR? 0= ?BAD ;
\ Define a string mnemonic such as MOVS, whose size BYTE sets.
| : BETWEEN-STRINGS ( opcode "name" -- )
   CONSTANT  DOES> @ SIZED, ASSEMBLED ;
\ Define a string mnemonic such as LODS, which takes AL or AX.
| : WITH-STRING ( opcode "name" -- )
   CONSTANT  DOES> @ >R  ACCUMULATOR R> SIZED, ASSEMBLED ;

8 EQU PORT-IN-DX

\ Define IN or OUT. The port is an immediate byte; or DX, for
\ which any plain number may stand.
| : WITH-PORT ( opcode "name" -- )
   CONSTANT  DOES> @ >R  ACCUMULATOR  DEPTH 1 < ?BAD
   DUP # = IF  DROP R> SIZED, OCTET,  ELSE
      DUP MODE? SWAP DX <> AND ?BAD  R> PORT-IN-DX + SIZED,
   THEN  ASSEMBLED ;

\ MOV has an opcode for each pair of classes. A is AL or AX.

0B0 EQU MOV-#>R8     0B8 EQU MOV-#>R16    0C6 EQU MOV-#>R/M
8E EQU MOV-R/M>SEG   8C EQU MOV-SEG>R/M
0A0 EQU MOV-ADDR>A   0A2 EQU MOV-A>ADDR
8A EQU MOV-R/M>REG   88 EQU MOV-REG>R/M

\ Assemble a MOV whose source is an immediate number.
| : LOAD-NUMBER ( -- )
   =REGISTER DST? IF
      NARROW @ IF MOV-#>R8 ELSE MOV-#>R16 THEN DST @ FIELD + C,
   ELSE  MOV-#>R/M SIZED, 0 DST,  THEN  IMMEDIATE, ;
\ Assemble the form of MOV that suits the operands in SRC and
\ DST.
| : MOVE, ( -- )
   =SEGMENT DST? IF  TURN MOV-R/M>SEG C, SRC,DST, EXIT  THEN
   =SEGMENT SRC? IF  MOV-SEG>R/M C, SRC,DST, EXIT  THEN
   =NUMBER SRC? IF  LOAD-NUMBER EXIT  THEN
   =DIRECT SRC? DST @ ACCUMULATOR? AND IF
      MOV-ADDR>A SIZED, SRC# @ , EXIT  THEN
   =DIRECT DST? SRC @ ACCUMULATOR? AND IF
      MOV-A>ADDR SIZED, DST# @ , EXIT  THEN
   =REGISTER DST? IF  TURN MOV-R/M>REG  ELSE  MOV-REG>R/M  THEN
   REG,R/M ;
\ Assemble a copy from src to dst, as in AX BX MOV or
\ 5 # 0 [BX] MOV. They cannot both be in memory. No flag
\ changes.
: MOV ( src dst -- )  TWO MOVE, ASSEMBLED ;

90 EQU XCHG-AX   86 EQU XCHG-R/M

\ Assemble an exchange of a register with another or with
\ memory, in either order, as in AX 0 [BX] XCHG.
: XCHG ( operand operand -- )
   TWO  =REGISTER DST? IF TURN THEN  DST @ AX = IF TURN THEN
   SRC @ AX = =R16 DST? AND IF  XCHG-AX DST @ FIELD + C,
   ELSE  XCHG-R/M REG,R/M  THEN  ASSEMBLED ;

0A8 EQU TEST-A   84 EQU TEST-R/M

\ Assemble an AND that only sets the flags. After 1 # AL TEST
\ the condition 0= holds if that bit is clear.
: TEST ( src dst -- )
   TWO  =NUMBER SRC? IF
      DST @ ACCUMULATOR? IF  TEST-A SIZED,
      ELSE  UNARY-R/M SIZED, 0 DST,  THEN  IMMEDIATE,
   ELSE  =MEMORY SRC? IF TURN THEN  TEST-R/M REG,R/M  THEN
   ASSEMBLED ;

50 EQU PUSH-R16   6 EQU PUSH-SEG   0FF EQU PUSH-R/M
58 EQU POP-R16    7 EQU POP-SEG    8F EQU POP-R/M

\ Assemble a PUSH or a POP, given its opcodes for a register, a
\ segment register and memory, and the reg field for memory.
| : STACKING ( operand r16-op seg-op memory-op reg -- )
   >R >R >R >R  ONE NARROW @ ?BAD     \ take the operand
   R> R> R> R>
   =MEMORY DST? IF  SWAP C, DST, 2DROP  ELSE
      2DROP                           ( r16-op seg-op )
      =SEGMENT DST? IF  NIP DST @ FIELD 8*
      ELSE  =R16 DST-IS  DROP DST @ FIELD
      THEN  + C,                      \ opcode + register
   THEN  ASSEMBLED ;
\ Assemble a push of a 16-bit register or a cell of memory on
\ to the data stack, as in AX PUSH. The 8086 cannot push an
\ immediate number.
: PUSH ( operand -- )  PUSH-R16 PUSH-SEG PUSH-R/M 6 STACKING ;
\ Assemble a pop from the data stack to a 16-bit register or a
\ cell of memory, as in AX POP.
: POP ( operand -- )  POP-R16 POP-SEG POP-R/M 0 STACKING ;

0FFFC EQU ALL-BUT-TWO-BITS   26 EQU SEG-PREFIX   0D8 EQU ESC-OP

\ Assemble a prefix that makes the next instruction address
\ memory through that segment register: ES SEG does what ES:
\ does.
: SEG ( segment -- )
   DUP ALL-BUT-TWO-BITS AND ES <> ?BAD
   FIELD 8* SEG-PREFIX + C, ;
\ Assemble an instruction for a coprocessor, which has a code
\ of six bits. Give the operand, 8 times the code's low three
\ bits, and its high three.
: ESC ( operand 8*low high -- )
   FIELD-BITS AND ESC-OP + >R         \ the opcode
   8 / FIELD-BITS AND >R              \ the reg field
   ONE  R> R> C, DST, ASSEMBLED ;
