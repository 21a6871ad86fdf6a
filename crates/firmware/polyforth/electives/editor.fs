{ 100
The editor works on block SCR at character CHR. (SCR) has the
same for the other block, which is the one listed before. A
change reaches as far as EXTENT: the line after CLIP, and the
block after WRAP.

The two buffers are counted strings. A command's text runs to a
^ or the end of the line. With none, it uses its buffer again.
}
( Editor: the cursor and the buffers)
: CLIP   64 EXTENT ! ;   : WRAP   1024 EXTENT ! ;   CLIP
: .LINE ( blk n)   DUP 2 .R SPACE  64 * SWAP BLOCK BYTE +
   64 -TRAILING >TYPE ;
EDITOR DEFINITIONS
130 TABLE #I   130 TABLE #F
: LINE# ( - n)   CHR @ 1023 MIN 2/ 2/ 2/ 2/ 2/ 2/ ;
: AT ( - b)   SCR @ BLOCK BYTE CHR @ + ;
: LINE ( n - a)   32 * SCR @ BLOCK + ;
: REST ( - n)   EXTENT @ DUP 1- CHR @ AND -  CHR @ 1024 < AND ;
: SAVE ( b n a)   2DUP BYTE C!  BYTE 1+ SWAP CMOVE ;
: TEXT ( a - b n)   >R
   94 PARSE ?DUP IF 255 MIN I SAVE ELSE DROP THEN  R> COUNT ;
{ 101
T and L are in FORTH, and select the editor. The cursor is
shown as a ^ . Q goes between a block and its shadow, and O
between this block and the other.
}
( Editor: showing)
: SHOW   CR  LINE# 2 .R SPACE  LINE# LINE BYTE
   CHR @ LINE# 64 * - >TYPE  94 EMIT
   AT  LINE# 1+ 64 * CHR @ - -TRAILING >TYPE SPACE ;
: LISTING   SCR @ BLOCK DROP  CR SCR @ . ." LIST"
   16 0 DO  CR SCR @ I .LINE  LOOP  CR ;
: TO-BLOCK ( blk)   DUP BLOCK DROP  SCR !  0 CHR ! LISTING ;
: SHADOW ( blk - blk)   DUP SHADOWS U< IF SHADOWS + ELSE
   SHADOWS - THEN ;
: N   SCR @ 1+ TO-BLOCK ;   : B   SCR @ 1- TO-BLOCK ;
: Q   SCR @ SHADOW TO-BLOCK ;
: OTHER   (SCR) 2@ SCR 2@ (SCR) 2! SCR 2! ;
: O   OTHER LISTING ;
: SY ( blk n)   15 AND 64 * SWAP (SCR) 2! ;
{ 102
Whole lines. P replaces the line, U puts one under it, and X
cuts it into the insert buffer. Y puts the other block's line
under this one, and goes on to the next in both. M does that
for a block and a line on the stack.
}
( Editor: lines)
: HOME   LINE# 64 * CHR ! ;
: PUT ( b n)   HOME  LINE# LINE 32 x2020 WFILL
   AT SWAP 1024 CHR @ - MIN EXTENT @ MIN CMOVE UPDATE ;
: OPEN   LINE# 15 = ABORT" no line below"  HOME 64 CHR +!
   AT DUP 64 + 960 CHR @ - <CMOVE ;
: P   #I TEXT PUT ;
: U   #I TEXT OPEN PUT ;
: X   HOME  AT 64 #I SAVE  AT DUP 64 + SWAP 960 CHR @ - CMOVE
   15 LINE 32 x2020 WFILL UPDATE ;
: FETCH ( blk n)   15 AND 32 * SWAP BLOCK + BYTE 64 #I SAVE
   OPEN #I COUNT PUT ;
: M ( blk n - blk n)   2DUP FETCH 1+ ;
: Y   (SCR) 2@ SWAP 64 / 2DUP FETCH  1+ 15 MIN SY ;
: WIPE   0 LINE 512 x2020 WFILL UPDATE  0 CHR ! ;
: K   129 FOR  #I I + @ #F I + @! #I I + !  NEXT ;
{ 103
F finds text after the cursor, and leaves the cursor after it.
S goes on through the blocks below its number, which it keeps
after a match. E erases what has just been found, D finds and
erases, and TILL erases from the cursor through the text.
}
( Editor: finding and erasing)
: SEEK? ( n - t)   >R AT DUP R> #F COUNT -MATCH
   IF 2DROP 0 EXIT THEN  SWAP - CHR +! -1 ;
