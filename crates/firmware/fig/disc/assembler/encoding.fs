\ How the assembler lays instructions down.
\ Each kind of instruction has a defining word here, which
\ makes a mnemonic from its opcode. The names of the registers
\ are here too.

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
