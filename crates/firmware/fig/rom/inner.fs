\ The inner interpreter, branches and loops.
\ FIG-Forth is indirect threaded. Each word has a code field, a cell that holds
\ the address of machine code. A colon definition is a thread: a list of the
\ addresses of code fields. This is  : SQUARE  DUP * ;  while DUP is running:
\
\       SQUARE                 DUP
\    +---------+     X --> +---------+
\    |  DOCOL  |       .-> |    o----+--.     the code field
\    +---------+       |   +---------+  |
\    |   DUP o-+-------'   | 0 ,U LDD, <'     the body, or parameter field
\    +---------+           | D PSHU,
\    |    *    | <-- Y     | NEXT,
\    +---------+
\    |   ;S    |
\    +---------+
\
\ Y is the instruction pointer, U the data stack pointer and S the return stack
\ pointer. D and X are free, but a word starts with its code field's address in
\ X. A primitive, which is a word in machine code, ends with NEXT, and that is
\ two instructions, of 4 bytes and 14 cycles in all:
\
\    ,Y++ LDX,       take the next cell of the thread
\    0 ,X [] JMP,    go to the address in the code field that it points to
\
\ The code field of a colon definition points to DOCOL, which saves Y on the
\ return stack and points it at the body. ;S takes it back.
\
\ To save room, a primitive that is seldom run branches to the end of another.
\ The labels inside primitives, such as PUSHED, are there for that.

\ These routines are in defining.fs, each after the word that installs it.

FORWARD DOCOL  FORWARD DOCON  FORWARD DOUSE

2 EQU BODY   \ the distance from a code field to its body

\ DORAM is the routine of a constant that can be changed although it is in the
\ ROM. Its body holds the address in RAM of its value.

LABEL DORAM  BODY ,X [] LDD,  D PSHU,  NEXT,  END-LABEL

\ Push the cell that follows in the definition, and go on after it. LITERAL
\ compiles this word in front of a number; it is not for typing.
CODE LIT ( -- n )  ,Y++ LDD,  D PSHU,  NEXT,  END-CODE

\ Return from the colon definition, like EXIT in later Forths; inside a DO loop,
\ use LEAVE instead. On a screen, outside a definition, it ends the loading.
CODE ;S ( -- )  LABEL RESUMED  Y PULS,  NEXT,  END-CODE

\ Run the word whose code field is at cfa. ' gives a parameter field, so write
\ ' NAME CFA EXECUTE.
CODE EXECUTE ( cfa -- )  X PULU,  0 ,X [] JMP,  END-CODE

\ Jump within a definition. The cell that follows holds the distance in bytes,
\ counted from that cell. ELSE, AGAIN and REPEAT compile it.
CODE BRANCH ( -- )  LABEL TAKEN  0 ,Y LDD,  D,Y LEAY,  NEXT,  END-CODE

\ Jump if flag is 0, by the distance in bytes that the next cell holds, and
\ otherwise skip that cell. IF, WHILE and UNTIL compile it.
CODE 0BRANCH ( flag -- )  ,U++ LDD,  TAKEN BEQ,  2 ,Y LEAY,  NEXT,  END-CODE

\ A running loop has two cells on the return stack. It ends by the sign of their
\ difference, not by comparing them, so that a loop over addresses can pass
\ from 7FFFH to 8000H. These are offsets from S:

0 EQU LOOP-INDEX
2 EQU LOOP-LIMIT
4 EQU /LOOP   \ the size of the two, and so the offset of the outer loop's index

\ Start a loop by moving limit and index to the return stack, with index on top.
\ DO compiles it.
CODE (DO) ( limit index -- )  D X PULU,  D X PSHS,  NEXT,  END-CODE

\ Add 1 to the loop's index. While that is below the limit, jump by the distance
\ in the next cell; otherwise discard both and go on. LOOP compiles it.
CODE (LOOP) ( -- )
   1 # LDD,
   LABEL RISE
   LOOP-INDEX ,S ADDD,  LOOP-INDEX ,S STD,  LOOP-LIMIT ,S SUBD,  TAKEN BMI,
   LABEL FINISHED
   /LOOP ,S LEAS,  2 ,Y LEAY,  NEXT,  END-CODE

\ Add n to the loop's index, and jump by the distance in the next cell unless
\ the index has reached or passed the limit. +LOOP compiles it.
CODE (+LOOP) ( n -- )
   ,U++ LDD,  RISE BPL,
   LOOP-INDEX ,S ADDD,  LOOP-INDEX ,S STD,
   LOOP-LIMIT ,S LDD,  LOOP-INDEX ,S SUBD,  TAKEN BMI,  FINISHED BRA,  END-CODE

\ Make this pass of the DO loop its last. Unlike LEAVE in later Forths it does
\ not jump: the rest of the pass still runs, with I unchanged.
CODE LEAVE ( -- )  LOOP-INDEX ,S LDD,  LOOP-LIMIT ,S STD,  NEXT,  END-CODE

\ Push the index of the innermost DO loop. It works only in the definition that
\ has the loop, and not between >R and R>.
CODE I ( -- n )
   LOOP-INDEX ,S LDD,  LABEL PUSHED  D PSHU,  LABEL ONWARD  NEXT,  END-CODE

\ Push the index of the DO loop that encloses the innermost one.
CODE J ( -- n )  /LOOP ,S LDD,  PUSHED BRA,  END-CODE

\ A primitive ends here to push the byte in B.

LABEL BYTE-PUSHED  CLRA,  PUSHED BRA,  END-LABEL

\ A number in a definition takes two cells, but a constant takes one.

0 CONSTANT 0 ( -- 0 )   \ Zero, as a constant, which compiles to a single cell.
1 CONSTANT 1 ( -- 1 )   \ One, as a constant, which compiles to a single cell.
2 CONSTANT 2 ( -- 2 )   \ Two, as a constant, which compiles to a single cell.
3 CONSTANT 3 ( -- 3 )   \ Three, as a constant, which compiles to a single cell.
