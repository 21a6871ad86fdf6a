\ The target compiler, with which the system rebuilds itself.
\
\ COMPILER LOAD CHIP LOAD compiles the nucleus's screens to a
\ new image, in the table IMAGE. None of that code can be run
\ here, so its names are only constants that give addresses in
\ the image. The vocabularies keep them apart from the running
\ system's words:
\
\    7  the target's words, as their execution tokens
\    9  the instructions, as their values
\   11  META: the words that the source uses between
\       definitions, such as : and CONSTANT
\   13  the directives, such as IF, which run inside one
\   15  the equates that f18 and EQU make
\
\ Between definitions the ordinary interpreter reads the source,
\ with META searched first. META's colon makes a head in the
\ image, and then reads the definition with a loop of its own,
\ TARGET.
\
\ ../../cross/pfvm/back-end.fs is the same compiler in standard
\ Forth. `fourfold rebuild polyforth` checks that the two give
\ the same cells.

{ 49
TESTING LOAD gives these words. The target compiler has left
its image in the nine blocks at SHADOWS.

?IMAGE  Abort unless the block at SHADOWS starts as a nucleus
   does.
INSTALL  Copy the nucleus that CHIP LOAD has compiled to blocks
   0-8, so that the system starts with it from now on.
FRESH  A table of 4608 cells, in which TRY holds a new nucleus.
SWITCH  Copy FRESH over the running nucleus, and start it. Its
   loop calls nothing, since the nucleus is being replaced.
TRY  FLUSH, and run the nucleus that CHIP LOAD has compiled,
   until the next reset. Say HI to load the rest.
}
( TESTING)   EMPTY DECIMAL
: ?IMAGE ( -)   SHADOWS BLOCK @ 0 @ - ABORT" no image there" ;
: INSTALL ( -)   ?IMAGE
   9 0 DO  SHADOWS I + I (COPY)  LOOP  FLUSH ;

4608 TABLE FRESH ( - a)
: SWITCH ( -)   FRESH 4607 FOR  DUP I + @ I !  NEXT
   35 @ ( its WARM) >R ;
: TRY ( -)   ?IMAGE FLUSH
   9 0 DO  SHADOWS I + BLOCK  FRESH I 512 * + 512 MOVE  LOOP
   SWITCH ;
{ 50
HUNT  Print each cell in which the nucleus that CHIP LOAD has
   compiled differs from the one in blocks 0-8: its address,
   the new value and the old, in hexadecimal.
}
( HUNT)
: HUNT ( -)   BASE @ HEX  4608 0 DO
      I 512 /MOD                           ( cell blk)
      2DUP SHADOWS + BLOCK + @  ROT ROT BLOCK + @  ( new old)
      2DUP - IF  CR I 4 U.R SWAP 5 U.R 5 U.R  ELSE 2DROP THEN
   LOOP  BASE ! ;
{ 51
COMPILER LOAD gives the target compiler, and CHIP LOAD runs it.

IMAGE  The table of 4608 cells in which the target compiler
   builds a nucleus.
TH  A variable that holds the target image's next free address.
T@  Fetch the cell at address a of the target image.
T!  Store n at address a of the target image.
T,  Add the cell n to the target image.
TEXT,  Add the counted string at a to the target image.
META  Search the words that the nucleus's source uses between
   definitions, then its equates, and then FORTH.
}
( Target compiler)   EMPTY DECIMAL
4608 TABLE IMAGE ( - a)
VARIABLE TH ( - a)
: T@ ( a - n)   IMAGE + @ ;
: T! ( n a -)   IMAGE + ! ;
: T, ( n -)   TH @ 4608 = ABORT" over nine blocks"
   TH @ T!  TH TALLY ;
: TEXT, ( a -)   DUP @ Hi 2/ FOR  DUP @ T, 1+  NEXT  DROP ;

