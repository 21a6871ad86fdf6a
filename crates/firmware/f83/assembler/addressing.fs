\ Encoding operands: the mod-reg-r/m byte.
\
\ A mnemonic first moves its operands from the stack into SRC
\ and DST. Most instructions then have this form:
\
\    +--------+-+ +-----+-----+-----+ +------------+ +------+
\    | opcode |w| | mod | reg | r/m | |displacement| |number|
\    +--------+-+ +-----+-----+-----+ +------------+ +------+
\                   7 6  5 4 3 2 1 0
\
\ The bit w is 1 for 16 bits and 0 for a byte. The field reg is
\ a register, or more bits of the opcode. The field r/m is the
\ other operand, and mod says how to read it:
\
\    00   memory, with no displacement
\    01   memory, with a displacement of one byte
\    10   memory, with a displacement of two bytes
\    11   a register
\
\ The pattern that would be [BP] with no displacement means a
\ direct address instead. Here DST always goes into r/m, so an
\ instruction that reads from memory first TURNs its operands
\ round.

40 EQU MOD-BYTE   80 EQU MOD-CELL   0C0 EQU MOD-REGISTER
0FFFF EQU CELL-BITS   \ the host's cells are wider

\ The variable that holds the mode of the source of the
\ instruction being assembled.
| VARIABLE SRC ( -- addr )
\ The variable that holds the number, address or displacement
\ of the source being assembled.
| VARIABLE SRC# ( -- addr )
\ The variable that holds the mode of the destination, or only
\ operand, of the instruction being assembled.
| VARIABLE DST ( -- addr )
\ The variable that holds the address or displacement of the
\ destination being assembled.
| VARIABLE DST# ( -- addr )

\ Check an operand of the assembler, and make it two cells by
\ putting 0 under a register.
| : OPERAND ( operand -- n mode )
   DEPTH 1 < ?BAD  DUP MODE? 0= ?BAD
   DUP =REGISTER =SEGMENT OR AND
   IF  0 SWAP  ELSE  DEPTH 2 < ?BAD  THEN ;
\ True if the source being assembled is in one of these
\ classes.
| : SRC? ( classes -- flag )  SRC @ AND 0<> ;
\ True if the destination being assembled is in one of these
\ classes.
| : DST? ( classes -- flag )  DST @ AND 0<> ;
\ Stop with "Bad Operands" unless the source is in one of these
\ classes.
| : SRC-IS ( classes -- )  SRC? 0= ?BAD ;
\ Stop with "Bad Operands" unless the destination is in one of
\ these classes.
| : DST-IS ( classes -- )  DST? 0= ?BAD ;
\ Exchange the source and the destination being assembled.
| : TURN ( -- )
   SRC @ SRC# @
   DST @ SRC !  DST# @ SRC# !
   DST# ! DST ! ;

\ Take the instruction's size from its registers, and stop with
\ "Bad Operands" if the sizes disagree.
| : SIZED ( -- )
   SRC @ DST @ OR  DUP =R8 AND IF BYTE THEN
   =R16 =SEGMENT OR AND NARROW @ AND ?BAD ;
\ Take an instruction's only operand into DST and DST#.
| : ONE ( operand -- )  OPERAND DST ! DST# !  0 SRC !  SIZED ;
\ Take an instruction's two operands into SRC and DST.
| : TWO ( src dst -- )  ONE  OPERAND SRC ! SRC# !  SIZED ;

\ The three bits by which an instruction names a register or an
\ addressing mode.
| : FIELD ( mode -- 0..7 )  FIELD-BITS AND ;
\ True for AL and AX, which have short forms of many
\ instructions.
| : ACCUMULATOR? ( mode -- flag )  DUP AL = SWAP AX = OR ;
\ True if n is from -127 to 127, and so is assembled as one
\ signed byte.
| : SMALL? ( n -- flag )  7F + CELL-BITS AND 0FF U< ;
\ Assemble n as one byte, or stop with "Bad Operands" unless it
\ is from -128 to 255.
| : OCTET, ( n -- )  DUP 80 + CELL-BITS AND 17F U> ?BAD  C, ;

\ Assemble an opcode, with its low bit set unless the
\ instruction works on bytes.
| : SIZED, ( opcode -- )  NARROW @ 0= IF 1+ THEN  C, ;
\ Assemble the immediate source as one byte or two, to suit the
\ instruction's size.
| : IMMEDIATE, ( -- )  SRC# @  NARROW @ IF OCTET, ELSE , THEN ;

\ Assemble the mod-reg-r/m byte and any displacement for the
\ destination, with reg in the middle field.
| : DST, ( reg -- )
   =R/M DST-IS  8* DST @ FIELD OR          ( reg-r/m )
   =REGISTER DST? IF  MOD-REGISTER OR C, EXIT  THEN
   =DIRECT DST? IF  C, DST# @ , EXIT  THEN
   DST# @ 0= DST @ [BP] <> AND IF  C, EXIT  THEN
   DST# @ SMALL? IF  MOD-BYTE OR C, DST# @ C,
   ELSE  MOD-CELL OR C, DST# @ ,  THEN ;
\ Assemble the mod-reg-r/m byte with the source in reg and the
\ destination in r/m.
| : SRC,DST, ( -- )  SRC @ FIELD DST, ;
\ Assemble a whole instruction whose source is a register and
\ whose destination is a register or memory.
| : REG,R/M ( opcode -- )  =REGISTER SRC-IS  SIZED, SRC,DST, ;
