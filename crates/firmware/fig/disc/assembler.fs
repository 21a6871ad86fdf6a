\ The 6809 assembler. The operand comes first, then its mode,
\ then the mnemonic with a comma:  2 ,X LDD,   5 # LDB,
\ The cross-compiler loads this file as its own code too.
\ In hexadecimal, write 0A, 0B and 0D: A B D are registers.
HEX

\ The mode lasts for one instruction. POST is its postbyte.
0 VARIABLE MODE   0 VARIABLE POST
0 CONSTANT =ADDRESS  1 CONSTANT =NUMBER   2 CONSTANT =DIRECT
3 CONSTANT =EXTENDED 4 CONSTANT =INDEX    5 CONSTANT =OFFSET
6 CONSTANT =RELATIVE 7 CONSTANT =POINTER
: MODE? ( mode -- flag )  MODE @ = ;
: ASSEMBLED ( -- )  =ADDRESS MODE !  0 POST ! ;
: ?MODE ( flag -- )  DUP IF ASSEMBLED THEN  3 ?ERROR ;
: ?RANGE ( flag -- )  DUP IF ASSEMBLED THEN  5 ?ERROR ;
: MODE! ( mode -- )  MODE @ ?MODE  MODE ! ;

\ A bare address is direct if it is below 100, and else
\ extended. DIR and EXT force the choice.
: # ( -- )  =NUMBER MODE! ;
: DIR ( -- )  =DIRECT MODE! ;
: EXT ( -- )  =EXTENDED MODE! ;
: ,PCR ( -- )  =RELATIVE MODE! ;
: INDEX: ( postbyte -- )
   <BUILDS ,  DOES> @  =INDEX MODE! POST ! ;
: OFFSET: ( postbyte -- )
   <BUILDS ,  DOES> @  =OFFSET MODE! POST ! ;

\ Only the first row takes a number.
00 OFFSET: ,X   20 OFFSET: ,Y   40 OFFSET: ,U   60 OFFSET: ,S
80 INDEX: ,X+   0A0 INDEX: ,Y+  0C0 INDEX: ,U+  0E0 INDEX: ,S+
81 INDEX: ,X++  0A1 INDEX: ,Y++ 0C1 INDEX: ,U++ 0E1 INDEX: ,S++
82 INDEX: ,-X   0A2 INDEX: ,-Y  0C2 INDEX: ,-U  0E2 INDEX: ,-S
83 INDEX: ,--X  0A3 INDEX: ,--Y 0C3 INDEX: ,--U 0E3 INDEX: ,--S
85 INDEX: B,X   0A5 INDEX: B,Y  0C5 INDEX: B,U  0E5 INDEX: B,S
86 INDEX: A,X   0A6 INDEX: A,Y  0C6 INDEX: A,U  0E6 INDEX: A,S
8B INDEX: D,X   0AB INDEX: D,Y  0CB INDEX: D,U  0EB INDEX: D,S

\ After a mode or an address, this makes it indirect.
: [] ( -- )
   =ADDRESS MODE? IF =POINTER MODE ! THEN
   MODE @ =INDEX <  POST @ 9D AND 80 = OR ?MODE
   POST @ 10 OR POST ! ;

: OPCODE, ( u -- )  DUP 0FF > IF W, ELSE B, THEN ;
: BYTE? ( n -- flag )  80 + 0FF00 AND 0= ;
: OCTET, ( n -- )
   DUP BYTE? OVER 0FF00 AND 0= OR 0= ?RANGE B, ;
: POST, ( bits -- )  POST @ OR B, ;
: OFFSET, ( n -- )
   DUP 0= IF  DROP 84 POST, ;S  THEN
   DUP 10 + 0FFE0 AND POST @ 10 AND OR 0= IF
      1F AND POST, ;S  THEN
   DUP BYTE? IF  88 POST, B,  ELSE  89 POST, W,  THEN ;
: RELATIVE, ( address -- )
   $ 2 + -  DUP BYTE? IF  8C POST, B, ;S  THEN
   8D POST,  1 - W, ;

: INDEXED, ( n | -- )
   =INDEX MODE? IF 0 POST, THEN
   =OFFSET MODE? IF OFFSET, THEN
   =RELATIVE MODE? IF RELATIVE, THEN
   =POINTER MODE? IF 8F POST, W, THEN  ASSEMBLED ;

