\ The 6809 assembler.
\ An instruction is written backwards: the operand, then its
\ addressing mode, then the mnemonic, which ends in a comma.
\
\    5 # LDB,        LDB #5         ,X+ STA,       STA ,X+
\    2 ,U LDD,       LDD 2,U        0 ,X [] JMP,   JMP [,X]
\    1000 JSR,       JSR 1000       D X PSHU,      PSHU D,X
\
\ The operand is a number on the stack. A mode word only sets
\ the variables MODE and POST. The mnemonic then chooses the
\ opcode, lays down the instruction, and clears the mode:
\
\    | 10 or 11 | opcode | postbyte | offset or address |
\      for some            if indexed   0, 1 or 2 bytes
\
\                7   6 5        4          3 2 1 0
\    postbyte  | 1 | register | indirect | kind of index |
\              | 0 | register | an offset from -16 to 15 |
\
\ In hexadecimal, write 0A, 0B and 0D: A, B and D are
\ registers. The cross-compiler loads this same file to build
\ the ROM, and code.fs loads it on the running system.

HEX

3 EQU WRONG-MODE     \ two error numbers
5 EQU OUT-OF-RANGE
0FF EQU LOW-BYTE
0FF00 EQU HIGH-BYTE
100 EQU HIGH-UNIT    \ multiplying by it shifts up a byte

\ A variable: the addressing mode of the instruction that is
\ being written, as one of the constants such as =NUMBER.
0 VARIABLE MODE ( -- addr )

\ A variable: the bits of the postbyte that the instruction's
\ indexed mode has chosen so far.
0 VARIABLE POST ( -- addr )

\ The value of MODE while no mode word has been given.
0 CONSTANT =ADDRESS ( -- mode )

\ The value of MODE after #, for an immediate operand.
1 CONSTANT =NUMBER ( -- mode )

\ The value of MODE after DIR, for a one-byte address.
2 CONSTANT =DIRECT ( -- mode )

\ The value of MODE after EXT, for a two-byte address.
3 CONSTANT =EXTENDED ( -- mode )

\ The value of MODE after an indexed mode that takes no
\ number, such as ,X+ or B,Y.
4 CONSTANT =INDEX ( -- mode )

\ The value of MODE after an indexed mode that takes an
\ offset, such as ,X.
5 CONSTANT =OFFSET ( -- mode )

\ The value of MODE after ,PCR, for a relative address.
6 CONSTANT =RELATIVE ( -- mode )

\ The value of MODE after a bare address and [].
7 CONSTANT =POINTER ( -- mode )

\ Leave 1 if the instruction that is being written has this
\ mode, such as =NUMBER, and otherwise 0.
: MODE? ( mode -- flag )  MODE @ = ;

\ Clear the addressing mode, ready for the next instruction.
: ASSEMBLED ( -- )  =ADDRESS MODE !  0 POST ! ;

\ If flag is true, clear the addressing mode and give error 3,
\ for a wrong mode or operand.
: ?MODE ( flag -- )  DUP IF ASSEMBLED THEN  WRONG-MODE ?ERROR ;

\ If flag is true, clear the addressing mode and give error 5,
\ for a number or a branch that is out of range.
: ?RANGE ( flag -- )
   DUP IF ASSEMBLED THEN  OUT-OF-RANGE ?ERROR ;

\ Set the instruction's mode, or give error 3 if it has one.
: MODE! ( mode -- )  MODE @ ?MODE  MODE ! ;

\ Make the number on the stack an immediate operand: 5 # LDB,
\ loads B with 5.
: # ( n -- n )  =NUMBER MODE! ;

\ Force direct addressing, which keeps only the address's low
\ byte: 3 DIR LDA,. An address below 256 gets it anyway.
: DIR ( addr -- addr )  =DIRECT MODE! ;

\ Force extended addressing, with both bytes of the address,
\ even if that is below 256: 8 EXT LDX,.
: EXT ( addr -- addr )  =EXTENDED MODE! ;

\ Reach addr by its distance from the program counter, so that
\ the code can be moved with its data: TABLE ,PCR LEAX,.
: ,PCR ( addr -- addr )  =RELATIVE MODE! ;

