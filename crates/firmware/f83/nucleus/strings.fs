\ Strings.
\
\ On the stack, text is an address and a length. In memory it
\ is usually a counted string, of up to 255 characters. COUNT
\ turns the second form into the first, and PLACE the first
\ into the second.
\
\    string  addr
\       v     v
\     +---+---+---+---+
\     | 3 | D | U | P |
\     +---+---+---+---+
\
\ Some loops here have two ways out. An open structure of the
\ assembler is two cells on the stack, so 2SWAP brings the
\ BEGIN back above the first WHILE, and a last THEN resolves
\ that WHILE.

\ Give the text of a counted string. Since it fetches a byte
\ and steps past it, it can also walk through bytes.
CODE COUNT ( string -- addr len )
   BX POP  1 [BX] DX LEA  0 [BX] AL MOV  0 # AH MOV
   2PUSH  END-CODE
\ Fetch the cell at addr, and step past it. It is COUNT for a
\ string whose length is a whole cell.
CODE LENGTH ( addr -- addr+2 x )
   BX POP  2 [BX] DX LEA  0 [BX] AX MOV  2PUSH  END-CODE

\ Shorten the text's length to leave out the spaces at its end.
CODE -TRAILING ( addr len -- addr len' )
   BX POP  DI POP  DI PUSH
   BEGIN  BX DEC  0>= WHILE
      BLANK-CODE # 0 [BX+DI] BYTE CMP
   2SWAP 0<> UNTIL THEN
   1 [BX] AX LEA  1PUSH  END-CODE

\ This subroutine makes AL upper case.

CHAR a CHAR A - EQU CASE-GAP
LABEL CAPITAL
   CHAR a # AL CMP  U>= IF
      CHAR z # AL CMP  U<= IF  CASE-GAP # AL SUB  THEN
   THEN  RET  END-LABEL

\ Turn a letter from a to z into upper case. Other characters
\ stay as they are.
CODE UPC ( c -- c' )  AX POP  CAPITAL #) CALL  1PUSH  END-CODE
\ Turn the text into upper case, in place.
CODE UPPER ( addr len -- )
   CX POP  BX POP
   BEGIN  CX DEC  0>= WHILE
      0 [BX] AL MOV  CAPITAL #) CALL  AL 0 [BX] MOV  BX INC
   REPEAT  NEXT  END-CODE

\ This compares two texts as unsigned bytes, in upper case if
\ DX is true. At a difference, the carry becomes -1 or 1.

LABEL RANK
   CX POP  DI POP  BX POP
   BEGIN  1 # CX SUB  U>= WHILE
      0 [DI] AL MOV  0 [BX] AH MOV  DI INC  BX INC
      DX DX OR  0<> IF
         CAPITAL #) CALL  AH AL XCHG
         CAPITAL #) CALL  AH AL XCHG
      THEN
      AL AH CMP  0<> IF  AX AX SBB  1 # AL OR  1PUSH  THEN
   REPEAT  AX AX XOR  1PUSH  END-LABEL

\ Compare len bytes at two addresses, exactly. Give 0 if they
\ match, -1 if the first text sorts lower, and 1 if it sorts
\ higher.
CODE COMP ( addr1 addr2 len -- -1|0|1 )
   DX DX XOR  RANK #) JMP  END-CODE
\ Compare len bytes at two addresses, ignoring case. Give 0 if
\ they match, -1 if the first text sorts lower, and 1 if it
\ sorts higher.
CODE CAPS-COMP ( addr1 addr2 len -- -1|0|1 )
   -1 # DX MOV  RANK #) JMP  END-CODE
\ Compare two texts of one length, ignoring case while CAPS is
\ on. Give 0 if they match, -1 if the first sorts lower, and 1
\ if it sorts higher. The standard word takes two lengths.
CODE COMPARE ( addr1 addr2 len -- -1|0|1 )
   CAPS #) DX MOV  RANK #) JMP  END-CODE

\ Drop from the front of the text all the characters that equal
\ c.
CODE SKIP ( addr len c -- addr' len' )
   DX POP  AX POP  BX POP
   BEGIN  AX AX OR  0<> WHILE 2SWAP
      DL 0 [BX] CMP  0= WHILE  BX INC  AX DEC
   REPEAT THEN  BX DX MOV  2PUSH  END-CODE
\ Give the rest of the text from the first character that
\ equals c. Its length is 0 if there is none.
CODE SCAN ( addr len c -- addr' len' )
   DX POP  AX POP  BX POP
   BEGIN  AX AX OR  0<> WHILE 2SWAP
      DL 0 [BX] CMP  0<> WHILE  BX INC  AX DEC
   REPEAT THEN  BX DX MOV  2PUSH  END-CODE

\ Drop n characters from the front of the text, or all of them
\ if it has fewer.
CODE /STRING ( addr len n -- addr' len' )
   CX POP  AX POP  DX POP  AX CX CMP  > IF  AX CX MOV  THEN
   CX DX ADD  CX AX SUB  2PUSH  END-CODE

\ Store the text as a counted string at the address string,
\ which needs len+1 bytes. The two may overlap.
: PLACE ( addr len string -- )
   2DUP >R >R  1+ SWAP MOVE      \ the text first, and then
   R> R> C! ;                    \ the count
