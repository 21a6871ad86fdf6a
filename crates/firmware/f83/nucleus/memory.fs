\ Memory and I/O ports.
\
\ An address is an offset in the program's one segment, and
\ counts bytes. A cell may lie at any address, low byte first.
\ After HEX 1234 addr ! memory has:
\
\      addr   addr + 1
\    +------+------+
\    |  34  |  12  |
\    +------+------+
\
\ Ranges are copied and filled by the 8086's string
\ instructions. Those write through ES, which a code word may
\ change, so each use first copies DS to it.

32 EQU BLANK-CODE   \ in machine code, BL is a register
80 EQU PAD-GAP      \ from HERE to PAD

\ Fetch the cell at addr.
CODE @ ( addr -- x )  BX POP  0 [BX] AX MOV  1PUSH  END-CODE
\ Store x in the cell at addr.
CODE ! ( x addr -- )
   BX POP  AX POP  AX 0 [BX] MOV  NEXT  END-CODE
\ Add n to the cell at addr.
CODE +! ( n addr -- )
   BX POP  AX POP  AX 0 [BX] ADD  NEXT  END-CODE
\ Fetch the byte at addr, as a number from 0 to 255.
CODE C@ ( addr -- c )
   BX POP  0 [BX] AL MOV  0 # AH MOV  1PUSH  END-CODE
\ Store the low byte of c at addr.
CODE C! ( c addr -- )
   BX POP  DX POP  DL 0 [BX] MOV  NEXT  END-CODE
\ Store true, -1, in the cell at addr.
CODE ON ( addr -- )  BX POP  -1 # 0 [BX] MOV  NEXT  END-CODE
\ Store false, 0, in the cell at addr.
CODE OFF ( addr -- )  BX POP  0 # 0 [BX] MOV  NEXT  END-CODE

\ In the byte at addr, set the bits that are set in mask.
CODE CSET ( mask addr -- )
   BX POP  DX POP  DL 0 [BX] OR  NEXT  END-CODE
\ In the byte at addr, clear the bits that are set in mask.
CODE CRESET ( mask addr -- )
   BX POP  DX POP  DL NOT  DL 0 [BX] AND  NEXT  END-CODE
\ In the byte at addr, invert the bits that are set in mask.
CODE CTOGGLE ( mask addr -- )
   BX POP  DX POP  DL 0 [BX] XOR  NEXT  END-CODE

\ The dictionary's first free address, where the next cell will
\ be compiled.
CODE HERE ( -- addr )
   UP #) BX MOV  DP [BX] PUSH  NEXT  END-CODE
\ A scratch area 80 bytes above HERE. It moves as the
\ dictionary grows, and LIST, OPEN and the editor overwrite it.
CODE PAD ( -- addr )
   UP #) BX MOV  DP [BX] AX MOV  PAD-GAP # AX ADD
   1PUSH  END-CODE

\ Both routines copy CX bytes from AX to DI. MOVS needs SI,
\ which is Forth's IP, so AX keeps that meanwhile.

LABEL UPWARDS
   DS PUSH  ES POP  SI AX XCHG  REP BYTE MOVS
   AX SI MOV  CLD  NEXT
LABEL DOWNWARDS
   CX AX ADD  AX DEC  CX DI ADD  DI DEC  STD
   UPWARDS #) JMP  END-LABEL

\ Copy len bytes, the lowest first. If the destination starts
\ inside the source, the first bytes are repeated through it.
CODE CMOVE ( from to len -- )
   CX POP  DI POP  AX POP  UPWARDS #) JMP  END-CODE
\ Copy len bytes, the highest first, which is safe when the
\ destination overlaps the end of the source.
CODE CMOVE> ( from to len -- )
   CX POP  DI POP  AX POP  DOWNWARDS #) JMP  END-CODE
\ Copy len bytes, correctly however the two ranges overlap.
CODE MOVE ( from to len -- )
   CX POP  DI POP  AX POP
   AX DI CMP  DOWNWARDS JA  UPWARDS #) JMP  END-CODE

\ Store the byte c in len bytes from addr on.
CODE FILL ( addr len c -- )
   AX POP
   LABEL FILLED
   CX POP  DI POP  DS PUSH  ES POP  REP AL STOS  NEXT  END-CODE
\ Store 0 in len bytes from addr on.
CODE ERASE ( addr len -- )  0 # AL MOV  FILLED #) JMP  END-CODE
\ Store a space in len bytes from addr on.
CODE BLANK ( addr len -- )
   BLANK-CODE # AL MOV  FILLED #) JMP  END-CODE

\ Read a byte from one of the 8086's I/O ports.
CODE PC@ ( port -- c )
   DX POP  DX AL IN  0 # AH MOV  1PUSH  END-CODE
\ Read a cell from one of the 8086's I/O ports.
CODE P@ ( port -- x )  DX POP  DX AX IN  1PUSH  END-CODE
\ Write a byte to one of the 8086's I/O ports.
CODE PC! ( c port -- )
   DX POP  AX POP  DX AL OUT  NEXT  END-CODE
\ Write a cell to one of the 8086's I/O ports.
CODE P! ( x port -- )
   DX POP  AX POP  DX AX OUT  NEXT  END-CODE