\ Define an indexed mode that takes no number, such as ,X+.
: INDEX: ( postbyte "name" -- )
   <BUILDS ,  DOES> @  =INDEX MODE! POST ! ;

\ Define an indexed mode that takes an offset, such as ,X.
\ postbyte has only the bits that choose the register.
: OFFSET: ( postbyte "name" -- )
   <BUILDS ,  DOES> @  =OFFSET MODE! POST ! ;

\ ( n -- n ) Address memory at the register plus the offset n,
\ which is needed even if it is 0: 2 ,U LDD, loads the data
\ stack's second item.
00 OFFSET: ,X   20 OFFSET: ,Y   40 OFFSET: ,U   60 OFFSET: ,S

\ ( -- ) Address memory at the register, and then add 1 to the
\ register: ,X+ LDA, reads a byte and steps past it.
80 INDEX: ,X+   0A0 INDEX: ,Y+  0C0 INDEX: ,U+  0E0 INDEX: ,S+

\ ( -- ) Address memory at the register, and then add 2 to the
\ register: ,U++ LDD, pops a cell and sets the flags by it.
81 INDEX: ,X++  0A1 INDEX: ,Y++ 0C1 INDEX: ,U++ 0E1 INDEX: ,S++

\ ( -- ) Subtract 1 from the register, and then address memory
\ there: ,-S STB, pushes a byte.
82 INDEX: ,-X   0A2 INDEX: ,-Y  0C2 INDEX: ,-U  0E2 INDEX: ,-S

\ ( -- ) Subtract 2 from the register, and then address memory
\ there: ,--U STD, pushes a cell.
83 INDEX: ,--X  0A3 INDEX: ,--Y 0C3 INDEX: ,--U 0E3 INDEX: ,--S

\ ( -- ) Address memory at the register plus B, which counts
\ as -128 to 127: B,X LDA, reads from a table at X.
85 INDEX: B,X   0A5 INDEX: B,Y  0C5 INDEX: B,U  0E5 INDEX: B,S

\ ( -- ) Address memory at the register plus A, which counts
\ as -128 to 127: A,X LDB, reads from a table at X.
86 INDEX: A,X   0A6 INDEX: A,Y  0C6 INDEX: A,U  0E6 INDEX: A,S

\ ( -- ) Address memory at the register plus the 16 bits of D:
\ D,X LEAX, adds D to X.
8B INDEX: D,X   0AB INDEX: D,Y  0CB INDEX: D,U  0EB INDEX: D,S

\ The parts of a postbyte. The 6809 has no indirect form of the
\ modes that step by 1, nor of the offset of five bits.

10 EQU INDIRECT
9D EQU STEP-BITS      \ these bits of ,X+ and ,-X ...
80 EQU STEP-BY-1      \ ... have this value
1F EQU FIVE-BITS
0FFE0 EQU ABOVE-FIVE
84 EQU NO-OFFSET
88 EQU BYTE-OFFSET
89 EQU CELL-OFFSET
8C EQU BYTE-FROM-PC
8D EQU CELL-FROM-PC
8F EQU ADDRESS-ONLY

\ After an indexed mode or a bare address, make it indirect:
\ the cell there holds the operand's address. 0 ,U [] LDD,
\ fetches through the top item. It cannot follow ,X+ or ,-X.
: [] ( -- )
   =ADDRESS MODE? IF =POINTER MODE ! THEN
   MODE @ =INDEX <
   POST @ STEP-BITS AND STEP-BY-1 =  OR ?MODE
   POST @ INDIRECT OR POST ! ;

\ Assemble an opcode: one byte, or two if u is above 255.
: OPCODE, ( u -- )  DUP LOW-BYTE > IF W, ELSE B, THEN ;

\ Leave 1 if n fits in a signed byte, from -128 to 127.
: BYTE? ( n -- flag )  80 + HIGH-BYTE AND 0= ;

\ Assemble n as a byte. It gives error 5 unless n is from -128
\ to 255.
: OCTET, ( n -- )
   DUP BYTE?  OVER HIGH-BYTE AND 0=  OR 0= ?RANGE  B, ;

\ Assemble a postbyte that has these bits and those in POST.
: POST, ( bits -- )  POST @ OR B, ;