x1FB VOCABULARY META ( -)
52 59 THRU  220 LOAD
{ 52
The target's names are constants here. Vocabulary 7 has its
words, 9 its instructions, 11 META, 13 the directives, and 15
the equates.

>XT  Give the execution token of the word whose link is here.
AMONG  Seek the counted string at a in the vocabulary with this
   index, and give its execution token or 0.
EXACT  Seek a counted string as AMONG does, but accept only a
   name whose first character is in the same case.
VALUE  Give the number that the counted string at a names in
   one of the target compiler's vocabularies, or abort. It is
   not standard Forth's VALUE.
NAME  Define the next word of the input as the constant n, in
   the vocabulary with this index. That word is left unread.
IN  Put new words in the vocabulary with this index, without
   changing what is searched.
}
( Target: names)
: >XT ( link - xt)   1+ COUNT + 1+ CELL ;
: AMONG ( a index - xt | 0)   LOOKUP DUP IF >XT THEN ;
: EXACT ( a index - xt | 0)   OVER >R LOOKUP DUP IF
      DUP 1+ @ I @ XOR 127 AND IF DROP 0 ELSE >XT THEN
   THEN  R> DROP ;
: VALUE ( a index - n)   AMONG DUP 0= ABORT" ?"  EXECUTE ;

: NAME ( n index -)   CURRENT @! >R  >IN @ SWAP CONSTANT >IN !
   R> CURRENT ! ;
: IN ( index -)   CURRENT ! ;
{ 53
HEADLESS  A variable that is true if the target's next word is
   to have no head.
CHAIN  A variable that holds the address of the chain that got
   the target's newest head, among the image's cells 18-33.
LINK  Put a head of the target image at the front of a chain.
HEAD  Add a head for the next word of the input to the target
   image, unless | came before. An instruction's head names the
   block of its PRIMITIVE, for LOCATE.
PROMOTE  Move the target's newest head to its immediate chain.
DEFINE  Start a word of the target, named by the next word of
   the input: make its head, and note its address.
}
( Target: heads)
VARIABLE HEADLESS ( - a)
VARIABLE CHAIN ( - a)
: LINK ( link chain -)   2DUP T@ SWAP T!  DUP CHAIN !  T! ;

: HEAD ( -)   32 WORD  0 HEADLESS @! IF DROP EXIT THEN
   DUP 9 LOOKUP ?DUP IF 1- @ ELSE BLK @ THEN T,    ( block)
   TH @ 0 T,  OVER @ 1+ 14 AND 18 + LINK           ( link)
   TEXT,  TH @ 1- DUP T@ 128 OR SWAP T! ;          ( name)
: PROMOTE ( -)   CHAIN @ DUP T@            ( chain link)
   2DUP T@ SWAP T!  SWAP 1+ LINK ;
: DEFINE ( -)   >IN @ HEAD >IN !  TH @ 7 NAME  32 WORD DROP ;
{ 54
The target's words are not there when the compiler is loaded,
so it keeps their names as strings, and looks them up later.

NAMED  Give the counted string that follows the call of the
   caller, and make the caller return beyond it.
(OP,)  Add to the target image the instruction whose name
   follows in the code.
(CALL,)  Add to the target image a call of the target word
   whose name follows in the code.
OP,  Compile code that adds to the target image the instruction
   that the next word names.
CALL,  Compile code that adds to the target image a call of the
   target word that the next word names.
LITERAL,  Add code that pushes n to the target image.
MACRO  Add to the target image an immediate word that compiles
   the instruction which the next word of the input names.
}
( Target: instructions and calls)
: NAMED ( - a)   R> R>                     ( return a)
   DUP DUP @ Hi 2/ + 1+ >R  SWAP >R ;
: (OP,) ( -)   NAMED 9 VALUE T, ;
: (CALL,) ( -)   NAMED 7 VALUE T, ;
: OP, ( -)   COMPILE (OP,) 32 STRING ; IMMEDIATE
: CALL, ( -)   COMPILE (CALL,) 32 STRING ; IMMEDIATE

