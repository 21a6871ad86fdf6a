\ Comparisons. True is -1, which "AX AX SBB" makes of a carry.

CODE 0=  ( n -- flag )  AX POP  1 # AX CMP  AX AX SBB  1PUSH  END-CODE
CODE 0<> ( n -- flag )  AX POP  AX NEG  AX AX SBB  1PUSH  END-CODE
CODE 0<  ( n -- flag )  AX POP  CWD  DX PUSH  NEXT  END-CODE
CODE 0>  ( n -- flag )  CX POP  AX AX XOR  AX CX CMP  > IF  AX DEC  THEN  1PUSH  END-CODE

CODE =  ( a b -- flag )  AX POP  DX POP  DX AX SUB  1 # AX CMP  AX AX SBB  1PUSH  END-CODE
CODE <> ( a b -- flag )  AX POP  DX POP  DX AX SUB  AX NEG  AX AX SBB  1PUSH  END-CODE
CODE U< ( u u -- flag )  DX POP  CX POP  DX CX CMP  AX AX SBB  1PUSH  END-CODE
CODE U> ( u u -- flag )  DX POP  CX POP  CX DX CMP  AX AX SBB  1PUSH  END-CODE
CODE <  ( a b -- flag )  DX POP  CX POP  AX AX XOR  DX CX CMP  < IF  AX DEC  THEN  1PUSH  END-CODE
CODE >  ( a b -- flag )  DX POP  CX POP  AX AX XOR  DX CX CMP  > IF  AX DEC  THEN  1PUSH  END-CODE

CODE MIN ( a b -- n )  AX POP  DX POP  AX DX CMP  < IF  DX AX MOV  THEN  1PUSH  END-CODE
CODE MAX ( a b -- n )  AX POP  DX POP  AX DX CMP  > IF  DX AX MOV  THEN  1PUSH  END-CODE

\ Both are signed. BETWEEN includes its upper bound.
CODE BETWEEN ( n low high -- flag )
   DX POP
   LABEL INSIDE  BX POP  CX POP  AX AX XOR
   BX CX CMP  >= IF  DX CX CMP  <= IF  AX DEC  THEN THEN  1PUSH  END-CODE
CODE WITHIN ( n low high -- flag )  DX POP  DX DEC  INSIDE #) JMP  END-CODE

: 0>= ( n -- flag )  0< NOT ;
: 0<= ( n -- flag )  0> NOT ;
: >=  ( a b -- flag )  < NOT ;
: <=  ( a b -- flag )  > NOT ;
: U>= ( u u -- flag )  U< NOT ;
: U<= ( u u -- flag )  U> NOT ;
