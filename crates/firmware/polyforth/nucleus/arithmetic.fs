{ 64
Each mark is a lone EXIT.

The top two items of the stack are in registers, so a word that
reaches deeper goes through the return stack.

The comparisons < and > go by the sign of the difference. For
the full range there are U< and WITHIN.
}
( Stack and comparison)
OP EXIT  DUP 8 !  DUP 9 !  DUP 10 !  DUP 11 !  DUP 12 !
DUP 13 !  DUP 14 !  DUP 15 !  DUP 16 !  17 !

: ROT ( a b c - b c a)   >R SWAP R> SWAP ;
: ?DUP ( n - n n | 0)   DUP IF DUP THEN ;
: 2DUP ( d - d d)   OVER OVER ;
: 2DROP ( d)   DROP DROP ;
: NOT ( t - t)   0= ;
: = ( n n - t)   XOR 0= ;
: < ( n n - t)   - 0< ;
: > ( n n - t)   SWAP - 0< ;
: U< ( u u - t)   SWAP INVERT UM+  SWAP DROP NEGATE ;
: WITHIN ( n l h - t)   OVER - >R - R> U< ;
: MIN ( n n - n)   OVER - DUP 0< AND + ;
: MAX ( n n - n)   OVER - DUP 0< INVERT AND + ;
{ 65
There is no instruction to multiply or divide. Each takes a bit
a pass, through a double shift.

U* looks at the multiplier's bits as they leave the high cell.
U/MOD keeps the divisor under the dividend. A bit that leaves
the high cell means that any divisor will go.
}
( Arithmetic)
: ABS ( n - u)   DUP 0< IF NEGATE THEN ;
: D2* ( d - d)   2* OVER 0< -  SWAP 2* SWAP ;
: M+ ( d n - d)   DUP 0< ROT + >R  UM+ R> + ;
: DNEGATE ( d - d)   INVERT SWAP NEGATE  SWAP OVER 0= - ;
: DABS ( d - ud)   DUP 0< IF DNEGATE THEN ;
: U* ( u u - ud)   0 SWAP  15 FOR
      DUP >R D2* R> 0< IF  >R OVER UM+ R> +  THEN
   NEXT  ROT DROP ;
: * ( n n - n)   0 >R  BEGIN DUP WHILE
      DUP 1 AND IF OVER R> + >R THEN  2/ x7FFF AND SWAP 2* SWAP
   REPEAT  DROP DROP R> ;
: U/MOD ( ud u - r q)   ROT ROT  15 FOR
      DUP >R D2*  >R OVER R> SWAP  2DUP U< 0= R> 0< OR IF
         - SWAP 1+ SWAP  ELSE DROP THEN
   NEXT  ROT DROP SWAP ;
{ 66
A cell address counts cells. A byte address is twice that, and
the even byte is the high one.

MOVE, WFILL and ERASE count cells. CMOVE and FILL count bytes.
A counted string starts in the high byte of a cell.
}
( Cells and bytes)
: +! ( n a)   DUP >R @ + R> ! ;
: 2@ ( a - d)   DUP 1+ @ SWAP @ ;
: 2! ( d a)   SWAP OVER ! 1+ ! ;
: Lo ( n - c)   255 AND ;
: Hi ( n - c)   2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ 255 AND ;
: Up ( n - n)   2* 2* 2* 2* 2* 2* 2* 2* ;
: CELL ( b - a)   2/ x7FFF AND ;
: C@ ( b - c)   DUP 2/ x7FFF AND @ SWAP 1 AND IF
      255 AND EXIT THEN  Hi ;
| : MERGE ( c n odd? - n)   IF  xFF00 AND SWAP Lo OR EXIT  THEN
   Lo SWAP Up OR ;
: C! ( c b)   DUP CELL >R  I @ SWAP 1 AND MERGE  R> ! ;
: COUNT ( a - b n)   DUP 2* 1+  SWAP @ Hi ;
| : CELLS ( a - n)   @ Hi 2/ 1+ ;
{ 67
Each of these does nothing for a count of 0, and starts at the
lowest address.
}
( Ranges)
: MOVE ( as ad n)   ?DUP IF  1- FOR
      OVER @ OVER !  1+ SWAP 1+ SWAP  NEXT  THEN  DROP DROP ;
: WFILL ( a n w)   SWAP ?DUP IF  1- FOR
      OVER I + OVER SWAP !  NEXT  THEN  DROP DROP ;
: ERASE ( a n)   0 WFILL ;
: CMOVE ( bs bd n)   ?DUP IF  1- FOR
      OVER C@ OVER C!  1+ SWAP 1+ SWAP  NEXT  THEN  DROP DROP ;
