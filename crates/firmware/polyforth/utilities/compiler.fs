{ 49
TESTING LOAD. The target compiler leaves its image in the nine
blocks at SHADOWS. INSTALL copies that to the boot image.

TRY runs it. The nucleus that is running cannot replace itself,
so the copying loop is here, and calls nothing.
}
( TESTING)   EMPTY DECIMAL
: INSTALL   9 0 DO  SHADOWS I + I (COPY)  LOOP  FLUSH ;
: ?IMAGE   SHADOWS BLOCK @ 0 @ - ABORT" no image there" ;
4608 TABLE FRESH
: SWITCH   FRESH 4607 FOR  DUP I + @ I !  NEXT  35 @ >R ;
: TRY   ?IMAGE FLUSH
   9 0 DO  SHADOWS I + BLOCK  FRESH I 512 * + 512 MOVE  LOOP
   SWITCH ;
: INSTALL   ?IMAGE INSTALL ;
{ 50
50 LOAD HUNT shows each cell in which the target compiler's
image differs from the boot image: its address, the new value
and the old.
}
( HUNT)
: HUNT   BASE @ HEX  4608 0 DO
      I 512 /MOD  2DUP SHADOWS + BLOCK + @  ROT ROT BLOCK + @
      2DUP - IF  CR I 4 U.R SWAP 5 U.R 5 U.R  ELSE 2DROP THEN
   LOOP  BASE ! ;
{ 51
COMPILER LOAD gives the target compiler, and CHIP LOAD runs it.
The nucleus is built in IMAGE. Its names are constants here, in
vocabularies of their own: 7 for its words and 9 for its
instructions. D has the directives, and B has the words that
the source uses between definitions.
}
( Target compiler: the image)   EMPTY DECIMAL
4608 TABLE IMAGE   VARIABLE TH
: T@ ( a - n)   IMAGE + @ ;
: T! ( n a)   IMAGE + ! ;
: T, ( n)   TH @ 4608 = ABORT" over nine blocks"
   TH @ T!  TH TALLY ;
: TEXT, ( a)   DUP @ Hi 2/ FOR  DUP @ T, 1+  NEXT  DROP ;
x1B VOCABULARY META

: >XT ( link - xt)   1+ COUNT + 1+ CELL ;
: AMONG ( a index - xt | 0)   LOOKUP DUP IF >XT THEN ;
: VALUE ( a index - n)   AMONG DUP 0= ABORT" ?"  EXECUTE ;
: NAME ( n index)   CURRENT @! >R  >IN @ SWAP CONSTANT >IN !
   R> CURRENT ! ;
52 55 THRU
{ 52
Heads are linked into the chains in cells 18-33 of the image.
OP, and CALL, take the name that follows them in this source.
}
( Target compiler: heads)
VARIABLE HEADLESS   VARIABLE CHAIN
: LINK ( link chain)   2DUP T@ SWAP T!  DUP CHAIN !  T! ;
: HEAD   32 WORD  0 HEADLESS @! IF DROP EXIT THEN
   BLK @ T,  TH @ 0 T,  OVER @ 1+ 14 AND 18 + LINK  TEXT,
   TH @ 1- DUP T@ 128 OR SWAP T! ;
: PROMOTE   CHAIN @ DUP T@  2DUP T@ SWAP T!  SWAP 1+ LINK ;
: DEFINE   >IN @ HEAD >IN !  TH @ 7 NAME  32 WORD DROP ;

: NAMED ( - a)   R> R> DUP DUP @ Hi 2/ + 1+ >R SWAP >R ;
: (OP,)   NAMED 9 VALUE T, ;   : (CALL,)   NAMED 7 VALUE T, ;
: OP,   COMPILE (OP,) 32 STRING ; IMMEDIATE
: CALL,   COMPILE (CALL,) 32 STRING ; IMMEDIATE
: LITERAL, ( n)   OP, lit T, ;
: MACRO   >IN @ HEAD >IN ! PROMOTE  CALL, (uCODE)
   32 WORD 9 VALUE T, ;
{ 53
A word of a definition is an instruction, a directive, a word
of the target or a number, in that order. The names are sought
as they are written, so that IF is not the instruction "if".
}
( Target compiler: the loop)
VARIABLE GOING
: EXACT ( a index - xt | 0)   OVER >R LOOKUP DUP IF
      DUP 1+ @ I @ XOR 127 AND IF DROP 0 ELSE >XT THEN
   THEN  R> DROP ;
