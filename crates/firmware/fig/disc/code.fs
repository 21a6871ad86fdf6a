\ Words in machine code, and the assembler.
\ 20 LOAD compiles this file, with assembler.fs in its middle.
\ A code word is a header whose code field points to its own
\ body, where the assembler lays down the instructions:
\
\    CODE 2*  0 ,U LDD,  ASLB, ROLA,  0 ,U STD,  NEXT, END-CODE
\
\ Nothing is compiled between CODE and END-CODE. The mnemonics
\ are ordinary words that run at once, so any Forth can work
\ out an operand, and a colon definition of them is a macro.

FORTH DEFINITIONS DECIMAL

32 EQU SMUDGE-BIT

\ Make the vocabulary of the 6809's mnemonics, modes and
\ registers the first to be searched. CODE and ;CODE do this
\ for you. It is immediate.
VOCABULARY ASSEMBLER ( -- )  IMMEDIATE
ASSEMBLER DEFINITIONS

\ The assembler reaches memory and the stack's depth only
\ through the next five words, so that the cross-compiler can
\ give it others.

\ Give the address of the next instruction, which is HERE.
: $ ( -- addr )  HERE ;

\ Assemble one byte, as C, does.
: B, ( c -- )  C, ;

\ Assemble a 16-bit number, with its high byte first.
: W, ( n -- )  , ;

\ Change a byte that has been assembled, as C! does.
: B! ( c addr -- )  C! ;

\ Leave 1 if the data stack has anything on it. The pushes and
\ pulls use it to find the end of their list of registers.
: MORE? ( -- flag )  SP@ S0 @ - 0< ;

INCLUDE assembler.fs

\ End the machine code after CODE or ;CODE, let the word be
\ found, and leave the assembler. Write NEXT, before it. It
\ gives error 20 for an open structure or an unused operand.
: END-CODE ( -- )
   MODE @ ?MODE  ?CSP  CURRENT @ CONTEXT !
   LATEST C@ SMUDGE-BIT AND IF SMUDGE THEN ;

\ End the machine code after CODE or ;CODE. It is a shorter
\ name for END-CODE.
: C; ( -- )  END-CODE ;

FORTH DEFINITIONS

\ Start a word in 6809 machine code, and select ASSEMBLER:
\ CODE NIP D PULU, 0 ,U STD, NEXT, END-CODE. U is the data
\ stack. The code may change D and X, but must keep Y, S and
\ the direct page.
: CODE ( "name" -- )
   ?EXEC CREATE  [COMPILE] ASSEMBLER  ASSEMBLER ASSEMBLED
   !CSP ;

FORTH DEFINITIONS
