\ Branches in threaded code. Each is a word followed by a cell that says where it goes.

DEFER ZERO-BRANCH, ( -- )
DEFER >OPERAND ( destination operand-address -- x )

: MARK, ( -- orig )  THERE 0 T, ;
: RESOLVE ( orig -- )  THERE OVER >OPERAND SWAP T! ;
: BACK, ( dest -- )  THERE >OPERAND T, ;
: BRANCH, ( -- )  S" BRANCH" WORD, ;

\ A structure that is left open shows on the host's stack.
VARIABLE START-DEPTH
: !DEPTH ( -- )  DEPTH START-DEPTH ! ;
: ?PAIRED ( -- )  DEPTH START-DEPTH @ <> ABORT" a control structure is unpaired" ;
: END-COLON ( -- )  ?PAIRED REVEAL-SYMBOL STOP-COMPILING ;

META SET-CURRENT
: END-CODE ( -- )  ?PAIRED REVEAL-SYMBOL SOURCE-ORDER ;

DIRECTIVES SET-CURRENT
: IF     ( -- orig )  ZERO-BRANCH, MARK, ;
: ELSE   ( orig -- orig )  BRANCH, MARK,  SWAP RESOLVE ;
: THEN   ( orig -- )  RESOLVE ;
: BEGIN  ( -- dest )  THERE ;
: UNTIL  ( dest -- )  ZERO-BRANCH, BACK, ;
: AGAIN  ( dest -- )  BRANCH, BACK, ;
: WHILE  ( dest -- orig dest )  ZERO-BRANCH, MARK, SWAP ;
: REPEAT ( orig dest -- )  BRANCH, BACK,  RESOLVE ;
FORTH-WORDLIST SET-CURRENT
