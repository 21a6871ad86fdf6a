{ 89
CREATE makes a head in the vocabulary of CURRENT's low digit,
and lays down the instruction that gives its data's address.
USE replaces that instruction. LAST has the newest link.

IMMEDIATE moves the newest word to the other chain of its pair.
DOES ends a defining word. The new word calls the code after
it, which finds the data's address on the return stack.
}
( Heads)
| : LINK ( link chain)   2DUP @ SWAP !  ! ;
: <CREATE>   32 WORD DUP @ Hi 0= ABORT" needs a name"  KEY!
   BLK @ ,  HERE LAST !  0 ,  LAST @ CURRENT @ CHAIN LINK
   KEYED HERE OVER CELLS DUP ALLOT MOVE  -CODE ;
: CREATE   <CREATE> [ OP var; ] LITERAL , ;
: USE ( instruction)   LAST @ >XT ! ;
: DOES   R> USE ;
| : FLAG ( - n a)   LAST @ 1+ DUP @ SWAP ;
: SMUDGE   FLAG SWAP x2000 XOR SWAP ! ;
| : REVEAL   FLAG SWAP xDFFF AND SWAP ! ;
: IMMEDIATE   LAST @ 1+ @ KEYED !  CURRENT @ CHAIN
   DUP @ LAST @ = IF  LAST @ @ OVER !  LAST @ SWAP 1+ LINK
   ELSE DROP THEN ;
: CONSTANT ( n)   <CREATE> [ OP lit; ] LITERAL , , ;
: VARIABLE   CREATE 0 , ;
{ 90
A word of the same name can be in both chains: the immediate
one for compiling, and the other for interpreting. uCODE names
an instruction in that way. COMPILE copies the cell after it.
}
( The compiler)
| : (uCODE)   R> @ ,C ;
: uCODE ( instruction)   <CREATE> ['] (uCODE) , ,  IMMEDIATE ;
: COMPILE   R> DUP 1+ >R @ ,C ;
: -COMPILE   0 STATE ! ;
: ]   1 STATE ! ;
: [   -COMPILE ; IMMEDIATE
: :   CURRENT @ CONTEXT !  <CREATE> SMUDGE ] ;
: ;   COMPILE EXIT REVEAL -COMPILE ; IMMEDIATE
: LITERAL ( n)   LIT, ; IMMEDIATE
: [']   ' LIT, ; IMMEDIATE
| : CALLED   -' ?FOUND ,C ;
: [COMPILE]   CALLED ; IMMEDIATE
: \   CALLED ; IMMEDIATE
: STRING ( c)   PARSE KEEP HERE OVER CELLS DUP ALLOT MOVE ;
{ 91
While a structure is open, an address is on the stack and
nothing else, so that they can be combined freely.
}
( Control structures, comments and strings)
| : FORWARD ( op - a)   , HERE 0 a, ;
| : RESOLVE ( a)   HERE SWAP ! -CODE ;
: IF ( - a)   [ OP if ] LITERAL FORWARD ; IMMEDIATE
: AHEAD ( - a)   [ OP else ] LITERAL FORWARD ; IMMEDIATE
: THEN ( a)   RESOLVE ; IMMEDIATE
: BEGIN ( - a)   HERE -CODE ; IMMEDIATE
: UNTIL ( a)   [ OP if ] LITERAL , a, ; IMMEDIATE
: AGAIN ( a)   [ OP else ] LITERAL , a, ; IMMEDIATE
: NEXT ( a)   [ OP next ] LITERAL , a, ; IMMEDIATE
: SKIP ( c)   PARSE 2DROP ;
: (   41 SKIP ;
: (   41 SKIP ; IMMEDIATE
: ."   COMPILE (.") 34 STRING ; IMMEDIATE
: ABORT"   COMPILE (ABORT") 34 STRING ; IMMEDIATE
: .(   41 PARSE TYPE ;
{ 92
The instructions. BOTH gives one its two words, for compiling
and for interpreting, and uCODE only the first.

A capsule holds the 16 chains, CONTEXT and CURRENT. EMPTY goes
back to the current capsule, and GOLD is the basic system's.
The tasks that it forgets leave the ring.
}
( Instructions and capsules)
BOTH DUP  BOTH DROP  BOTH SWAP  BOTH OVER  BOTH @  BOTH !
BOTH +  BOTH -  BOTH AND  BOTH OR  BOTH XOR  BOTH INVERT
BOTH NEGATE  BOTH 1+  BOTH 1-  BOTH 2*  BOTH 2/  BOTH 0=
BOTH 0<  uCODE UM+  uCODE 'S  uCODE SP!  uCODE XM@  uCODE XM!
uCODE XCX  uCODE MK!  uCODE RX?  uCODE TX?  uCODE SUSPEND
uCODE >R  uCODE R>  uCODE I  uCODE RP@  uCODE RP!  uCODE EXIT
uCODE EXECUTE  uCODE lit  uCODE lit;  uCODE var;
uCODE NOP  uCODE -N205  uCODE -N206
: EMPTY   H 1+ @ DUP HERE UNLINK  H !  'CAPSULE @ 1+
   DUP CONTEXT 1+ 16 MOVE  16 + 2@ CONTEXT ! CURRENT ! ;
: (CAPSULE)   R> 1- 'CAPSULE ! EMPTY ;
' (CAPSULE) USING GOLD  18 ALLOT
' GOLD 1+ CONSTANT GOLDEN
'clock CONSTANT 'CLOCK
