\ The two stacks, logic and comparison.
\ Both stacks grow down, and a cell has its high byte first. No item is kept in
\ a register, so a primitive finds its arguments at these places:
\
\    4 ,U   | high | low |   the third item
\    2 ,U   | high | low |   the second item
\    0 ,U   | high | low |   the top item, whose low byte is at 1 ,U
\
\ D PULU, pops the top item into D, whose high byte is A and whose low byte is
\ B. Most primitives then work on the new top item in place. A comparison leaves
\ 1 for true, not the -1 of later Forths.

\ Copy the top of the return stack, like R@ in later Forths.
' I @ USING R ( -- n )

\ Move n to the return stack. Use it only in a definition, and take n back with
\ R> before that definition, or the pass of a DO loop, ends.
CODE >R ( n -- )  D PULU,  D PSHS,  NEXT,  END-CODE

\ Move the top of the return stack, which >R put there, to the data stack.
CODE R> ( -- n )  D PULS,  D PSHU,  NEXT,  END-CODE

\ Push the address of the item that was on top of the data stack. With an empty
\ stack that is the address in S0.
CODE SP@ ( -- addr )  U D TFR,  PUSHED BRA,  END-CODE

\ Empty the data stack, by setting its pointer from S0. It takes no address.
CODE SP! ( ... -- )  UP LDX,  S0-OFFSET ,X LDU,  ONWARD BRA,  END-CODE

\ Empty the return stack, by setting its pointer from R0. The definition that
\ does this cannot return, so it must end in QUIT or in an endless loop.
CODE RP! ( -- )  UP LDX,  R0-OFFSET ,X LDS,  ONWARD BRA,  END-CODE

\ Discard the top item.
CODE DROP ( n -- )  2 ,U LEAU,  NEXT,  END-CODE

\ Push a copy of the top item.
CODE DUP ( n -- n n )  0 ,U LDD,  LABEL DOUBLED  D PSHU,  NEXT,  END-CODE

\ Copy the top item unless it is 0, like ?DUP in later Forths. In
\ -DUP IF ... THEN it leaves no 0 to be dropped.
CODE -DUP ( n -- n n | 0 )  0 ,U LDD,  DOUBLED BNE,  NEXT,  END-CODE

\ Push a copy of the second item.
CODE OVER ( a b -- a b a )  2 ,U LDD,  D PSHU,  NEXT,  END-CODE

\ Make the top two items change places.
CODE SWAP ( a b -- b a )
   0 ,U LDD,  2 ,U LDX,  0 ,U STX,  2 ,U STD,  NEXT,  END-CODE

\ Move the third item to the top.
CODE ROT ( a b c -- b c a )
   0 ,U LDD,  2 ,U LDX,  2 ,U STD,
   4 ,U LDD,  4 ,U STX,  0 ,U STD,  NEXT,  END-CODE

\ Copy the top two items.
| : 2DUP ( a b -- a b a b )  OVER OVER ;

\ Leave the bits that are set in both a and b. A true flag is 1, so it cannot
\ serve as a mask.
CODE AND ( a b -- n )
   D PULU,  0 ,U ANDA,  1 ,U ANDB,  0 ,U STD,  NEXT,  END-CODE

\ Leave the bits that are set in a, in b or in both.
CODE OR ( a b -- n )
   D PULU,  0 ,U ORA,  1 ,U ORB,  LABEL REPLACED  0 ,U STD,  NEXT,  END-CODE

\ Leave the bits in which a and b differ. -1 XOR inverts all the bits of a cell.
CODE XOR ( a b -- n )  D PULU,  0 ,U EORA,  1 ,U EORB,  REPLACED BRA,  END-CODE

\ The comparisons end at YES or at NO, which put 1 or 0 in place of the top
\ item. They compute b - a, so each branch is the opposite of the word's name.

LABEL YES  1 # LDD,  LABEL PUT  0 ,U STD,  LABEL KEPT  NEXT,  END-LABEL

\ Leave 1 if n is 0, and otherwise 0. It is also the way to reverse a flag.
CODE 0= ( n -- flag )
   0 ,U LDD,  YES BEQ,  LABEL NO  0 # LDD,  0 ,U STD,  NEXT,  END-CODE

\ Leave 1 if n is negative, and otherwise 0.
CODE 0< ( n -- flag )  0 ,U LDA,  YES BMI,  NO BRA,  END-CODE

\ Leave 1 if a equals b, and otherwise 0.
CODE = ( a b -- flag )  D PULU,  0 ,U SUBD,  YES BEQ,  NO BRA,  END-CODE

\ Leave 1 if a is less than b, and otherwise 0. Both are signed, so addresses
\ from 8000H up count as negative.
CODE < ( a b -- flag )  D PULU,  0 ,U SUBD,  YES BGT,  NO BRA,  END-CODE

\ Leave 1 if a is greater than b, and otherwise 0. Both are signed.
CODE > ( a b -- flag )  D PULU,  0 ,U SUBD,  YES BLT,  NO BRA,  END-CODE

\ Leave 1 if u1 is less than u2, taking both as unsigned.
| CODE U< ( u1 u2 -- flag )  D PULU,  0 ,U SUBD,  YES BHI,  NO BRA,  END-CODE

\ Keep the lesser of two signed numbers.
CODE MIN ( a b -- n )  D PULU,  0 ,U CMPD,  PUT BLT,  KEPT BRA,  END-CODE

\ Keep the greater of two signed numbers.
CODE MAX ( a b -- n )  D PULU,  0 ,U CMPD,  PUT BGT,  KEPT BRA,  END-CODE
