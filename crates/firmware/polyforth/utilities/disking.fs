\ DISKING and BULK: copying and comparing blocks.
\
\ DISKING LOAD gives these words. One that starts with + does to
\ the shadows too what the plain word does to the blocks.
\
\ Auditing compares two versions of some source, block by block.
\ MATCHING says where they are, and each block then has a
\ partner in the other range:
\
\   HEAD         TAIL       HEAD + SEP
\    | the first  |   ...    | the second |
\
\ The flash erases four blocks at a time, so writing one block
\ in the usual way reads, erases and programs four. BULK LOAD
\ gives a BLOCKS that erases each sector only once.

{ 39
BLOCKS  Copy n blocks from blk1 on to blk2 on, and FLUSH. The
   two ranges may overlap.
SHADOWED  Give the shadows of two blocks.
+BLOCKS  Copy n blocks from blk1 on to blk2 on, and their
   shadows too.
OBLITERATE  Fill with spaces each block from first up to, but
   not including, end.
+OBLITERATE  Fill with spaces each block from first up to, but
   not including, end, and their shadows too.
SWEEP  Read each block from first up to, but not including,
   end. It stops with an error at one that cannot be read.
}
( DISKING: copying and wiping)   DECIMAL
: BLOCKS ( blk1 blk2 n -)   ?DUP 0= IF 2DROP EXIT THEN
   >R 2DUP U< IF                           ( the last first)
      R> 1- FOR  OVER I + OVER I + (COPY)  NEXT
   ELSE  R> 0 DO  OVER I + OVER I + (COPY)  LOOP
   THEN  2DROP FLUSH ;
: SHADOWED ( blk1 blk2 - blk1' blk2')
   SWAP SHADOWS + SWAP SHADOWS + ;
: +BLOCKS ( blk1 blk2 n -)
   >R 2DUP I BLOCKS  SHADOWED R> BLOCKS ;
: OBLITERATE ( first end -)   SWAP  BEGIN  2DUP SWAP U< WHILE
   DUP BUFFER 512 x2020 WFILL UPDATE  1+  REPEAT  2DROP FLUSH ;
: +OBLITERATE ( first end -)
   2DUP OBLITERATE  SHADOWED OBLITERATE ;
: SWEEP ( first end -)   SWAP  BEGIN  2DUP SWAP U< WHILE
      DUP BLOCK DROP  1+  REPEAT  2DROP ;        40 43 THRU
{ 40
DIFFER?  Give true if two blocks differ in any byte.
MATCHES  Compare n blocks from blk1 on with those from blk2 on,
   and print the number of each in the first range that
   differs.
+MATCHES  Compare n blocks as MATCHES does, and then their
   shadows.
}
( DISKING: comparing)
: DIFFER? ( blk1 blk2 - t)   SWAP BLOCK SWAP BLOCK  511 FOR
      OVER I + @ OVER I + @ XOR IF  R> DROP 2DROP -1 EXIT  THEN
   NEXT  2DROP 0 ;
: MATCHES ( blk1 blk2 n -)   ?DUP IF  0 DO
      OVER I + OVER I + DIFFER? IF OVER I + U. THEN
   LOOP  THEN  2DROP ;
: +MATCHES ( blk1 blk2 n -)
   >R 2DUP I MATCHES  SHADOWED R> MATCHES ;
{ 41
HEAD  A variable that holds the first block of the first range
   that is audited.
TAIL  A variable that holds the block just beyond the first
   range that is audited.
SEP  A variable that holds the distance from the first range
   that is audited to the second.
MATCHING  Choose the two ranges that V, G and QX compare, by
   their first blocks. Each is as long as the distance between
   them, up to 4800 blocks. It starts as 0 4800 MATCHING.
TO  End the first range that is audited just before this block.
   It does not store in a value, as standard Forth's TO does.
PARTNER  Give the block that matches this one in the other
   range that is audited.
}
( DISKING: the ranges to audit)
VARIABLE HEAD ( - a)
VARIABLE TAIL ( - a)
VARIABLE SEP ( - a)

: MATCHING ( blk1 blk2 -)   OVER - DUP SEP !  OVER HEAD !
   DUP 0< IF NEGATE THEN  4800 MIN + TAIL ! ;
