\ Loading and listing blocks.
\
\ A disk is a row of numbered blocks of 1,024 bytes. A block that holds source
\ is called a screen, and is shown as 16 lines of 64 characters; it has no line
\ ends in it. A program works on a block in one of 16 buffers:
\
\   disk  -- BLOCK -->  buffer  -- UPDATE, then FLUSH -->  disk
\
\ A buffer that UPDATE has marked is also written when it is needed for another
\ block. Without --disk or USE, the disk is in memory and is lost at the end.

\ Write every block that UPDATE has marked to the disk, and empty the buffers.
: FLUSH ( -- )  SAVE-BUFFERS EMPTY-BUFFERS ;

\ Interpret block u as source. Block 0 cannot be loaded, and throws -35.
: LOAD ( i*x u -- j*x )  OPEN-SCREEN INTERPRET ;

\ Load each block from first to last, both included.
: THRU ( i*x first last -- j*x )
   2DUP > IF 2DROP EXIT THEN  1+ SWAP DO  I LOAD  LOOP ;

\ Skip the rest of the block that is being loaded, and go on with the next
\ block, even in the middle of a definition.
: --> ( -- )
   BLK @ 0= ABORT" --> is only for a block"  REFILL DROP ; IMMEDIATE

\ Save the changed blocks, and then use the named file as the disk, as in
\ USE work.blk.
: USE ( "path" -- )  PARSE-NAME OPEN-BLOCKS ;

\ A variable that holds the number of the block that LIST showed last.
VARIABLE SCR ( -- a-addr )

\ Show block u as 16 numbered lines, and note its number in SCR.
: LIST ( u -- )  DUP .SCREEN  SCR ! ;

\ Load the block that comes n after the one that is being loaded.
: +LOAD ( i*x n -- j*x )  BLK @ + LOAD ;

\ Load the blocks from n1 to n2 after the one that is being loaded.
: +THRU ( i*x n1 n2 -- j*x )  BLK @ +  SWAP BLK @ +  SWAP THRU ;