: LITERAL, ( n -)   OP, lit T, ;
: MACRO ( -)   >IN @ HEAD >IN ! PROMOTE  CALL, (uCODE)
   32 WORD 9 VALUE T, ;
{ 55
GOING  A variable that is true while TARGET is to go on.
PHRASE  Compile the counted string at a into the target. It is
   a directive, an instruction, a target word, an equate or a
   number, and is tried in that order.
TARGET  Compile the input into the target image, until a ; or [
   ends that. A definition must end in its own block.
FORWARD  Add an empty cell for a branch's address to the target
   image, and give its address.
RESOLVE  Make the target's branch whose address cell is a come
   to the image's next free address.
QUOTE,  Add the input up to the next quote to the target image,
   as a counted string.
D:  Begin a definition of a directive, a word that runs when
   the target compiler meets it inside a definition.
}
( Target: the loop)
VARIABLE GOING ( - a)
: PHRASE ( a -)   DUP @ Hi 0= ABORT" unfinished"
   DUP 13 EXACT ?DUP IF  SWAP DROP EXECUTE EXIT  THEN
   DUP 9 EXACT ?DUP 0= IF DUP 7 EXACT THEN
   ?DUP IF  SWAP DROP EXECUTE T, EXIT  THEN
   DUP 15 EXACT ?DUP IF  SWAP DROP EXECUTE
   ELSE  BYTE NUMBER  THEN  LITERAL, ;
: TARGET ( -)   -1 GOING !
   BEGIN  32 WORD PHRASE  GOING @ 0= UNTIL ;

: FORWARD ( - a)   TH @ 0 T, ;
: RESOLVE ( a -)   TH @ SWAP T! ;
: QUOTE, ( -)   HERE 34 STRING DUP H ! TEXT, ;
: D: ( -)   13 IN  <CREATE> ] ;
{ 56
A directive's stack comment shows the stack while compiling. D:
sets CURRENT without CONTEXT, so that the words which define a
directive keep their usual meanings.

IF  In the target, compile a jump forward if the flag is 0.
ELSE  In the target, jump over what follows, and end IF's jump.
THEN  In the target, make a forward jump come here.
BEGIN  In the target, mark the start of a loop.
UNTIL  In the target, compile a jump back if the flag is 0.
AGAIN  In the target, compile a jump back to BEGIN.
WHILE  In the target, compile a jump out of a loop if the flag
   is 0.
REPEAT  In the target, jump back to BEGIN, and end WHILE's
   jump.
FOR  In the target, start a loop that counts down.
NEXT  In the target, end a FOR loop.
}
( Target: control structures)
D: IF ( - a)   OP, if FORWARD ;
D: ELSE ( a - a')   OP, else FORWARD SWAP RESOLVE ;
D: THEN ( a -)   RESOLVE ;
D: BEGIN ( - a)   TH @ ;
D: UNTIL ( a -)   OP, if T, ;
D: AGAIN ( a -)   OP, else T, ;
D: WHILE ( a - a' a)   OP, if FORWARD SWAP ;
D: REPEAT ( a' a -)   OP, else T, RESOLVE ;
D: FOR ( - a)   OP, >R TH @ ;
D: NEXT ( a -)   OP, next T, ;
1 IN
{ 57
LITERAL  In the target, compile code that pushes n.
[']  In the target, compile code that pushes the next word's
   execution token.
."  In the target, compile the text up to a quote, to be
   printed.
ABORT"  In the target, compile an error with the text up to a
   quote.
(  In a target definition, skip a comment.
[  In a target definition, interpret the text up to the next ]
   instead of compiling it.
;  End a target definition.
}
( Target: other directives)
D: LITERAL ( n -)   LITERAL, ;
D: ['] ( -)   32 WORD 7 VALUE LITERAL, ;
D: ." ( -)   CALL, (.") QUOTE, ;
D: ABORT" ( -)   CALL, (ABORT") QUOTE, ;
D: ( ( -)   41 SKIP ;
D: [ ( -)   0 GOING ! ;
D: ; ( -)   OP, EXIT 0 GOING ! ;
1 IN
{ 58
TARGET-DONE  Write the target image to the nine blocks at
   SHADOWS, and select FORTH again.
M:  Begin a definition in META, the vocabulary that the
   nucleus's source uses between definitions.
PRIMITIVE  Tell the target compiler that the next word names
   this instruction. It adds nothing to the image.
OP  Give the value of the target's instruction that the next
   word names.
EQU  Make the next word a name for n that only the target
   compiler knows. In a definition it compiles the number.
f18  Make the next word a name for n, as EQU does. It is used
   for the addresses of F18 code, and for the choice of flash.
}
( Target: names that take no room)
: TARGET-DONE ( -)   FORTH  9 0 DO  IMAGE I 512 * +
      SHADOWS I + BUFFER 512 MOVE UPDATE  LOOP  FLUSH ;
: M: ( -)   11 IN  <CREATE> ] ;

M: PRIMITIVE ( instruction -)   9 NAME 32 WORD DROP ;
M: OP ( - instruction)   32 WORD 9 VALUE ;
M: EQU ( n -)   15 NAME 32 WORD DROP ;
M: f18 ( n -)   15 NAME 32 WORD DROP ;
1 IN
{ 59
'  Give the execution token of the target word that the next
   word names.
HERE  Give the next free address of the target image.
ALLOT  Reserve n cells of the target image.
,  Add the cell n to the target image.
!  Store n at address a of the target image.
]  Go on compiling a target definition that [ interrupted.
|  Give the target's next word no head. It takes less room, and
   only the nucleus's own source can use it.
IMMEDIATE  Make the target's newest word immediate.
}
( Target: between definitions)
M: ' ( - xt)   32 WORD 7 VALUE ;
M: HERE ( - a)   TH @ ;
M: ALLOT ( n -)   TH +! ;
M: , ( n -)   T, ;
M: ! ( n a -)   T! ;
M: ] ( -)   TARGET ;
M: | ( -)   -1 HEADLESS ! ;
M: IMMEDIATE ( -)   PROMOTE ;
1 IN
{ 220
Each of these takes its name from the next word of the input.

:  Begin a definition in the target.
CONSTANT  Define a constant in the target.
CREATE  Define a target word that gives the address after it.
VARIABLE  Define a variable in the target.
USER  Define a user variable in the target, at offset n.
USING  Define a target word whose code is one call of xt.
uCODE  Give an instruction an immediate word in the target,
   which compiles it in line.
BOTH  Give an instruction two words in the target, for
   compiling and for interpreting.
}
( Target: defining words)
M: : ( -)   DEFINE TARGET ;
M: CONSTANT ( n -)   DEFINE OP, lit; T, ;
M: CREATE ( -)   DEFINE OP, var; ;
M: VARIABLE ( -)   DEFINE OP, var; 0 T, ;
M: USER ( n -)   DEFINE CALL, (USER) T, ;
M: USING ( xt -)   DEFINE T, ;
M: uCODE ( -)   MACRO ;
M: BOTH ( -)   >IN @ MACRO  DUP >IN ! HEAD  >IN !
   32 WORD 9 VALUE T,  OP, EXIT ;
1 IN
{ 60
CHIP LOAD compiles the nucleus, after COMPILER LOAD. This is
the order in which to read it, too.

In a stack comment, a is a cell address and b a byte address.
da and db are their double forms. n is a number, u an unsigned
one, d a double, c a character, t a flag, xt an execution
token, and blk a block's number.
}
( The nucleus: CHIP)   DECIMAL
0 TH !  IMAGE 4608 ERASE  META
130 139 THRU   ( The instructions)
 61  69 THRU   ( Low memory, arithmetic, cells and bytes)
140 150 THRU   ( Tasks and the terminal)
 70  73 THRU   ( Number output and errors)
 74  86 THRU   ( Messages, disks and blocks)
 87  97 THRU   ( The interpreter)
151 163 THRU   ( The compiler, and starting)
TARGET-DONE
