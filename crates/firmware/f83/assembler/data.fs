\ The encodings of the instructions that move and compute. Where the chip has two, this is F83's choice.

| : PLAIN ( opcode "name" -- )  CONSTANT  DOES> @ C, ASSEMBLED ;
| : PREFIX ( opcode "name" -- )  CONSTANT  DOES> @ C, ;

\ Operations 1, 4 and 6 are OR, AND and XOR, which do not extend a byte's sign.
| : LOGICAL? ( operation -- flag )  DUP 1 =  OVER 4 = OR  SWAP 6 = OR ;
| : WITH-NUMBER ( operation -- )
   DST @ ACCUMULATOR? IF  8* 4 + SIZED, IMMEDIATE, EXIT  THEN
   DUP LOGICAL? 0= SRC# @ SMALL? AND IF  82 SIZED, DST, SRC# @ C,  ELSE  80 SIZED, DST, IMMEDIATE,  THEN ;
| : ARITHMETIC, ( operation -- )
   =NUMBER SRC? IF  WITH-NUMBER EXIT  THEN
   8*  =MEMORY SRC? IF  TURN 2 +  THEN  REG,R/M ;
| : BINARY ( operation "name" -- )  CONSTANT  DOES> @ >R  TWO R> ARITHMETIC, ASSEMBLED ;

| : UNARY ( operation "name" -- )  CONSTANT  DOES> @ >R  ONE 0F6 SIZED, R> DST, ASSEMBLED ;
| : COUNTING ( operation "name" -- )
   CONSTANT  DOES> @ >R  ONE
   =R16 DST? IF  R> 8* 40 + DST @ FIELD + C,  ELSE  0FE SIZED, R> DST,  THEN  ASSEMBLED ;

\ CL is the count only if another operand lies under it.
| : BY-CL? ( operand -- operand flag )  DEPTH 1 > IF  OVER MODE? OVER CL = AND  ELSE  FALSE  THEN ;
| : SHIFTING ( operation "name" -- )
   CONSTANT  DOES> @ >R  BY-CL? IF DROP 0D2 ELSE 0D0 THEN >R  ONE  R> SIZED, R> DST, ASSEMBLED ;

| : ADDRESSING ( opcode "name" -- )
   CONSTANT  DOES> @ >R  TWO TURN  =R16 SRC-IS =MEMORY DST-IS  R> C, SRC,DST, ASSEMBLED ;

| : ACCUMULATOR ( register -- )  ONE  DST @ ACCUMULATOR? 0= ?BAD ;
| : BETWEEN-STRINGS ( opcode "name" -- )  CONSTANT  DOES> @ SIZED, ASSEMBLED ;
| : WITH-STRING ( opcode "name" -- )  CONSTANT  DOES> @ >R  ACCUMULATOR R> SIZED, ASSEMBLED ;

\ Any one cell in place of "port #" means that DX has the port.
| : WITH-PORT ( opcode "name" -- )
   CONSTANT  DOES> @ >R  ACCUMULATOR  DEPTH 1 < ?BAD
   DUP # = IF  DROP R> SIZED, OCTET,  ELSE
      DUP MODE? SWAP DX <> AND ?BAD  R> 8 + SIZED,
   THEN  ASSEMBLED ;

| : LOAD-NUMBER ( -- )
   =REGISTER DST? IF  NARROW @ IF 0B0 ELSE 0B8 THEN DST @ FIELD + C,  ELSE  0C6 SIZED, 0 DST,  THEN
   IMMEDIATE, ;
| : MOVE, ( -- )
   =SEGMENT DST? IF  TURN 8E C, SRC,DST, EXIT  THEN
   =SEGMENT SRC? IF  8C C, SRC,DST, EXIT  THEN
   =NUMBER SRC? IF  LOAD-NUMBER EXIT  THEN
   =DIRECT SRC? DST @ ACCUMULATOR? AND IF  0A0 SIZED, SRC# @ , EXIT  THEN
   =DIRECT DST? SRC @ ACCUMULATOR? AND IF  0A2 SIZED, DST# @ , EXIT  THEN
   =REGISTER DST? IF  TURN 8A  ELSE  88  THEN  REG,R/M ;
: MOV ( source destination -- )  TWO MOVE, ASSEMBLED ;

: XCHG ( operand operand -- )
   TWO  =REGISTER DST? IF TURN THEN  DST @ AX = IF TURN THEN
   SRC @ AX = =R16 DST? AND IF  90 DST @ FIELD + C,  ELSE  86 REG,R/M  THEN  ASSEMBLED ;

: TEST ( source destination -- )
   TWO  =NUMBER SRC? IF
      DST @ ACCUMULATOR? IF  0A8 SIZED,  ELSE  0F6 SIZED, 0 DST,  THEN  IMMEDIATE,
   ELSE  =MEMORY SRC? IF TURN THEN  84 REG,R/M  THEN  ASSEMBLED ;

| : STACKING ( operand for-register for-segment for-memory reg -- )
   >R >R >R >R  ONE NARROW @ ?BAD  R> R> R> R>
   =MEMORY DST? IF  SWAP C, DST, 2DROP  ELSE
      2DROP  =SEGMENT DST? IF  NIP DST @ FIELD 8*  ELSE  =R16 DST-IS  DROP DST @ FIELD  THEN  + C,
   THEN  ASSEMBLED ;
: PUSH ( operand -- )  50 06 0FF 6 STACKING ;
: POP ( operand -- )  58 07 8F 0 STACKING ;

: SEG ( segment -- )  DUP 0FFFC AND ES <> ?BAD  FIELD 8* 26 + C, ;
: ESC ( operand 8*low-bits high-bits -- )  7 AND 0D8 + >R  8 / 7 AND >R  ONE  R> R> C, DST, ASSEMBLED ;
