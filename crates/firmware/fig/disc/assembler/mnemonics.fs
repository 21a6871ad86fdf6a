\ The assembler's mnemonics.
\ An operand is an address, or a mode word with the number that
\ it takes, if any.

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
