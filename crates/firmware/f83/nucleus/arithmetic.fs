\ Logic and arithmetic on single cells, and the mixed products and quotients.

CODE AND ( a b -- n )  AX POP  DX POP  DX AX AND  1PUSH  END-CODE
CODE OR  ( a b -- n )  AX POP  DX POP  DX AX OR  1PUSH  END-CODE
CODE XOR ( a b -- n )  AX POP  DX POP  DX AX XOR  1PUSH  END-CODE
CODE NOT ( n -- n' )  AX POP  AX NOT  1PUSH  END-CODE
CODE FLIP ( n -- n' )  AX POP  AH AL XCHG  1PUSH  END-CODE

CODE + ( a b -- n )  AX POP  DX POP  DX AX ADD  1PUSH  END-CODE
CODE - ( a b -- n )  DX POP  AX POP  DX AX SUB  1PUSH  END-CODE
CODE NEGATE ( n -- -n )  AX POP  AX NEG  1PUSH  END-CODE
CODE ABS ( n -- u )  AX POP  CWD  DX AX XOR  DX AX SUB  1PUSH  END-CODE
CODE ?NEGATE ( n sign -- n' )  AX POP  CWD  AX POP  DX AX XOR  DX AX SUB  1PUSH  END-CODE

CODE 1+ ( n -- n' )  AX POP  AX INC  1PUSH  END-CODE
CODE 1- ( n -- n' )  AX POP  AX DEC  1PUSH  END-CODE
CODE 2+ ( n -- n' )  AX POP  2 # AX ADD  1PUSH  END-CODE
CODE 2- ( n -- n' )  AX POP  2 # AX SUB  1PUSH  END-CODE
CODE 2* ( n -- n' )  AX POP  AX AX ADD  1PUSH  END-CODE
CODE 8* ( n -- n' )  AX POP  3 # CL MOV  AX CL SHL  1PUSH  END-CODE
CODE 2/ ( n -- n' )  AX POP  AX SAR  1PUSH  END-CODE
CODE U2/ ( u -- u' )  AX POP  AX SHR  1PUSH  END-CODE

CODE *   ( a b -- n )  AX POP  CX POP  CX MUL  1PUSH  END-CODE
CODE *D  ( n n -- d )  AX POP  CX POP  CX IMUL  AX PUSH  DX PUSH  NEXT  END-CODE
CODE UM* ( u u -- ud )  LABEL PRODUCT  AX POP  CX POP  CX MUL  AX PUSH  DX PUSH  NEXT  END-CODE
CODE U*D ( u u -- ud )  PRODUCT #) JMP  END-CODE

\ These divide DX:AX by CX, and leave the quotient in AX and the remainder in DX.
\ A quotient that does not fit gives -1 for both.
LABEL UNSIGNED  CX DX CMP  U< IF  CX DIV  RET  THEN  -1 # AX MOV  CWD  RET

\ Adding the divisor to a negative high cell adds 65536 to the quotient, which does not show, and floors it.
LABEL FLOORED  DX DX OR  UNSIGNED JNS  CX DX ADD  UNSIGNED #) JMP

\ A divisor of 0 leaves the dividend's cells as they were on the stack.
LABEL SIGNED
   CX CX OR  FLOORED JG  0= IF  AX DX XCHG  RET  THEN
   CX NEG  DX NEG  AX NEG  0 # DX SBB  FLOORED #) CALL  DX NEG  RET  END-LABEL

CODE UM/MOD ( ud u -- rem quot )  CX POP  DX POP  AX POP  UNSIGNED #) CALL  2PUSH  END-CODE
CODE M/MOD  ( d n -- rem quot )  CX POP  DX POP  AX POP  SIGNED #) CALL  2PUSH  END-CODE
CODE MU/MOD ( ud u -- rem ud-quot )
   CX POP  AX POP  DX DX XOR  UNSIGNED #) CALL  AX BX MOV
   AX POP  UNSIGNED #) CALL  DX PUSH  AX PUSH  BX PUSH  NEXT  END-CODE

CODE /MOD ( n n -- rem quot )  CX POP  AX POP  CWD  SIGNED #) CALL  2PUSH  END-CODE
CODE /    ( n n -- quot )  CX POP  AX POP  CWD  SIGNED #) CALL  1PUSH  END-CODE
CODE MOD  ( n n -- rem )  CX POP  AX POP  CWD  SIGNED #) CALL  DX PUSH  NEXT  END-CODE
CODE */MOD ( n n n -- rem quot )  CX POP  AX POP  DX POP  DX IMUL  SIGNED #) CALL  2PUSH  END-CODE
CODE */    ( n n n -- quot )  CX POP  AX POP  DX POP  DX IMUL  SIGNED #) CALL  1PUSH  END-CODE
