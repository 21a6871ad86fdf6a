\ Strings.

CODE COUNT  ( addr -- addr+1 len )  BX POP  1 [BX] DX LEA  0 [BX] AL MOV  0 # AH MOV  2PUSH  END-CODE
CODE LENGTH ( addr -- addr+2 len )  BX POP  2 [BX] DX LEA  0 [BX] AX MOV  2PUSH  END-CODE

CODE -TRAILING ( addr len -- addr len' )
   BX POP  DI POP  DI PUSH
   BEGIN  BX DEC  0>= WHILE  32 # 0 [BX+DI] BYTE CMP  2SWAP 0<> UNTIL THEN
   1 [BX] AX LEA  1PUSH  END-CODE

\ Make AL upper case.
LABEL CAPITAL  CHAR a # AL CMP  U>= IF  CHAR z # AL CMP  U<= IF  32 # AL SUB  THEN THEN  RET  END-LABEL

CODE UPC ( c -- c' )  AX POP  CAPITAL #) CALL  1PUSH  END-CODE
CODE UPPER ( addr len -- )
   CX POP  BX POP
   BEGIN  CX DEC  0>= WHILE  0 [BX] AL MOV  CAPITAL #) CALL  AL 0 [BX] MOV  BX INC  REPEAT  NEXT  END-CODE

\ Compare two strings as unsigned bytes, in upper case if DX is true.
LABEL RANK
   CX POP  DI POP  BX POP
   BEGIN  1 # CX SUB  U>= WHILE
      0 [DI] AL MOV  0 [BX] AH MOV  DI INC  BX INC
      DX DX OR  0<> IF  CAPITAL #) CALL  AH AL XCHG  CAPITAL #) CALL  AH AL XCHG  THEN
      AL AH CMP  0<> IF  AX AX SBB  1 # AL OR  1PUSH  THEN
   REPEAT  AX AX XOR  1PUSH  END-LABEL

CODE COMP      ( addr addr len -- -1|0|1 )  DX DX XOR  RANK #) JMP  END-CODE
CODE CAPS-COMP ( addr addr len -- -1|0|1 )  -1 # DX MOV  RANK #) JMP  END-CODE
CODE COMPARE   ( addr addr len -- -1|0|1 )  CAPS #) DX MOV  RANK #) JMP  END-CODE

\ Go past the leading characters that are c, or that are not.
CODE SKIP ( addr len c -- addr' len' )
   DX POP  AX POP  BX POP
   BEGIN  AX AX OR  0<> WHILE 2SWAP  DL 0 [BX] CMP  0= WHILE  BX INC  AX DEC  REPEAT THEN
   BX DX MOV  2PUSH  END-CODE
CODE SCAN ( addr len c -- addr' len' )
   DX POP  AX POP  BX POP
   BEGIN  AX AX OR  0<> WHILE 2SWAP  DL 0 [BX] CMP  0<> WHILE  BX INC  AX DEC  REPEAT THEN
   BX DX MOV  2PUSH  END-CODE

\ It goes no further than the end.
CODE /STRING ( addr len n -- addr' len' )
   CX POP  AX POP  DX POP  AX CX CMP  > IF  AX CX MOV  THEN  CX DX ADD  CX AX SUB  2PUSH  END-CODE

: PLACE ( addr len to -- )  2DUP >R >R  1+ SWAP MOVE  R> R> C! ;
