\ The assembler on the running system:
\    CODE 2*  0 ,U LDD,  ASLB, ROLA,  0 ,U STD,  NEXT, END-CODE
\ A code word must keep Y, U, S and the direct page.
FORTH DEFINITIONS DECIMAL
VOCABULARY ASSEMBLER IMMEDIATE  ASSEMBLER DEFINITIONS

: $ ( -- addr )  HERE ;
: B, ( c -- )  C, ;
: W, ( n -- )  , ;
: B! ( c addr -- )  C! ;
: MORE? ( -- flag )  SP@ S0 @ - 0< ;

INCLUDE assembler.fs

: END-CODE ( -- )
   MODE @ ?MODE  ?CSP  CURRENT @ CONTEXT !
   LATEST C@ 32 AND IF SMUDGE THEN ;
: C; ( -- )  END-CODE ;
FORTH DEFINITIONS
: CODE ( "name" -- )
   ?EXEC CREATE  [COMPILE] ASSEMBLER  ASSEMBLER ASSEMBLED
   !CSP ;
FORTH DEFINITIONS
