\ Defining words.
\
\ A defining word calls CREATE, fills the new word's body, and
\ then changes its code field to say what it does. ;USES points
\ that at a routine which exists already. DOES> points it into
\ the defining word itself, at a machine call that threaded
\ code follows:
\
\    : CONST  CREATE ,  DOES> @ ;    7 CONST SEVEN
\
\    CONST  | NEST | CREATE | , | (;CODE) |
\                          +--> | CALL DODOES | @ | UNNEST |
\                          |
\    SEVEN  | code field o-+ | 7 |
\
\ When SEVEN runs, DODOES pushes the address of its body, and
\ runs the words after the call.

\ Point the newest word's code field at a routine of machine
\ code.
| : USE ( routine -- )  LAST @ NAME> ! ;

\ Point the newest word's code field at the address in the next
\ cell, and return from the defining word. ;USES compiles it.
: (;USES) ( -- )  R> @ USE ;
\ Point the newest word's code field at the machine code that
\ follows, and return from the defining word. ;CODE and DOES>
\ compile it.
: (;CODE) ( -- )  R> USE ;

\ The opcode, E8H, of the machine call that DOES> lays down.
232 CONSTANT DOES-OP ( -- c )
\ The number of bytes in the machine call that DOES> lays down:
\ 3.
3 CONSTANT DOES-SIZE ( -- n )
\ True if the machine code at addr starts with a call, as after
\ DOES>. Also give the address after that call.
: DOES? ( addr -- addr+3 flag )  COUNT DOES-OP = >R  2+ R> ;
\ In a defining word, end the part that builds a new word, and
\ begin what that word does, with the address of its body on
\ the stack. : CONST CREATE , DOES> @ ; acts as CONSTANT does.
: DOES> ( -- )
   COMPILE (;CODE)  DOES-OP C,
   [ DODOES 2 - ] LITERAL HERE - , ; IMMEDIATE

\ End a colon definition with the word cfa: check the stack,
\ reveal the name and stop compiling.
| : FINISH ( cfa -- )  >R ?CSP R> ,  REVEAL [COMPILE] [ ;
\ End a colon definition, and let its name be found. A control
\ structure that is still open gives the error "Stack Changed".
: ; ( -- )  ['] UNNEST FINISH ; IMMEDIATE
\ End a defining word whose new words run existing machine
\ code. Follow it with that code's address and a comma. It puts
\ ASSEMBLER first in the search order.
: ;USES ( -- )  ['] (;USES) FINISH  ASSEMBLER ; IMMEDIATE
\ Begin a new word, which runs the words up to the semicolon:
\ after : SQUARE DUP * ; the phrase 3 SQUARE gives 9. It also
\ makes the current vocabulary the first of the search order.
: : ( "name" -- )
   CURRENT @ CONTEXT !  CREATE HIDE  [ NEST ] LITERAL USE
   !CSP ] ;

\ Define a word that gives the address of a new cell, which
\ starts at 0.
: VARIABLE ( "name" -- )  CREATE 0 , ;
\ Define a word that gives the address of two new cells for a
\ double, which starts at 0.
: 2VARIABLE ( "name" -- )  VARIABLE 0 , ;
\ Define a word that gives x. IS can change the value later.
: CONSTANT ( x "name" -- )  CREATE ,  ;USES DOCONSTANT ,
\ Define a word that gives the double d.
: 2CONSTANT ( d "name" -- )  CREATE , ,  DOES> 2@ ;
\ Define a word whose action is set later: ' action IS name
\ sets it. Running it before then is an error.
: DEFER ( "name" -- )  CREATE ['] CRASH ,  ;USES DODEFER ,
\ Define an empty vocabulary. Its name puts it first in the
\ search order, in place of the one that was there; DEFINITIONS
\ then sends new words to it.
: VOCABULARY ( "name" -- )
   CREATE  HERE #THREADS 2* DUP ALLOT ERASE     \ the heads
   VOC-LINK @  HERE VOC-LINK ! ,                \ the link
   ;USES DOVOCABULARY ,

\ The address at which a word keeps its value or action: in the
\ user area for a user variable or a user deferred word, and
\ otherwise in its body.
: >IS ( cfa -- addr )
   LENGTH                              ( body routine )
   DUP [ DOUSER-VARIABLE ] LITERAL =
   SWAP [ DOUSER-DEFER ] LITERAL = OR IF  @ UP @ +  THEN ;
\ Store x in the word that follows in the definition, and step
\ over that word. IS compiles it.
: (IS) ( x -- )  R> LENGTH SWAP >R  >IS ! ;
\ Make x the action of a deferred word, or the value of a
\ constant or variable: ' NOOP IS STATUS. In a definition it
\ does so when that runs.
: IS ( x "name" -- )
   STATE @ IF COMPILE (IS) EXIT THEN  ' >IS ! ; IMMEDIATE

\ Reserve n more bytes of the user area, or stop with "User
\ area full".
| : USER-ALLOT ( n -- )
   #USER @ +  DUP /USER-AREA U> ABORT" User area full"
   #USER ! ;
\ Define a word that gives the address of the user area's next
\ free byte, for whichever task runs it.
| : USER-CREATE ( "name" -- )
   CREATE #USER @ ,  ;USES DOUSER-VARIABLE ,

USER DEFINITIONS

\ Reserve n more bytes of the user area, which has 128 in all.
\ Do so before defining any task.
: ALLOT ( n -- )  USER-ALLOT ;
\ Define a word that gives the address of the user area's next
\ free byte, for whichever task runs it. Reserve its room with
\ USER's ALLOT.
: CREATE ( "name" -- )  USER-CREATE ;
\ Define a user variable: a cell that each task has for itself.
\ Define it before any task.
: VARIABLE ( "name" -- )  USER-CREATE 2 USER-ALLOT ;
\ Define a deferred word whose action each task sets for itself
\ with IS. Define it before any task.
: DEFER ( "name" -- )
   VARIABLE  ['] CRASH UP @ #USER @ + 2- !
   ;USES DOUSER-DEFER ,

FORTH DEFINITIONS

\ Compile the words up to the semicolon on this line, run them
\ once and forget them. So :: 3 0 DO I . LOOP ; runs a loop
\ without defining a word.
: :: ( -- )
   HERE >R  [ NEST ] LITERAL ,  !CSP ]
   STATE @ ABORT" must end on its line"
   R@ EXECUTE  R> DP ! ;
