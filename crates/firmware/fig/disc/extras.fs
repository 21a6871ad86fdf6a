\ The usual additions to the FIG model.
\ 8 LOAD compiles this file, and then case.fs. Nearly every
\ owner of a FIG-Forth added these words, so many programs of
\ the time expect them, but the ROM has no room for them.

FORTH DEFINITIONS DECIMAL

32768 EQU SIGN-BIT
-2 EQU EVEN-BITS
40 EQU CASE-SCREEN

: 1- ( n -- n-1 )  1 - ;     \ Subtract 1 from n.
: 2- ( n -- n-2 )  2 - ;     \ Subtract 2 from n.

\ Double n, which shifts it left by one bit. It turns a number
\ of cells into bytes.
: 2* ( n -- 2n )  DUP + ;

\ Halve n, rounding down, which shifts it right by one bit and
\ keeps its sign: -5 2/ is -3, where -5 2 / is -2.
: 2/ ( n -- n/2 )  EVEN-BITS AND 2 / ;

\ Copy the top two items, or a double.
: 2DUP ( a b -- a b a b )  OVER OVER ;

\ Discard the top two items, or a double.
: 2DROP ( a b -- )  DROP DROP ;

\ Make the top two pairs, or doubles, change places.
: 2SWAP ( a b c d -- c d a b )  >R ROT ROT R> ROT ROT ;

\ Print u as an unsigned number, and a space: -1 U. prints
\ 65535.
: U. ( u -- )  0 D. ;

\ Leave 1 if u1 is less than u2, and otherwise 0. Both are
\ unsigned, so this is the way to compare addresses.
: U< ( u1 u2 -- flag )  SIGN-BIT +  SWAP SIGN-BIT +  > ;

\ K is machine code, written as numbers so that it does not
\ need the assembler.

HEX
\ Push the index of the third DO loop, counting outwards: the
\ loop that encloses that of J.
CREATE K ( -- n )  SMUDGE
   0EC68 , ( 8 ,S LDD,)  3606 , ( D PSHU,)
   0AEA1 , 6E94 , ( NEXT,)  DECIMAL

\ Give the number of items that were on the data stack.
: DEPTH ( -- n )  SP@ MINUS S0 @ + 2 / ;

\ Print the data stack, with its top last, and leave it as it
\ is. An empty stack prints nothing.
: .S ( -- )
   DEPTH -DUP IF  0 DO  S0 @ I 1+ 2* - ?  LOOP  THEN ;

CASE-SCREEN LOAD   \ CASE OF ENDOF ENDCASE
