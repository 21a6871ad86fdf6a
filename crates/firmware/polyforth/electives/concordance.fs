\ The concordance: finding a word in all the source.
\
\ There is no data base. A search reads each block below
\ SHADOWS, and has WORD split it up, by pointing BLK and >IN at
\ it as LOAD would. So a word is anything between spaces, in
\ comments too. Case counts.
\
\ The three searches differ only in two numbers. For a sought
\ word of n characters:
\
\            #SAME: characters     LONGEST: the most that
\            that must agree       a word may have
\   FIND     n                     n
\   NEAR     n                     255
\   HIT      3, or n if fewer      n

{ 110
SOUGHT  The word that the concordance seeks, as a counted
   string.
#SAME  A variable that holds how many characters of a word must
   agree with SOUGHT.
LONGEST  A variable that holds the greatest length of a word
   that the concordance accepts.
SEEKING  Take the next word of the input as SOUGHT, and give
   its length.
FITS?  Give true if the counted string at a starts with #SAME
   characters of SOUGHT, and is from that word's length to
   LONGEST.
NEXT-USE  Seek the next word that FITS? in a block, from
   character n on. Give its start, its end, and true if there
   is one.
}
( Concordance: matching)
33 TABLE SOUGHT ( - a)
VARIABLE #SAME ( - a)
VARIABLE LONGEST ( - a)
: SEEKING ( - n)   32 WORD DUP @ Hi DUP 0= ABORT" needs a word"
   DUP 64 > ABORT" too long"  SWAP SOUGHT 33 MOVE ;
: FITS? ( a - t)   COUNT  SOUGHT @ Hi LONGEST @ 1+ WITHIN IF
      #SAME @ SOUGHT BYTE 1+ -TEXT 0= EXIT  THEN  DROP 0 ;

: NEXT-USE ( blk n - start end t)   BLK 2@ 2>R  SWAP BLK 2!
   BEGIN  32 WORD DUP @ Hi WHILE  FITS? UNTIL
      >IN @  DUP 1- BLK @ BLOCK BYTE + C@ 33 < +   ( end)
      DUP HERE 1+ @ Hi - SWAP -1
   ELSE  0 0  THEN  2R> BLK 2! ;
{ 111
CENSUS  A double variable that holds the address of CONC's
   table in extended memory, with a flag for each block.
SURVEYED  A variable that holds the OFFSET for which CONC made
   its table, or -1.
TEXT?  Give true unless a block is blank, or looks binary: many
   of its first cells have a top bit set, as in the nucleus.
CONC  Note which blocks of this DRIVE have text, so that FIND,
   NEAR and HIT skip the rest. Say it again after filling a
   blank block.
SOURCE?  Give true if the concordance should search a block. It
   goes by CONC's table if there is one, and else by what TEXT?
   says.
}
( Concordance: the blocks to search)
2VARIABLE CENSUS ( - a)
VARIABLE SURVEYED ( - a)   -1 SURVEYED !

: TEXT? ( blk - t)   BLOCK  0 31 FOR               ( a count)
      OVER I + @ x8080 ( top bits) AND IF 1+ THEN  NEXT
   8 < IF  511 FOR
      DUP I + @ x2020 ( spaces) XOR IF  R> 2DROP -1 EXIT  THEN
   NEXT  THEN  DROP 0 ;
: CONC ( -)   CENSUS 2@ D0= IF  XHI 2400 XALLOT CENSUS 2!  THEN
   -1 SURVEYED !  SHADOWS 2400 MIN 1 DO
      I TEXT? CENSUS 2@ I M+ X!  LOOP  OFFSET @ SURVEYED ! ;
: SOURCE? ( blk - t)   OFFSET @ SURVEYED @ = OVER 2400 < AND IF
      CENSUS 2@ ROT M+ X@ EXIT  THEN  TEXT? ;
{ 112
.USES  Print each line of a block that has a word which the
   concordance last sought.
USES  Set #SAME and LONGEST, and print each line of the source
   that has a word which FITS? then accepts.
FIND  Print each line of the source on this DRIVE that has the
   next word of the input, with its block and line. Case
   counts. Standard Forth's FIND is more like -' here.
NEAR  Print each line of the source that has a word which
   starts with the next word of the input.
HIT  Print each line of the source that has a word with the
   length and the first three characters of the next word of
   the input.
}
( Concordance: FIND, NEAR and HIT)
: .USES ( blk -)   -1 >R  0                ( R: the last line)
   BEGIN  OVER SWAP NEXT-USE WHILE         ( blk start end)
      SWAP 64 /  DUP R> - IF               ( blk end line)
         ROT CR DUP 4 U.R SPACE  2DUP SWAP .LINE  ROT ROT
      THEN  >R
   REPEAT  2DROP R> 2DROP ;
: USES ( same longest -)   LONGEST ! #SAME !
   SHADOWS 1 DO  I SOURCE? IF I .USES THEN  LOOP  CR ;

: FIND ( -)   SEEKING DUP USES ;
: NEAR ( -)   SEEKING 255 USES ;
: HIT ( -)   SEEKING DUP 3 MIN SWAP USES ;
{ 113
LIB  Print a reminder of the concordance's commands.
}
( Concordance: a reminder)
: LIB ( -)   CR ." FIND word   the lines that have this word"
   CR ." NEAR text   a word that starts so"
   CR ." HIT word    a word of its length and first 3 letters"
   CR ." NN  BB      list the next block of those, or the last"
   CR ." CONC        note which blocks have text" CR ;
{ 114
.SPAN  List the editor's block from one character up to
   another, highlighted if t is true.
.MARKED  List the editor's block, and highlight each word that
   the concordance last sought.
HOP  Go on from the editor's block, in steps of n, to one that
   has what the concordance last sought, and list it.
NN  List the next block that has what FIND, NEAR or HIT last
   sought, with the uses highlighted. The editor's cursor is
   left after the first.
BB  List the nearest block before the editor's that has what
   FIND, NEAR or HIT last sought, with the uses highlighted.
}
( Concordance: NN and BB)
: .SPAN ( from to t - to)   >R  BEGIN  2DUP < WHILE
      OVER 63 AND 0= IF  CR OVER 64 / 2 .R SPACE  THEN
      OVER SCR @ BLOCK BYTE + CORE 1 .MOVE
      CORE 1 I IF MARK ELSE TYPE THEN  SWAP 1+ SWAP
   REPEAT  SWAP R> 2DROP ;
: .MARKED ( -)   CR SCR ? ." LIST"  0  BEGIN
      SCR @ OVER NEXT-USE WHILE  >R 0 .SPAN R> -1 .SPAN
   REPEAT  2DROP 1024 0 .SPAN DROP CR ;
: HOP ( n -)   #SAME @ 0= ABORT" nothing sought"  SCR @  BEGIN
      OVER + DUP 1 SHADOWS WITHIN 0= ABORT" no more"  ( n blk)
      DUP SOURCE? IF  DUP 0 NEXT-USE IF
         CHR ! DROP SCR ! DROP .MARKED EDITOR EXIT  THEN
   2DROP  THEN  AGAIN ;
: NN ( -)   1 HOP ;
: BB ( -)   -1 HOP ;
