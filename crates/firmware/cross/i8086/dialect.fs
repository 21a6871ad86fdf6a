\ Enough of F83, on the host, to load its assembler as the cross-compiler's own.

WORDLIST CONSTANT DIALECT

: DIALECT-ORDER ( -- )  FORTH-WORDLIST DIALECT MNEMONICS 3 SET-ORDER  MNEMONICS SET-CURRENT ;

DIALECT SET-CURRENT
264 CONSTANT >NEXT
: | ( -- ) ;
: ON ( addr -- )  TRUE SWAP ! ;
: OFF ( addr -- )  FALSE SWAP ! ;
: 8* ( n -- 8n )  8 * ;
: CONSTANT ( x "name" -- )  CREATE ,  DOES> @ ;

\ The assembler's output goes to the target.
: HERE ( -- a )  THERE ;
: , ( x -- )  T, ;
: C, ( c -- )  TC, ;
: C! ( c a -- )  TC! ;

DIALECT-ORDER  INCLUDE ../../f83/assembler/assembler.fs  HOST-ORDER
