\ The editor, and index pages.
\
\ A block is shown as 16 lines of 64 characters, with no line
\ ends in it. The editor changes the block's buffer in place and
\ marks it updated, and FLUSH saves it. All its state is this:
\
\   SCR CHR   the block, and the cursor in it, 0 to 1024
\   (SCR)     the same for the other block, listed before
\   EXTENT    how far text moves: 64 or 1024
\   #F        the find buffer: the text last sought
\   #I        the insert buffer: the text last put or cut
\
\ A command's text runs to a ^ or to the end of the line. With
\ no text, the command uses its buffer again, so F alone finds
\ the next match and U alone pastes the line that X cut.
\
\ The commands are single letters, so they are in the vocabulary
\ EDITOR, which LIST, L and T select.

{ 100
CLIP  Make the editor's inserting and erasing move only the
   rest of the line. What is pushed off its end is lost.
WRAP  Make the editor's inserting and erasing move all the rest
   of the block, across its lines.
.LINE  Print line n of a block, after its number.
#I  The editor's insert buffer, a counted string: the text last
   put in, or the line last cut.
#F  The editor's find buffer, a counted string: the text last
   sought.
SAVE  Copy a string to cell address a, as a counted string.
TEXT  Take the input up to a ^ or the end of the line into the
   editor's buffer at a, unless there is none. Give the string
   that the buffer then holds.
}
( Editor: its buffers)
: CLIP ( -)   64 EXTENT ! ;
: WRAP ( -)   1024 EXTENT ! ;   CLIP
: .LINE ( blk n -)   DUP 2 .R SPACE  64 * SWAP BLOCK BYTE +
   64 -TRAILING >TYPE ;

EDITOR DEFINITIONS
130 TABLE #I ( - a)
130 TABLE #F ( - a)
: SAVE ( b n a -)   2DUP BYTE C!  BYTE 1+ SWAP CMOVE ;
: TEXT ( a - b n)   >R  94 ( ^) PARSE
   ?DUP IF  255 MIN I SAVE  ELSE  DROP  THEN  R> COUNT ;
{ 101
LINE#  Give the number of the line that the editor's cursor is
   on, 0 to 15.
AT  Give the byte address of the editor's cursor, in its
   block's buffer.
LINE  Give the cell address of line n of the editor's block.
REST  Give the number of characters from the editor's cursor to
   the end of the line, or after WRAP to the end of the block.
SHOW  Print the editor's line, with a ^ at the cursor.
LISTING  Print the editor's block, with its number and those of
   its lines.
HOME  Move the editor's cursor to the start of its line.
}
( Editor: the cursor)
: LINE# ( - n)   CHR @ 1023 MIN 2/ 2/ 2/ 2/ 2/ 2/ ;
: AT ( - b)   SCR @ BLOCK BYTE CHR @ + ;
: LINE ( n - a)   32 * SCR @ BLOCK + ;
: REST ( - n)   EXTENT @ DUP 1- CHR @ AND -  CHR @ 1024 < AND ;

: SHOW ( -)   CR  LINE# 2 .R SPACE
   LINE# LINE BYTE  CHR @ LINE# 64 * - >TYPE  94 ( ^) EMIT
   AT  LINE# 1+ 64 * CHR @ - -TRAILING >TYPE SPACE ;
: LISTING ( -)   SCR @ BLOCK DROP  CR SCR @ . ." LIST"
   16 0 DO  CR SCR @ I .LINE  LOOP  CR ;