\ Assemble the postbyte and the offset for a mode such as
\ n ,X in the shortest form that holds n.
: OFFSET, ( n -- )
   DUP 0= IF  DROP NO-OFFSET POST, ;S  THEN
   DUP 10 + ABOVE-FIVE AND  POST @ INDIRECT AND  OR 0= IF
      FIVE-BITS AND POST, ;S  THEN
   DUP BYTE? IF  BYTE-OFFSET POST, B,
   ELSE  CELL-OFFSET POST, W,  THEN ;

\ Assemble the postbyte and the distance for addr ,PCR, in one
\ byte if that is enough, and otherwise in two.
: RELATIVE, ( addr -- )
   $ 2 + -  DUP BYTE? IF  BYTE-FROM-PC POST, B, ;S  THEN
   CELL-FROM-PC POST,  1 - W, ;

\ Assemble what follows the opcode in an indexed mode, and
\ clear the mode. n is there only if the mode takes a number.
: INDEXED, ( n | -- )
   =INDEX MODE? IF 0 POST, THEN
   =OFFSET MODE? IF OFFSET, THEN
   =RELATIVE MODE? IF RELATIVE, THEN
   =POINTER MODE? IF ADDRESS-ONLY POST, W, THEN  ASSEMBLED ;

\ In the 6809's table of opcodes, the immediate, direct,
\ indexed and extended forms of an instruction are in columns
\ side by side. Those that change memory in place are apart.

10 EQU NEXT-COLUMN
60 EQU DIRECT>INDEXED

\ Assemble an instruction that addresses memory, given its
\ opcodes for the direct and the indexed mode. That for the
\ extended mode is 16 above the second. # gives error 3.
: MEMORY, ( operand direct indexed -- )
   =NUMBER MODE? ?MODE  >R >R        \ R: indexed direct
   =ADDRESS MODE? IF
      DUP HIGH-BYTE AND IF =EXTENDED ELSE =DIRECT THEN
      MODE !  THEN
   =DIRECT MODE? IF  R OPCODE, B,  THEN  R> DROP
   =EXTENDED MODE? IF  R NEXT-COLUMN + OPCODE, W,  THEN
   MODE @ =EXTENDED > IF  R OPCODE, INDEXED,  THEN
   R> DROP ASSEMBLED ;

\ Assemble an instruction that addresses memory, given the
\ opcode of its immediate form.
: COLUMN, ( operand opcode -- )
   NEXT-COLUMN +  DUP NEXT-COLUMN + MEMORY, ;

\ Define a mnemonic with an 8-bit operand, such as LDA, from
\ the opcode of its immediate form.
: BYTE: ( opcode "name" -- )
   <BUILDS ,  DOES> @
   =NUMBER MODE? IF  OPCODE, OCTET, ASSEMBLED ;S  THEN
   COLUMN, ;

\ Define a mnemonic with a 16-bit operand, such as LDD, from
\ the opcode of its immediate form.
: WORD: ( opcode "name" -- )
   <BUILDS ,  DOES> @
   =NUMBER MODE? IF  OPCODE, W, ASSEMBLED ;S  THEN  COLUMN, ;

\ Define a mnemonic that has no immediate form, such as STA,
\ from the opcode that such a form would have.
: STORE: ( opcode "name" -- )  <BUILDS ,  DOES> @ COLUMN, ;

\ Define a mnemonic that works on memory in place, such as INC,
\ from the opcode of its direct form.
: ALTER: ( opcode "name" -- )
   <BUILDS ,  DOES> @  DUP DIRECT>INDEXED + MEMORY, ;

\ Define a mnemonic that takes no operand, such as RTS,.
: ALONE: ( opcode "name" -- )
   <BUILDS ,  DOES> @  MODE @ ?MODE OPCODE, ;

\ Define a mnemonic that takes only an immediate byte, such as
\ ORCC,.
: MASK: ( opcode "name" -- )
   <BUILDS ,  DOES> @
   =NUMBER MODE? 0= ?MODE  B, OCTET, ASSEMBLED ;

\ Define a mnemonic that takes only the indexed modes, such as
\ LEAX,.
: LEA: ( opcode "name" -- )
   <BUILDS ,  DOES> @  MODE @ =INDEX < ?MODE  B, INDEXED, ;

