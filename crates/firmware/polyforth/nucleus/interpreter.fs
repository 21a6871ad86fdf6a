\ The text interpreter: parsing, searching and numbers.
\
\ One loop both interprets and compiles. It parses a word, looks
\ it up, and runs it, or compiles it if STATE is 1 and the word
\ is not immediate. A word that is not found must be a number.
\
\ The head of  : ABCD ... ;  is these cells:
\
\            +-------------+
\            |    block    |  where it came from, for LOCATE
\   link --> |    link     |  to the link of an older word
\            |   4  |  A   |  x2000 here hides the word
\            |   B  |  C   |
\            |   D  |space |  x0080 is set in the last cell
\     xt --> |    code     |  instructions: no code field
\
\ A head does not say which vocabulary it is in, or that it is
\ immediate. Its place says both. There are 16 chains, in 8
\ pairs, and a word's pair is (its first character + its
\ vocabulary's index) AND 14. So words of one name in different
\ vocabularies are never in the same pair. The second chain of a
\ pair has the immediate words, and is searched only while
\ compiling. A name can therefore have one word for compiling
\ and another for interpreting.

{ 87
The input is a block, or a string of #TIB bytes. A control
character in it counts as a space.

SOURCE  Give the whole of the text that is being interpreted.
UNPARSED  Give the byte addresses of the input's end, and of
   its first character that has not been parsed.
PAST  Step b over any characters c. It skips spaces a cell at a
   time, since they are most of a block.
UP-TO  Step b on to the next character c, or to the end.
}
( Scanning the input)
| : SOURCE ( - b n)   BLK @ IF  BLK @ BLOCK 2* 1024 EXIT  THEN
   'SOURCE @ #TIB @ ;
| : UNPARSED ( - end b)   SOURCE OVER + DUP >R
   SWAP >IN @ + R> MIN ;

| : PAST ( end b c - end b)   >R  BEGIN  2DUP XOR WHILE
      DUP 1 AND 0=  I BL = AND IF          ( at a whole cell)
         BEGIN  2DUP 1+ > WHILE
            DUP 2/ LOW-15 AND @ TWO-SPACES = WHILE  2 +
         REPEAT THEN
         2DUP = IF  R> DROP EXIT  THEN
      THEN
      DUP C@ BL MAX I = WHILE  1+  REPEAT THEN  R> DROP ;
| : UP-TO ( end b c - end b)   >R  BEGIN  2DUP XOR WHILE
      DUP C@ BL MAX I XOR WHILE  1+  REPEAT THEN  R> DROP ;
{ 88
TAKE  Give the text from b to the next character c, and set >IN
   beyond that character.
KEEP  Copy a string to HERE 1+ as a counted string, with a
   space after it.
PARSE  Take the input up to the next character c, and give its
   byte address and length. The text is not copied, and leading
   delimiters are not skipped.
WORD  Skip any characters c in the input, and take the text up
   to the next. Give the cell address of a copy, as a counted
   string at HERE 1+. The next word that is parsed replaces it.
}
( Parsing)
| : TAKE ( end b c - b n)   OVER >R UP-TO          ( end stop)
   DUP I - >R                                      ( R: b n)
   - DUP 0= 0= +           ( what is left after the delimiter)
   SOURCE SWAP DROP SWAP - >IN !  R> R> SWAP ;

| : KEEP ( b n - a)   255 MIN >R
   HERE 1+ 2* 1+ I CMOVE                   ( the text)
   BL HERE 1+ 2* 1+ I + C!                 ( the space)
   R> HERE 1+ 2* C!  HERE 1+ ;             ( the count)

: PARSE ( c - b n)   >R UNPARSED R> TAKE ;
: WORD ( c - a)   >R UNPARSED I PAST R> TAKE KEEP ;
{ 89
A head is the block that it came from, a link to the link
before, and the name as a counted string with the top bit of
its last byte set.

KEYED  The name that is sought, in the form that a head has.
KEY!  Put a counted string in KEYED, cut to 31 characters.
CHAIN  Give the cell that starts KEYED's chain in the
   vocabulary with this index. The next cell starts its chain
   of immediate words.
SAME?  Give true if a head has the name in KEYED.
>XT  Give the address of the code that follows a head.
}
( Names and chains)
x1F00 EQU LENGTH-BITS   x0080 EQU NAME-END   14 EQU PAIR-BITS
| CREATE KEYED ( - a)   16 ALLOT

| : KEY! ( a -)   DUP KEYED OVER CELLS 16 MIN MOVE
   @ DUP Hi 31 MIN Up  SWAP Lo + KEYED !
   KEYED DUP CELLS + 1-  DUP @ NAME-END OR SWAP ! ;
| : CHAIN ( index - a)   KEYED @ + PAIR-BITS AND CONTEXT + 1+ ;
| : SAME? ( link - t)   1+  KEYED CELLS 1- FOR
      DUP I + @ KEYED I + @ XOR IF  R> 2DROP 0 EXIT  THEN
   NEXT  DROP -1 ;