: PHRASE ( a)   DUP @ Hi 0= ABORT" unfinished"
   DUP 13 EXACT ?DUP IF SWAP DROP EXECUTE EXIT THEN
   DUP 9 EXACT ?DUP 0= IF DUP 7 EXACT THEN
   ?DUP IF SWAP DROP EXECUTE T, EXIT THEN
   BYTE NUMBER LITERAL, ;
: TARGET   -1 GOING !  BEGIN 32 WORD PHRASE  GOING @ 0= UNTIL ;
: FORWARD ( - a)   TH @ 0 T, ;
: RESOLVE ( a)   TH @ SWAP T! ;
: QUOTE,   HERE 34 STRING DUP H ! TEXT, ;
: IN ( index)   CURRENT ! ;
{ 54
The directives. CURRENT is set without CONTEXT, so that the
words that define them keep their usual meanings.
}
( Target compiler: directives)
: D:   13 IN  <CREATE> ] ;
D: IF   OP, if FORWARD ;
D: ELSE   OP, else FORWARD SWAP RESOLVE ;
D: THEN   RESOLVE ;   D: BEGIN   TH @ ;
D: UNTIL   OP, if T, ;   D: AGAIN   OP, else T, ;
D: WHILE   OP, if FORWARD SWAP ;
D: REPEAT   OP, else T, RESOLVE ;
D: FOR   OP, >R TH @ ;   D: NEXT   OP, next T, ;
D: LITERAL   LITERAL, ;   D: [']   32 WORD 7 VALUE LITERAL, ;
D: ."  CALL, (.") QUOTE, ;  D: ABORT"  CALL, (ABORT") QUOTE, ;
D: (   41 SKIP ;   D: [   0 GOING ! ;
D: ;   OP, EXIT 0 GOING ! ;
1 IN
{ 55
What the source says between definitions. TARGET-DONE writes
the image to the nine blocks at SHADOWS.
}
( Target compiler: defining words)
: TARGET-DONE   FORTH  9 0 DO  IMAGE I 512 * +
      SHADOWS I + BUFFER 512 MOVE UPDATE  LOOP  FLUSH ;
: M:   11 IN  <CREATE> ] ;
M: PRIMITIVE   9 NAME 32 WORD DROP ;  M: OP  32 WORD 9 VALUE ;
M: f18   11 NAME 32 WORD DROP ;   M: '   32 WORD 7 VALUE ;
M: |   -1 HEADLESS ! ;   M: IMMEDIATE   PROMOTE ;
M: uCODE   MACRO ;   M: USING   DEFINE T, ;
M: BOTH   >IN @ MACRO DUP >IN ! HEAD >IN !
   32 WORD 9 VALUE T,  OP, EXIT ;
M: CONSTANT  DEFINE OP, lit; T, ;  M: CREATE  DEFINE OP, var; ;
M: VARIABLE   DEFINE OP, var; 0 T, ;
M: USER   DEFINE CALL, (USER) T, ;   M: HERE   TH @ ;
M: ALLOT   TH +! ;   M: ,   T, ;   M: !   T! ;
M: ]   TARGET ;   M: :   DEFINE TARGET ;   1 IN
{ 60
CHIP LOAD compiles the nucleus, after COMPILER LOAD. Blocks 62
and 63 have the addresses of the microcode's routines.
}
( The nucleus: CHIP)   DECIMAL
0 TH !  IMAGE 4608 ERASE  META
61 99 THRU
TARGET-DONE