: HOME ( -)   LINE# 64 * CHR ! ;
{ 102
TO-BLOCK  Make a block the editor's, with the cursor at its
   start, and list it. The other block stays as it is.
SHADOW  Give the shadow of a block of source, or the source of
   a shadow.
N  List the next block, and make it the editor's.
B  List the block before, and make it the editor's.
Q  Go from the editor's block to its shadow, which comments on
   it, or back again, and list that.
OTHER  Exchange the editor's block and cursor with those of the
   other block, without listing.
O  Go to the other block, the one listed before, and list it. O
   again comes back.
SY  Make line n of a block the one that Y copies next. That
   block becomes the editor's other block.
}
( Editor: going to another block)
: TO-BLOCK ( blk -)   DUP BLOCK DROP  SCR !  0 CHR ! LISTING ;
: SHADOW ( blk - blk')   DUP SHADOWS U< IF  SHADOWS +
   ELSE  SHADOWS -  THEN ;
: N ( -)   SCR @ 1+ TO-BLOCK ;
: B ( -)   SCR @ 1- TO-BLOCK ;
: Q ( -)   SCR @ SHADOW TO-BLOCK ;

: OTHER ( -)   (SCR) 2@ SCR 2@ (SCR) 2! SCR 2! ;
: O ( -)   OTHER LISTING ;
: SY ( blk n -)   15 AND 64 * SWAP (SCR) 2! ;
{ 103
PUT  Replace the editor's line with a string.
OPEN  Move the lines under the editor's line down by one,
   losing line 15, and go to the line that this frees.
P  Replace the editor's line with the text that follows, up to
   a ^ or the end of the line. With no text it uses the insert
   buffer, and with two spaces it blanks the line.
U  Put the text that follows, or else the insert buffer, on a
   new line under the editor's line. Line 15 is lost.
X  Cut the editor's line into the insert buffer. The lines
   below move up, and line 15 becomes blank.
WIPE  Fill the editor's block with spaces.
}
( Editor: whole lines)
: PUT ( b n -)   HOME  LINE# LINE 32 x2020 ( spaces) WFILL
   AT SWAP  1024 CHR @ - MIN  EXTENT @ MIN  CMOVE UPDATE ;
: OPEN ( -)   LINE# 15 = ABORT" no line below"  HOME 64 CHR +!
   AT DUP 64 + 960 CHR @ - <CMOVE ;

: P ( -)   #I TEXT PUT ;
: U ( -)   #I TEXT OPEN PUT ;
: X ( -)   HOME  AT 64 #I SAVE
   AT DUP 64 + SWAP 960 CHR @ - CMOVE
   15 LINE 32 x2020 WFILL UPDATE ;
: WIPE ( -)   0 LINE 512 x2020 WFILL UPDATE  0 CHR ! ;
{ 104
FETCH  Copy line n of a block to the insert buffer, and put it
   on a new line under the editor's line.
M  Put a copy of line n of a block under the editor's line, and
   leave the block and n + 1 for the next M.
Y  Put a copy of the other block's line under the editor's
   line, and go on to the next line in both. SY chooses that
   line.
K  Exchange the editor's find and insert buffers, so that I can
   put back what D has erased.
SEEK?  Look for the find buffer's text in the n characters
   after the editor's cursor. If it is there, move past it and
   give true.
AHEAD?  Look for the find buffer's text in the rest of the
   editor's block. If it is there, move past it and give true.
?NONE  If t is 0, abort with the find buffer's text and "none".
}
( Editor: copying lines, and searching)
: FETCH ( blk n -)   15 AND 32 * SWAP BLOCK + BYTE 64 #I SAVE
   OPEN #I COUNT PUT ;
: M ( blk n - blk n+1)   2DUP FETCH 1+ ;
: Y ( -)   (SCR) 2@ SWAP 64 /  2DUP FETCH  1+ 15 MIN SY ;
: K ( -)   129 FOR  #I I + @  #F I + @!  #I I + !  NEXT ;

: SEEK? ( n - t)   >R AT DUP R> #F COUNT -MATCH
   IF 2DROP 0 EXIT THEN  SWAP - CHR +! -1 ;
: AHEAD? ( - t)   1024 CHR @ - SEEK? ;
: ?NONE ( t -)   IF EXIT THEN
   #F HERE 1+ 130 MOVE  -1 ABORT" none" ;
{ 105
(F)  Find text as the editor's F does, without showing the
   line.
F  Find the text that follows, between the editor's cursor and
   the end of the block, and move past it. With no text, find
   the same again.
S  Find the text that follows, from the editor's cursor on
   through the blocks below blk. After a match blk stays on the
   stack, so that S alone finds the next.
CUT  Erase the n characters before the editor's cursor, and
   close the gap.
(E)  Erase as the editor's E does, without showing the line.
E  Erase the text that the editor has just found: as many
   characters before the cursor as the find buffer has.
D  Find the text that follows, as the editor's F does, and
   erase it.
}
( Editor: finding and erasing)
: (F) ( -)   #F TEXT 2DROP  AHEAD? ?NONE ;
: F ( -)   (F) SHOW ;
: S ( blk - blk)   #F TEXT 2DROP  SCR 2@ 2>R
   BEGIN  AHEAD? 0= WHILE
      SCR @ 1+ OVER < 0= IF  2R> SCR 2! 0 ?NONE  THEN
      SCR TALLY 0 CHR !
   REPEAT  2R> 2DROP  SHOW SCR ? ;

: CUT ( n -)   CHR @ MIN  DUP NEGATE CHR +!  REST MIN >R
   AT DUP I + SWAP REST I - CMOVE          ( Close the gap)
   AT REST + I - R> BLANK UPDATE ;         ( Blank the end)
: (E) ( -)   #F COUNT SWAP DROP CUT ;
: E ( -)   (E) SHOW ;
: D ( -)   (F) E ;
{ 106
TILL  Erase from the editor's cursor through the text that
   follows. That must be on the same line, except after WRAP.
INSERT  Insert a string at the editor's cursor, and move past
   it.
R  Replace the text that the editor has just found with the
   text that follows, or else with the insert buffer.
I  Insert the text that follows, or else the insert buffer, at
   the editor's cursor.

I comes last, since from there on it hides the loop index.
}
( Editor: inserting)
: TILL ( -)   #F TEXT 2DROP  CHR @  REST SEEK? ?NONE
   CHR @ SWAP - CUT SHOW ;
: INSERT ( b n -)   REST MIN >R
   AT DUP I + REST I - <CMOVE              ( Open a gap)
   AT I CMOVE UPDATE  R> CHR +! ;
: R ( -)   (E) #I TEXT INSERT SHOW ;
: I ( -)   #I TEXT INSERT SHOW ;
FORTH DEFINITIONS
{ 107
LIST  Print a block, make it the editor's, and select EDITOR.
   The block that was the editor's becomes the other block.
L  List the editor's block again, and select EDITOR. After an
   error in a block, it is that block.
T  Move the editor's cursor to the start of line n, print that
   line, and select EDITOR.
FINISH  Load the editor's block from the cursor on. After an
   error in a block, the cursor is just past the word.
LOCATE  List the block from which the next word of the input
   was loaded. Q then shows the shadow that describes it.
}
( Editor: its words in FORTH)
: LIST ( blk -)   DUP BLOCK DROP
   DUP SCR @ - IF  SCR 2@ (SCR) 2!  THEN
   [ EDITOR ] TO-BLOCK EDITOR ;
: L ( -)   [ EDITOR ] LISTING EDITOR ;
: T ( n -)   15 AND 64 * CHR !  [ EDITOR ] SHOW EDITOR ;
: FINISH ( -)   SCR 2@ Load ;

: LOCATE ( -)   32 WORD
   1 STATE ! CONTEXT @ LOOKUP 0 STATE !    ( immediate or not)
   DUP 0= ABORT" ?"
   1- @ DUP 0= ABORT" was typed"  LIST ;
{ 108
(COPY)  Copy block blk1 to a buffer for blk2, and mark that
   updated, without writing it yet.
COPY  Copy block blk1 over blk2, and FLUSH.
+COPY  Copy block blk1 over blk2, and its shadow over the
   shadow of blk2, and FLUSH.
INDEX  Print the top line of each block from first up to, but
   not including, end.
}
( Copying and indexing blocks)
: (COPY) ( blk1 blk2 -)   SWAP BLOCK SWAP BUFFER 512 MOVE
   UPDATE ;
: COPY ( blk1 blk2 -)   (COPY) FLUSH ;
: +COPY ( blk1 blk2 -)   2DUP (COPY)
   SWAP SHADOWS + SWAP SHADOWS + COPY ;

: INDEX ( first end -)   SWAP DO
      CR I 4 U.R SPACE  I BLOCK BYTE 64 -TRAILING >TYPE
   LOOP  CR ;
{ 109
PAGE#  A variable that holds the first block of the index page
   that was shown last.
'TITLE  A variable that holds the execution token with which QX
   prints a block's title. DISKING changes it.
TITLE  Give a block's first 21 characters, as a string in PAD.
.TITLE  Print a block's first 21 characters.
QX  Print the index page that has this block: the titles of 60
   blocks, in three columns.
NX  Print the index page after the one that was shown last.
BX  Print the index page before the one that was shown last.
SX  Print the index page of the last page's shadows, or go back
   from that to the source.
AX  Print the index page that has the editor's block.
}
( Index pages)
VARIABLE PAGE# ( - a)
VARIABLE 'TITLE ( - a)
: TITLE ( blk - b n)   BLOCK BYTE CORE 21 .MOVE  CORE 21 ;
: .TITLE ( blk -)   TITLE TYPE ;   ' .TITLE 'TITLE !

: QX ( blk -)   DUP 60 MOD - DUP PAGE# !
   DUP 20 + SWAP DO  CR  I 60 + I DO
      I 4 U.R SPACE  I 'TITLE @ EXECUTE  20 +LOOP  LOOP  CR ;
: NX ( -)   PAGE# @ 60 + QX ;
: BX ( -)   PAGE# @ 60 MAX 60 - QX ;
: SX ( -)   PAGE# @ [ EDITOR ] SHADOW QX ;
: AX ( -)   SCR @ QX ;
FORTH