: TO ( blk -)   TAIL ! ;
: PARTNER ( blk - blk')   DUP HEAD @ TAIL @ WITHIN IF  SEP @ +
   ELSE  SEP @ -  THEN ;
0 4800 MATCHING
{ 42
CHARACTER  Give character n of a block.
.CHARACTER  Print character n of the editor's block,
   highlighted if its partner's differs.
V  List the editor's block, highlighting where it differs from
   its partner in the other range of MATCHING.
C  Go to the partner of the editor's block, in the other range
   of MATCHING, and list it plainly.
W  Go to the partner of the editor's block, in the other range
   of MATCHING, and list it with the differences highlighted.
GIVE  Copy the editor's block over its partner in the other
   range of MATCHING.
TAKE  Replace the editor's block with its partner in the other
   range of MATCHING.
G  Go on to the next block that differs from its partner in the
   other range of MATCHING, and list it as V does.
}
( DISKING: auditing)
: CHARACTER ( blk n - c)   SWAP BLOCK BYTE + C@ ;
: .CHARACTER ( n -)   SCR @ OVER CHARACTER         ( n c)
   DUP PRINTABLE CORE C!  SCR @ PARTNER ROT CHARACTER =
   CORE 1 ROT IF TYPE ELSE MARK THEN ;
: V ( -)   CR SCR ? ." LIST"  16 0 DO  CR I 2 .R SPACE
      I 64 * DUP 64 + SWAP DO  I .CHARACTER  LOOP  LOOP  CR ;
: C ( -)   SCR @ PARTNER SCR ! L ;
: W ( -)   SCR @ PARTNER SCR ! V ;
: GIVE ( -)   SCR @ DUP PARTNER COPY ;
: TAKE ( -)   SCR @ DUP PARTNER SWAP COPY ;
: G ( -)   SCR @  BEGIN  1+
      DUP HEAD @ TAIL @ WITHIN                 ( in one range)
      OVER SEP @ - HEAD @ TAIL @ WITHIN OR WHILE   ( or other)
      DUP DUP PARTNER DIFFER? UNTIL  SCR ! 0 CHR ! V EXIT
   THEN  DROP ." no more " ;
{ 43
.AUDITED  Print a block's title, highlighted if the block
   differs from its partner.
AUDITED  Run xt with .AUDITED as the way to print titles.
QX  Print the index page that has this block, highlighting the
   blocks that differ from their partners.
NX  Print the next index page, highlighting the blocks that
   differ from their partners.
BX  Print the index page before, highlighting the blocks that
   differ from their partners.
SX  Print the index page of the shadows, highlighting the
   blocks that differ from their partners.
AX  Print the index page that has the editor's block,
   highlighting the blocks that differ from their partners.
OX  Print the index page that matches the last one in the other
   range of MATCHING, highlighting the blocks that differ.
}
( DISKING: index pages)
: .AUDITED ( blk -)   DUP DUP PARTNER DIFFER? >R
   TITLE R> IF MARK ELSE TYPE THEN ;
: AUDITED ( xt -)   ['] .AUDITED 'TITLE !  CATCH
   ['] .TITLE 'TITLE !  THROW ;

: QX ( blk -)   ['] QX AUDITED ;
: NX ( -)   ['] NX AUDITED ;
: BX ( -)   ['] BX AUDITED ;
: SX ( -)   ['] SX AUDITED ;
: AX ( -)   ['] AX AUDITED ;
: OX ( -)   PAGE# @ PARTNER QX ;
{ 45
FLASH#  Give a block's number on its own device, and true if
   that device is the flash.
FITS?  Give true if the n blocks from blk on are all within the
   flash.
BURN  Write a block to block n of the flash. Erase that sector
   first if n starts it, or if t is true.
BLOCKS  Copy n blocks from blk1 on to blk2 on, straight to the
   flash. It erases whole sectors of four, so other blocks
   that share a sector with the copy are lost. Where the
   ranges overlap, or the destination is not all flash, it
   copies as DISKING does.
}
( BULK)   DECIMAL DISKING LOAD
: FLASH# ( blk - n t)   ABSOLUTE  UNITS BEGIN  >R  ( R: unit)
      2DUP I 2@ D<  I 4 + @ 0< OR 0= WHILE  I 2@ D-  R> 4 +
   REPEAT  DROP I 2+ @ +  R> 3 + @ dSF = ;
: FITS? ( blk n - t)   SWAP FLASH# >R
   UM+ 0=  SWAP x4001 U< AND  R> AND ;     ( It has x4000)
: BURN ( blk n t -)   OVER 3 AND 0= OR IF DUP FLASH-ERASE THEN
   SWAP BLOCK 0 ROT FLASH! ;

: BLOCKS ( blk1 blk2 n -)   >R
   2DUP - ABS I 3 + U<  I 0= OR            ( too near, or none)
   OVER I FITS? 0= OR IF  R> BLOCKS EXIT  THEN
   DUP I + 1- BLOCK DROP   ( Refuse what the old flash lacks)
   FLUSH FLASH# DROP  R> 0 DO  OVER I + OVER I + I 0= BURN
   LOOP  2DROP EMPTY-BUFFERS ;
