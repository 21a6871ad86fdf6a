\ A checksum in Forth, and the same in machine code.
\ Both print 29B1, the check value of CRC-16/CCITT.
\    fourfold run f83 examples/f83/crc.fs

HEX
1021 CONSTANT POLYNOMIAL

\ Shift one bit out of the checksum, and add the polynomial if it was set.
: BIT ( crc -- crc' )  DUP 2*  SWAP 0< POLYNOMIAL AND XOR ;

\ The checksum of len bytes. Each is added to its high byte, and shifted out.
: CRC ( addr len -- crc )
   -1 -ROT BOUNDS ?DO  I C@ FLIP XOR  8 0 DO BIT LOOP  LOOP ;

\ The operands come first: source, destination, mnemonic. U< tests the carry.
CODE FAST-CRC ( addr len -- crc )
   DX POP  BX POP  -1 # AX MOV
   BEGIN  DX DEC  0>= WHILE
      0 [BX] AH XOR  BX INC
      8 DO  AX SHL  U< IF  POLYNOMIAL # AX XOR  THEN  LOOP
   REPEAT  1PUSH
END-CODE

: DIGITS ( -- addr len )  " 123456789" ;
DIGITS CRC U.  DIGITS FAST-CRC U. CR
DECIMAL
