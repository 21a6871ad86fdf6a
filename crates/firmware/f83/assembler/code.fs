\ Defining words in machine code.
\
\ CODE makes a header whose code field points at its own body,
\ and puts ASSEMBLER first in the search order. STATE stays 0:
\ the mnemonics are interpreted, and each appends its bytes to
\ that body.
\
\    CODE DOUBLE  AX POP  AX SHL  1PUSH  END-CODE
\
\    | DOUBLE | o--> 58 | D1 E0 | E9 and a distance |
\
\ The assembler writes only through deferred words, so that a
\ metacompiler can send the bytes elsewhere.

' C, ' , ' HERE  ASSEMBLER DEFINITIONS

\ The address at which the next instruction is assembled. It is
\ a deferred word, which starts as Forth's HERE.
DEFER HERE ( -- addr )  IS HERE
\ Append a cell to the machine code. It is a deferred word,
\ which starts as Forth's comma.
DEFER , ( x -- )  IS ,
\ Append a byte to the machine code. It is a deferred word,
\ which starts as Forth's word of the same name.
DEFER C, ( c -- )  IS C,

INCLUDE assembler.fs

\ End a CODE definition: let its name be found, and put back
\ the search order. An unused operand or an open structure on
\ the stack is an error.
: END-CODE ( -- )
   DEPTH IF  DUP MODE? ?BAD  THEN
   DEPTH [ FORTH ] 1 > IF
      OVER FORWARDS BACKWARDS BETWEEN
      ABORT" Conditionals Wrong"
   THEN  AVOC @ CONTEXT !  REVEAL ;
\ End a CODE definition. It is a short name for END-CODE.
: C; ( -- )  END-CODE ;

FORTH DEFINITIONS

\ Put ASSEMBLER first in the search order, keeping the
\ vocabulary that it replaces in AVOC.
| : ASSEMBLE ( -- )  CONTEXT @ AVOC !  ASSEMBLER ASSEMBLED ;
\ Begin a word in 8086 assembly language, as in
\ CODE DOUBLE AX POP AX SHL 1PUSH END-CODE. It must keep SI,
\ BP and DS, and end with NEXT, 1PUSH or 2PUSH.
: CODE ( "name" -- )  CREATE HIDE  HERE DUP 2- !  ASSEMBLE ;
\ Define a word that gives the address of the machine code
\ after it, and start the assembler. Use it for a subroutine,
\ which name #) CALL calls.
: LABEL ( "name" -- )  CREATE ASSEMBLE ;
\ In a defining word, end the part that builds a new word, and
\ begin the machine code that it runs, up to END-CODE. That
\ code finds the word's body at W + 2.
: ;CODE ( -- )
   ?CSP COMPILE (;CODE)  [COMPILE] [ REVEAL
   ASSEMBLE ; IMMEDIATE
