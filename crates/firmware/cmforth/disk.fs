\ Blocks and the serial disk.
\ The board has no disk. A host at the far end of the
\ terminal's line keeps the blocks, and answers two requests:
\
\    read    board: 0, block number     host: 1024 bytes
\    write   board: 0, block number + 8000H, 1024 bytes
\            host: any one byte
\
\ Two buffers hold blocks in RAM, one character to a cell. A
\ new block replaces the one that was not used last.
\
\    cell 18: | updated | block number |    FIRST @ : buffer 0
\    cell 19: | bit 15  | bits 14-0    |    + 1024  : buffer 1

   18 EQU BLOCK-NUMBERS  \ Where those two cells are.
32768 EQU UPDATED-BIT
 1024 EQU BLOCK-CELLS
 1023 EQU BLOCK-LAST     \ The count for a FOR over a block.
    3 EQU TURBO-REQUEST  \ Begins a request on the Turbo-Frame.

\ The number of block buffers less one, which is 1.
1 CONSTANT NB ( -- n )

\ The block number of a buffer that is empty.
| 8192 CONSTANT UNUSED ( -- blk )

\ Return the address of the cell that says which block is in
\ buffer 0 or 1. The cell has bit 15 set after UPDATE, and
\ holds 8192 if the buffer is empty.
WHOLE: BUFFERS ( buffer -- a )  BLOCK-NUMBERS + ;

\ Return the address of the 1024 cells of block buffer 0 or 1.
WHOLE: ADDRESS ( buffer -- a )  8 TIMES 2*  FIRST @ + ;

\ The cell with the block number of the buffer used last.
| : CURRENT ( -- a )  PREV @ BUFFERS ;

\ Mark the block that was used last as changed, so that it is
\ written to the disk by FLUSH or when its buffer is needed.
: UPDATE ( -- )  CURRENT @ UPDATED-BIT OR  CURRENT ! ;

\ Record that the buffer used last now holds block blk. The
\ address a is only passed through.
: IDENTIFY ( blk a -- a )  SWAP CURRENT ! ;

\ Record that the buffer named by OLDEST now holds block blk,
\ and make it the one used last. The address a is only passed
\ through. It is the last step of BLOCK and BUFFER.
WHOLE: ESTABLISH ( blk a -- a )  OLDEST @ PREV !  IDENTIFY ;

\ If no buffer holds block blk, do nothing. If one does, return
\ its address and skip the rest of the word that called ABSENT.
\ It is the first step of BLOCK.
WHOLE: ABSENT ( blk -- blk | a )
   NB FOR
      I BUFFERS @ 15-BITS AND OVER = IF
         DROP  R> DUP PREV ! ADDRESS  \ R> is the loop's index
         R>DROP EXIT
      THEN
   NEXT ;

\ Mark the buffer that was not used last as empty, and return
\ its address. If its block had been changed, return that
\ number too, with bit 15 set, for the caller to write it out.
\ Otherwise skip the rest of the word that called UPDATED.
WHOLE: UPDATED ( -- a blk | a )
   PREV @ 1 + NB AND             ( buffer )
   DUP PREV !  DUP OLDEST !  ADDRESS
   CURRENT @  UNUSED CURRENT !   ( a blk )
   DUP 0< IF EXIT THEN  DROP R>DROP ;

\ Send the host a request to read block blk, or to write it if
\ bit 15 is set. The results suit the FOR loop that must then
\ move the 1024 bytes with KEY or EMIT.
: ## ( a blk -- a a 1023 )
   \ Only the Turbo-Frame has a line that is not inverted.
   INVERTED @ 0= TURBO-REQUEST AND EMIT
   DUP >>8 EMIT EMIT  DUP BLOCK-LAST ;

\ Empty a buffer, writing its block out if that has changed.
| : VACATE ( -- a )
   \ The buffer keeps its block until the host has answered,
   \ so that a write that fails can be done again.
   UPDATED  DUP CURRENT !
   ## FOR  DUP @ EMIT  1 +  NEXT  DROP
   KEY DROP  UNUSED CURRENT ! ;

\ Read a block from the host into the cells from a on.
| : FETCH ( blk a -- blk a )
   OVER ## FOR  KEY SWAP +CHARACTER  NEXT  DROP ;

| : NO-BLOCK ( blk -- )  DROP ABORT" no such block" ;

\ Return the address of a buffer for block blk, without reading
\ the block from the disk. Use it when all 1024 cells are about
\ to be replaced.
: BUFFER ( blk -- a )
   DUP 0< IF NO-BLOCK THEN
   DUP UNUSED - IF ABSENT THEN  VACATE ESTABLISH ;

\ Return the address of a buffer that holds block blk, reading
\ it from the disk if need be. It has 1024 cells, each with one
\ character plus 4000H; only the low bytes are written back.
: BLOCK ( blk -- a )
   DUP 0< OVER UNUSED = OR IF NO-BLOCK THEN
   ABSENT VACATE FETCH ESTABLISH ;

\ Write the blocks that UPDATE has marked to the disk, and
\ empty both buffers.
: FLUSH ( -- )  NB FOR  VACATE DROP  NEXT ;

\ Empty both block buffers without writing them, so that any
\ changes in them are lost.
: EMPTY-BUFFERS ( -- )
   0 PREV !  0 OLDEST !  0 BUFFERS NB 1 + UNUSED FILL ;
