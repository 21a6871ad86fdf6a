\ The assembler's control structures.
\ These structures need no labels. EQ IF, has to skip its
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
