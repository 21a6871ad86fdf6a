\ Stack words, arithmetic, cells and bytes.
\
\ The virtual machine can add, shift by one bit, and test for
\ zero or a sign. All else is made from that here: comparing,
\ multiplying, dividing, and reaching a byte.
\
\ A double has its high cell on top of the stack, and at the
\ lower address in memory. A byte address b is twice a cell
\ address a, and the even byte is the high one. A counted string
\ starts with its length, in the high byte of a cell:
\
\   cell      a           a+1
\        +-----+-----+-----+-----+
\        |  3  |  A  |  B  |  C  |
\        +-----+-----+-----+-----+
\   byte   2a   2a+1  2a+2  2a+3

{ 63
The top two items of the stack are in registers, so a word that
reaches deeper goes through the return stack.

ROT  Bring the third item of the stack to the top.
?DUP  Copy n unless it is zero.
2DUP  Copy the top two items of the stack, or one double.
2DROP  Discard the top two items of the stack, or one double.
}
( The stack)
: ROT ( n1 n2 n3 - n2 n3 n1)   >R SWAP R> SWAP ;
: ?DUP ( n - n n | 0)   DUP IF DUP THEN ;
: 2DUP ( d - d d)   OVER OVER ;
: 2DROP ( d -)   DROP DROP ;
{ 64
NOT  Give true if t is 0, and otherwise false. It is 0= by
   another name: INVERT changes each bit.
=  Give true if the two numbers are equal.
<  Give true if n1 is less than n2. It takes the sign of their
   difference, so they must be less than 32768 apart.
>  Give true if n1 is greater than n2. It takes the sign of
   their difference, so they must be less than 32768 apart.
U<  Give true if u1 is less than u2, taking both as unsigned.
WITHIN  Give true if n is from low up to, but not including,
   high. It suits signed and unsigned numbers alike.
MIN  Give the lesser of two numbers that are less than 32768
   apart.
MAX  Give the greater of two numbers that are less than 32768
   apart.
}
( Comparison)
: NOT ( t - t)   0= ;
: = ( n1 n2 - t)   XOR 0= ;
: < ( n1 n2 - t)   - 0< ;
: > ( n1 n2 - t)   SWAP - 0< ;
: U< ( u1 u2 - t)   SWAP INVERT UM+  SWAP DROP NEGATE ;
: WITHIN ( n low high - t)   OVER - >R - R> U< ;
: MIN ( n1 n2 - n)   OVER - DUP 0< AND + ;
: MAX ( n1 n2 - n)   OVER - DUP 0< INVERT AND + ;
{ 65
There is no instruction to multiply or divide. Each takes a bit
a pass, through a double shift. U* looks at the multiplier's
bits as they leave the high cell.

ABS  Give the size of n, without its sign.
D2*  Double d, by shifting both its cells one bit to the left.
M+  Add the signed single n to the double d.
DNEGATE  Change the sign of a double.
DABS  Give the size of a double, without its sign.
U*  Multiply two unsigned numbers, giving their whole product
   as a double.
}
( Arithmetic)
: ABS ( n - u)   DUP 0< IF NEGATE THEN ;
: D2* ( d - d)   2* OVER 0< -  SWAP 2* SWAP ;
: M+ ( d n - d)   DUP 0< ROT + >R  UM+ R> + ;
: DNEGATE ( d - d)   INVERT SWAP NEGATE  SWAP OVER 0= - ;
: DABS ( d - ud)   DUP 0< IF DNEGATE THEN ;

: U* ( u1 u2 - ud)   0 SWAP  15 FOR        ( u1 low high)
      DUP >R D2*  R> 0< IF                 ( a 1 has left)
         >R OVER UM+ R> +  THEN            ( so add u1)
   NEXT  ROT DROP ;
{ 66
*  Multiply two numbers, keeping the low 16 bits of the
   product. It is quickest when n2 is small and positive.
U/MOD  Divide an unsigned double by u, giving the remainder and
   the quotient. Neither a u of 0 nor a quotient over 65535 is
   reported as an error.

U/MOD keeps the divisor under the dividend. As the dividend is
shifted left, the quotient's bits come in at its low end. A bit
that leaves the high cell means that any divisor will go.
}
( Multiplying and dividing)
x7FFF EQU LOW-15   ( After 2/ it clears the copy of the sign)

