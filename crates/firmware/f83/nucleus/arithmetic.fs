\ Logic and arithmetic.
\
\ A cell has 16 bits: -32768 to 32767 signed, or 0 to 65535
\ unsigned. A result that is too large wraps around.
\
\ Signed division is floored, as Forth-83 asks: the quotient is
\ rounded down, and the remainder has the divisor's sign. The
\ 8086's IDIV rounds towards zero and traps on overflow, so all
\ division here is built on the unsigned DIV, after a test that
\ it cannot trap.
\
\     7  2 /MOD   gives the remainder  1 and the quotient  3
\    -7  2 /MOD                        1                  -4
\     7 -2 /MOD                       -1                  -4
\    -7 -2 /MOD                       -1                   3

\ Keep the bits that are set in both a and b.
CODE AND ( a b -- x )
   AX POP  DX POP  DX AX AND  1PUSH  END-CODE
\ Keep the bits that are set in a, in b or in both.
CODE OR ( a b -- x )  AX POP  DX POP  DX AX OR  1PUSH  END-CODE
\ Keep the bits that are set in just one of a and b.
CODE XOR ( a b -- x )
   AX POP  DX POP  DX AX XOR  1PUSH  END-CODE
\ Invert all 16 bits. 1 NOT is -2, which is still true, so use
\ 0= to reverse a number that is not a proper flag.
CODE NOT ( x -- x' )  AX POP  AX NOT  1PUSH  END-CODE
\ Exchange the high byte and the low byte of x.
CODE FLIP ( x -- x' )  AX POP  AH AL XCHG  1PUSH  END-CODE

\ Add a and b. The sum wraps around at 16 bits.
CODE + ( a b -- a+b )
   AX POP  DX POP  DX AX ADD  1PUSH  END-CODE
\ Subtract b from a.
CODE - ( a b -- a-b )
   DX POP  AX POP  DX AX SUB  1PUSH  END-CODE
\ Change the sign of n.
CODE NEGATE ( n -- -n )  AX POP  AX NEG  1PUSH  END-CODE

\ CWD fills DX with the sign of AX. To XOR with -1 and then
\ subtract -1 is to negate, and with 0 both do nothing.

\ The magnitude of n. That of -32768 is right only when read as
\ unsigned.
CODE ABS ( n -- u )
   AX POP  CWD  DX AX XOR  DX AX SUB  1PUSH  END-CODE
\ Negate n if sign is negative.
CODE ?NEGATE ( n sign -- n' )
   AX POP  CWD  AX POP  DX AX XOR  DX AX SUB  1PUSH  END-CODE

\ Add 1 to n.
CODE 1+ ( n -- n+1 )  AX POP  AX INC  1PUSH  END-CODE
\ Subtract 1 from n.
CODE 1- ( n -- n-1 )  AX POP  AX DEC  1PUSH  END-CODE
\ Add 2 to n, which steps an address to the next cell.
CODE 2+ ( n -- n+2 )  AX POP  2 # AX ADD  1PUSH  END-CODE
\ Subtract 2 from n, which steps an address back by a cell.
CODE 2- ( n -- n-2 )  AX POP  2 # AX SUB  1PUSH  END-CODE
\ Double n by shifting it left. This turns a count of cells
\ into bytes.
CODE 2* ( n -- n*2 )  AX POP  AX AX ADD  1PUSH  END-CODE
\ Multiply n by 8, by shifting it left three places.
CODE 8* ( n -- n*8 )
   AX POP  3 # CL MOV  AX CL SHL  1PUSH  END-CODE
\ Halve n by a right shift that keeps the sign. It rounds down,
\ so -3 gives -2.
CODE 2/ ( n -- n/2 )  AX POP  AX SAR  1PUSH  END-CODE
\ Halve an unsigned number by a right shift that brings in a 0.
CODE U2/ ( u -- u/2 )  AX POP  AX SHR  1PUSH  END-CODE

\ Multiply a by b, and keep the low 16 bits of the product.
CODE * ( a b -- a*b )  AX POP  CX POP  CX MUL  1PUSH  END-CODE
\ Multiply two signed cells, and give the whole product as a
\ double.
CODE *D ( n1 n2 -- d )
   AX POP  CX POP  CX IMUL  AX PUSH  DX PUSH  NEXT  END-CODE
\ Multiply two unsigned cells, and give the whole product as a
\ double.
CODE UM* ( u1 u2 -- ud )
   LABEL PRODUCT
   AX POP  CX POP  CX MUL  AX PUSH  DX PUSH  NEXT  END-CODE
\ Multiply two unsigned cells to a double. It is another name
\ for UM*.
CODE U*D ( u1 u2 -- ud )  PRODUCT #) JMP  END-CODE

\ Three subroutines divide DX:AX by CX, and leave the quotient
\ in AX and the remainder in DX. In the first, a quotient that
\ does not fit gives -1 for both.

LABEL UNSIGNED
   CX DX CMP  U< IF  CX DIV  RET  THEN  -1 # AX MOV  CWD  RET

\ The second takes a signed dividend and a positive divisor.
\ Adding the divisor to a negative high cell adds 65536 to the
\ quotient. That does not show in 16 bits, and the unsigned
\ division then rounds down.

LABEL FLOORED
   DX DX OR  UNSIGNED JNS  CX DX ADD  UNSIGNED #) JMP

\ The third takes any divisor. If that is negative, both
\ numbers are negated first and the remainder afterwards. If it
\ is 0, the dividend's cells stay as they were on the stack.

LABEL SIGNED
   CX CX OR  FLOORED JG  0= IF  AX DX XCHG  RET  THEN
   CX NEG  DX NEG  AX NEG  0 # DX SBB
   FLOORED #) CALL  DX NEG  RET  END-LABEL

\ Divide an unsigned double by an unsigned cell. If u is 0 or
\ the quotient does not fit in a cell, both results are -1.
CODE UM/MOD ( ud u -- rem quot )
   CX POP  DX POP  AX POP  UNSIGNED #) CALL  2PUSH  END-CODE
\ Divide a signed double by a signed cell. The quotient is one
\ cell and is rounded down; the remainder has the sign of n.
CODE M/MOD ( d n -- rem quot )
   CX POP  DX POP  AX POP  SIGNED #) CALL  2PUSH  END-CODE
\ Divide an unsigned double by an unsigned cell. The quotient
\ is a double, so it always fits.
CODE MU/MOD ( ud u -- rem ud-quot )
   CX POP  AX POP  DX DX XOR  UNSIGNED #) CALL   \ high cell
   AX BX MOV  AX POP  UNSIGNED #) CALL           \ low cell
   DX PUSH  AX PUSH  BX PUSH  NEXT  END-CODE

\ Divide a by b, and give the remainder and the quotient. The
\ quotient is rounded down: -7 2 /MOD gives 1 and -4.
CODE /MOD ( a b -- rem quot )
   CX POP  AX POP  CWD  SIGNED #) CALL  2PUSH  END-CODE
\ Divide a by b, rounding down: -7 2 / is -4. Dividing by 0 is
\ no error, and gives 0, or -1 if a is negative.
CODE / ( a b -- quot )
   CX POP  AX POP  CWD  SIGNED #) CALL  1PUSH  END-CODE
\ The remainder of a divided by b. It has the sign of b:
\ -7 2 MOD is 1. If b is 0, it is a.
CODE MOD ( a b -- rem )
   CX POP  AX POP  CWD  SIGNED #) CALL  DX PUSH  NEXT  END-CODE
\ Multiply a by b and divide by c, with a 32-bit product in
\ between. Give the remainder and the quotient, which is
\ rounded down.
CODE */MOD ( a b c -- rem quot )
   CX POP  AX POP  DX POP  DX IMUL
   SIGNED #) CALL  2PUSH  END-CODE
\ Scale a by the fraction b/c, rounding down. The product is
\ kept in 32 bits, so 20000 3 4 */ is 15000.
CODE */ ( a b c -- quot )
   CX POP  AX POP  DX POP  DX IMUL
   SIGNED #) CALL  1PUSH  END-CODE
