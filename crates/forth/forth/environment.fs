\ Questions about the system's limits.
\
\ A portable program asks about its system by name, with ENVIRONMENT?. Each
\ question is a word in a list of its own, outside the search order, and running
\ that word gives the answer.

\ The word list in which ENVIRONMENT? looks. A word that is defined in it
\ becomes a new question.
WORDLIST CONSTANT ENVIRONMENT-WORDLIST ( -- wid )

\ Ask about the system by name, as in S" MAX-N" ENVIRONMENT?. Give the answer
\ and true, or only false if the question is unknown.
: ENVIRONMENT? ( c-addr u -- false | i*x true )
   ENVIRONMENT-WORDLIST SEARCH-WORDLIST  DUP IF DROP EXECUTE TRUE THEN ;

ENVIRONMENT-WORDLIST SET-CURRENT

\ For ENVIRONMENT?, the most characters in a counted string.
255 CONSTANT /COUNTED-STRING ( -- 255 )

\ For ENVIRONMENT?, the most characters between <# and #>.
/HOLD CONSTANT /HOLD ( -- 512 )

\ For ENVIRONMENT?, the size of PAD in bytes.
/PAD CONSTANT /PAD ( -- 4096 )

\ For ENVIRONMENT?, the number of bits at each address.
8 CONSTANT ADDRESS-UNIT-BITS ( -- 8 )

\ For ENVIRONMENT?, whether / and MOD round down and not toward zero.
TRUE CONSTANT FLOORED ( -- true )

\ For ENVIRONMENT?, the largest value that C@ gives.
255 CONSTANT MAX-CHAR ( -- 255 )

\ For ENVIRONMENT?, the largest signed cell, 2^63-1.
-1 1 RSHIFT CONSTANT MAX-N ( -- n )

\ For ENVIRONMENT?, the largest unsigned cell, 2^64-1.
-1 CONSTANT MAX-U ( -- u )

\ For ENVIRONMENT?, the largest signed double number, 2^127-1.
-1  -1 1 RSHIFT 2CONSTANT MAX-D ( -- d )

\ For ENVIRONMENT?, the largest unsigned double number, 2^128-1.
-1 -1 2CONSTANT MAX-UD ( -- ud )

\ For ENVIRONMENT?, the number of cells that the return stack holds.
STACK-CELLS CONSTANT RETURN-STACK-CELLS ( -- 16384 )

\ For ENVIRONMENT?, the number of cells that the data stack holds.
STACK-CELLS CONSTANT STACK-CELLS ( -- 16384 )

\ For ENVIRONMENT?, the most word lists in the search order.
ORDER-SIZE CONSTANT WORDLISTS ( -- 32 )

\ For ENVIRONMENT?, the most cells of locals in a definition.
#LOCALS CONSTANT #LOCALS ( -- 255 )

\ For ENVIRONMENT?, the number of floats that the float stack holds.
STACK-CELLS CONSTANT FLOATING-STACK ( -- 16384 )

\ For ENVIRONMENT?, the largest finite float, about 1.8E308.
1.7976931348623157E308 FCONSTANT MAX-FLOAT ( F: -- r )

\ For ENVIRONMENT?, the last Unicode code point, $10FFFF.
LAST-XCHAR CONSTANT MAX-XCHAR ( -- xchar )

\ For ENVIRONMENT?, the most bytes that one Unicode character takes.
4 CONSTANT XCHAR-MAXMEM ( -- 4 )

\ For ENVIRONMENT?, the name of the encoding of characters, which is UTF-8.
: XCHAR-ENCODING ( -- c-addr u )  S" UTF-8" ;

\ ( -- true ) For ENVIRONMENT?, whether the system has the word set of this
\ name, or with -EXT all its extensions. Forth-94 programs ask, as in
\ S" FLOATING" ENVIRONMENT?.
TRUE CONSTANT CORE           TRUE CONSTANT CORE-EXT
TRUE CONSTANT BLOCK          TRUE CONSTANT BLOCK-EXT
TRUE CONSTANT DOUBLE         TRUE CONSTANT DOUBLE-EXT
TRUE CONSTANT EXCEPTION      TRUE CONSTANT EXCEPTION-EXT
TRUE CONSTANT FACILITY       TRUE CONSTANT FACILITY-EXT
TRUE CONSTANT FILE           TRUE CONSTANT FILE-EXT
TRUE CONSTANT FLOATING       TRUE CONSTANT FLOATING-EXT
TRUE CONSTANT LOCALS         TRUE CONSTANT LOCALS-EXT
TRUE CONSTANT MEMORY-ALLOC   TRUE CONSTANT MEMORY-ALLOC-EXT
TRUE CONSTANT TOOLS          TRUE CONSTANT TOOLS-EXT
TRUE CONSTANT SEARCH-ORDER   TRUE CONSTANT SEARCH-ORDER-EXT
TRUE CONSTANT STRING         TRUE CONSTANT STRING-EXT
TRUE CONSTANT XCHAR          TRUE CONSTANT XCHAR-EXT

PUBLIC
