\ Enough of FIG-Forth, on the host, to load its assembler as the cross-compiler's own.

WORDLIST CONSTANT DIALECT

: DIALECT-ORDER ( -- )  FORTH-WORDLIST DIALECT MNEMONICS 3 SET-ORDER  MNEMONICS SET-CURRENT ;

DIALECT SET-CURRENT
: VARIABLE ( x "name" -- )  CREATE , ;
: <BUILDS ( "name" -- )  CREATE ;
: ;S ( -- )  POSTPONE EXIT ; IMMEDIATE
: R ( -- x )  POSTPONE R@ ; IMMEDIATE
: ?ERROR ( flag n -- )  SWAP IF  3 = ABORT" wrong addressing mode"  TRUE ABORT" out of range"  THEN  DROP ;
: ?PAIRS ( n n -- )  <> ABORT" a control structure is unpaired" ;

\ What fig/disc/code.fs gives the assembler on the guest.
: $ ( -- a )  THERE ;
: B, ( c -- )  TC, ;
: W, ( x -- )  T, ;
: B! ( c a -- )  TC! ;
: MORE? ( -- flag )  DEPTH 0> ;

DIALECT-ORDER  INCLUDE ../../fig/disc/assembler.fs  HOST-ORDER
