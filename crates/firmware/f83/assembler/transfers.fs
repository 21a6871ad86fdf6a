\ Encoding jumps, calls and returns.
\
\ A direct jump or call holds the distance from its own end to
\ its target. A conditional jump has only the short form.
\
\    short      | opcode | -128 to 127 |
\    near       | opcode | 16-bit distance |
\    far        | opcode | offset | segment |
\    indirect   | FFH    | mod 4 r/m |     2 for a call
\
\ A forward jump is laid down with a distance of 0, and filled
\ in when its target is reached. structures.fs builds IF and
\ BEGIN on that.

0EB EQU JMP-SHORT   0E9 EQU JMP-NEAR    0EA EQU JMP-FAR
0E8 EQU CALL-NEAR   9A EQU CALL-FAR     0FF EQU INDIRECT-OP
0C3 EQU RET-OP      0C2 EQU +RET-OP     8 EQU FAR-RETURN
0CD EQU INT-OP

\ Stop with "Branch out of Range" unless the distance is from
\ -128 to 127.
| : ?REACH ( distance -- distance )
   DUP 80 + CELL-BITS AND 0FF U> ABORT" Branch out of Range" ;
\ Assemble the one-byte distance of a short jump to addr.
| : SHORT, ( addr -- )  HERE 1+ - ?REACH C, ;
\ Assemble the two-byte distance of a near jump or call to
\ addr.
| : NEAR, ( addr -- )  HERE 2 + - , ;

\ Define a mnemonic for a short jump, which takes a bare
\ address.
| : BRANCHING ( opcode "name" -- )
   CONSTANT  DOES> @  OVER MODE? ?BAD  C, SHORT, ;

\ True if the operand of the jump or call being assembled is
\ the target's own address.
| : DIRECT? ( -- flag )  DST @ #) = ;
\ Assemble a jump, if reg is 4, or a call, if it is 2, through
\ a register or memory.
| : INDIRECT, ( reg -- )
   NARROW @ ?BAD  DISTANT @ IF  =MEMORY DST-IS 1+  THEN
   INDIRECT-OP C, DST, ;
\ Assemble a direct jump or call to an offset in the segment
\ that DST# holds.
| : FAR, ( offset opcode -- )  DEPTH 2 < ?BAD  C, ,  DST# @ , ;

\ Assemble the form of JMP that suits the operand in DST.
| : JUMP, ( -- )
   DIRECT? 0= IF  4 INDIRECT, EXIT  THEN
   DISTANT @ IF  JMP-FAR FAR, EXIT  THEN
   DST# @  DUP HERE 2 + - SMALL?
   IF  JMP-SHORT C, SHORT,  ELSE  JMP-NEAR C, NEAR,  THEN ;
\ Assemble a jump. addr #) JMP goes to addr, in two bytes if it
\ is near enough. With a register or other memory operand, it
\ goes to the address held there.
: JMP ( operand -- )  ONE JUMP, ASSEMBLED ;

\ Assemble a call, as in addr #) CALL, or to the address held
\ in a register or other memory operand. The return address
\ goes on Forth's data stack.
: CALL ( operand -- )
   ONE  DIRECT? IF
      DISTANT @ IF  CALL-FAR FAR,
      ELSE  CALL-NEAR C, DST# @ NEAR,  THEN
   ELSE  2 INDIRECT,  THEN  ASSEMBLED ;

\ Assemble a return's opcode, in its far form after FAR.
| : RETURN, ( opcode -- )
   DISTANT @ IF FAR-RETURN + THEN  C, ASSEMBLED ;
\ Assemble a return from a subroutine that CALL has called. A
\ code word ends with NEXT instead.
: RET ( -- )  RET-OP RETURN, ;
\ Assemble a return that also drops that many bytes from the
\ stack, as in 4 +RET.
: +RET ( bytes -- )  DUP MODE? ?BAD  +RET-OP RETURN, , ;
\ Assemble a software interrupt, given its bare number: 33 INT
\ calls DOS.
: INT ( vector -- )  DUP 0FF U> ?BAD  INT-OP C, C, ;

\ Assemble the jump to the inner interpreter with which a code
\ word ends.
: NEXT ( -- )  >NEXT #) JMP ;
\ Assemble a jump that pushes AX and ends the code word.
: 1PUSH ( -- )  >NEXT 1 - #) JMP ;
\ Assemble a jump that pushes DX and then AX, and ends the code
\ word. AX is left on top.
: 2PUSH ( -- )  >NEXT 2 - #) JMP ;

\ An open structure keeps two cells on the stack: a mark of its
\ direction, and an address.

\ The mark under the address of an unfinished forward jump in
\ the assembler.
| 0F300 CONSTANT FORWARDS ( -- mark )
\ The mark under the address to which a jump will go back in
\ the assembler.
| 0F301 CONSTANT BACKWARDS ( -- mark )
\ Stop with "Conditionals Wrong" unless an open structure of
\ the assembler has the wanted mark.
| : ?DIRECTION ( mark addr wanted -- addr )
   DEPTH 3 < IF TRUE ELSE ROT <> THEN
   ABORT" Conditionals Wrong" ;
\ Append an empty byte for the distance of a forward short
\ jump, and give a mark and its address for A?>RESOLVE.
: A?>MARK ( -- mark addr )  FORWARDS HERE  0 C, ;
\ Make the short jump that A?>MARK left open go to HERE. More
\ than 127 bytes is an error.
: A?>RESOLVE ( mark addr -- )
   FORWARDS ?DIRECTION  HERE OVER 1+ - ?REACH  SWAP C! ;
\ Give a mark and HERE as the target of a backward short jump,
\ for A?<RESOLVE.
: A?<MARK ( -- mark addr )  BACKWARDS HERE ;
\ Append the distance of a short jump back to where A?<MARK
\ was. More than 128 bytes is an error.
: A?<RESOLVE ( mark addr -- )  BACKWARDS ?DIRECTION SHORT, ;

\ A metacompiler points the next four at its own words.

\ The deferred word with which the assembler's IF opens a
\ forward jump. It starts as A?>MARK.
DEFER ?>MARK ( -- mark addr )  ' A?>MARK IS ?>MARK
\ The deferred word with which the assembler's BEGIN notes the
\ target of a backward jump. It starts as A?<MARK.
DEFER ?<MARK ( -- mark addr )  ' A?<MARK IS ?<MARK
\ The deferred word with which the assembler's THEN finishes a
\ forward jump. It starts as A?>RESOLVE.
DEFER ?>RESOLVE ( mark addr -- )  ' A?>RESOLVE IS ?>RESOLVE
\ The deferred word with which the assembler's UNTIL finishes a
\ backward jump. It starts as A?<RESOLVE.
DEFER ?<RESOLVE ( mark addr -- )  ' A?<RESOLVE IS ?<RESOLVE

0FFF0 EQU ALL-BUT-FOUR-BITS   70 EQU JO-OP   0E0 EQU LOOPNE-OP

\ Assemble the opcode of the short jump that is taken when a
\ condition does not hold. A condition is that very opcode, and
\ any other number is an error.
| : UNLESS, ( condition -- )
   DUP ALL-BUT-FOUR-BITS AND JO-OP <>            \ 70H to 7FH
   OVER ALL-BUT-TWO-BITS AND LOOPNE-OP <> AND    \ E0H to E3H
   OVER JMP-SHORT <> AND ?BAD  C, ;
