\ Blocks and their buffers.
\ A program never reads the disc itself. It asks BLOCK for a block's address,
\ and the block is read to a buffer unless one holds it already. After UPDATE
\ it is written back when its buffer is needed for another, or at FLUSH.
\
\    +---+--------------+------------------------------+-------+
\    | U | block number | B/BUF bytes of data          | 00 00 |
\    +---+--------------+------------------------------+-------+
\    ^                  ^
\    the buffer         the address that BLOCK gives
\
\ U is the top bit of the first cell, and UPDATE sets it. The zeros stop the
\ interpreter at the end of a block that is being loaded.
\
\ The buffers lie side by side from FIRST to LIMIT, and are reused in turn. USE
\ points to the next in turn, and PREV to the one that was asked for last. Each
\ has room for 512 bytes, so that a change of format moves none, unless the
\ sectors have 1,024 bytes: then there are two buffers in place of four.

HEX
7FFF EQU NUMBER-BITS   \ of a buffer's first cell
8000 EQU UPDATED
UPDATED 100 / EQU UPDATED-BYTE   \ the same bit, in the first byte
7FFF EQU UNUSED        \ the number in a buffer that holds no block
200 EQU SMALL-ROOM     \ the two sizes of the room for data
400 EQU LARGE-ROOM
4 EQU OVERHEAD         \ the number and the zeros
DECIMAL

\ Step from one disc buffer to the next, going round from the last to the first.
\ flag is 0 if that is the buffer in PREV, and otherwise some other number.
CODE +BUF ( buffer -- buffer' flag )
   'B/BUF LDA,  LARGE-ROOM 256 / # ANDA,           \ the size's high byte
   EQ IF,  SMALL-ROOM 256 / # LDA,  THEN,
   OVERHEAD # LDB,  0 ,U ADDD,
   D X TFR,  SMALL-ROOM ,X LEAX,  'LIMIT CMPX,     \ is there room for another?
   HS IF,  'FIRST LDD,  THEN,
   0 ,U STD,  'PREV SUBD,  PUSHED JMP,  END-CODE

\ Mark the block that BLOCK or BUFFER gave last as changed, so that it is
\ written to the disc at FLUSH, or when its buffer is reused. It gives error 6
\ if no drive has that block.
: UPDATE ( -- )  PREV @  DUP @ NUMBER-BITS AND ?RANGE  UPDATED +  SWAP ! ;

\ Write a buffer's block to the disc if it has been updated, and clear the mark.
| : CLEAN ( buffer -- )
   DUP @ 0< IF
      DUP 2+  OVER @ NUMBER-BITS AND  0 R/W  DUP UPDATED-BYTE TOGGLE
   THEN  DROP ;

\ Forget the blocks in all the buffers, without writing any. Changes that have
\ not reached the disc are lost.
: EMPTY-BUFFERS ( -- )
   FIRST  DUP PREV !  DUP USE !  BEGIN  UNUSED OVER !  +BUF 0= UNTIL  DROP ;

\ Write every block that UPDATE has marked to the disc. The blocks stay in their
\ buffers, so say EMPTY-BUFFERS too before changing a disc.
: FLUSH ( -- )  PREV @  BEGIN  +BUF  OVER CLEAN  0= UNTIL  DROP ;

\ Find the buffer that holds a block, or leave 0 if none does.
| : HOLDER ( block -- block buffer|0 )
   PREV @
   BEGIN  2DUP @ NUMBER-BITS AND - WHILE           \ it holds another block
      +BUF 0= UNTIL  DROP 0                        \ all have been tried
   THEN ;

\ Free the buffer whose turn it is, but never the one that was asked for last.
| : VACATE ( -- buffer )
   USE @  DUP PREV @ = IF  +BUF DROP  THEN
   DUP CLEAN  DUP +BUF DROP USE !
   UNUSED OVER !  DUP B/BUF + 2+ OFF ;             \ no block, and the zeros

\ Give a buffer this block's number, keeping any mark of UPDATE. Make it PREV,
\ and leave the address of its data.
| CODE HELD ( block buffer -- addr )
   X PULU,  'PREV STX,
   0 ,X LDA,  UPDATED-BYTE # ANDA,  CLRB,  0 ,U ADDD,  ,X++ STD,
   0 ,U STX,  NEXT,  END-CODE

\ BUFFER vacates a buffer even if the block has one already. Period programs
\ rely on that: they call it once for each buffer to write them all out.

\ Give the address of a buffer for a block without reading the disc, for a block
\ that is to be filled afresh. Unlike BLOCK, it does not add OFFSET.
: BUFFER ( block -- addr )
   NUMBER-BITS AND HOLDER
   -DUP IF  DUP CLEAN  VACATE DROP  ELSE  VACATE  THEN  HELD ;

\ Give the address of a block's B/BUF bytes, reading them from the disc unless a
\ buffer has them. OFFSET is added to the number, and screen n starts at block
\ n B/SCR *. The buffer may be reused when two more blocks have been asked for.
: BLOCK ( block -- addr )
   OFFSET @ +  DUP UNUSED = NO-SUCH-BLOCK ?ERROR
   HOLDER  -DUP 0= IF  VACATE  2DUP 2+ SWAP 1 R/W  THEN  HELD ;

\ Make BLOCK, LIST and LOAD count from the start of drive 0, by clearing OFFSET.
: DR0 ( -- )  OFFSET OFF ;

\ Make BLOCK, LIST and LOAD count from the start of drive 1, by setting OFFSET
\ to the number of blocks on a disc.
: DR1 ( -- )  B/DISC OFFSET ! ;
