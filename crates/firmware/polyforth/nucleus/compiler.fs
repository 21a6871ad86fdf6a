\ The compiler: heads, definitions and control structures.
\
\ A word has no code field that points to its code. Its
\ execution token is the address of its first instruction, and
\ its data, if any, follow that:
\
\   : A ... ;      head | instructions ... | EXIT
\   CONSTANT       head | lit; | the value
\   VARIABLE       head | var; | the cell
\   with DOES      head | a call of the code after DOES | data
\   uCODE          head | a call of (uCODE) | an instruction
\
\ An instruction such as DUP has two words. The immediate one
\ lays the instruction down in line. The other, for the
\ interpreter, is a definition of that one instruction.
\
\ While a control structure is open, the stack has one address
\ for it and nothing else. So the words can be combined freely,
\ but a mistake in pairing them is not reported. Their stack
\ comments show what happens when the compiled code runs, and a
\ second comment, C:, shows what happens while compiling.
\
\ A capsule is a saved state of the dictionary:
\
\   head | a call of (CAPSULE) | 16 chains | CONTEXT | CURRENT

{ 151
STRING,  Lay a counted string down in the dictionary.
LINK  Put a head at the front of a chain.
<CREATE>  Make a head for the next word of the input, with no
   code after it. It goes in the vocabulary that CURRENT names.
CREATE  Define the next word of the input. When it runs, it
   gives the address of the cells that are reserved after it.
USE  Replace the first instruction of the newest word.
DOES  End a defining word, and make the code after it the
   action of the word just created. That code starts with the
   data's address on the return stack, and must take it off.
}
( Heads)
| : STRING, ( a -)   HERE OVER CELLS DUP ALLOT MOVE ;
| : LINK ( link chain -)   2DUP @ SWAP !  ! ;
: <CREATE> ( -)   BL WORD DUP @ Hi 0= ABORT" needs a name"
   KEY!  BLK @ ,                                   ( block)
   HERE LAST !  0 ,  LAST @ CURRENT @ CHAIN LINK   ( link)
   KEYED STRING,  -CODE ;                          ( name)

: CREATE ( -)   <CREATE> [ OP var; ] LITERAL , ;
: USE ( instruction -)   LAST @ >XT ! ;
: DOES ( -)   R> USE ;
{ 152
FLAG  Give the address and contents of the newest name's first
   cell, which has the bit that hides it.
SMUDGE  Hide the newest word from searches, or show it again if
   it is hidden.
REVEAL  Let searches find the newest word.
IMMEDIATE  Make the newest word run when it is met in a
   definition. The interpreter then no longer finds it, so the
   name can have a second word for interpreting.
CONSTANT  Define the next word of the input. When it runs, it
   gives n.
VARIABLE  Define the next word of the input. When it runs, it
   gives the address of one cell, which starts as 0.
}
( The newest word; constants and variables)
x2000 EQU HIDDEN   HIDDEN INVERT EQU NOT-HIDDEN

| : FLAG ( - a n)   LAST @ 1+ DUP @ ;
: SMUDGE ( -)   FLAG HIDDEN XOR SWAP ! ;
| : REVEAL ( -)   FLAG NOT-HIDDEN AND SWAP ! ;
: IMMEDIATE ( -)   LAST @ 1+ @ KEYED !  CURRENT @ CHAIN
   DUP @ LAST @ = IF               ( It is first in this chain)
      LAST @ @ OVER !              ( so take it out)
      LAST @ SWAP 1+ LINK          ( and put it in the next)
   ELSE  DROP  THEN ;

