\ Loading F83's assembler on the host.
\
\ The nucleus is machine code, so the cross-compiler needs an 8086 assembler.
\ It loads the one that it will later compile into F83. That source is in F83's
\ dialect, and DIALECT supplies what standard Forth lacks of it. The mnemonics
\ go into the word list MNEMONICS, which CODE and LABEL search first.

\ The words of F83 that its assembler needs and the host lacks, or has with
\ another meaning.
WORDLIST CONSTANT DIALECT ( -- wid )

\ Set the search order for reading the assembler's source.
: DIALECT-ORDER ( -- )
   FORTH-WORDLIST DIALECT MNEMONICS 3 SET-ORDER  MNEMONICS SET-CURRENT ;

DIALECT SET-CURRENT

\ The target's address of NEXT, 108H: after two jumps and two pushes.
264 CONSTANT >NEXT ( -- a )
\ Do nothing: on the host, no word is hidden.
: | ( -- ) ;
\ Name a number.
: EQU ( x "name" -- )  CONSTANT ;

: ON ( addr -- )  TRUE SWAP ! ;
: OFF ( addr -- )  FALSE SWAP ! ;
: 8* ( n -- 8n )  8 * ;

\ Define a constant by CREATE, since the assembler follows CONSTANT with DOES>,
\ which standard Forth allows only after CREATE.
: CONSTANT ( x "name" -- )  CREATE ,  DOES> @ ;

\ The assembler's output goes to the target.

: HERE ( -- a )  THERE ;
: , ( x -- )  T, ;
: C, ( c -- )  TC, ;
: C! ( c a -- )  TC! ;

DIALECT-ORDER  INCLUDE ../../f83/assembler/assembler.fs  HOST-ORDER
