\ The 8086's mnemonics.
\
\ Each line gives an opcode or an operation number, the
\ defining word for the instruction's shape, and its name. The
\ shapes are in data.fs and transfers.fs, with the few
\ mnemonics that have a shape to themselves, such as MOV and
\ JMP.
\
\ The stack comments show what a mnemonic takes while it is
\ being assembled. The sentences say what the instruction does
\ when it runs.

\ ( -- ) After an addition (AAA) or a subtraction (AAS) of
\ unpacked decimal digits, correct AL to 0-9 and carry into AH,
\ as in BL AL ADD AAA.
37 PLAIN AAA   3F PLAIN AAS

\ ( -- ) After an addition (DAA) or a subtraction (DAS) of
\ packed decimal bytes, correct AL to two decimal digits, as in
\ BL AL ADD DAA.
27 PLAIN DAA   2F PLAIN DAS

\ ( -- ) Extend the sign of AL into AH (CBW), or of AX into DX
\ (CWD), as before a signed division: CWD CX IDIV.
98 PLAIN CBW   99 PLAIN CWD

\ ( -- ) Clear (CLC), set (STC) or invert (CMC) the carry flag.
\ STC AX RCL shifts a 1 into AX.
0F8 PLAIN CLC   0F9 PLAIN STC   0F5 PLAIN CMC

\ ( -- ) Make the string instructions step up (CLD) or down
\ (STD) through memory. NEXT needs them to step up, as in
\ STD REP MOVS CLD.
0FC PLAIN CLD   0FD PLAIN STD

\ ( -- ) Disable (CLI) or enable (STI) the hardware's
\ interrupts, around code that must not be interrupted:
\ CLI ... STI.
0FA PLAIN CLI   0FB PLAIN STI

\ ( -- ) Copy the low byte of the flags to AH (LAHF), or AH to
\ it (SAHF). After STC LAHF bit 0 of AH is set.
9F PLAIN LAHF   9E PLAIN SAHF

\ ( -- ) Push the flags register on the data stack (PUSHF), or
\ pop it (POPF). PUSHF AX POP reads the flags.
9C PLAIN PUSHF   9D PLAIN POPF

\ Replace AL by the byte at BX + AL, which looks it up in a
\ table.
0D7 PLAIN XLAT ( -- )
\ Do nothing, in one byte.
90 PLAIN NOP ( -- )
\ Halt the processor until an interrupt comes.
0F4 PLAIN HLT ( -- )
\ Wait until a coprocessor is ready. With none, go straight on.
9B PLAIN WAIT ( -- )
\ Raise interrupt 4 if the overflow flag is set.
0CE PLAIN INTO ( -- )
\ Return from an interrupt's handler, by popping the address,
\ the segment and the flags.
0CF PLAIN IRET ( -- )

0D4 EQU AAM-OP   0D5 EQU AAD-OP   0A EQU RADIX-TEN

\ Split AL into decimal digits, as after multiplying two of
\ them: the tens go to AH and the units stay in AL.
: AAM ( -- )  AAM-OP C, RADIX-TEN C, ;
\ Join two decimal digits, as before a division: AL becomes 10
\ times AH plus AL, and AH becomes 0.
: AAD ( -- )  AAD-OP C, RADIX-TEN C, ;

\ ( -- ) A prefix that makes the next instruction address
\ memory through that segment register: ES: 0 [BX] AX MOV
\ fetches from ES:BX.
26 PREFIX ES:   2E PREFIX CS:   36 PREFIX SS:   3E PREFIX DS:

\ A prefix that keeps other processors off the bus during the
\ next instruction, as in LOCK AX 0 [BX] XCHG.
0F0 PREFIX LOCK ( -- )
\ A prefix that repeats MOVS or STOS CX times, as in
\ REP AL STOS. It is the same byte as REPNZ, so use REPZ to
\ compare while equal.
0F2 PREFIX REP ( -- )
\ A prefix that repeats CMPS or SCAS up to CX times, until it
\ finds a match. REPNZ BYTE SCAS searches for AL.
0F2 PREFIX REPNZ ( -- )
\ A prefix that repeats CMPS or SCAS up to CX times, until it
\ finds a difference. REPZ BYTE CMPS compares two strings.
0F3 PREFIX REPZ ( -- )

\ Copy a cell, or a byte after BYTE, from SI to ES:DI, and step
\ both. SI is Forth's IP, so save it first.
0A4 BETWEEN-STRINGS MOVS ( -- )
\ Compare the cell, or the byte after BYTE, at SI with that at
\ ES:DI, and step both. SI is Forth's IP, so save it first.
0A6 BETWEEN-STRINGS CMPS ( -- )
\ Compare AX, or AL after BYTE, with the memory at ES:DI, and
\ step DI.
0AE BETWEEN-STRINGS SCAS ( -- )
\ Load AL or AX from the memory at SI, and step SI. AX LODS
\ takes the next cell of threaded code.
0AC WITH-STRING LODS ( reg -- )
\ Store AL or AX at ES:DI, and step DI, as in AL STOS.
0AA WITH-STRING STOS ( reg -- )

\ ( port reg -- ) Read (IN) or write (OUT) an I/O port through
\ AL or AX. The port comes first in both: 97 # AL IN, or
\ DX AL OUT for the port in DX.
0E4 WITH-PORT IN   0E6 WITH-PORT OUT

\ Put the address of a memory operand in a 16-bit register:
\ 2 [BX] AX LEA sets AX to BX + 2. No flag changes.
8D ADDRESSING LEA ( memory reg -- )

