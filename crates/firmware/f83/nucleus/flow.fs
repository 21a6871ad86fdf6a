\ Branches and counted loops. Each is followed by an absolute address.

CODE BRANCH ( -- )  LABEL TAKEN  0 [IP] IP MOV  NEXT  END-CODE
CODE ?BRANCH ( flag -- )  AX POP  AX AX OR  TAKEN JE  IP INC  IP INC  NEXT  END-CODE

\ A loop has three cells on the return stack: the index less a bias, the bias, and the address after the loop.
\ The bias is the limit plus 8000H, so the first cell overflows just when the index crosses the limit.
CODE (DO) ( limit index -- )
   CX POP  DX POP
   LABEL ENTER-LOOP  6 # RP SUB  AX LODS  AX 4 [RP] MOV
   128 # DH XOR  DX 2 [RP] MOV  DX CX SUB  CX 0 [RP] MOV  NEXT  END-CODE
CODE (?DO) ( limit index -- )  CX POP  DX POP  CX DX CMP  ENTER-LOOP JNE  TAKEN #) JMP  END-CODE

CODE (LEAVE) ( -- )  LABEL LEAVE-LOOP  4 [RP] IP MOV  6 # RP ADD  NEXT  END-CODE
CODE (?LEAVE) ( flag -- )  AX POP  AX AX OR  LEAVE-LOOP JNE  NEXT  END-CODE
CODE (LOOP) ( -- )  0 [RP] INC  LEAVE-LOOP JO  0 [IP] IP MOV  NEXT  END-CODE
CODE (+LOOP) ( n -- )  AX POP  AX 0 [RP] ADD  LEAVE-LOOP JO  0 [IP] IP MOV  NEXT  END-CODE

CODE I ( -- n )  0 [RP] AX MOV  2 [RP] AX ADD  1PUSH  END-CODE
CODE J ( -- n )  6 [RP] AX MOV  8 [RP] AX ADD  1PUSH  END-CODE
CODE BOUNDS ( addr len -- limit addr )  DX POP  AX POP  AX DX ADD  2PUSH  END-CODE

| CODE UNLOOP ( -- )  6 # RP ADD  NEXT  END-CODE