\ A register is a number of four hexadecimal digits. The tag
\ tells it from other things on the stack.
\
\    | the tag, 5 | its code for TFR | its bits for PSHS |
\       1 digit         1 digit            2 digits

0F000 EQU TAG-BITS
5000 EQU REGISTER-TAG
0F EQU CODE-BITS
8 EQU NARROW          \ in the code of each 8-bit register

\ ( -- register ) A 16-bit register, for TFR, EXG, and the
\ pushes and pulls: D X PSHU,. D is A and B together. A code
\ word may change D and X, and starts with its code field's
\ address in X.
5006 CONSTANT D   5110 CONSTANT X

\ ( -- register ) A 16-bit register that Forth depends on, for
\ TFR, EXG, and the pushes and pulls: Y PSHS,. Y is the
\ instruction pointer, U the data stack pointer, S the return
\ stack pointer and PC the program counter.
5220 CONSTANT Y   5340 CONSTANT U   5440 CONSTANT S
5580 CONSTANT PC

\ ( -- register ) An 8-bit accumulator, for TFR, EXG, and the
\ pushes and pulls: A B EXG,. A is the high byte of D, and B
\ the low. In HEX, write the numbers as 0A and 0B.
5802 CONSTANT A   5904 CONSTANT B

\ ( -- register ) An 8-bit register, for TFR, EXG, and the
\ pushes and pulls: CCR PSHS,. CCR is the condition codes, and
\ DPR the direct page, which a code word must leave at 0.
5A01 CONSTANT CCR 5B08 CONSTANT DPR

\ Leave 1 if x looks like a register, such as D or PC: that
\ is, if it is from 5000H to 5FFFH.
: REGISTER? ( x -- flag )  TAG-BITS AND REGISTER-TAG = ;

\ Give the 4-bit code by which TFR and EXG name a register. It
\ gives error 3 for anything else, or after a mode word.
: NIBBLE ( register -- n )
   DUP REGISTER? 0=  MODE @ OR ?MODE
   HIGH-UNIT / CODE-BITS AND ;

\ Define a mnemonic that takes two registers of the same size,
\ such as TFR,.
: PAIR: ( opcode "name" -- )
   <BUILDS ,  DOES> @ >R  NIBBLE SWAP NIBBLE   \ to from
   OVER OVER XOR NARROW AND ?MODE  R> B,  10 * + B, ;

\ A push or a pull keeps one cell, with its opcode in the high
\ byte and the code of its stack's pointer in the low. While it
\ takes registers, that cell is on the return stack, and above
\ it are the bits that have been collected.

\ Define a mnemonic that takes a list of registers, such as
\ PSHS,. own is its stack's pointer, which cannot be listed.
: LIST: ( own opcode "name" -- )
   <BUILDS HIGH-UNIT * SWAP NIBBLE + ,
   DOES> @ >R  0 >R                  \ R: cell bits
   BEGIN  DUP NIBBLE  R> R SWAP >R   \ register code cell
      CODE-BITS AND = ?MODE  LOW-BYTE AND R> OR >R
      MORE? IF DUP REGISTER? 0= ELSE 1 THEN
   UNTIL  R> R> HIGH-UNIT / B, B, ;

\ Assemble the one-byte distance of a branch to addr, or give
\ error 5 if that is too far.
: SHORT, ( addr -- )  $ 1+ -  DUP BYTE? 0= ?RANGE B, ;

\ Define a branch with a one-byte distance, such as BRA,.
: SHORT: ( opcode "name" -- )
   <BUILDS ,  DOES> @  MODE @ ?MODE  B, SHORT, ;

\ Define a branch with a two-byte distance, such as LBRA,.
: LONG: ( opcode "name" -- )
   <BUILDS ,  DOES> @  MODE @ ?MODE  OPCODE,  $ 2 + - W, ;

\ The instructions. An operand is an address, or a mode word
\ with the number that it takes, if any.

\ ( operand -- ) Assemble a load of A or B with a byte:
\ 5 # LDB, or ,X+ LDA,.
86 BYTE: LDA,     0C6 BYTE: LDB,

\ ( operand -- ) Assemble a load of a 16-bit register with a
\ cell: 0 ,U LDD, loads D with the top item, and 100 # LDX,
\ loads X with 100.
0CC WORD: LDD,    8E WORD: LDX,     108E WORD: LDY,
0CE WORD: LDU,    10CE WORD: LDS,

