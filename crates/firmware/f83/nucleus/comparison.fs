\ Comparisons.
\
\ Each gives -1 for true and 0 for false, so AND, OR and NOT
\ can combine the results. Where the answer is in the carry
\ flag, "AX AX SBB" turns it into -1 or 0 without a jump.
\ "1 # AX CMP" sets the carry if AX is 0, and "AX NEG" if it is
\ not.

\ True if x is 0. It turns any true value to false, and false
\ to true.
CODE 0= ( x -- flag )
   AX POP  1 # AX CMP  AX AX SBB  1PUSH  END-CODE
\ True if x is not 0. It turns any number into a proper flag.
CODE 0<> ( x -- flag )
   AX POP  AX NEG  AX AX SBB  1PUSH  END-CODE
\ True if n is negative.
CODE 0< ( n -- flag )  AX POP  CWD  DX PUSH  NEXT  END-CODE
\ True if n is positive and not 0.
CODE 0> ( n -- flag )
   CX POP  AX AX XOR
   AX CX CMP  > IF  AX DEC  THEN  1PUSH  END-CODE

\ True if a and b are equal.
CODE = ( a b -- flag )
   AX POP  DX POP  DX AX SUB
   1 # AX CMP  AX AX SBB  1PUSH  END-CODE
\ True if a and b differ.
CODE <> ( a b -- flag )
   AX POP  DX POP  DX AX SUB
   AX NEG  AX AX SBB  1PUSH  END-CODE
\ True if u1 is less than u2, both unsigned. Compare addresses
\ with this.
CODE U< ( u1 u2 -- flag )
   DX POP  CX POP  DX CX CMP  AX AX SBB  1PUSH  END-CODE
\ True if u1 is greater than u2, both unsigned.
CODE U> ( u1 u2 -- flag )
   DX POP  CX POP  CX DX CMP  AX AX SBB  1PUSH  END-CODE
\ True if a is less than b, both signed.
CODE < ( a b -- flag )
   DX POP  CX POP  AX AX XOR
   DX CX CMP  < IF  AX DEC  THEN  1PUSH  END-CODE
\ True if a is greater than b, both signed.
CODE > ( a b -- flag )
   DX POP  CX POP  AX AX XOR
   DX CX CMP  > IF  AX DEC  THEN  1PUSH  END-CODE

\ The lesser of two signed numbers.
CODE MIN ( a b -- n )
   AX POP  DX POP
   AX DX CMP  < IF  DX AX MOV  THEN  1PUSH  END-CODE
\ The greater of two signed numbers.
CODE MAX ( a b -- n )
   AX POP  DX POP
   AX DX CMP  > IF  DX AX MOV  THEN  1PUSH  END-CODE

\ True if n lies from low to high, with both ends included. All
\ three are signed.
CODE BETWEEN ( n low high -- flag )
   DX POP
   LABEL INSIDE  BX POP  CX POP  AX AX XOR
   BX CX CMP  >= IF  DX CX CMP  <= IF  AX DEC  THEN THEN
   1PUSH  END-CODE
\ True if n is at least low and less than high. All three are
\ signed, and the range does not wrap around as it does in
\ standard Forth.
CODE WITHIN ( n low high -- flag )
   DX POP  DX DEC  INSIDE #) JMP  END-CODE

\ True if n is 0 or positive.
: 0>= ( n -- flag )  0< NOT ;
\ True if n is 0 or negative.
: 0<= ( n -- flag )  0> NOT ;
\ True if a is greater than or equal to b, both signed.
: >= ( a b -- flag )  < NOT ;
\ True if a is less than or equal to b, both signed.
: <= ( a b -- flag )  > NOT ;
\ True if u1 is greater than or equal to u2, both unsigned.
: U>= ( u1 u2 -- flag )  U< NOT ;
\ True if u1 is less than or equal to u2, both unsigned.
: U<= ( u1 u2 -- flag )  U> NOT ;
