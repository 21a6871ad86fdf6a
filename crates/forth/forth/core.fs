\ The Core words that are written in Forth, apart from numeric output.

: [ ( -- )  0 STATE ! ; IMMEDIATE
: ] ( -- )  -1 STATE ! ;

\ What is defined between PRIVATE and PUBLIC serves these files alone: programs do not see it.
INTERNALS SET-CURRENT
: PRIVATE ( -- )  INTERNALS SET-CURRENT ;
: PUBLIC ( -- )  FORTH-WORDLIST SET-CURRENT ;
: DIRECTIVE ( -- )  IMMEDIATE COMPILE-ONLY ;
PUBLIC

\ Compiling. An entry of the control-flow stack is one cell of the data stack.
: ELSE ( orig1 -- orig2 )  POSTPONE AHEAD  SWAP POSTPONE THEN ; DIRECTIVE
: WHILE ( dest -- orig dest )  POSTPONE IF  SWAP ; DIRECTIVE
: REPEAT ( orig dest -- )  POSTPONE AGAIN  POSTPONE THEN ; DIRECTIVE
: ['] ( "name" -- )  '  POSTPONE LITERAL ; DIRECTIVE
: [CHAR] ( "name" -- )  CHAR  POSTPONE LITERAL ; DIRECTIVE
: EVALUATE ( i*x c-addr u -- j*x )  OPEN-STRING INTERPRET ;

\ Arithmetic.
: 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 )  ROT >R ROT R> ;
: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 )  3 PICK 3 PICK ;
: ?DUP ( x -- 0 | x x )  DUP IF DUP THEN ;
: S>D ( n -- d )  DUP 0< ;
: /MOD ( n1 n2 -- remainder quotient )  2DUP / >R  R@ * -  R> ;
: */MOD ( n1 n2 n3 -- remainder quotient )  >R M* R> FM/MOD ;
: */ ( n1 n2 n3 -- quotient )  */MOD NIP ;
: DECIMAL ( -- )  #10 BASE ! ;

\ Memory.
: ALIGNED ( addr -- a-addr )  [ 1 CELLS 1- ] LITERAL +  [ -1 CELLS ] LITERAL AND ;
: ALIGN ( -- )  HERE ALIGNED  HERE - ALLOT ;
: VARIABLE ( "name" -- )  CREATE 0 , ;
: 2@ ( a-addr -- x1 x2 )  DUP CELL+ @  SWAP @ ;
: 2! ( x1 x2 a-addr -- )  TUCK !  CELL+ ! ;
: COUNT ( c-addr -- c-addr' u )  DUP CHAR+  SWAP C@ ;

\ Printing.
32 CONSTANT BL
PRIVATE  10 CONSTANT LINE-FEED  PUBLIC
: CR ( -- )  LINE-FEED EMIT ;
: SPACE ( -- )  BL EMIT ;
: SPACES ( n -- )  0 MAX  0 ?DO SPACE LOOP ;

PRIVATE
: NOW-OR-LATER ( i*x xt -- j*x )  STATE @ IF COMPILE, ELSE EXECUTE THEN ;
PUBLIC
: ." ( "ccc<quote>" -- )  POSTPONE S"  ['] TYPE NOW-OR-LATER ; IMMEDIATE