: AHEAD? ( - t)   1024 CHR @ - SEEK? ;
: ?NONE ( t)   IF EXIT THEN
   #F HERE 1+ 130 MOVE  -1 ABORT" none" ;
: (F)   #F TEXT 2DROP  AHEAD? ?NONE ;
: F   (F) SHOW ;
: S ( n - n)   #F TEXT 2DROP  SCR 2@ 2>R  BEGIN AHEAD? 0= WHILE
      SCR @ 1+ OVER < 0= IF  2R> SCR 2! 0 ?NONE  THEN
      SCR TALLY 0 CHR !  REPEAT  2R> 2DROP  SHOW SCR ? ;
: CUT ( n)   CHR @ MIN DUP NEGATE CHR +!  REST MIN >R
   AT DUP I + SWAP REST I - CMOVE
   AT REST + I - R> BLANK UPDATE ;
: (E)   #F COUNT SWAP DROP CUT ;
: E   (E) SHOW ;   : D   (F) E ;
{ 104
I inserts at the cursor, and R replaces what has just been
found. From here on, I is the editor's.
}
( Editor: inserting)
: TILL   #F TEXT 2DROP  CHR @  REST SEEK? ?NONE
   CHR @ SWAP - CUT SHOW ;
: INSERT ( b n)   REST MIN >R  AT DUP I + REST I - <CMOVE
   AT I CMOVE UPDATE  R> CHR +! ;
: R   (E) #I TEXT INSERT SHOW ;
: I   #I TEXT INSERT SHOW ;
FORTH DEFINITIONS
{ 105
LIST makes the block that was current the other one. FINISH
loads the editor's block from the cursor on, which after an
error is just past the word. LOCATE lists the block that a word
was loaded from.
}
( Editor: its words in FORTH)
: LIST ( blk)   DUP BLOCK DROP  DUP SCR @ - IF
      SCR 2@ (SCR) 2!  THEN  [ EDITOR ] TO-BLOCK EDITOR ;
: L   [ EDITOR ] LISTING EDITOR ;
: T ( n)   15 AND 64 * CHR !  [ EDITOR ] SHOW EDITOR ;
: (COPY) ( s d)   SWAP BLOCK SWAP BUFFER 512 MOVE UPDATE ;
: COPY ( s d)   (COPY) FLUSH ;
: +COPY ( s d)   2DUP (COPY)
   SWAP SHADOWS + SWAP SHADOWS + COPY ;
: FINISH   SCR 2@ Load ;
: LOCATE   32 WORD 1 STATE ! CONTEXT @ LOOKUP 0 STATE !
   DUP 0= ABORT" ?"  1- @ DUP 0= ABORT" was typed"  LIST ;
FORTH
{ 106
An index page has 60 blocks, in three columns. 'TITLE shows one
block's entry, so that DISKING can mark those that differ.
}
( Index pages)
VARIABLE PAGE#   VARIABLE 'TITLE
: TITLE ( blk - b n)   BLOCK BYTE CORE 21 .MOVE  CORE 21 ;
: .TITLE ( blk)   TITLE TYPE ;   ' .TITLE 'TITLE !
: QX ( blk)   DUP 60 MOD - DUP PAGE# !
   DUP 20 + SWAP DO  CR  I 60 + I DO
      I 4 U.R SPACE  I 'TITLE @ EXECUTE  20 +LOOP  LOOP  CR ;
: NX   PAGE# @ 60 + QX ;
: BX   PAGE# @ 60 MAX 60 - QX ;
: SX   PAGE# @ [ EDITOR ] SHADOW QX ;
: AX   SCR @ QX ;
: INDEX ( first last+1)   SWAP DO
      CR I 4 U.R SPACE  I BLOCK BYTE 64 -TRAILING >TYPE
   LOOP  CR ;
FORTH
