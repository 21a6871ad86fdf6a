\ Control structures. While one is open it keeps a flag and an address on the stack.

: >MARK ( -- addr )  HERE 0 , ;
: >RESOLVE ( addr -- )  HERE SWAP ! ;
: <MARK ( -- addr )  HERE ;
: <RESOLVE ( addr -- )  , ;

| : ?OPEN ( flag addr -- addr )  DEPTH 1 > ?CONDITION  SWAP TRUE = ?CONDITION ;
: ?>MARK ( -- flag addr )  TRUE >MARK ;
: ?>RESOLVE ( flag addr -- )  ?OPEN >RESOLVE ;
: ?<MARK ( -- flag addr )  TRUE <MARK ;
: ?<RESOLVE ( flag addr -- )  ?OPEN <RESOLVE ;

| : EXCHANGED ( a b -- b a )  DEPTH 3 > ?CONDITION  2SWAP ;

: IF     ( -- orig )  COMPILE ?BRANCH ?>MARK ; IMMEDIATE
: ELSE   ( orig -- orig )  COMPILE BRANCH ?>MARK  EXCHANGED ?>RESOLVE ; IMMEDIATE
: THEN   ( orig -- )  ?>RESOLVE ; IMMEDIATE
: BEGIN  ( -- dest )  ?<MARK ; IMMEDIATE
: UNTIL  ( dest -- )  COMPILE ?BRANCH ?<RESOLVE ; IMMEDIATE
: AGAIN  ( dest -- )  COMPILE BRANCH ?<RESOLVE ; IMMEDIATE
: WHILE  ( dest -- dest orig )  COMPILE ?BRANCH ?>MARK ; IMMEDIATE
: REPEAT ( dest orig -- )  EXCHANGED COMPILE BRANCH ?<RESOLVE  ?>RESOLVE ; IMMEDIATE

\ The loop's body starts after the cell that will hold the address of its end.
| : LOOP, ( orig cfa -- )  , ?OPEN  DUP 2+ <RESOLVE  >RESOLVE ;
: DO     ( -- orig )  COMPILE (DO) ?>MARK ; IMMEDIATE
: ?DO    ( -- orig )  COMPILE (?DO) ?>MARK ; IMMEDIATE
: LOOP   ( orig -- )  ['] (LOOP) LOOP, ; IMMEDIATE
: +LOOP  ( orig -- )  ['] (+LOOP) LOOP, ; IMMEDIATE
: LEAVE  ( -- )  COMPILE (LEAVE) ; IMMEDIATE
: ?LEAVE ( -- )  COMPILE (?LEAVE) ; IMMEDIATE