\ ( memory reg -- ) Load a far pointer: its first cell goes to
\ the register, and its second to ES (LES) or DS (LDS), as in
\ 0 [BX] DI LES.
0C4 ADDRESSING LES   0C5 ADDRESSING LDS

\ ( operand -- ) Add 1 to (INC) or subtract 1 from (DEC) a
\ register or memory, as in CX DEC. The carry flag does not
\ change.
0 COUNTING INC   1 COUNTING DEC

\ ( operand -- ) Invert every bit (NOT) or change the sign
\ (NEG) of a register or memory, as in AX NEG.
2 UNARY NOT   3 UNARY NEG

\ ( operand -- ) Multiply AX by the operand into DX:AX, or AL
\ by a byte into AX, as in CX MUL. MUL is unsigned, and IMUL
\ signed.
4 UNARY MUL   5 UNARY IMUL

\ ( operand -- ) Divide DX:AX by the operand, as in CX DIV:
\ the quotient goes to AX and the remainder to DX. A byte
\ divides AX, into AL and AH. DIV is unsigned, and IDIV signed.
\ An overflow ends the program.
6 UNARY DIV   7 UNARY IDIV

\ ( operand -- ) Rotate a register or memory left (ROL) or
\ right (ROR). AX ROL moves one place, and AX CL ROL as many as
\ CL says.
0 SHIFTING ROL   1 SHIFTING ROR

\ ( operand -- ) Rotate a register or memory left (RCL) or
\ right (RCR) through the carry flag, by one place, or by CL if
\ that follows the operand. DX SHL AX RCL doubles AX:DX.
2 SHIFTING RCL   3 SHIFTING RCR

\ ( operand -- ) Shift left (SHL), right with zeros (SHR), or
\ right keeping the sign (SAR). AX SHL moves one place, and
\ AX CL SHL as many as CL says. The last bit out is the carry.
4 SHIFTING SHL   5 SHIFTING SHR   7 SHIFTING SAR

\ Add src to dst, and set the flags, as in DX AX ADD or
\ 5 # AX ADD.
0 BINARY ADD ( src dst -- )
\ Set in dst the bits that are set in src. AX AX OR only sets
\ the flags, to test AX for 0 or its sign.
1 BINARY OR ( src dst -- )
\ Add src and the carry flag to dst, as for the high cell of a
\ double: CX DX ADD BX AX ADC.
2 BINARY ADC ( src dst -- )
\ Subtract src and the carry flag from dst. AX AX SBB makes AX
\ -1 if the carry is set, and 0 if not.
3 BINARY SBB ( src dst -- )
\ Keep in dst only the bits that are set in src, as in
\ 15 # AX AND.
4 BINARY AND ( src dst -- )
\ Subtract src from dst, and set the flags: DX AX SUB leaves AX
\ - DX in AX.
5 BINARY SUB ( src dst -- )
\ Invert in dst the bits that are set in src. AX AX XOR clears
\ AX.
6 BINARY XOR ( src dst -- )
\ Set the flags as for dst minus src, and change neither. After
\ 5 # AX CMP the condition < holds if AX is less than 5.
7 BINARY CMP ( src dst -- )

\ ( addr -- ) Jump if the last result overflowed as a signed
\ number (JO), or if not (JNO). Write a bare address within 128
\ bytes, as in addr JO.
70 BRANCHING JO   71 BRANCHING JNO

\ ( addr -- ) Jump if the carry is set (JB) or clear (JAE):
\ after CMP, if dst is below src, or not, unsigned. Write a
\ bare address within 128 bytes, as in addr JB.
72 BRANCHING JB   73 BRANCHING JAE

\ ( addr -- ) Jump if the last result was 0 (JE) or not (JNE):
\ after CMP, if the operands are equal, or not. Write a bare
\ address within 128 bytes, as in addr JE.
74 BRANCHING JE   75 BRANCHING JNE

\ ( addr -- ) After CMP, jump if dst is below or equal to src
\ (JBE), or above it (JA), unsigned. Write a bare address
\ within 128 bytes, as in addr JA.
76 BRANCHING JBE   77 BRANCHING JA

\ ( addr -- ) Jump if the last result was negative (JS), or if
\ not (JNS). Write a bare address within 128 bytes, as in
\ addr JS.
78 BRANCHING JS   79 BRANCHING JNS

\ ( addr -- ) Jump if the last result's low byte has an even
\ (JPE) or an odd (JPO) number of bits set. Write a bare
\ address within 128 bytes, as in addr JPE.
7A BRANCHING JPE   7B BRANCHING JPO

\ ( addr -- ) After CMP, jump if dst is less than src (JL), or
\ greater or equal (JGE), signed. Write a bare address within
\ 128 bytes, as in addr JL.
7C BRANCHING JL   7D BRANCHING JGE

\ ( addr -- ) After CMP, jump if dst is less than or equal to
\ src (JLE), or greater (JG), signed. Write a bare address
\ within 128 bytes, as in addr JG.
7E BRANCHING JLE   7F BRANCHING JG

\ ( addr -- ) Subtract 1 from CX, and jump if that is not 0 and
\ the zero flag is clear (LOOPNE) or set (LOOPE), as in
\ 10 DO ... LOOPNE.
0E0 BRANCHING LOOPNE   0E1 BRANCHING LOOPE

\ Subtract 1 from CX, and jump to addr unless that makes it 0.
\ It ends the assembler's n DO ... LOOP.
0E2 BRANCHING LOOP ( addr -- )
\ Jump to addr, which must be within 128 bytes, if CX is 0. It
\ guards a LOOP, which would otherwise run 65536 times.
0E3 BRANCHING JCXZ ( addr -- )
