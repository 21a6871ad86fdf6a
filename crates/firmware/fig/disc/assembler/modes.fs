\ The assembler's addressing modes.
\ A mode word lays nothing down. It notes the mode in MODE, and
\ any bits of the postbyte in POST, for the mnemonic to use.

\ A variable: the addressing mode of the instruction that is
\ being written, as one of the constants such as =NUMBER.
0 VARIABLE MODE ( -- addr )

\ A variable: the bits of the postbyte that the instruction's
\ indexed mode has chosen so far.
0 VARIABLE POST ( -- addr )

\ The value of MODE while no mode word has been given.
0 CONSTANT =ADDRESS ( -- mode )

\ The value of MODE after #, for an immediate operand.
1 CONSTANT =NUMBER ( -- mode )

\ The value of MODE after DIR, for a one-byte address.
2 CONSTANT =DIRECT ( -- mode )

\ The value of MODE after EXT, for a two-byte address.
3 CONSTANT =EXTENDED ( -- mode )

\ The value of MODE after an indexed mode that takes no
\ number, such as ,X+ or B,Y.
4 CONSTANT =INDEX ( -- mode )

\ The value of MODE after an indexed mode that takes an
\ offset, such as ,X.
5 CONSTANT =OFFSET ( -- mode )

\ The value of MODE after ,PCR, for a relative address.
6 CONSTANT =RELATIVE ( -- mode )

\ The value of MODE after a bare address and [].
7 CONSTANT =POINTER ( -- mode )

\ Leave 1 if the instruction that is being written has this
\ mode, such as =NUMBER, and otherwise 0.
: MODE? ( mode -- flag )  MODE @ = ;

\ Clear the addressing mode, ready for the next instruction.
: ASSEMBLED ( -- )  =ADDRESS MODE !  0 POST ! ;

\ If flag is true, clear the addressing mode and give error 3,
\ for a wrong mode or operand.
: ?MODE ( flag -- )  DUP IF ASSEMBLED THEN  WRONG-MODE ?ERROR ;

\ If flag is true, clear the addressing mode and give error 5,
\ for a number or a branch that is out of range.
: ?RANGE ( flag -- )
   DUP IF ASSEMBLED THEN  OUT-OF-RANGE ?ERROR ;

\ Set the instruction's mode, or give error 3 if it has one.
: MODE! ( mode -- )  MODE @ ?MODE  MODE ! ;

\ Make the number on the stack an immediate operand: 5 # LDB,
\ loads B with 5.
: # ( n -- n )  =NUMBER MODE! ;

\ Force direct addressing, which keeps only the address's low
\ byte: 3 DIR LDA,. An address below 256 gets it anyway.
: DIR ( addr -- addr )  =DIRECT MODE! ;

\ Force extended addressing, with both bytes of the address,
\ even if that is below 256: 8 EXT LDX,.
: EXT ( addr -- addr )  =EXTENDED MODE! ;

\ Reach addr by its distance from the program counter, so that
\ the code can be moved with its data: TABLE ,PCR LEAX,.
: ,PCR ( addr -- addr )  =RELATIVE MODE! ;

\ Define an indexed mode that takes no number, such as ,X+.
: INDEX: ( postbyte "name" -- )
   <BUILDS ,  DOES> @  =INDEX MODE! POST ! ;

\ Define an indexed mode that takes an offset, such as ,X.
\ postbyte has only the bits that choose the register.
: OFFSET: ( postbyte "name" -- )
   <BUILDS ,  DOES> @  =OFFSET MODE! POST ! ;

\ ( n -- n ) Address memory at the register plus the offset n,
\ which is needed even if it is 0: 2 ,U LDD, loads the data
\ stack's second item.
00 OFFSET: ,X   20 OFFSET: ,Y   40 OFFSET: ,U   60 OFFSET: ,S

\ ( -- ) Address memory at the register, and then add 1 to the
\ register: ,X+ LDA, reads a byte and steps past it.
80 INDEX: ,X+   0A0 INDEX: ,Y+  0C0 INDEX: ,U+  0E0 INDEX: ,S+

\ ( -- ) Address memory at the register, and then add 2 to the
\ register: ,U++ LDD, pops a cell and sets the flags by it.
81 INDEX: ,X++  0A1 INDEX: ,Y++ 0C1 INDEX: ,U++ 0E1 INDEX: ,S++

\ ( -- ) Subtract 1 from the register, and then address memory
\ there: ,-S STB, pushes a byte.
82 INDEX: ,-X   0A2 INDEX: ,-Y  0C2 INDEX: ,-U  0E2 INDEX: ,-S

\ ( -- ) Subtract 2 from the register, and then address memory
\ there: ,--U STD, pushes a cell.
83 INDEX: ,--X  0A3 INDEX: ,--Y 0C3 INDEX: ,--U 0E3 INDEX: ,--S

\ ( -- ) Address memory at the register plus B, which counts
\ as -128 to 127: B,X LDA, reads from a table at X.
85 INDEX: B,X   0A5 INDEX: B,Y  0C5 INDEX: B,U  0E5 INDEX: B,S

\ ( -- ) Address memory at the register plus A, which counts
\ as -128 to 127: A,X LDB, reads from a table at X.
86 INDEX: A,X   0A6 INDEX: A,Y  0C6 INDEX: A,U  0E6 INDEX: A,S

\ ( -- ) Address memory at the register plus the 16 bits of D:
\ D,X LEAX, adds D to X.
8B INDEX: D,X   0AB INDEX: D,Y  0CB INDEX: D,U  0EB INDEX: D,S

\ The parts of a postbyte. The 6809 has no indirect form of the
\ modes that step by 1, nor of the offset of five bits.

10 EQU INDIRECT
9D EQU STEP-BITS      \ these bits of ,X+ and ,-X ...
80 EQU STEP-BY-1      \ ... have this value
1F EQU FIVE-BITS
0FFE0 EQU ABOVE-FIVE
84 EQU NO-OFFSET
88 EQU BYTE-OFFSET
89 EQU CELL-OFFSET
8C EQU BYTE-FROM-PC
8D EQU CELL-FROM-PC
8F EQU ADDRESS-ONLY

\ After an indexed mode or a bare address, make it indirect:
\ the cell there holds the operand's address. 0 ,U [] LDD,
\ fetches through the top item. It cannot follow ,X+ or ,-X.
: [] ( -- )
   =ADDRESS MODE? IF =POINTER MODE ! THEN
   MODE @ =INDEX <
   POST @ STEP-BITS AND STEP-BY-1 =  OR ?MODE
   POST @ INDIRECT OR POST ! ;