\ It takes the opcodes for direct and for indexed. That for
\ extended is 10 above the second.
: MEMORY, ( operand direct indexed -- )
   =NUMBER MODE? ?MODE  >R >R
   =ADDRESS MODE? IF
      DUP 0FF00 AND IF =EXTENDED ELSE =DIRECT THEN MODE !  THEN
   =DIRECT MODE? IF  R OPCODE, B,  THEN  R> DROP
   =EXTENDED MODE? IF  R 10 + OPCODE, W,  THEN
   MODE @ =EXTENDED > IF  R OPCODE, INDEXED,  THEN
   R> DROP ASSEMBLED ;
: COLUMN, ( operand immediate -- )  10 +  DUP 10 + MEMORY, ;

\ The next three take the opcode of the immediate form.
: BYTE: ( opcode -- )
   <BUILDS ,  DOES> @
   =NUMBER MODE? IF  OPCODE, OCTET, ASSEMBLED ;S  THEN
   COLUMN, ;
: WORD: ( opcode -- )
   <BUILDS ,  DOES> @
   =NUMBER MODE? IF  OPCODE, W, ASSEMBLED ;S  THEN  COLUMN, ;
: STORE: ( opcode -- )  <BUILDS ,  DOES> @ COLUMN, ;
: ALTER: ( opcode -- )  <BUILDS ,  DOES> @ DUP 60 + MEMORY, ;

: ALONE: ( opcode -- )
   <BUILDS ,  DOES> @  MODE @ ?MODE OPCODE, ;
: MASK: ( opcode -- )
   <BUILDS ,  DOES> @
   =NUMBER MODE? 0= ?MODE  B, OCTET, ASSEMBLED ;
: LEA: ( opcode -- )
   <BUILDS ,  DOES> @  MODE @ =INDEX < ?MODE  B, INDEXED, ;

\ A register has 5000, its code for TFR, and its bits for PSH.
\ PSH and PUL take all the registers that are on the stack.
5006 CONSTANT D   5110 CONSTANT X   5220 CONSTANT Y
5340 CONSTANT U   5440 CONSTANT S   5580 CONSTANT PC
5802 CONSTANT A   5904 CONSTANT B
5A01 CONSTANT CCR 5B08 CONSTANT DPR
: REGISTER? ( x -- flag )  0F000 AND 5000 = ;
: NIBBLE ( register -- n )
   DUP REGISTER? 0= MODE @ OR ?MODE  100 / 0F AND ;
: PAIR: ( opcode -- )
   <BUILDS ,  DOES> @ >R  NIBBLE SWAP NIBBLE
   OVER OVER XOR 8 AND ?MODE  R> B,  10 * + B, ;

\ A stack pointer cannot go on its own stack.
: LIST: ( own opcode -- )
   <BUILDS 100 * SWAP NIBBLE + ,  DOES> @ >R  0 >R
   BEGIN  DUP NIBBLE  R> R SWAP >R 0F AND = ?MODE
      0FF AND R> OR >R
      MORE? IF DUP REGISTER? 0= ELSE 1 THEN
   UNTIL  R> R> 100 / B, B, ;

: SHORT, ( address -- )  $ 1+ -  DUP BYTE? 0= ?RANGE B, ;
: SHORT: ( opcode -- )
   <BUILDS ,  DOES> @  MODE @ ?MODE  B, SHORT, ;
: LONG: ( opcode -- )
   <BUILDS ,  DOES> @  MODE @ ?MODE  OPCODE,  $ 2 + - W, ;

80 BYTE: SUBA,   0C0 BYTE: SUBB,  81 BYTE: CMPA,
0C1 BYTE: CMPB,  82 BYTE: SBCA,   0C2 BYTE: SBCB,
84 BYTE: ANDA,   0C4 BYTE: ANDB,  85 BYTE: BITA,
0C5 BYTE: BITB,  86 BYTE: LDA,    0C6 BYTE: LDB,
88 BYTE: EORA,   0C8 BYTE: EORB,  89 BYTE: ADCA,
0C9 BYTE: ADCB,  8A BYTE: ORA,    0CA BYTE: ORB,
8B BYTE: ADDA,   0CB BYTE: ADDB,
83 WORD: SUBD,    0C3 WORD: ADDD,   1083 WORD: CMPD,
8C WORD: CMPX,    108C WORD: CMPY,  1183 WORD: CMPU,
118C WORD: CMPS,  0CC WORD: LDD,    8E WORD: LDX,
108E WORD: LDY,   0CE WORD: LDU,    10CE WORD: LDS,

