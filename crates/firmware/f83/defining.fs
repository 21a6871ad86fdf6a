\ Defining words.

| : USE ( routine -- )  LAST @ NAME> ! ;

\ Both end the defining word. The routine's address follows the first, and the routine itself the second.
: (;USES) ( -- )  R> @ USE ;
: (;CODE) ( -- )  R> USE ;

232 CONSTANT DOES-OP  3 CONSTANT DOES-SIZE   \ a near call
: DOES? ( addr -- addr' flag )  COUNT DOES-OP = >R  2+ R> ;
: DOES> ( -- )  COMPILE (;CODE)  DOES-OP C,  [ DODOES 2 - ] LITERAL HERE - , ; IMMEDIATE

| : FINISH ( cfa -- )  >R ?CSP R> ,  REVEAL [COMPILE] [ ;
: ; ( -- )  ['] UNNEST FINISH ; IMMEDIATE
: ;USES ( -- )  ['] (;USES) FINISH  ASSEMBLER ; IMMEDIATE
: : ( "name" -- )  CURRENT @ CONTEXT !  CREATE HIDE  [ NEST ] LITERAL USE  !CSP ] ;

: VARIABLE ( "name" -- )  CREATE 0 , ;
: 2VARIABLE ( "name" -- )  VARIABLE 0 , ;
: CONSTANT ( n "name" -- )  CREATE ,  ;USES DOCONSTANT ,
: 2CONSTANT ( d "name" -- )  CREATE , ,  DOES> 2@ ;
: DEFER ( "name" -- )  CREATE ['] CRASH ,  ;USES DODEFER ,
: VOCABULARY ( "name" -- )
   CREATE  HERE #THREADS 2* DUP ALLOT ERASE  VOC-LINK @  HERE VOC-LINK ! ,  ;USES DOVOCABULARY ,

\ Where a word keeps its value: in its body, or at that offset in the user area.
: >IS ( cfa -- addr )
   LENGTH  DUP [ DOUSER-VARIABLE ] LITERAL =  SWAP [ DOUSER-DEFER ] LITERAL = OR IF  @ UP @ +  THEN ;
: (IS) ( x -- )  R> LENGTH SWAP >R  >IS ! ;
: IS ( x "name" -- )  STATE @ IF COMPILE (IS) EXIT THEN  ' >IS ! ; IMMEDIATE

\ USER has defining words for the user area.
| : USER-ALLOT ( n -- )  #USER @ +  DUP 128 U> ABORT" User area full"  #USER ! ;
| : USER-CREATE ( "name" -- )  CREATE #USER @ ,  ;USES DOUSER-VARIABLE ,
USER DEFINITIONS
: ALLOT ( n -- )  USER-ALLOT ;
: CREATE ( "name" -- )  USER-CREATE ;
: VARIABLE ( "name" -- )  USER-CREATE 2 USER-ALLOT ;
: DEFER ( "name" -- )  VARIABLE  ['] CRASH UP @ #USER @ + 2- !  ;USES DOUSER-DEFER ,
FORTH DEFINITIONS

\ Some code has no name: this compiles it, runs it once and forgets it.
: :: ( -- )
   HERE >R  [ NEST ] LITERAL ,  !CSP ]  STATE @ ABORT" must end on its line"  R@ EXECUTE  R> DP ! ;
