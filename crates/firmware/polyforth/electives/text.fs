{ 20
.MOVE puts an underline for each character that does not print.
>TYPE types through PAD in that way, a line at a time, so the
text may be in a block buffer.

-MATCH looks for the second string in the first. It gives the
address after the match and false, or the end and true.
}
( Strings)
: CORE ( - b)   PAD BYTE ;
: PRINTABLE ( c - c)   DUP 32 127 WITHIN 0= IF DROP 95 THEN ;
: .MOVE ( bs bd n)   ?DUP IF  1- FOR  OVER C@ PRINTABLE OVER C!
      1+ SWAP 1+ SWAP  NEXT  THEN  2DROP ;
: >TYPE ( b n)   >R CORE I .MOVE  CORE R> TYPE ;
: -TRAILING ( b n - b n)   BEGIN  DUP WHILE
      2DUP + 1- C@ 32 = WHILE  1-  REPEAT THEN ;
: -TEXT ( b n b - t)   SWAP ?DUP IF  1- FOR
      OVER C@ OVER C@ - ?DUP IF  >R 2DROP R> R> DROP EXIT  THEN
      1+ SWAP 1+ SWAP  NEXT  THEN  2DROP 0 ;
: -MATCH ( b n bs n - b t)   2SWAP OVER + >R  BEGIN
      2DUP + 1- I - 0< WHILE  >R 2DUP I -TEXT R> SWAP WHILE  1+
   REPEAT  + SWAP DROP R> DROP 0 EXIT  THEN  DROP 2DROP R> -1 ;
{ 21
Numbers in columns, and the terminal's control words, as ANSI
sequences. MARK types a string highlighted. TAB takes a line
and a column, and CLEAN clears the rest of the line.
}
( Numbers and the screen)
: RIGHT ( b n width)   OVER - SPACES TYPE ;
: D.R ( d width)   >R (D.) R> RIGHT ;
: .R ( n width)   >R (.) R> RIGHT ;
: U.R ( u width)   0 SWAP D.R ;
: D. ( d)   0 D.R SPACE ;  : U. ( u)   0 D. ;  : ? ( a)  @ . ;
: .S   DEPTH 0> EX  'S  S0 @ 1- DO  I ?  -1 +LOOP ;
: CSI   27 EMIT ." [" ;
: .PLACE ( n)   BASE @ SWAP DECIMAL 1+ 0 .R  BASE ! ;
: (PAGE)   CSI ." 2J" CSI ." H" ;   : (CLEAN)   CSI ." K" ;
: (TAB) ( l c)   CSI SWAP .PLACE ." ;" .PLACE ." H" ;
: (MARK) ( b n)   CSI ." 7m" TYPE CSI ." m" ;
' (PAGE) 'PAGE !  ' (TAB) 'TAB !  ' (MARK) 'MARK !
' (CLEAN) 'CLEAN !
: PAGE   'PAGE @ EXECUTE ;   : TAB ( l c)   'TAB @ EXECUTE ;
: MARK ( b n)   'MARK @ EXECUTE ;  : CLEAN  'CLEAN @ EXECUTE ;
{ 22
~type shows characters from anywhere in memory. A dump's row
has eight cells in the current base, and then their bytes.
}
( Dumps)
: ~type ( db n)   ?DUP IF  1- FOR
      2DUP XC@ PRINTABLE EMIT  1 M+  NEXT  THEN  2DROP ;
: .ROW ( da)   CR 2DUP 7 D.R SPACE
   2DUP 7 FOR  2DUP X@ 6 U.R  1 M+  NEXT  2DROP
   2 SPACES D2* 16 ~type ;
: XDUMP ( da n)   ?DUP IF  1- CELL 2/ 2/ FOR
      2DUP .ROW  8 M+  NEXT  THEN  2DROP SPACE ;
: DUMP ( a n)   0 SWAP XDUMP ;
{ 23
flag IF{ text {ELSE} text }  chooses what is interpreted or
compiled. It is done by parsing, so it does not nest. { skips
a comment that may have parentheses in it. At the terminal it
asks for lines, through the mark <query>, until one has a }.

FH adds its number to the block that is being loaded, or else
to the editor's.

HERE ] words +RELOAD [  puts those words at the start of the
chain that RELOAD runs.
}
( Conditional text and RELOAD)
: }   ;   : }   ; IMMEDIATE
: {   BEGIN  >IN @ 125 PARSE SWAP DROP +  >IN @ < 0=
      BLK @ 0= AND  #TIB 1- @ TIB = AND WHILE
      [ 12 , ] CR QUERY  REPEAT ;
: IF{ ( t)   0= IF { THEN ;   : IF{   IF{ ; IMMEDIATE
: {ELSE}   { ;   : {ELSE}   {ELSE} ; IMMEDIATE
: {   { ; IMMEDIATE

: FH ( n - blk)   BLK @ ?DUP 0= IF SCR @ THEN + ;

: +RELOAD ( a)   'reload @! ?DUP IF , THEN  \ EXIT ; IMMEDIATE
{ 24
CAPSULE makes a capsule of the dictionary as it is, and adds
its name to the current one. CAP saves the dictionary in a
capsule, and GILD in GOLD. All three keep it from EMPTY.

IMPORT capsule word  brings one word into the current chains.
}
( Capsules)
: SEAL ( xt)   1+ CONTEXT 1+ OVER 16 MOVE
   CURRENT @ CONTEXT @ ROT 16 + 2!  HERE H 1+ ! ;
: GILD   ['] GOLD SEAL ;
: ?CAPSULE ( - xt)   ' DUP @ ['] (CAPSULE) -
   ABORT" no capsule" ;
: CAP   ?CAPSULE SEAL ;
: CAPSULE   <CREATE> HERE  ['] (CAPSULE) ,  18 ALLOT
   SEAL  'CAPSULE @ SEAL ;
: EXCHANGE ( xt)   1+ 15 FOR  DUP I + @ CONTEXT 1+ I + @!
      OVER I + !  NEXT  DROP ;
: IMPORT   ?CAPSULE >IN @ >R  DUP EXCHANGE
   1 STATE ! -' 0 STATE !  ROT EXCHANGE  ABORT" ?"
   IMM @  R> >IN !  SWAP ALIAS IF IMMEDIATE THEN ;
{ 25
The three instructions that have an address after them are in
ASSEMBLER, so that a text in lower case can say "if".

IDENTIFY gives the newest buffer another block's number. UNDO
forgets the changes to the editor's block that are not yet
written.
}
( Branch instructions and buffers)
: LAID ( - instruction)   -2 ALLOT HERE @ ;
ASSEMBLER DEFINITIONS
] IF [ DROP LAID  ] AHEAD [ DROP LAID  0 ] NEXT [ LAID
uCODE next  uCODE else  uCODE if
FORTH DEFINITIONS

: ABSOLUTE ( blk - d)   0 2OFFSET 2@ D+ ;
: FORGO ( blk)   ABSOLUTE PREV @  BEGIN  >R
      2DUP I 2@ x7FFF AND D= IF -1 -1 I 2! THEN
   R> 2+ @ ?DUP 0= UNTIL  2DROP ;
: IDENTIFY ( blk)   PREV @ SWAP DUP FORGO ABSOLUTE ROT 2! ;
: UNDO   SCR @ FORGO ;
AKA EMPTY-BUFFERS UNDO!   AKA FLUSH FLUSH!
