\ Cells, bytes and ranges of memory.
\ An address counts bytes. A cell may lie at any address, odd or even, and has
\ its high byte first. A store to the ROM does nothing.
\
\ CMOVE and FILL need more pointers than are free, so they keep Y on the return
\ stack while they work.

\ Fetch the cell at addr.
CODE @ ( addr -- n )  0 ,U [] LDD,  0 ,U STD,  NEXT,  END-CODE

\ Fetch the byte at addr, as a number from 0 to 255.
CODE C@ ( addr -- c )  0 ,U [] LDB,  CLRA,  0 ,U STD,  NEXT,  END-CODE

\ Store n in the cell at addr, with its high byte first.
CODE ! ( n addr -- )  X PULU,  D PULU,  0 ,X STD,  NEXT,  END-CODE

\ Store the low 8 bits of c in the byte at addr.
CODE C! ( c addr -- )
   X PULU,  D PULU,  LABEL BYTE-STORED  0 ,X STB,  NEXT,  END-CODE

\ Add n to the cell at addr.
CODE +! ( n addr -- )  X PULU,  D PULU,  0 ,X ADDD,  0 ,X STD,  NEXT,  END-CODE

\ Invert those bits of the byte at addr that are set in mask. The address comes
\ first, unlike that of C!.
CODE TOGGLE ( addr mask -- )  D X PULU,  0 ,X EORB,  BYTE-STORED BRA,  END-CODE

\ Store 0 in the cell at addr.
| : OFF ( addr -- )  0 SWAP ! ;

\ Copy count bytes, lowest address first. If to lies inside the source, the
\ first bytes are therefore repeated through it.
CODE CMOVE ( from to count -- )
   Y PSHS,  D X Y PULU,                            \ Y is from, and X is to
   D PSHS,  X D TFR,  0 ,S ADDD,  0 ,S STD,        \ 0 ,S is where X stops
   BEGIN,  0 ,S CMPX,  NE WHILE,  ,Y+ LDA,  ,X+ STA,  REPEAT,
   D Y PULS,  NEXT,  END-CODE

\ Copy a number of cells, lowest address first. MOVE in later Forths counts
\ bytes, as CMOVE does here.
: MOVE ( from to cells -- )  DUP + CMOVE ;

\ Store the byte c in count bytes from addr on. A count of 0 stores nothing.
CODE FILL ( addr count c -- )
   Y PSHS,  D X Y PULU,                            \ Y is addr, and X counts
   0 ,X LEAX,  NE IF,  BEGIN,  ,Y+ STB,  -1 ,X LEAX,  EQ UNTIL,  THEN,
   RESUMED JMP,  END-CODE

32 CONSTANT BL ( -- c )   \ The code of the space character, 32.

\ Store 0 in count bytes from addr on.
: ERASE ( addr count -- )  0 FILL ;

\ Store a space in count bytes from addr on, like BLANK in later Forths.
: BLANKS ( addr count -- )  BL FILL ;

\ Turn the address of a counted string into the address and the number of its
\ characters, as TYPE needs them: HERE COUNT TYPE prints what WORD has read.
: COUNT ( string -- addr count )  1+  DUP 1- C@ ;

\ Shorten count to leave out the spaces at the end of the text at addr.
: -TRAILING ( addr count -- addr count' )
   BEGIN  DUP WHILE  2DUP + 1- C@  BL = WHILE  1-  REPEAT THEN ;