87 STORE: STA,    0C7 STORE: STB,   0CD STORE: STD,
8F STORE: STX,    108F STORE: STY,  0CF STORE: STU,
10CF STORE: STS,  8D STORE: JSR,
00 ALTER: NEG,  03 ALTER: COM,  04 ALTER: LSR,
06 ALTER: ROR,  07 ALTER: ASR,  08 ALTER: ASL,
08 ALTER: LSL,  09 ALTER: ROL,  0A ALTER: DEC,
0C ALTER: INC,  0D ALTER: TST,  0F ALTER: CLR,
0E ALTER: JMP,
30 LEA: LEAX,  31 LEA: LEAY,  32 LEA: LEAS,  33 LEA: LEAU,
1A MASK: ORCC,   1C MASK: ANDCC,  3C MASK: CWAI,
1E PAIR: EXG,  1F PAIR: TFR,
S 34 LIST: PSHS,  S 35 LIST: PULS,
U 36 LIST: PSHU,  U 37 LIST: PULU,

40 ALONE: NEGA,    50 ALONE: NEGB,    43 ALONE: COMA,
53 ALONE: COMB,    44 ALONE: LSRA,    54 ALONE: LSRB,
46 ALONE: RORA,    56 ALONE: RORB,    47 ALONE: ASRA,
57 ALONE: ASRB,    48 ALONE: ASLA,    58 ALONE: ASLB,
48 ALONE: LSLA,    58 ALONE: LSLB,    49 ALONE: ROLA,
59 ALONE: ROLB,    4A ALONE: DECA,    5A ALONE: DECB,
4C ALONE: INCA,    5C ALONE: INCB,    4D ALONE: TSTA,
5D ALONE: TSTB,    4F ALONE: CLRA,    5F ALONE: CLRB,
12 ALONE: NOP,     13 ALONE: SYNC,    19 ALONE: DAA,
1D ALONE: SEX,     39 ALONE: RTS,     3A ALONE: ABX,
3B ALONE: RTI,     3D ALONE: MUL,     3F ALONE: SWI,
103F ALONE: SWI2,  113F ALONE: SWI3,

20 SHORT: BRA,  8D SHORT: BSR,  21 SHORT: BRN,
22 SHORT: BHI,  23 SHORT: BLS,  24 SHORT: BCC,
24 SHORT: BHS,  25 SHORT: BCS,  25 SHORT: BLO,
26 SHORT: BNE,  27 SHORT: BEQ,  28 SHORT: BVC,
29 SHORT: BVS,  2A SHORT: BPL,  2B SHORT: BMI,
2C SHORT: BGE,  2D SHORT: BLT,  2E SHORT: BGT,
2F SHORT: BLE,
16 LONG: LBRA,    17 LONG: LBSR,    1021 LONG: LBRN,
1022 LONG: LBHI,  1023 LONG: LBLS,  1024 LONG: LBCC,
1024 LONG: LBHS,  1025 LONG: LBCS,  1025 LONG: LBLO,
1026 LONG: LBNE,  1027 LONG: LBEQ,  1028 LONG: LBVC,
1029 LONG: LBVS,  102A LONG: LBPL,  102B LONG: LBMI,
102C LONG: LBGE,  102D LONG: LBLT,  102E LONG: LBGT,
102F LONG: LBLE,

\ A condition is the opcode of the opposite branch.
26 CONSTANT EQ  27 CONSTANT NE  2A CONSTANT MI  2B CONSTANT PL
24 CONSTANT LO  25 CONSTANT HS  23 CONSTANT HI  22 CONSTANT LS
2C CONSTANT LT  2D CONSTANT GE  2F CONSTANT GT  2E CONSTANT LE
24 CONSTANT CS  28 CONSTANT VS  29 CONSTANT VC
: UNLESS, ( condition -- )  DUP 0FFF0 AND 20 - ?MODE B, ;

\ An open structure leaves an address and a number for ?PAIRS.
: IF, ( condition -- orig )  UNLESS, $ 2  0 B, ;
: THEN, ( orig -- )
   2 ?PAIRS  $ OVER 1+ -  DUP BYTE? 0= ?RANGE  SWAP B! ;
: ENDIF, ( orig -- )  THEN, ;
: ELSE, ( orig -- orig )  20 IF, >R >R  THEN,  R> R> ;
: BEGIN, ( -- dest )  $ 1 ;
: UNTIL, ( dest condition -- )  UNLESS,  1 ?PAIRS SHORT, ;
: AGAIN, ( dest -- )  20 UNTIL, ;
: WHILE, ( dest condition -- dest orig )  IF, ;
: REPEAT, ( dest orig -- )  >R >R AGAIN,  R> R> THEN, ;

\ The inner interpreter, which ends each primitive.
: NEXT, ( -- )  ,Y++ LDX,  0 ,X [] JMP, ;
DECIMAL