\ ( operand -- ) Assemble a store of A or B in a byte of
\ memory: ,X+ STA,.
87 STORE: STA,    0C7 STORE: STB,

\ ( operand -- ) Assemble a store of a 16-bit register in a
\ cell of memory: 0 ,U STD, replaces the top item with D.
0CD STORE: STD,   8F STORE: STX,    108F STORE: STY,
0CF STORE: STU,   10CF STORE: STS,

\ ( operand -- ) Assemble an addition of the operand to A, B or
\ D: 0 ,U ADDD, adds the top item to D.
8B BYTE: ADDA,    0CB BYTE: ADDB,   0C3 WORD: ADDD,

\ ( operand -- ) Assemble a subtraction of the operand from A,
\ B or D: 1 # SUBD, takes 1 from D.
80 BYTE: SUBA,    0C0 BYTE: SUBB,   83 WORD: SUBD,

\ ( operand -- ) Assemble an addition of a byte and the carry
\ to A or B: 0 # ADCA, adds only the carry.
89 BYTE: ADCA,    0C9 BYTE: ADCB,

\ ( operand -- ) Assemble a subtraction of a byte and the carry
\ from A or B: 0 # SBCA, subtracts only the carry.
82 BYTE: SBCA,    0C2 BYTE: SBCB,

\ ( operand -- ) Assemble a comparison, which sets the flags by
\ the register minus the operand, and changes neither: after
\ 10 # CMPB, the condition LO means that B is below 10.
81 BYTE: CMPA,    0C1 BYTE: CMPB,   1083 WORD: CMPD,
8C WORD: CMPX,    108C WORD: CMPY,  1183 WORD: CMPU,
118C WORD: CMPS,

\ ( operand -- ) Assemble a bitwise AND of a byte into A or B:
\ 15 # ANDB, keeps only the low four bits of B.
84 BYTE: ANDA,    0C4 BYTE: ANDB,

\ ( operand -- ) Assemble a bitwise OR of a byte into A or B:
\ 1 # ORB, sets the lowest bit of B.
8A BYTE: ORA,     0CA BYTE: ORB,

\ ( operand -- ) Assemble an exclusive OR of a byte into A or
\ B: 1 # EORB, inverts the lowest bit of B.
88 BYTE: EORA,    0C8 BYTE: EORB,

\ ( operand -- ) Assemble a test of bits of A or B, which sets
\ the flags as AND would but keeps the register: after
\ 2 # BITB, the condition NE means that bit 1 is set.
85 BYTE: BITA,    0C5 BYTE: BITB,

\ Assemble a jump to the operand's address: addr JMP, goes to
\ addr, and 0 ,X JMP, to the address that is in X.
0E ALTER: JMP, ( operand -- )

\ Assemble a call of the subroutine at the operand's address:
\ addr JSR,. The return address goes on the return stack.
8D STORE: JSR, ( operand -- )

\ ( operand -- ) Assemble an instruction that adds 1 (INC,) or
\ subtracts 1 (DEC,) in a byte of memory, and leaves the carry
\ as it is: 1 ,U INC,.
0C ALTER: INC,    0A ALTER: DEC,

\ ( operand -- ) Assemble an instruction that changes the sign
\ (NEG,) or inverts the bits (COM,) of a byte of memory:
\ 0 ,X COM,.
00 ALTER: NEG,    03 ALTER: COM,

\ ( operand -- ) Assemble an instruction that makes a byte of
\ memory 0 (CLR,), or only sets the flags by it (TST,):
\ ,X+ CLR,.
0F ALTER: CLR,    0D ALTER: TST,

\ ( operand -- ) Assemble a shift of a byte of memory left by
\ one bit, into the carry: 1 ,U ASL,. ASL, and LSL, bring in a
\ 0, and ROL, brings in the old carry.
08 ALTER: ASL,    08 ALTER: LSL,    09 ALTER: ROL,

\ ( operand -- ) Assemble a shift of a byte of memory right by
\ one bit, into the carry: 0 ,U ASR,. LSR, brings in a 0, ASR,
\ keeps the sign, and ROR, brings in the old carry.
04 ALTER: LSR,    07 ALTER: ASR,    06 ALTER: ROR,

