\ The data stack and the return stack.
\
\ Both grow down, and no item is kept in a register. The data
\ stack is the processor's own, so PUSH and POP work on it. The
\ 8086 cannot index from SP, so a word that reaches under the
\ top copies SP to BX first. After 1 2 3 it looks like this:
\
\    SP0 @   ->  +---+  higher addresses
\    SP + 4      | 1 |
\    SP + 2      | 2 |
\    SP          | 3 |  the top
\                +---+
\
\ 1PUSH pushes AX on its way to NEXT. 2PUSH pushes DX and then
\ AX.

\ The address of the top item of the data stack, as it was
\ before this address was pushed.
CODE SP@ ( -- addr )  SP AX MOV  1PUSH  END-CODE
\ Make addr the top of the data stack. SP0 @ SP! empties it.
CODE SP! ( addr -- )  AX POP  AX SP MOV  NEXT  END-CODE
\ The address of the top item of the return stack.
CODE RP@ ( -- addr )  RP PUSH  NEXT  END-CODE
\ Make addr the top of the return stack. RP0 @ RP! empties it,
\ and the running definition then cannot return.
CODE RP! ( addr -- )  RP POP  NEXT  END-CODE

\ Move x to the return stack. Use it only in a definition, and
\ take x back with R> before that ends or reaches LOOP.
CODE >R ( x -- )  RP DEC  RP DEC  0 [RP] POP  NEXT  END-CODE
\ Move the top of the return stack to the data stack. It undoes
\ >R in the same definition.
CODE R> ( -- x )  0 [RP] PUSH  RP INC  RP INC  NEXT  END-CODE
\ Copy the top of the return stack. In a DO loop this is not
\ the index, which only I gives.
CODE R@ ( -- x )  0 [RP] PUSH  NEXT  END-CODE

\ Discard the top item.
CODE DROP ( x -- )  SP INC  SP INC  NEXT  END-CODE
\ Copy the top item.
CODE DUP ( x -- x x )  DX POP  DX AX MOV  2PUSH  END-CODE
\ Copy the top item unless it is 0. Before IF, it saves a DROP
\ in the false branch.
CODE ?DUP ( x -- x x | 0 )
   AX POP  AX AX OR  0<> IF  AX PUSH  THEN  1PUSH  END-CODE
\ Exchange the top two items.
CODE SWAP ( a b -- b a )  DX POP  AX POP  2PUSH  END-CODE
\ Copy the second item to the top.
CODE OVER ( a b -- a b a )
   SP BX MOV  2 [BX] PUSH  NEXT  END-CODE
\ Discard the second item.
CODE NIP ( a b -- b )  AX POP  CX POP  1PUSH  END-CODE
\ Put a copy of the top item under the second.
CODE TUCK ( a b -- b a b )
   AX POP  DX POP  AX PUSH  2PUSH  END-CODE
\ Bring the third item to the top.
CODE ROT ( a b c -- b c a )
   DX POP  CX POP  AX POP  CX PUSH  2PUSH  END-CODE
\ Put the top item under the next two.
CODE -ROT ( a b c -- c a b )
   CX POP  AX POP  DX POP  CX PUSH  2PUSH  END-CODE

\ Copy the item that lies n deep, counting from 0: 0 PICK is
\ DUP, and 1 PICK is OVER.
CODE PICK ( xn ... x0 n -- xn ... x0 xn )
   BX POP  BX SHL  SP BX ADD  0 [BX] PUSH  NEXT  END-CODE
\ Move the item that lies n deep to the top, counting from 0:
\ 1 ROLL is SWAP, and 2 ROLL is ROT.
CODE ROLL ( xn ... x0 n -- ... x0 xn )
   BX POP  BX SHL  SP BX ADD  0 [BX] DX MOV     \ DX is xn
   BEGIN  SP BX CMP  U> WHILE                   \ close the gap
      -2 [BX] AX MOV  AX 0 [BX] MOV  BX DEC  BX DEC
   REPEAT  DX 0 [BX] MOV  NEXT  END-CODE

\ Discard the top two cells, or one double.
CODE 2DROP ( a b -- )  4 # SP ADD  NEXT  END-CODE
\ Copy the top two cells, or one double.
CODE 2DUP ( a b -- a b a b )
   SP BX MOV  2 [BX] PUSH  0 [BX] PUSH  NEXT  END-CODE
\ Push a copy of d1, the double or two cells that lie under d2.
CODE 2OVER ( d1 d2 -- d1 d2 d1 )
   SP BX MOV  6 [BX] PUSH  4 [BX] PUSH  NEXT  END-CODE
\ Copy the top three cells.
CODE 3DUP ( a b c -- a b c a b c )
   SP BX MOV  4 [BX] PUSH  2 [BX] PUSH  0 [BX] PUSH
   NEXT  END-CODE
\ Copy the top four cells, or two doubles.
CODE 4DUP ( d1 d2 -- d1 d2 d1 d2 )
   SP BX MOV  6 [BX] PUSH  4 [BX] PUSH
   2 [BX] PUSH  0 [BX] PUSH  NEXT  END-CODE
\ Exchange the top two pairs of cells.
CODE 2SWAP ( d1 d2 -- d2 d1 )
   AX POP  DX POP  SP BX MOV
   AX 0 [BX] XCHG  DX 2 [BX] XCHG  2PUSH  END-CODE
\ Bring the third pair of cells to the top.
CODE 2ROT ( d1 d2 d3 -- d2 d3 d1 )
   AX POP  DX POP  SP BX MOV
   AX 0 [BX] XCHG  DX 2 [BX] XCHG
   AX 4 [BX] XCHG  DX 6 [BX] XCHG  2PUSH  END-CODE