: * ( n1 n2 - n)   0 >R  BEGIN DUP WHILE   ( R: the product)
      DUP 1 AND IF  OVER R> + >R  THEN
      2/ LOW-15 AND  SWAP 2* SWAP
   REPEAT  DROP DROP R> ;

: U/MOD ( ud u - r q)   ROT ROT  15 FOR    ( u low high)
      DUP >R D2*  >R OVER R> SWAP          ( u low high u)
      2DUP U< 0=  R> 0< OR IF              ( u goes into high)
         -  SWAP 1+ SWAP  ELSE  DROP  THEN
   NEXT  ROT DROP SWAP ;
{ 67
+!  Add n to the cell at address a.
2@  Fetch the double at a. The cell at a is its high half, and
   comes to the top of the stack.
2!  Store a double in the two cells at a, with its high half
   first.
Lo  Give the low byte of n.
Hi  Give the high byte of n, as a number from 0 to 255.
Up  Move the low byte of n to the high byte, and make the low
   byte 0.
CELL  Turn a byte address into the address of its cell, by
   halving it as an unsigned number. It is not a cell's size.
}
( Cells and their halves)
x00FF EQU LOW-BYTE   xFF00 EQU HIGH-BYTE

: +! ( n a -)   DUP >R @ + R> ! ;
: 2@ ( a - d)   DUP 1+ @ SWAP @ ;
: 2! ( d a -)   SWAP OVER ! 1+ ! ;

: Lo ( n - c)   LOW-BYTE AND ;
: Hi ( n - c)   2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ LOW-BYTE AND ;
: Up ( n - n)   2* 2* 2* 2* 2* 2* 2* 2* ;
: CELL ( b - a)   2/ LOW-15 AND ;
{ 68
C@  Fetch the byte at byte address b. A cell's address gives
   that of its high byte when BYTE has doubled it.
MERGE  Put c in the low byte of n if the flag is true, and
   otherwise in its high byte.
C!  Store c in the byte at byte address b. A cell's address
   gives that of its high byte when BYTE has doubled it.
COUNT  Give the text of the counted string in the cells at a,
   as TYPE needs it: a byte address and a length.
CELLS  Give the number of cells that a counted string fills.

C@ is used so much that it has CELL and Lo written out.
}
( Bytes)
: C@ ( b - c)   DUP 2/ LOW-15 AND @  SWAP 1 AND IF
      LOW-BYTE AND EXIT  THEN  Hi ;
| : MERGE ( c n odd? - n)   IF
      HIGH-BYTE AND  SWAP Lo OR EXIT  THEN  Lo SWAP Up OR ;
: C! ( c b -)   DUP CELL >R  I @ SWAP 1 AND MERGE  R> ! ;

: COUNT ( a - b n)   DUP 2* 1+  SWAP @ Hi ;
| : CELLS ( a - n)   @ Hi 2/ 1+ ;
{ 69
A FOR loop makes one pass more than its number, so each of
these tests for a count of 0, and then does nothing.

MOVE  Copy n cells, not bytes, from address a1 to a2, starting
   with the lowest.
WFILL  Store w in each of n cells from address a on.
ERASE  Store 0 in each of n cells, not bytes, from address a
   on.
CMOVE  Copy n bytes from byte address b1 to b2, starting with
   the lowest.
}
( Ranges)
: MOVE ( a1 a2 n -)   ?DUP IF  1- FOR
      OVER @ OVER !  1+ SWAP 1+ SWAP  NEXT  THEN  DROP DROP ;
: WFILL ( a n w -)   SWAP ?DUP IF  1- FOR
      OVER I + OVER SWAP !  NEXT  THEN  DROP DROP ;
: ERASE ( a n -)   0 WFILL ;
: CMOVE ( b1 b2 n -)   ?DUP IF  1- FOR
      OVER C@ OVER C!  1+ SWAP 1+ SWAP  NEXT  THEN  DROP DROP ;
