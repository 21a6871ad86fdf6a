\ Names for numbers that cost no room in the image.
\
\ A CONSTANT gets a header in the target, where users would see a word that the
\ original F83 did not have. After  63 EQU LENGTH-BITS  only the host knows the
\ name. Between definitions and in machine code it gives 63, and in a colon
\ definition it compiles 63 as a literal.

\ The names that EQU has defined. Twins of other kinds are not among them, since
\ a variable's or a label's must not be compiled by mistake.
WORDLIST CONSTANT EQUATES ( -- wid )

\ Compile the number with this name and give true, or give false if none has it.
: EQUATE, ( c-addr u -- found? )
   EQUATES SEARCH-WORDLIST IF  EXECUTE COMPILE-NUMBER TRUE  ELSE  FALSE  THEN ;

\ A word of the target comes before a number of the same name.

:NONAME ( c-addr u -- found? )
   2DUP 2>R REFER IF  2R> 2DROP TRUE  ELSE  2R> EQUATE,  THEN ; IS COMPILE-NAME

META SET-CURRENT

\ Name a number for the source alone.
: EQU ( x "name" -- )
   DUP TWIN  GET-CURRENT SWAP  EQUATES SET-CURRENT CONSTANT  SET-CURRENT ;

FORTH-WORDLIST SET-CURRENT
