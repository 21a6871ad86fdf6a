{ 82
The input is a block, or a string of #TIB bytes. WORD skips
leading delimiters, and PARSE does not. Both leave a counted
string at HERE 1+, with a space after it.

PAST skips pairs of spaces a cell at a time, since that is what
most of a block is.
}
( Parsing)
| : SOURCE ( - b n)   BLK @ IF  BLK @ BLOCK 2* 1024 EXIT  THEN
   'SOURCE @ #TIB @ ;
| : UNPARSED ( - end b)   SOURCE OVER + DUP >R
   SWAP >IN @ + R> MIN ;
| : PAST ( end b c - end b)   >R  BEGIN  2DUP XOR WHILE
      DUP 1 AND 0= I 32 = AND IF  BEGIN 2DUP 1+ > WHILE
         DUP 2/ x7FFF AND @ x2020 = WHILE  2 +  REPEAT THEN
         2DUP = IF R> DROP EXIT THEN  THEN
      DUP C@ 32 MAX I = WHILE  1+  REPEAT THEN  R> DROP ;
| : UP-TO ( end b c - end b)   >R  BEGIN  2DUP XOR WHILE
      DUP C@ 32 MAX I XOR WHILE  1+  REPEAT THEN  R> DROP ;
| : TAKE ( end b c - b n)   OVER >R UP-TO  DUP I - >R
   - DUP 0= 0= +  SOURCE SWAP DROP SWAP - >IN !  R> R> SWAP ;
{ 83
A head is the block that it came from, a link to the link
before, and the name as a counted string with the top bit of
its last byte set. x2000 in the first cell hides it.

A name is sought as KEYED, which has the same form. Its chain
depends on its first character and on the vocabulary; the odd
chain of each pair has the immediate words.
}
( Words and chains)
| : KEEP ( b n - a)   255 MIN >R  HERE 1+ 2* 1+ I CMOVE
   32 HERE 1+ 2* 1+ I + C!  R> HERE 1+ 2* C!  HERE 1+ ;
: PARSE ( c - b n)   >R UNPARSED R> TAKE ;
: WORD ( c - a)   >R UNPARSED I PAST R> TAKE KEEP ;

| CREATE KEYED  16 ALLOT
| : KEY! ( a)   DUP KEYED OVER CELLS 16 MIN MOVE
   @ DUP Hi 31 MIN Up SWAP Lo + KEYED !
   KEYED DUP CELLS + 1-  DUP @ 128 OR SWAP ! ;
| : CHAIN ( index - a)   KEYED @ + 14 AND CONTEXT + 1+ ;
| : SAME? ( link - t)   1+  KEYED CELLS 1- FOR
      DUP I + @ KEYED I + @ XOR IF  R> 2DROP 0 EXIT  THEN
   NEXT  DROP -1 ;
| : >XT ( link - xt)   1+ DUP @ x1F00 AND Hi 2/ + 1+ ;
{ 84
A search order has a vocabulary's index in each of its digits,
the lowest first. While STATE is 1, each vocabulary's immediate
chain is tried before its other one. IMM is odd after an
immediate word has been found.

A word that is not found is tried in upper case, unless it is a
number that starts with x.
}
( Searching)
VARIABLE IMM
| : SEEK ( chain - link | 0)   KEYED @ >R  BEGIN
      BEGIN  @ DUP WHILE  DUP 1+ @ I XOR WHILE  REPEAT
      DUP SAME? [ SWAP ] UNTIL THEN  R> DROP ;
| : INSIDE ( index - link | 0)   CHAIN  STATE @ IF
      DUP 1+ SEEK ?DUP IF  SWAP DROP 1 IMM ! EXIT  THEN THEN
   0 IMM !  SEEK ;
| : LOOK ( order - link | 0)   BEGIN  DUP WHILE
      DUP INSIDE ?DUP IF SWAP DROP EXIT THEN
      CELL 2/ 2/ 2/  REPEAT ;
| : CAPITAL ( c - c)   DUP 97 123 WITHIN 32 AND - ;
| : RAISED? ( - t)   0  KEYED CELLS 1- FOR  KEYED I + @ >R
      I Hi CAPITAL Up  I 127 AND CAPITAL +  I 128 AND +
      DUP R> XOR ROT OR  SWAP KEYED I + !  NEXT ;
{ 85
'HEAD gives the execution token of the word in a string, or 0.
-' parses a word, and gives its token and false, or the string
and true.
}
( Finding)
| : HEX? ( a - t)   COUNT OVER C@ 120 = OVER 1 > AND IF
      2 - FOR  1+ DUP C@ 44 71 WITHIN 0= IF
         R> 2DROP 0 EXIT THEN  NEXT  DROP -1 EXIT  THEN
   2DROP 0 ;