| : >XT ( link - xt)   1+ DUP @ LENGTH-BITS AND Hi 2/ + 1+ ;
{ 90
IMM  A variable that holds 1 if the word found last is
   immediate, and otherwise 0.
SEEK  Search one chain for KEYED. The inner loop compares only
   a name's first cell, which has its length and first letter.
INSIDE  Search one vocabulary for KEYED. While STATE is 1, its
   immediate chain is tried first.
LOOK  Search each vocabulary of a search order for KEYED,
   starting with the lowest hex digit.
}
( Searching)
VARIABLE IMM ( - a)

| : SEEK ( chain - link | 0)   KEYED @ >R  BEGIN
      BEGIN  @ DUP WHILE  DUP 1+ @ I XOR WHILE  REPEAT
      DUP SAME? [ SWAP ] UNTIL     ( back to the outer BEGIN)
   THEN  R> DROP ;                 ( here at the chain's end)
| : INSIDE ( index - link | 0)   CHAIN  STATE @ IF
      DUP 1+ SEEK ?DUP IF  SWAP DROP 1 IMM ! EXIT  THEN THEN
   0 IMM !  SEEK ;
| : LOOK ( order - link | 0)   BEGIN  DUP WHILE
      DUP INSIDE ?DUP IF  SWAP DROP EXIT  THEN
      CELL 2/ 2/ 2/  REPEAT ;      ( the next digit)
{ 91
A word that is not found is tried in upper case, unless it is a
number that starts with x.

CAPITAL  Give the upper-case form of a character.
RAISED?  Put KEYED in upper case, and give a flag that is not 0
   if that has changed it.
HEX?  Give true if a counted string is an x and then only
   characters from comma to F, as a hexadecimal number is.
}
( Lower case)
| : CAPITAL ( c - c)   DUP 'a' '{' WITHIN CASE-BIT AND - ;
| : RAISED? ( - t)   0  KEYED CELLS 1- FOR
      KEYED I + @ >R                       ( t) ( R: i old)
      I Hi CAPITAL Up  I 127 AND CAPITAL +
      I NAME-END AND +                     ( t new)
      DUP R> XOR ROT OR  SWAP KEYED I + !  NEXT ;

| : HEX? ( a - t)   COUNT  OVER C@ 'x' = OVER 1 > AND IF
      2 - FOR  1+ DUP C@ ',' 'G' WITHIN 0= IF
         R> 2DROP 0 EXIT  THEN
      NEXT  DROP -1 EXIT
   THEN  2DROP 0 ;
{ 92
LOOKUP  Seek the counted string at a in a search order such as
   CONTEXT holds, as it is and then in upper case. Give the
   address of its head's link cell, or 0.
'HEAD  Give the execution token of the word that the counted
   string at a names, or 0. It sees immediate words only while
   STATE is 1.
-'  Look up the next word of the input. Give its execution
   token and false, or else its counted string and true.
?FOUND  If t is true, abort with a question mark.
'  Give the execution token of the next word of the input, for
   EXECUTE. It never finds an immediate word. In a definition
   it parses when that runs: use ['] to compile a token.
}
( Finding)
: LOOKUP ( a order - link | 0)   OVER KEY!
   DUP LOOK ?DUP IF  >R 2DROP R> EXIT  THEN
   SWAP HEX? 0= IF  RAISED? IF LOOK EXIT THEN  THEN  DROP 0 ;
: 'HEAD ( a - xt | 0)   CONTEXT @ LOOKUP DUP IF >XT THEN ;

: -' ( - xt 0 | a t)   BL WORD DUP 'HEAD
   ?DUP IF  SWAP DROP 0 EXIT  THEN  -1 ;
| : ?FOUND ( t -)   ABORT" ?" ;
: ' ( - xt)   STATE @ >R 0 STATE !  -'  R> STATE !  ?FOUND ;
{ 93
?DIGIT  Step to the byte after address b. If that is a digit in
   the current base, give its value and 1, and otherwise 0.
*DIGIT  Multiply d by the base and add the digit n, counting it
   in PTR. The byte address b is left as it is.
CONVERT  Read digits from the byte after address b on,
   multiplying d by the base and adding each. Give the address
   of the first byte that is no digit.
}
( Digits)
: ?DIGIT ( b - b' n 1 | b' 0)   1+ DUP C@ CAPITAL '0' -
   DUP 9 > IF  LETTER-GAP - DUP 10 < OR  THEN
   DUP BASE @ U< IF  1 EXIT  THEN  DROP 0 ;
: *DIGIT ( d b n - d' b)   SWAP >R >R      ( low high)
   BASE @ * >R  BASE @ U* R> +             ( d times the base)
   R> M+  1 PTR +!  R> ;
: CONVERT ( d b - d' b')   BEGIN ?DIGIT WHILE *DIGIT REPEAT ;
{ 94
MARK?  Give true if c is one of + , - . / and the colon.
DIGITS  Read the digits and marks after byte b. Give true if a
   space ends them, and there is at least one digit.
SIGNED  Read an optional minus after byte b, and then DIGITS.
(NUMBER)  The usual routine for NUMBER.
NUMBER  Convert the counted string at byte address b, which a
   space must follow, or abort. It may start with x for
   hexadecimal, and then a minus. Any of , . + - / : among the
   digits makes a double; for a single, PTR is left negative.
}
( Number input)   x8000 EQU NO-MARK
| : MARK? ( c - t)   DUP '+' '0' WITHIN  SWAP ':' = OR ;
| : DIGITS ( b - d t)   NO-MARK PTR !  DUP >R  0 0 ROT
   BEGIN  CONVERT DUP C@ MARK? WHILE  0 PTR !  REPEAT
   C@ BL =  R>                     ( d t b: is there a digit?)
   BEGIN  ?DIGIT 0= WHILE  DUP C@ MARK? 0= UNTIL
      DROP 0  ELSE  2DROP -1  THEN  AND ;
| : SIGNED ( b - d t)   DUP 1+ C@ '-' = IF
      1+ DIGITS >R DNEGATE R> EXIT  THEN  DIGITS ;

| : (NUMBER) ( b - n | d)   BASE @ >R
   DUP 1+ C@ 'x' = IF 1+ HEX THEN  SIGNED  R> BASE !
   0= ?FOUND  PTR @ 0< IF  'NUMBER 1+ !  THEN ;
: NUMBER ( b - n | d)   'NUMBER @ EXECUTE ;
{ 95
,C  Compile an instruction, or the call of an execution token,
   and note its address in ?CODE.
-CODE  Clear ?CODE, to say that the last cell compiled is no
   instruction that could be combined with the next.
a,  Compile a cell that is an address or data, not an
   instruction, and clear ?CODE.
LIT,  Compile code that pushes n.
NUMBER,  Compile the single or double that was just read.
ACTION  Look up a counted string, and give what is to be
   executed for it: the word itself, or a routine that compiles
   it, or one that compiles or leaves its number.
}
( What to do with a word)
: ,C ( instruction -)   HERE ?CODE !  , ;
: -CODE ( -)   0 ?CODE ! ;
: a, ( a -)   , -CODE ;
| : LIT, ( n -)   [ OP lit ] LITERAL , a, ;
| : NUMBER, ( n | d -)   PTR @ 0< 0= IF SWAP LIT, THEN  LIT, ;

| : ACTION ( a - xt | x xt)   DUP 'HEAD ?DUP IF    ( a xt)
      SWAP DROP  STATE @ IMM @ 0= AND IF ['] ,C THEN EXIT
   THEN  2* NUMBER                                 ( n | d)
   STATE @ IF  ['] NUMBER, EXIT  THEN  [ OP NOP ] LITERAL ;
{ 96
Words run straight from the loop in SCAN, so an interpreted
EXIT ends the line or the block.

?STACK  Abort if the data stack has gone beyond either end.
SCAN  Interpret or compile the rest of the input.
NESTED  Interpret a block from the offset given, or a string if
   blk is 0, and then go back to the input as it was.
INTERPRET  Interpret the n characters at byte address b as if
   they were typed. Standard Forth calls this EVALUATE.
}
( The text interpreter)
| : ?STACK ( -)   'S S0 @ SWAP U< ABORT" stack empty"
   'S PAD U< ABORT" stack full" ;
| : SCAN ( -)   BEGIN  BL WORD DUP @ Hi WHILE
      ACTION EXECUTE ?STACK  REPEAT  DROP ;

| : NESTED ( b n offset blk -)
   'SOURCE 2@ >R >R  BLK 2@ >R >R      ( with #TIB and >IN)
   BLK 2!  SWAP 'SOURCE 2!  SCAN
   R> R> BLK 2!  R> R> 'SOURCE 2! ;
: INTERPRET ( b n -)   0 0 NESTED ;
{ 97
Load  Interpret a block from its character n on, and leave the
   base decimal. LOAD, in capitals, starts at 0.
LOAD  Interpret a block as source text, and leave the base
   decimal. Block 0 cannot be loaded. After an error, L lists
   the block.
THRU  Load each block from first to last, both included.
QUERY  Read a line from the terminal, and make it the input. A
   line of more than 255 characters is refused whole.
}
( Loading, and reading a line)
256 EQU LINE-SIZE

: Load ( n blk -)   DUP 0= ABORT" cannot be loaded"
   >R >R 0 0 R> R> NESTED DECIMAL ;
: LOAD ( blk -)   0 SWAP Load ;
: THRU ( first last -)   OVER - DUP 0< IF 2DROP EXIT THEN
   FOR  DUP >R LOAD R> 1+  NEXT  DROP ;

: QUERY ( -)   TIB LINE-SIZE EXPECT
   SPAN @ TIB 'SOURCE 2!  0 0 BLK 2!
   SPAN @ LINE-SIZE = IF
      BEGIN KEY RETURN = UNTIL  -1 ABORT" too long"  THEN ;