\ ( operand -- ) Assemble a load of the register with an
\ indexed operand's address, not its contents: -1 ,X LEAX,
\ takes 1 from X, and 2 ,U LEAU, drops an item. Only LEAX, and
\ LEAY, set the zero flag.
30 LEA: LEAX,  31 LEA: LEAY,  32 LEA: LEAS,  33 LEA: LEAU,

\ ( mask -- ) Assemble an OR or an AND of an immediate byte
\ into the condition codes: in decimal, 16 # ORCC, masks IRQ,
\ and 239 # ANDCC, lets it interrupt.
1A MASK: ORCC,    1C MASK: ANDCC,

\ Assemble an instruction that ANDs an immediate byte into the
\ condition codes, stacks all the registers, and waits for an
\ interrupt: in decimal, 239 # CWAI, waits for IRQ.
3C MASK: CWAI, ( mask -- )

\ Assemble a copy of one register to another of the same size:
\ X D TFR, copies X to D.
1F PAIR: TFR, ( from to -- )

\ Assemble an exchange of two registers of the same size:
\ A B EXG, swaps the bytes of D.
1E PAIR: EXG, ( register1 register2 -- )

\ ( registers -- ) Assemble a push to the return stack (PSHS,)
\ or a pull from it (PULS,) of all the registers named: Y PSHS,
\ saves Y. However they are written, they lie in the order CCR
\ A B DPR X Y U PC from the top.
S 34 LIST: PSHS,  S 35 LIST: PULS,

\ ( registers -- ) Assemble a push to the data stack (PSHU,) or
\ a pull from it (PULU,) of all the registers named, in a fixed
\ order: D X PULU, pops the top item to D and the next to X.
U 36 LIST: PSHU,  U 37 LIST: PULU,

\ ( -- ) Assemble an instruction that adds 1 (INC) or subtracts
\ 1 (DEC) in A or B, and leaves the carry as it is:
\ BEGIN, DECB, EQ UNTIL, counts B down to 0.
4C ALONE: INCA,  5C ALONE: INCB,
4A ALONE: DECA,  5A ALONE: DECB,

\ ( -- ) Assemble an instruction that changes the sign (NEG) or
\ inverts the bits (COM) of A or B: COMA, COMB, inverts D.
40 ALONE: NEGA,  50 ALONE: NEGB,
43 ALONE: COMA,  53 ALONE: COMB,

\ ( -- ) Assemble an instruction that makes A or B 0 (CLR), or
\ only sets the flags by it (TST): CLRA, widens a byte in B to
\ a cell in D.
4F ALONE: CLRA,  5F ALONE: CLRB,
4D ALONE: TSTA,  5D ALONE: TSTB,

\ ( -- ) Assemble a shift of A or B left by one bit, into the
\ carry. ASL and LSL bring in a 0, and ROL the old carry, so
\ ASLB, ROLA, doubles D.
48 ALONE: ASLA,  58 ALONE: ASLB,  48 ALONE: LSLA,
58 ALONE: LSLB,  49 ALONE: ROLA,  59 ALONE: ROLB,

\ ( -- ) Assemble a shift of A or B right by one bit, into the
\ carry. LSR brings in a 0, ASR keeps the sign, and ROR brings
\ in the old carry, so ASRA, RORB, halves D.
44 ALONE: LSRA,  54 ALONE: LSRB,  47 ALONE: ASRA,
57 ALONE: ASRB,  46 ALONE: RORA,  56 ALONE: RORB,

\ Assemble an instruction that only takes two cycles.
12 ALONE: NOP, ( -- )

\ Assemble a wait for an interrupt line. If that interrupt is
\ masked, the program simply goes on when it comes.
13 ALONE: SYNC, ( -- )

\ Assemble the correction of A after an addition of two bytes
\ that each hold two decimal digits.
19 ALONE: DAA, ( -- )

\ Assemble a widening of the signed byte in B to a cell in D.
1D ALONE: SEX, ( -- )

\ Assemble an addition of B, as 0 to 255, to X.
3A ALONE: ABX, ( -- )

\ Assemble an unsigned multiplication of A by B, which leaves
\ the product in D.
3D ALONE: MUL, ( -- )

