\ Renaming and forgetting block buffers.
\
\ These words change the entries of the list that PREV points
\ to, which ../nucleus/blocks.fs draws. An entry starts with its
\ block's absolute number, as a double. The top bit of that is
\ set if the buffer is updated, and -1 -1 marks an empty one.

{ 206
ABSOLUTE  Give a block's absolute number, as a double, by
   adding 2OFFSET.
FORGO  Forget the buffer that holds this block, if there is
   one, without writing its changes.
IDENTIFY  Give the buffer used last another block's number.
   UPDATE then has it written to that block.
UNDO  Forget the changes to the editor's block that are not yet
   written to the disk.
UNDO!  Forget the changes to all blocks that are not yet
   written. It is another name for EMPTY-BUFFERS.
FLUSH!  Write each updated block, and empty all the buffers. It
   is another name for FLUSH.
}
( Buffers)
: ABSOLUTE ( blk - d)   0 2OFFSET 2@ D+ ;
: FORGO ( blk -)   ABSOLUTE PREV @  BEGIN  >R      ( R: entry)
      2DUP I 2@ x7FFF ( without UPDATE's bit) AND D= IF
         -1 -1 I 2!  THEN
   R> 2+ @ ?DUP 0= UNTIL  2DROP ;
: IDENTIFY ( blk -)   PREV @ SWAP DUP FORGO ABSOLUTE ROT 2! ;
: UNDO ( -)   SCR @ FORGO ;

AKA EMPTY-BUFFERS UNDO! ( -)
AKA FLUSH FLUSH! ( -)
