\ Enough of FIG-Forth for the host to load its assembler.
\ There is only one 6809 assembler, fig/disc/assembler.fs. Users load it from
\ the disc, and the cross-compiler loads it here to build the ROM. It is written
\ in FIG-Forth, so the word list DIALECT gives standard Forth the FIG words that
\ it needs. The assembler's own words go to MNEMONICS.

WORDLIST CONSTANT DIALECT

\ Search the assembler, the dialect and the host, and define in the assembler.
: DIALECT-ORDER ( -- )
   FORTH-WORDLIST DIALECT MNEMONICS 3 SET-ORDER  MNEMONICS SET-CURRENT ;

3 CONSTANT MODE-ERROR   \ The assembler's only other error is one of range.

DIALECT SET-CURRENT

\ Define a variable that holds x at first.
: VARIABLE ( x "name" -- )  CREATE , ;

\ Start a word whose action DOES> will give.
: <BUILDS ( "name" -- )  CREATE ;

\ Return from the definition.
: ;S ( -- )  POSTPONE EXIT ; IMMEDIATE

\ Copy the top of the return stack.
: R ( -- x )  POSTPONE R@ ; IMMEDIATE

\ Stop the build with the text of error n, if flag is true.
: ?ERROR ( flag n -- )
   SWAP IF
      MODE-ERROR = ABORT" wrong addressing mode"  TRUE ABORT" out of range"
   THEN  DROP ;

\ Stop the build unless the tags of a structure's two ends are equal.
: ?PAIRS ( tag1 tag2 -- )  <> ABORT" a control structure is unpaired" ;

\ Name a number for the assembler's source, where the ROM's cannot see it.
: EQU ( x "name" -- )  DIALECT SET-CURRENT  CONSTANT  MNEMONICS SET-CURRENT ;

\ The assembler reaches memory and the stack's depth only through the next five
\ words. fig/disc/code.fs defines them for the running system.

: $ ( -- a )  THERE ;              \ Give the address of the next instruction.
: B, ( c -- )  TC, ;               \ Assemble a byte.
: W, ( x -- )  T, ;                \ Assemble a cell.
: B! ( c a -- )  TC! ;             \ Change a byte that has been assembled.
: MORE? ( -- flag )  DEPTH 0> ;    \ Tell whether the stack has anything on it.

DIALECT-ORDER  INCLUDE ../../fig/disc/assembler.fs  HOST-ORDER
