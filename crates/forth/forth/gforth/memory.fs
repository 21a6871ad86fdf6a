\ Common extras: memory, and fields of 16 and 32 bits.
\
\ In these names a W is 16 bits and an L is 32. Like a cell, each lies in memory
\ with its low byte first, at any address. $12345678 PAD L! stores
\
\   PAD   +1    +2    +3
\   | $78 | $56 | $34 | $12 |

1 CELLS CONSTANT CELL ( -- 8 )  \ The size of a cell in bytes.

\ Step an address back by one cell, which is 8 bytes.
: CELL- ( a-addr -- a-addr' )  CELL - ;

\ Step an address back by one character, which is 1 byte.
SYNONYM CHAR- 1- ( c-addr -- c-addr' )

\ Move HERE up to a multiple of 8, which suits every kind of data.
SYNONYM MAXALIGN ALIGN ( -- )

\ Round an address up to a multiple of 8, which suits every kind of data.
SYNONYM MAXALIGNED ALIGNED ( addr -- a-addr )

\ Lengthen a heap block of u1 bytes by u. Give the address of the new part, and
\ then the address and length of the whole, which may have moved.
: EXTEND-MEM ( addr1 u1 u -- addr addr2 u2 )
   {: old u1 u :}  old u1 u + RESIZE THROW  DUP u1 +  SWAP u1 u + ;

\ Turn an address and a length into the limit and first index of a loop over
\ those bytes, as in BOUNDS ?DO  I C@ EMIT  LOOP.
: BOUNDS ( addr u -- end start )  OVER + SWAP ;

\ Set the cell at an address to true (-1).
: ON ( a-addr -- )  TRUE SWAP ! ;

\ Set the cell at an address to false (0).
: OFF ( a-addr -- )  FALSE SWAP ! ;

\ Run the word whose execution token is stored at an address.
: PERFORM ( i*x a-addr -- j*x )  @ EXECUTE ;

\ Append two cells to data space, in the order in which 2@ reads them back.
: 2, ( x1 x2 -- )  , , ;

\ Increase the byte at an address by n. It wraps around at 256.
: C+! ( n c-addr -- )  DUP C@ ROT +  SWAP C! ;

\ Read 16 bits, low byte first, as an unsigned number.
: W@ ( addr -- u )  DUP C@  SWAP 1+ C@ 8 LSHIFT OR ;

\ Read 32 bits, low byte first, as an unsigned number.
: L@ ( addr -- u )  DUP W@  SWAP 2 + W@ 16 LSHIFT OR ;

\ Write the low 16 bits of x to two bytes, low byte first.
: W! ( x addr -- )  2DUP C!  SWAP 8 RSHIFT SWAP 1+ C! ;

\ Write the low 32 bits of x to four bytes, low byte first.
: L! ( x addr -- )  2DUP W!  SWAP 16 RSHIFT SWAP 2 + W! ;

\ Flipping the sign bit and then subtracting it copies it into all higher bits.

PRIVATE
$8000 CONSTANT W-SIGN ( -- mask )  \ The sign bit of 16 bits.
$80000000 CONSTANT L-SIGN ( -- mask )  \ The sign bit of 32 bits.
PUBLIC

\ Read 16 bits, low byte first, as a signed number.
: SW@ ( addr -- n )  W@  W-SIGN XOR W-SIGN - ;

\ Read 32 bits, low byte first, as a signed number.
: SL@ ( addr -- n )  L@  L-SIGN XOR L-SIGN - ;

\ Read 16 bits as an unsigned number. It is another name for W@.
SYNONYM UW@ W@ ( addr -- u )

\ Read 32 bits as an unsigned number. It is another name for L@.
SYNONYM UL@ L@ ( addr -- u )

\ Append the low 16 bits of x to data space.
: W, ( x -- )  HERE 2 ALLOT W! ;

\ Append the low 32 bits of x to data space.
: L, ( x -- )  HERE 4 ALLOT L! ;

\ Gforth marks a cell that holds an address, so that it can move an image. No
\ image is saved here, so these are the ordinary words.

\ Append a cell that holds an address to data space, as , does.
SYNONYM A, , ( addr -- )

\ Define a variable that is to hold an address, as VARIABLE does.
SYNONYM AVARIABLE VARIABLE ( "name" -- )

\ Define a word that always gives this address, as CONSTANT does.
SYNONYM ACONSTANT CONSTANT ( addr "name" -- )

\ Take an address while compiling, and have the definition push it, as LITERAL
\ does.
SYNONYM ALITERAL LITERAL ( addr -- ) DIRECTIVE
