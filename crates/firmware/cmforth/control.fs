\ Branches. Each holds 12 bits of its target's address, and
\ takes the 4K page from the address that follows it.
\ The cross-compiler loads this file as its own code too.

OCTAL
| : FIELD ( target branch -- bits )
   1 + PAGE OVER PAGE - IF DROP ABORT" crosses a 4K page" THEN
   dA @ - 7777 AND ;

\ Nothing may merge into the instruction before a target.
| : LABEL ( -- a )  0 ?CODE !  H @ ;
: OR, ( target branch -- )  SWAP H @ FIELD OR , ;
| : AHEAD, ( branch -- a )  H @ SWAP , ;
| : RESOLVE ( a -- )
   DUP @ 147777 AND 100000 - IF DROP ABORT" unpaired" THEN
   LABEL OVER FIELD SWAP +! ;

COMPILER
: BEGIN  ( -- dest )  LABEL ;
: UNTIL  ( dest -- )  110000 OR, ;
: AGAIN  ( dest -- )  130000 OR, ;
: IF     ( -- orig )  110000 AHEAD, ;
: THEN   ( orig -- )  RESOLVE ;
: ELSE   ( orig -- orig )  130000 AHEAD,  SWAP RESOLVE ;
: WHILE  ( dest -- orig dest )  110000 AHEAD, SWAP ;
: REPEAT ( orig dest -- )  130000 OR,  RESOLVE ;
: FOR    ( -- dest )  157201 ,  LABEL ;
: NEXT   ( dest -- )  120000 OR, ;
FORTH DECIMAL
