\ The encodings of jumps, calls and returns.

| : ?REACH ( displacement -- displacement )  DUP 80 + 0FFFF AND 0FF U> ABORT" Branch out of Range" ;
| : SHORT, ( address -- )  HERE 1+ - ?REACH C, ;
| : NEAR, ( address -- )  HERE 2 + - , ;

| : BRANCHING ( opcode "name" -- )  CONSTANT  DOES> @  OVER MODE? ?BAD  C, SHORT, ;

| : DIRECT? ( -- flag )  DST @ #) = ;
| : INDIRECT, ( reg -- )
   NARROW @ ?BAD  DISTANT @ IF  =MEMORY DST-IS 1+  THEN  0FF C, DST, ;

\ A far, direct transfer takes "offset segment #)".
| : FAR, ( offset opcode -- )  DEPTH 2 < ?BAD  C, ,  DST# @ , ;

| : JUMP, ( -- )
   DIRECT? 0= IF  4 INDIRECT, EXIT  THEN
   DISTANT @ IF  0EA FAR, EXIT  THEN
   DST# @  DUP HERE 2 + - SMALL? IF  0EB C, SHORT,  ELSE  0E9 C, NEAR,  THEN ;
: JMP ( operand -- )  ONE JUMP, ASSEMBLED ;

: CALL ( operand -- )
   ONE  DIRECT? IF  DISTANT @ IF  9A FAR,  ELSE  0E8 C, DST# @ NEAR,  THEN  ELSE  2 INDIRECT,  THEN  ASSEMBLED ;

| : RETURN, ( opcode -- )  DISTANT @ IF 8 + THEN  C, ASSEMBLED ;
: RET ( -- )  0C3 RETURN, ;
: +RET ( bytes -- )  DUP MODE? ?BAD  0C2 RETURN, , ;
: INT ( vector -- )  DUP 0FF U> ?BAD  0CD C, C, ;

\ The three ways back to the inner interpreter. 2PUSH leaves DX under AX.
: NEXT ( -- )  >NEXT #) JMP ;
: 1PUSH ( -- )  >NEXT 1 - #) JMP ;
: 2PUSH ( -- )  >NEXT 2 - #) JMP ;

\ A structure keeps two cells on the stack: a mark of its direction, and an address.
| 0F300 CONSTANT FORWARDS  | 0F301 CONSTANT BACKWARDS
| : ?DIRECTION ( mark address wanted -- address )
   DEPTH 3 < IF TRUE ELSE ROT <> THEN  ABORT" Conditionals Wrong" ;
: A?>MARK ( -- mark address )  FORWARDS HERE  0 C, ;
: A?>RESOLVE ( mark address -- )  FORWARDS ?DIRECTION  HERE OVER 1+ - ?REACH  SWAP C! ;
: A?<MARK ( -- mark address )  BACKWARDS HERE ;
: A?<RESOLVE ( mark address -- )  BACKWARDS ?DIRECTION SHORT, ;

\ A metacompiler points these at its own.
DEFER ?>MARK     ' A?>MARK IS ?>MARK         DEFER ?<MARK     ' A?<MARK IS ?<MARK
DEFER ?>RESOLVE  ' A?>RESOLVE IS ?>RESOLVE   DEFER ?<RESOLVE  ' A?<RESOLVE IS ?<RESOLVE

\ A condition is the opcode of the opposite jump.
| : UNLESS, ( condition -- )
   DUP 0FFF0 AND 70 <>  OVER 0FFFC AND 0E0 <> AND  OVER 0EB <> AND ?BAD  C, ;