: LOOKUP ( a order - link | 0)   OVER KEY!
   DUP LOOK ?DUP IF  >R 2DROP R> EXIT  THEN
   SWAP HEX? 0= IF  RAISED? IF LOOK EXIT THEN THEN  DROP 0 ;
: 'HEAD ( a - xt | 0)   CONTEXT @ LOOKUP DUP IF >XT THEN ;
: -' ( - a t | xt 0)   32 WORD DUP 'HEAD
   ?DUP IF SWAP DROP 0 EXIT THEN  -1 ;
| : ?FOUND ( t)   ABORT" ?" ;
: ' ( - xt)   STATE @ >R 0 STATE !  -'  R> STATE !  ?FOUND ;
{ 86
A number is an optional minus and digits. After an x the digits
are hexadecimal. Any of , . + - / : among them makes a double.
PTR is then the count of digits after the last, and is negative
for a single, whose high half is in the cell after 'NUMBER.

?DIGIT and CONVERT start one byte past their address.
}
( Number input)
: ?DIGIT ( b - b 0 | b n 1)   1+ DUP C@ CAPITAL 48 -
   DUP 9 > IF  7 - DUP 10 < OR  THEN
   DUP BASE @ U< IF 1 EXIT THEN  DROP 0 ;
: *DIGIT ( d b n - d b)   SWAP >R >R  BASE @ * >R
   BASE @ U* R> +  R> M+  1 PTR +!  R> ;
: CONVERT ( d b - d b)   BEGIN ?DIGIT WHILE *DIGIT REPEAT ;
| : MARK? ( c - t)   DUP 43 48 WITHIN SWAP 58 = OR ;
| : DIGITS ( b - d t)   x8000 PTR !  DUP >R 0 0 ROT  BEGIN
      CONVERT DUP C@ MARK? WHILE  0 PTR !  REPEAT
   C@ 32 =  R> BEGIN ?DIGIT 0= WHILE  DUP C@ MARK? 0= UNTIL
      DROP 0 ELSE  2DROP -1  THEN  AND ;
| : SIGNED ( b - d t)   DUP 1+ C@ 45 = IF
      1+ DIGITS >R DNEGATE R> EXIT  THEN  DIGITS ;
{ 87
The interpreter compiles too, while STATE is 1. Words run
straight from its loop, so an interpreted EXIT ends a block.
}
( The text interpreter)
| : (NUMBER) ( b - n | d)   BASE @ >R
   DUP 1+ C@ 120 = IF 1+ HEX THEN  SIGNED  R> BASE !
   0= ?FOUND  PTR @ 0< IF 'NUMBER 1+ ! THEN ;
: NUMBER ( b - n | d)   'NUMBER @ EXECUTE ;
: ,C ( instruction)   HERE ?CODE !  , ;
: -CODE   0 ?CODE ! ;
: a, ( a)   , -CODE ;
| : LIT, ( n)   [ OP lit ] LITERAL , a, ;
| : NUMBER, ( n | d)   PTR @ 0< 0= IF SWAP LIT, THEN  LIT, ;
| : ACTION ( a - xt | x xt)   DUP 'HEAD ?DUP IF  SWAP DROP
      STATE @ IMM @ 0= AND IF ['] ,C THEN EXIT  THEN
   2* NUMBER  STATE @ IF ['] NUMBER, EXIT THEN
   [ OP NOP ] LITERAL ;
{ 88
INTERPRET takes a string. Load starts n bytes into a block.
Loading leaves BASE decimal. A line that fills the buffer is
refused whole.
}
( Loading and the prompt)
| : ?STACK   'S S0 @ SWAP U< ABORT" stack empty"
   'S PAD U< ABORT" stack full" ;
| : SCAN   BEGIN  32 WORD DUP @ Hi WHILE  ACTION EXECUTE ?STACK
   REPEAT  DROP ;
| : NESTED ( b n >in blk)   'SOURCE 2@ >R >R  BLK 2@ >R >R
   BLK 2! SWAP 'SOURCE 2! SCAN  R> R> BLK 2! R> R> 'SOURCE 2! ;
: INTERPRET ( b n)   0 0 NESTED ;
: Load ( n blk)   DUP 0= ABORT" cannot be loaded"
   >R >R 0 0 R> R> NESTED DECIMAL ;
: LOAD ( blk)   0 SWAP Load ;
: THRU ( first last)   OVER - DUP 0< IF 2DROP EXIT THEN
   FOR  DUP >R LOAD R> 1+  NEXT  DROP ;
: QUERY   TIB 256 EXPECT  SPAN @ TIB 'SOURCE 2!  0 0 BLK 2!
   SPAN @ 256 = IF  BEGIN KEY 13 = UNTIL  -1 ABORT" too long"
   THEN ;