: CONSTANT ( n -)   <CREATE> [ OP lit; ] LITERAL , , ;
: VARIABLE ( -)   CREATE 0 , ;
{ 153
(uCODE)  Compile the instruction that follows the call.
uCODE  Define the next word of the input as a name for an
   instruction of the virtual machine, for use in definitions.
COMPILE  When this definition runs, compile the word that
   follows in it, and do not run that. It copies one cell.
-COMPILE  Go back to interpreting, by setting STATE to 0.
]  Start compiling, or go on with a definition that [ has
   interrupted.
[  Within a definition, interpret the text up to the next ]
   instead of compiling it.
:  Begin a definition named by the next word of the input. The
   name is hidden until the definition ends. CONTEXT is set
   from CURRENT.
;  End a definition: compile EXIT, let its name be found, and
   go back to interpreting.
}
( Definitions)
| : (uCODE) ( -)   R> @ ,C ;
: uCODE ( instruction -)   <CREATE> ['] (uCODE) , ,
   IMMEDIATE ;
: COMPILE ( -)   R> DUP 1+ >R @ ,C ;

: -COMPILE ( -)   0 STATE ! ;
: ] ( -)   1 STATE ! ;
: [ ( -)   -COMPILE ; IMMEDIATE
: : ( -)   CURRENT @ CONTEXT !  <CREATE> SMUDGE ] ;
: ; ( -)   COMPILE EXIT REVEAL -COMPILE ; IMMEDIATE
{ 154
LITERAL  Compile n, which is on the stack while compiling, so
   that the definition gives it when it runs.
[']  Compile the execution token of the next word, so that the
   definition gives it when it runs.
CALLED  Compile a call of the next word of the input.
[COMPILE]  Compile a call of the next word even if it is
   immediate, so that it runs when this definition does.
\  Compile a call of the next word even if it is immediate, as
   [COMPILE] does. It does not start a comment.
STRING  Take the input up to the character c, and lay it down
   in the dictionary as a counted string.
}
( Compiling numbers, words and strings)
: LITERAL ( n -)   LIT, ; IMMEDIATE
: ['] ( - xt)   ' LIT, ; IMMEDIATE

| : CALLED ( -)   -' ?FOUND ,C ;
: [COMPILE] ( -)   CALLED ; IMMEDIATE
: \ ( -)   CALLED ; IMMEDIATE

: STRING ( c -)   PARSE KEEP STRING, ;
{ 155
A comment with C: shows the stack while compiling.

FORWARD  Compile a branch, and give its empty address cell.
RESOLVE  Make the branch whose address cell is a come here.
IF  Run what follows if t is not 0, and otherwise skip to the
   matching ELSE or THEN. Use it only in a definition.
AHEAD  Jump forward to the matching THEN. Use it only in a
   definition.
THEN  End what IF, ELSE, WHILE or AHEAD began: their jump comes
   here. Use it only in a definition.
}
( Branching forward)
| : FORWARD ( instruction - a)   , HERE 0 a, ;
| : RESOLVE ( a -)   HERE SWAP ! -CODE ;

: IF ( t -)   ( C: - a)
   [ OP if ] LITERAL FORWARD ; IMMEDIATE
: AHEAD ( -)   ( C: - a)
   [ OP else ] LITERAL FORWARD ; IMMEDIATE
: THEN ( -)   ( C: a -)   RESOLVE ; IMMEDIATE
{ 156
The electives add ELSE, WHILE, REPEAT, FOR and the DO loops.

BEGIN  Start a loop that UNTIL, AGAIN or REPEAT ends. Use it
   only in a definition.
UNTIL  Go back to BEGIN if t is 0, and otherwise leave the
   loop. Use it only in a definition.
AGAIN  Go back to BEGIN, always. Use it only in a definition.
NEXT  End a FOR loop: if the index is 0, drop it and go on, and
   otherwise subtract 1 from it and go back. Use it only in a
   definition.
}
( Branching back)
: BEGIN ( -)   ( C: - a)   HERE -CODE ; IMMEDIATE
: UNTIL ( t -)   ( C: a -)
   [ OP if ] LITERAL , a, ; IMMEDIATE
: AGAIN ( -)   ( C: a -)
   [ OP else ] LITERAL , a, ; IMMEDIATE
: NEXT ( -)   ( C: a -)
   [ OP next ] LITERAL , a, ; IMMEDIATE
{ 157
SKIP  Pass over the input up to and including the next
   character c.
(  Begin a comment, which ends at the next right parenthesis,
   or with the typed line or the block.
."  Compile the text up to the next quote, to be printed when
   the definition runs. Outside a definition, use .( instead.
ABORT"  If t is not 0, print the last word parsed and the text
   up to the next quote, and ABORT. Use it only in a
   definition.
.(  Print the text up to the next right parenthesis, at once.
}
( Comments and messages)
: SKIP ( c -)   PARSE 2DROP ;
: ( ( -)   ')' SKIP ;
: ( ( -)   ')' SKIP ; IMMEDIATE

: ." ( -)   COMPILE (.") '"' STRING ; IMMEDIATE
: ABORT" ( t -)   COMPILE (ABORT") '"' STRING ; IMMEDIATE
: .( ( -)   ')' PARSE TYPE ;
{ 158
These are the heads of the instructions, which blocks 130-137
describe. LOCATE shows those blocks.

BOTH gives an instruction its two words, for compiling and for
interpreting, and uCODE only the first. The heads come late, so
that a search finds these common words soon.
}
( Heads for the instructions)
BOTH DUP  BOTH DROP  BOTH SWAP  BOTH OVER  BOTH @  BOTH !
BOTH +  BOTH -  BOTH AND  BOTH OR  BOTH XOR  BOTH INVERT
BOTH NEGATE  BOTH 1+  BOTH 1-  BOTH 2*  BOTH 2/  BOTH 0=
BOTH 0<

uCODE UM+  uCODE 'S  uCODE SP!  uCODE XM@  uCODE XM!
uCODE XCX  uCODE MK!  uCODE RX?  uCODE TX?  uCODE SUSPEND
uCODE >R  uCODE R>  uCODE I  uCODE RP@  uCODE RP!  uCODE EXIT
uCODE EXECUTE  uCODE lit  uCODE lit;  uCODE var;
uCODE NOP  uCODE -N205  uCODE -N206
{ 159
EMPTY  Forget the words defined since the last GILD, CAP or
   CAPSULE, and go back to the current capsule's words. Tasks
   that are forgotten leave the ring.
(CAPSULE)  The code of a capsule: make the calling word the
   current capsule, and run EMPTY.
GOLD  Make the basic system's capsule the current one, and run
   EMPTY.
GOLDEN  The address of what GOLD restores: the dictionary's 16
   chains, and then CONTEXT and CURRENT.
'CLOCK  The F18 address of node 616's service that counts
   microseconds, for CALL, in a message.
}
( Capsules)
: EMPTY ( -)   H 1+ @  DUP HERE UNLINK  H !
   'CAPSULE @ 1+  DUP CONTEXT 1+ #CHAINS MOVE
   #CHAINS + 2@ CONTEXT ! CURRENT ! ;
: (CAPSULE) ( -)   R> 1- 'CAPSULE ! EMPTY ;

' (CAPSULE) USING GOLD ( -)   #CHAINS 2 + ALLOT
' GOLD 1+ CONSTANT GOLDEN ( - a)

'clock CONSTANT 'CLOCK ( - a)
