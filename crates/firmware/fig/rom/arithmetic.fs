\ Arithmetic on cells and doubles.
\ A cell has 16 bits, and a result that does not fit wraps round without an
\ error. A double is two cells, with the high one on top, so that its four bytes
\ lie in order from 0 ,U to 3 ,U.
\
\ Only the unsigned U* and U/ multiply and divide. The signed words take the
\ signs off, call those two, and put the signs back. So a quotient is rounded
\ towards zero, and a remainder has the sign of the dividend.

\ Add a and b.
CODE + ( a b -- a+b )
   D PULU,  LABEL ADDED  0 ,U ADDD,  LABEL SUM  0 ,U STD,  NEXT,  END-CODE

\ Add 1 to n.
CODE 1+ ( n -- n+1 )  1 # LDD,  ADDED BRA,  END-CODE

\ Add 2 to n, which steps an address on to the next cell.
CODE 2+ ( n -- n+2 )  2 # LDD,  ADDED BRA,  END-CODE

\ Subtract 1 from n.
| CODE 1- ( n -- n-1 )  -1 # LDD,  ADDED BRA,  END-CODE

\ Subtract b from a.
CODE - ( a b -- a-b )  2 ,U LDD,  ,U++ SUBD,  0 ,U STD,  NEXT,  END-CODE

\ Change the sign of n, like NEGATE in later Forths.
CODE MINUS ( n -- -n )  CLRA,  CLRB,  0 ,U SUBD,  SUM BRA,  END-CODE

\ Add two doubles.
CODE D+ ( d1 d2 -- d1+d2 )
   D X PULU,  D X EXG,  2 ,U ADDD,  2 ,U STD,      \ the low cells
   X D TFR,  1 ,U ADCB,  0 ,U ADCA,                \ the high, with the carry
   SUM BRA,  END-CODE

\ Change the sign of a double, like DNEGATE in later Forths.
CODE DMINUS ( d -- -d )
   0 # LDD,  2 ,U SUBD,  2 ,U STD,                 \ the low cell
   0 # LDD,  1 ,U SBCB,  0 ,U SBCA,                \ the high, with the borrow
   SUM BRA,  END-CODE

\ MUL multiplies two bytes, so a product of cells is a sum of four products.
\ Two of them are pushed side by side, and the others are added in the middle:
\
\      0 ,U    1 ,U    2 ,U    3 ,U    4 ,U    5 ,U    6 ,U    7 ,U
\    | high  x high  |  low  x  low  |      u2       |      u1       |
\            | high  x  low  |
\            |  low  x high  |

\ Multiply two unsigned cells to give an unsigned double, like UM* in later
\ Forths.
CODE U* ( u1 u2 -- ud )
   1 ,U LDA,  3 ,U LDB,  MUL,  D PSHU,             \ low x low
   2 ,U LDA,  4 ,U LDB,  MUL,  D PSHU,             \ high x high
   4 ,U LDA,  7 ,U LDB,  MUL,                      \ high x low
   1 ,U ADDD,  1 ,U STD,  CS IF,  0 ,U INC,  THEN,
   5 ,U LDA,  6 ,U LDB,  MUL,                      \ low x high
   1 ,U ADDD,  1 ,U STD,  CS IF,  0 ,U INC,  THEN,
   D X PULU,  0 ,U STD,  2 ,U STX,                 \ in place of the factors
   NEXT,  END-CODE

\ Division is long division, a bit at a time. The dividend is shifted up into D,
\ where the remainder forms, and the quotient's bits fill the cell that it
\ leaves. A bit that is shifted out of D means that any divisor will go.

16 EQU BITS/CELL
254 EQU NO-CARRY   \ a mask for the condition codes

\ Divide the unsigned double ud by the unsigned u, like UM/MOD in later Forths.
\ If u is 0 or the quotient needs more than a cell, the results mean nothing,
\ and there is no error.
CODE U/ ( ud u -- rem quot )
   2 ,U LDD,  BITS/CELL # LDX,
   BEGIN,
      5 ,U ASL,  4 ,U ROL,  ROLB,  ROLA,
      HS IF,  0 ,U CMPD,  ELSE,  NO-CARRY # ANDCC,  THEN,   \ does u go?
      HS IF,  0 ,U SUBD,  5 ,U INC,  THEN,
      -1 ,X LEAX,
   EQ UNTIL,
   4 ,U LEAU,  0 ,U LDX,  0 ,U STD,  X PSHU,  NEXT,  END-CODE

\ Widen a signed cell to a double of the same value, like S>D in later Forths.
: S->D ( n -- d )  DUP 0< MINUS ;

\ Change the sign of n if sign is negative.
: +- ( n sign -- n' )  0< IF MINUS THEN ;

\ Change the sign of the double d if the cell sign is negative.
: D+- ( d sign -- d' )  0< IF DMINUS THEN ;

\ Make n positive if it is negative. -32768 stays as it is.
: ABS ( n -- u )  DUP +- ;

\ Make the double d positive if it is negative.
: DABS ( d -- ud )  DUP D+- ;

\ Multiply a by b, and keep the low 16 bits of the product.
: * ( a b -- a*b )  U* DROP ;

\ Multiply two signed cells to give a double, which cannot overflow.
: M* ( a b -- d )
   >R  DUP ABS  R ABS  U*     \ a |product|
   ROT R> XOR  D+- ;

\ Divide the double d by the signed cell n, like SM/REM in later Forths. The
\ quotient is a cell, rounded towards zero, and rem has the sign of d.
: M/ ( d n -- rem quot )
   2DUP XOR >R                \ d n            R: quot's sign
   ABS  OVER >R  >R           \ d              R: quot's sign, rem's sign, |n|
   DABS R> U/                 \ |rem| |quot|   R: quot's sign, rem's sign
   SWAP R> +-  SWAP R> +- ;

\ Divide the unsigned double ud by the unsigned u. The quotient is a double too,
\ so it cannot overflow.
: M/MOD ( ud u -- rem ud-quot )
   DUP >R  0 SWAP U/          \ low high-rem high-quot   R: u
   R> SWAP >R  U/             \ rem low-quot             R: high-quot
   R> ;

\ Divide a by b. The quotient is rounded towards zero, and rem has the sign of
\ a: -7 2 /MOD leaves -1 -3.
: /MOD ( a b -- rem quot )  SWAP S->D ROT M/ ;

\ Leave the remainder of a divided by b. It has the sign of a: -7 2 MOD is -1.
: MOD ( a b -- rem )  /MOD DROP ;

\ Divide a by b, rounding towards zero: -7 2 / is -3. Dividing by 0 gives a
\ meaningless number and no error.
: / ( a b -- quot )  /MOD SWAP DROP ;

\ Multiply a by b and divide by c, leaving the remainder too. The product is
\ held as a double, so it cannot overflow.
: */MOD ( a b c -- rem quot )  >R M* R> M/ ;

\ Scale a by the fraction b/c, rounding towards zero. The product is held as a
\ double, so 20000 3 4 */ is 15000.
: */ ( a b c -- quot )  */MOD SWAP DROP ;
