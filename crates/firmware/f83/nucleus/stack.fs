\ The two stacks. Both grow down, and the top of each is in memory.

CODE SP@ ( -- addr )  SP AX MOV  1PUSH  END-CODE
CODE SP! ( addr -- )  AX POP  AX SP MOV  NEXT  END-CODE
CODE RP@ ( -- addr )  RP PUSH  NEXT  END-CODE
CODE RP! ( addr -- )  RP POP  NEXT  END-CODE

CODE >R ( n -- )  RP DEC  RP DEC  0 [RP] POP  NEXT  END-CODE
CODE R> ( -- n )  0 [RP] PUSH  RP INC  RP INC  NEXT  END-CODE
CODE R@ ( -- n )  0 [RP] PUSH  NEXT  END-CODE

CODE DROP ( n -- )  SP INC  SP INC  NEXT  END-CODE
CODE DUP  ( n -- n n )  DX POP  DX AX MOV  2PUSH  END-CODE
CODE ?DUP ( n -- n n | 0 )  AX POP  AX AX OR  0<> IF  AX PUSH  THEN  1PUSH  END-CODE
CODE SWAP ( a b -- b a )  DX POP  AX POP  2PUSH  END-CODE
CODE OVER ( a b -- a b a )  SP BX MOV  2 [BX] PUSH  NEXT  END-CODE
CODE NIP  ( a b -- b )  AX POP  CX POP  1PUSH  END-CODE
CODE TUCK ( a b -- b a b )  AX POP  DX POP  AX PUSH  2PUSH  END-CODE
CODE ROT  ( a b c -- b c a )  DX POP  CX POP  AX POP  CX PUSH  2PUSH  END-CODE
CODE -ROT ( a b c -- c a b )  CX POP  AX POP  DX POP  CX PUSH  2PUSH  END-CODE

\ Both count from 0.
CODE PICK ( xn ... x0 n -- xn ... x0 xn )  BX POP  BX SHL  SP BX ADD  0 [BX] PUSH  NEXT  END-CODE
CODE ROLL ( xn ... x0 n -- ... x0 xn )
   BX POP  BX SHL  SP BX ADD  0 [BX] DX MOV
   BEGIN  SP BX CMP  U> WHILE  -2 [BX] AX MOV  AX 0 [BX] MOV  BX DEC  BX DEC  REPEAT
   DX 0 [BX] MOV  NEXT  END-CODE

CODE 2DROP ( d -- )  4 # SP ADD  NEXT  END-CODE
CODE 2DUP  ( d -- d d )  SP BX MOV  2 [BX] PUSH  0 [BX] PUSH  NEXT  END-CODE
CODE 2OVER ( d1 d2 -- d1 d2 d1 )  SP BX MOV  6 [BX] PUSH  4 [BX] PUSH  NEXT  END-CODE
CODE 3DUP  ( a b c -- a b c a b c )  SP BX MOV  4 [BX] PUSH  2 [BX] PUSH  0 [BX] PUSH  NEXT  END-CODE
CODE 4DUP  ( d1 d2 -- d1 d2 d1 d2 )
   SP BX MOV  6 [BX] PUSH  4 [BX] PUSH  2 [BX] PUSH  0 [BX] PUSH  NEXT  END-CODE
CODE 2SWAP ( d1 d2 -- d2 d1 )  AX POP  DX POP  SP BX MOV  AX 0 [BX] XCHG  DX 2 [BX] XCHG  2PUSH  END-CODE
CODE 2ROT  ( d1 d2 d3 -- d2 d3 d1 )
   AX POP  DX POP  SP BX MOV  AX 0 [BX] XCHG  DX 2 [BX] XCHG  AX 4 [BX] XCHG  DX 6 [BX] XCHG  2PUSH  END-CODE
