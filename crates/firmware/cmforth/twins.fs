\ Lower-case names from the period system.
\ Four period words differ from another word only by case:
\ block, buffer, begin and abort". In a text file written in
\ lower case, those must mean BLOCK, BUFFER, BEGIN and ABORT".
\ So the interpreter and the compiler find the period words
\ only on a screen. ' and ['] find them anywhere.

\ Read block blk from the disk into the 1024 cells at a. Except
\ on a screen or after a tick, this name means BLOCK.
WHOLE: block ( blk a -- blk a )  FETCH ;

\ Empty the block buffer that was not used last, writing it out
\ if it has changed, and return its address. Except on a screen
\ or after a tick, this name means BUFFER.
WHOLE: buffer ( -- a )  VACATE ;

\ Return HERE as a branch target, across which the optimiser
\ will merge nothing. Except on a screen or after a tick, this
\ name means BEGIN.
WHOLE: begin ( -- a )  LABEL ;

\ True if this is one of the four, and the input is no screen.
| : TWIN? ( code -- flag )
   DUP ['] abort" =  SWAP ['] block ['] begin 1 + WITHIN OR
   BLK @ 0= AND ;
