\ Branches and counted loops at run time.
\
\ IF, LOOP and their kin compile these words, each with an
\ absolute address in the next cell. To branch is to load IP
\ from that cell.
\
\    a IF b THEN c     a ?BRANCH to-c b c
\    DO b LOOP c       (DO) to-c b (LOOP) to-b c
\
\ A loop keeps three cells on the return stack. The index is
\ stored less a bias, which is the limit plus 8000H. So adding
\ a step overflows just when the index crosses from limit-1 to
\ limit, in either direction, and one JO tests for the end.
\
\            +----------------------------+
\    RP + 4  | the address after the loop |
\    RP + 2  | bias = limit + 8000H       |
\    RP      | index - bias               |
\            +----------------------------+

6 EQU /LOOP        \ the bytes of those three cells
128 EQU SIGN-BIT   \ 8000H, as a high byte

\ Go on at the address in the next cell of the definition.
\ ELSE, AGAIN and REPEAT compile it.
CODE BRANCH ( -- )  LABEL TAKEN  0 [IP] IP MOV  NEXT  END-CODE
\ If the flag is 0, go on at the address in the next cell of
\ the definition; otherwise skip that cell. IF, WHILE and UNTIL
\ compile it.
CODE ?BRANCH ( flag -- )
   AX POP  AX AX OR  TAKEN JE  IP INC  IP INC  NEXT  END-CODE

\ Start a counted loop, by putting three cells on the return
\ stack. DO compiles it, with the address of the loop's end in
\ the next cell.
CODE (DO) ( limit index -- )
   CX POP  DX POP
   LABEL ENTER-LOOP  /LOOP # RP SUB
   AX LODS  AX 4 [RP] MOV              \ the loop's end
   SIGN-BIT # DH XOR  DX 2 [RP] MOV    \ the bias
   DX CX SUB  CX 0 [RP] MOV  NEXT  END-CODE
\ Start a counted loop, or jump past it if the index equals the
\ limit. ?DO compiles it.
CODE (?DO) ( limit index -- )
   CX POP  DX POP  CX DX CMP  ENTER-LOOP JNE
   TAKEN #) JMP  END-CODE

\ Drop the innermost loop's cells from the return stack, and go
\ on after that loop. LEAVE compiles it.
CODE (LEAVE) ( -- )
   LABEL LEAVE-LOOP
   4 [RP] IP MOV  /LOOP # RP ADD  NEXT  END-CODE
\ Leave the innermost loop if the flag is not 0. ?LEAVE
\ compiles it.
CODE (?LEAVE) ( flag -- )
   AX POP  AX AX OR  LEAVE-LOOP JNE  NEXT  END-CODE
\ Add 1 to the loop's index, and branch back unless it has
\ reached the limit. LOOP compiles it.
CODE (LOOP) ( -- )
   0 [RP] INC  LEAVE-LOOP JO  0 [IP] IP MOV  NEXT  END-CODE
\ Add n to the loop's index, and branch back unless it has
\ crossed between limit-1 and limit. +LOOP compiles it.
CODE (+LOOP) ( n -- )
   AX POP  AX 0 [RP] ADD  LEAVE-LOOP JO
   0 [IP] IP MOV  NEXT  END-CODE

\ The index of the innermost DO loop. It is wrong while a cell
\ that >R has put there lies on the return stack.
CODE I ( -- n )  0 [RP] AX MOV  2 [RP] AX ADD  1PUSH  END-CODE
\ The index of the DO loop that encloses the innermost one.
CODE J ( -- n )
   /LOOP [RP] AX MOV  /LOOP 2 + [RP] AX ADD  1PUSH  END-CODE
\ Turn a range of memory into the limit and the first index of
\ a DO loop over its addresses.
CODE BOUNDS ( addr len -- addr+len addr )
   DX POP  AX POP  AX DX ADD  2PUSH  END-CODE

\ Drop the innermost loop's cells from the return stack, so
\ that EXIT may follow.
| CODE UNLOOP ( -- )  /LOOP # RP ADD  NEXT  END-CODE