\ Assemble a return from a subroutine that JSR, or BSR, has
\ called. A code word ends with NEXT, instead.
39 ALONE: RTS, ( -- )

\ Assemble a return from an interrupt handler, which restores
\ the registers that the interrupt has stacked.
3B ALONE: RTI, ( -- )

\ ( -- ) Assemble a software interrupt, which stacks all the
\ registers and runs a handler that ends with RTI,. Store the
\ handler's address at 10 (0AH) for SWI, at 4 for SWI2, and at
\ 2 for SWI3,.
3F ALONE: SWI,  103F ALONE: SWI2,  113F ALONE: SWI3,

\ ( addr -- ) Assemble a branch to addr that is always taken:
\ HERE BRA, loops for ever. BRA, reaches 128 bytes back or 127
\ on, and LBRA, reaches anywhere.
20 SHORT: BRA,  16 LONG: LBRA,

\ ( addr -- ) Assemble a call of the subroutine at addr, by its
\ distance: addr BSR,. BSR, reaches 128 bytes back or 127 on,
\ and LBSR, reaches anywhere.
8D SHORT: BSR,  17 LONG: LBSR,

\ ( addr -- ) Assemble a branch that is never taken, and so
\ only fills time and room: HERE BRN, takes two bytes, and
\ HERE LBRN, four.
21 SHORT: BRN,  1021 LONG: LBRN,

\ ( addr -- ) Assemble a branch to addr if the result was zero
\ or equal (EQ), or was not (NE): DECB, addr BNE,. The forms
\ with L reach anywhere, and the others about 127 bytes.
27 SHORT: BEQ,  1027 LONG: LBEQ,
26 SHORT: BNE,  1026 LONG: LBNE,

\ ( addr -- ) Assemble a branch to addr if the result was
\ negative (MI), or was not (PL): TSTA, addr BMI,. The forms
\ with L reach anywhere, and the others about 127 bytes.
2B SHORT: BMI,  102B LONG: LBMI,
2A SHORT: BPL,  102A LONG: LBPL,

\ ( addr -- ) Assemble a branch to addr if the carry is set
\ (CS) or clear (CC): LSRB, addr BCS,. The forms with L reach
\ anywhere, and the others about 127 bytes.
25 SHORT: BCS,  1025 LONG: LBCS,
24 SHORT: BCC,  1024 LONG: LBCC,

\ ( addr -- ) Assemble a branch to addr if a signed result has
\ overflowed (VS), or has not (VC): INCB, addr BVS,. The forms
\ with L reach anywhere, and the others about 127 bytes.
29 SHORT: BVS,  1029 LONG: LBVS,
28 SHORT: BVC,  1028 LONG: LBVC,

\ ( addr -- ) Assemble a branch to addr, about 127 bytes away
\ at most, after an unsigned comparison: if the register was
\ lower (LO), lower or the same (LS), higher (HI), or higher or
\ the same (HS). 10 # CMPB, addr BLO, goes if B is below 10.
25 SHORT: BLO,  23 SHORT: BLS,  22 SHORT: BHI,  24 SHORT: BHS,

\ ( addr -- ) Assemble a branch to addr, at any distance, after
\ an unsigned comparison: if the register was lower (LO), lower
\ or the same (LS), higher (HI), or higher or the same (HS).
\ 10 # CMPB, addr LBLO, goes if B is below 10.
1025 LONG: LBLO,  1023 LONG: LBLS,
1022 LONG: LBHI,  1024 LONG: LBHS,

\ ( addr -- ) Assemble a branch to addr, about 127 bytes away
\ at most, after a signed comparison: if the register was less
\ (LT), less or equal (LE), greater (GT), or greater or equal
\ (GE). -5 # CMPD, addr BLT, goes if D is less than -5.
2D SHORT: BLT,  2F SHORT: BLE,  2E SHORT: BGT,  2C SHORT: BGE,

\ ( addr -- ) Assemble a branch to addr, at any distance, after
\ a signed comparison: if the register was less (LT), less or
\ equal (LE), greater (GT), or greater or equal (GE).
\ -5 # CMPD, addr LBLT, goes if D is less than -5.
102D LONG: LBLT,  102F LONG: LBLE,
102E LONG: LBGT,  102C LONG: LBGE,

