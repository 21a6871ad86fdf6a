\ Control structures in machine code.
\
\ IF, UNTIL and WHILE each assemble one short jump, so machine
\ code seldom needs a label. They take a condition, which names
\ a state of the processor's flags. The jump must be taken when
\ the condition does not hold, so a condition's value is the
\ opcode of the opposite jump:
\
\    DX AX CMP               CMP AX,DX
\    < IF                    JGE over
\       DX AX MOV            MOV AX,DX
\    THEN              over:
\
\ After CMP, a condition reads "destination condition source".
\ These words hide Forth's of the same names while ASSEMBLER is
\ searched.

\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the last result overflowed as a signed number.
71 CONSTANT OV ( -- condition )
\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the carry is clear: after CMP, that dst is at least src,
\ unsigned.
72 CONSTANT U>= ( -- condition )
\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the carry is set: after CMP, that dst is less than src,
\ unsigned.
73 CONSTANT U< ( -- condition )
\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the last result was not 0: after CMP, that the operands
\ differ.
74 CONSTANT 0<> ( -- condition )
\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the last result was 0: after CMP, that the operands are
\ equal.
75 CONSTANT 0= ( -- condition )
\ The condition, for IF, WHILE or UNTIL after CMP, that dst is
\ greater than src, unsigned.
76 CONSTANT U> ( -- condition )
\ The condition, for IF, WHILE or UNTIL after CMP, that dst is
\ at most src, unsigned.
77 CONSTANT U<= ( -- condition )
\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the last result was not negative.
78 CONSTANT 0>= ( -- condition )
\ The condition, for IF, WHILE or UNTIL in machine code, that
\ the last result was negative.
79 CONSTANT 0< ( -- condition )
\ The condition, for IF, WHILE or UNTIL after CMP, that dst is
\ at least src, signed.
7C CONSTANT >= ( -- condition )
\ The condition, for IF, WHILE or UNTIL after CMP, that dst is
\ less than src, signed.
7D CONSTANT < ( -- condition )
\ The condition, for IF, WHILE or UNTIL after CMP, that dst is
\ greater than src, signed.
7E CONSTANT > ( -- condition )
\ The condition, for IF, WHILE or UNTIL after CMP, that dst is
\ at most src, signed.
7F CONSTANT <= ( -- condition )

\ Begin machine code that runs only if the condition holds, as
\ in AX AX OR 0< IF AX NEG THEN. ELSE or THEN must come within
\ 127 bytes.
: IF ( condition -- orig )  UNLESS, ?>MARK ;
\ In machine code, end the part that runs if IF's condition
\ holds, and begin the part that runs if not.
: ELSE ( orig -- orig' )
   JMP-SHORT C, ?>MARK  2SWAP ?>RESOLVE ;
\ End an IF in machine code, by making its jump come here. It
\ assembles no instruction.
: THEN ( orig -- )  ?>RESOLVE ;
\ Begin a loop in machine code, which UNTIL, AGAIN or
\ WHILE ... REPEAT must end within 128 bytes.
: BEGIN ( -- dest )  ?<MARK ;
\ Assemble a jump back to BEGIN that is taken unless the
\ condition holds, as in BEGIN CX DEC 0= UNTIL.
: UNTIL ( dest condition -- )  UNLESS, ?<RESOLVE ;
\ Assemble a jump back to BEGIN that is always taken.
: AGAIN ( dest -- )  JMP-SHORT C, ?<RESOLVE ;
\ Assemble a jump past REPEAT that is taken unless the
\ condition holds, as in BEGIN CX DEC 0>= WHILE ... REPEAT.
: WHILE ( dest condition -- dest orig )  UNLESS, ?>MARK ;
\ Assemble a jump back to BEGIN, and make WHILE's jump come
\ after it.
: REPEAT ( dest orig -- )
   2SWAP JMP-SHORT C, ?<RESOLVE  ?>RESOLVE ;

\ Assemble a load of n into CX, and give the address for LOOP
\ to jump back to. 8 DO AX SHL LOOP shifts eight times.
: DO ( n -- addr )  # CX MOV  HERE ;
