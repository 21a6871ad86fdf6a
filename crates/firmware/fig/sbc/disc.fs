\ The hobby board's serial disc.
\ The board has no drive. The computer at the far end of the terminal's line
\ keeps the blocks, which have 1,024 bytes, and takes a zero byte as the start
\ of a request:
\
\              the board sends                           the host answers
\    read      00, the number                            1,024 bytes
\    write     00, the number + 8000H, 1,024 bytes       any one byte
\
\ The block's number has two bytes, of which the high one goes first.

HEX
0 EQU ATTENTION
400 EQU /BLOCK
7FFF EQU #BLOCKS
8000 EQU WRITING

4000 | CONSTANT B/DISC ( -- blocks )   \ The number of blocks on one drive.
DECIMAL

\ Give error 6 unless a request can carry this block's number.
| : ?RANGE ( block -- block )  DUP #BLOCKS U< 0=  NO-SUCH-BLOCK ?ERROR ;

\ Send a request. A key that has come already is dropped, since it would be
\ taken for the answer.
| : REQUEST ( n -- )
   ATTENTION SEND  ACIA-PARAMETER @ 1+ C@ DROP     \ read ACIA-DATA
   0 256 U/  SEND SEND ;

\ Receive a block to addr. At 115,200 bit/s a byte comes every 160 cycles, which
\ is too often for threaded code.
| CODE TAKE-BLOCK ( addr -- )
   Y PSHS,  Y PULU,  /BLOCK ,Y LEAX,  X PSHS,      \ 0 ,S is where Y stops
   ACIA-PARAMETER LDX,
   BEGIN,  RECEIVE JSR,  ,Y+ STB,  0 ,S CMPY,  EQ UNTIL,
   X Y PULS,  NEXT,  END-CODE

\ Read a block of 1,024 bytes from the host to addr. No buffer is used and
\ OFFSET is not added.
: BLOCK-READ ( addr block -- )  ?RANGE REQUEST TAKE-BLOCK ;

\ Write the 1,024 bytes at addr to a block on the host. No buffer is used and
\ OFFSET is not added.
: BLOCK-WRITE ( addr block -- )
   ?RANGE WRITING + REQUEST  /BLOCK 0 DO  COUNT SEND  LOOP  DROP  TAKE DROP ;

\ Read a block from the host to addr if flag is true, and otherwise write it
\ from there. No buffer is used and OFFSET is not added.
: R/W ( addr block flag -- )  IF BLOCK-READ ELSE BLOCK-WRITE THEN ;

\ Do nothing, since this board has only one disc format. It is here for programs
\ that were written for the Wireless World computer.
: ?DISC ( -- ) ;