\ Control structures need no labels. EQ IF, has to skip its
\ part if the result was not zero, so it assembles BNE. That is
\ why a condition is the opcode of the opposite branch.

\ ( -- condition ) For IF, WHILE, and UNTIL,: the result was
\ zero or equal (EQ), or was not (NE), as in DECB, EQ UNTIL,.
26 CONSTANT EQ  27 CONSTANT NE

\ ( -- condition ) For IF, WHILE, and UNTIL,: the result was
\ negative (MI), or was not (PL), as in TSTB, MI IF,.
2A CONSTANT MI  2B CONSTANT PL

\ ( -- condition ) For IF, WHILE, and UNTIL, after an unsigned
\ comparison: the register was lower (LO), lower or the same
\ (LS), higher (HI), or higher or the same (HS), as in
\ 10 # CMPB, LO IF,.
24 CONSTANT LO  22 CONSTANT LS  23 CONSTANT HI  25 CONSTANT HS

\ ( -- condition ) For IF, WHILE, and UNTIL, after a signed
\ comparison: the register was less (LT), less or equal (LE),
\ greater (GT), or greater or equal (GE), as in
\ -5 # CMPD, LT IF,.
2C CONSTANT LT  2E CONSTANT LE  2F CONSTANT GT  2D CONSTANT GE

\ For IF, WHILE, and UNTIL,: the carry is set, as in
\ LSRB, CS IF,. For a clear carry use HS, since CC would hide a
\ hexadecimal number.
24 CONSTANT CS ( -- condition )

\ ( -- condition ) For IF, WHILE, and UNTIL,: a signed result
\ has overflowed (VS), or has not (VC), as in INCB, VS IF,.
28 CONSTANT VS  29 CONSTANT VC

20 EQU NEVER          \ BRA, which is the first of 16 branches
0FFF0 EQU COLUMN-BITS
1 EQU BEGIN-TAG       \ for ?PAIRS, above a structure's address
2 EQU IF-TAG

\ Assemble the opcode of a short branch that is taken unless
\ the condition holds. The distance must be assembled next.
: UNLESS, ( condition -- )
   DUP COLUMN-BITS AND NEVER - ?MODE  B, ;

\ Start code that runs only if the condition holds:
\ EQ IF, ... ELSE, ... THEN,. Each part may have 127 bytes.
: IF, ( condition -- orig tag )  UNLESS,  $ IF-TAG  0 B, ;

\ End the code that IF, or ELSE, has started. It gives error 5
\ if that has more than 127 bytes.
: THEN, ( orig tag -- )
   IF-TAG ?PAIRS  $ OVER 1+ -  DUP BYTE? 0= ?RANGE  SWAP B! ;

\ End the code that IF, or ELSE, has started, as THEN, does.
: ENDIF, ( orig tag -- )  THEN, ;

\ Start the code that runs if the condition of IF, was false.
: ELSE, ( orig tag -- orig' tag )
   NEVER IF, >R >R  THEN,  R> R> ;

\ Start a loop in machine code, of up to 128 bytes. It ends
\ with UNTIL, or AGAIN, or with WHILE, ... REPEAT,.
: BEGIN, ( -- dest tag )  $ BEGIN-TAG ;

\ Assemble a branch back to BEGIN, that is taken unless the
\ condition holds: BEGIN, DECB, EQ UNTIL,.
: UNTIL, ( dest tag condition -- )
   UNLESS,  BEGIN-TAG ?PAIRS SHORT, ;

\ Assemble a branch back to BEGIN, that is always taken.
: AGAIN, ( dest tag -- )  NEVER UNTIL, ;

\ Assemble a branch out of the loop, which is taken unless the
\ condition holds: BEGIN, ,X+ LDA, NE WHILE, INCB, REPEAT,.
: WHILE, ( dest tag condition -- dest tag orig tag' )  IF, ;

\ End a loop that has a WHILE, with a branch back to BEGIN,.
: REPEAT, ( dest tag orig tag' -- )
   >R >R AGAIN,  R> R> THEN, ;

\ Assemble the inner interpreter's two instructions, which go
\ on to the next Forth word. Every code word must end in them.
: NEXT, ( -- )  ,Y++ LDX,  0 ,X [] JMP, ;

DECIMAL
