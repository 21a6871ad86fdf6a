\ Double numbers.
\
\ A double has 32 bits in two cells. Type one with a point in
\ it, as in 100000. The high cell is on top of the stack. The
\ stack grows down, so in memory too the high cell is at the
\ lower address:
\
\      addr        addr + 2
\    +-----------+-----------+
\    | high cell | low cell  |
\    +-----------+-----------+
\
\ In the code, AX:DX and BX:CX each hold a double, high cell
\ first.

\ Fetch the double at addr. The cell at addr goes on top, and
\ the next cell under it.
CODE 2@ ( addr -- d )
   BX POP  2 [BX] PUSH  0 [BX] PUSH  NEXT  END-CODE
\ Store a double at addr. Its top cell goes at addr, and the
\ other in the next cell.
CODE 2! ( d addr -- )
   BX POP  0 [BX] POP  2 [BX] POP  NEXT  END-CODE

\ Extend a signed cell to a double. To extend an unsigned one,
\ push a 0 instead.
CODE S>D ( n -- d )
   AX POP  AX PUSH  CWD  DX PUSH  NEXT  END-CODE
\ Add two doubles.
CODE D+ ( d1 d2 -- d1+d2 )
   AX POP  DX POP  SP BX MOV
   DX 2 [BX] ADD  AX 0 [BX] ADC  NEXT  END-CODE
\ Subtract the double d2 from d1.
CODE D- ( d1 d2 -- d1-d2 )
   AX POP  DX POP  SP BX MOV
   DX 2 [BX] SUB  AX 0 [BX] SBB  NEXT  END-CODE
\ Multiply a double by 2, by shifting it left.
CODE D2* ( d -- d*2 )
   SP BX MOV  2 [BX] SHL  0 [BX] RCL  NEXT  END-CODE
\ Halve a double by a right shift that keeps the sign. It
\ rounds down.
CODE D2/ ( d -- d/2 )
   SP BX MOV  0 [BX] SAR  2 [BX] RCR  NEXT  END-CODE

\ Change the sign of a double.
CODE DNEGATE ( d -- -d )
   LABEL OPPOSITE
   AX POP  DX POP  AX NEG  DX NEG  0 # AX SBB  2PUSH  END-CODE
\ Negate a double if the cell sign is negative.
CODE ?DNEGATE ( d sign -- d' )
   AX POP  AX AX OR  OPPOSITE JS  NEXT  END-CODE
\ The magnitude of a double.
CODE DABS ( d -- ud )
   AX POP  AX PUSH  AX AX OR  OPPOSITE JS  NEXT  END-CODE

\ True if the double is 0.
CODE D0= ( d -- flag )
   AX POP  DX POP
   LABEL NOUGHT
   DX AX OR  1 # AX CMP  AX AX SBB  1PUSH  END-CODE
\ True if two doubles are equal.
CODE D= ( d1 d2 -- flag )
   AX POP  DX POP  BX POP  CX POP
   BX AX XOR  CX DX XOR  NOUGHT #) JMP  END-CODE
\ True if the double ud1 is less than ud2, both unsigned.
CODE DU< ( ud1 ud2 -- flag )
   AX POP  DX POP  BX POP  CX POP
   DX CX CMP  AX BX SBB  AX AX SBB  1PUSH  END-CODE

\ This pushes true if BX:CX is less than AX:DX. Its MOV clears
\ AX without changing the flags.

LABEL LESS
   DX CX CMP  AX BX SBB
   0 # AX MOV  < IF  AX DEC  THEN  1PUSH  END-LABEL

\ True if the double d1 is less than d2, both signed.
CODE D< ( d1 d2 -- flag )
   AX POP  DX POP  BX POP  CX POP  LESS #) JMP  END-CODE
\ True if the double d1 is greater than d2, both signed.
CODE D> ( d1 d2 -- flag )
   BX POP  CX POP  AX POP  DX POP  LESS #) JMP  END-CODE

\ This leaves the lesser of two doubles in AX:DX, and the
\ greater in BX:CX.

LABEL SORTED
   DX CX CMP  BX DI MOV  AX DI SBB
   < IF  BX AX XCHG  CX DX XCHG  THEN  RET  END-LABEL

\ The lesser of two signed doubles.
CODE DMIN ( d1 d2 -- d )
   AX POP  DX POP  BX POP  CX POP
   SORTED #) CALL  2PUSH  END-CODE
\ The greater of two signed doubles.
CODE DMAX ( d1 d2 -- d )
   AX POP  DX POP  BX POP  CX POP
   SORTED #) CALL  CX PUSH  BX PUSH  NEXT  END-CODE
