\ The search order.
\
\ CONTEXT has eight slots, which are searched from the left. A
\ vocabulary's name replaces the first. ALSO and PREVIOUS shift
\ the first seven, so the last keeps ROOT:
\
\    at the start   FORTH   FORTH   -       ...  ROOT
\    EDITOR         EDITOR  FORTH   -       ...  ROOT
\    ALSO DOS       DOS     EDITOR  FORTH   ...  ROOT
\    PREVIOUS       EDITOR  FORTH   -       ...  ROOT
\    ONLY           ROOT    -       -       ...  ROOT
\
\ A vocabulary does not lead on to the one in which it was
\ defined: only what is in the slots is searched. New words go
\ to CURRENT, which need not be among them.

\ Send new words to the first vocabulary of the search order.
: DEFINITIONS ( -- )  CONTEXT @ CURRENT ! ;

\ Print a word's name, given its code field.
| : .CALLED ( cfa -- )  >NAME .ID ;
\ Print a vocabulary's name, given its body.
| : .VOCABULARY ( vocabulary -- )  BODY> .CALLED ;
\ Go from a vocabulary's link in the VOC-LINK list to its body.
| : VOCABULARY-OF ( voc-link -- vocabulary )  #THREADS 2* - ;
\ Make a vocabulary the only one that is searched.
| : SOLELY ( vocabulary -- )
   CONTEXT #VOCS 2* ERASE  CONTEXT ! ;
\ The number of bytes of CONTEXT that ALSO and PREVIOUS shift
\ by one slot.
| #VOCS 2 - 2* CONSTANT MOVABLE ( -- n )

ROOT DEFINITIONS

\ Copy the first vocabulary of the search order into second
\ place, so that it is still searched when another is named.
\ ALSO EDITOR adds EDITOR.
: ALSO ( -- )  CONTEXT CONTEXT 2+ MOVABLE MOVE ;
\ Cut the search order down to ROOT. ONLY FORTH ALSO restores
\ the usual one.
: ONLY ( -- )
   ['] ROOT >BODY  DUP SOLELY  CONTEXT MOVABLE + 2+ ! ;
\ Make the named vocabulary the only one that is searched,
\ without even ROOT. There is no way back unless it has a word
\ for that.
: SEAL ( "vocabulary" -- )  ' >BODY SOLELY ;
\ Drop the first vocabulary of the search order, and move the
\ others up. It undoes ALSO.
: PREVIOUS ( -- )
   CONTEXT 2+ CONTEXT MOVABLE MOVE  CONTEXT MOVABLE + OFF ;

\ Print the vocabularies that are searched, in order, and the
\ one that gets new words.
: ORDER ( -- )
   CR ." Context: "
   ORDER-SLOTS DO  I @ IF I @ .VOCABULARY THEN  2 +LOOP
   CR ." Current: "  CURRENT @ .VOCABULARY ;
\ Print the names of all vocabularies, the newest first.
: VOCS ( -- )
   ." : "  VOC-LINK
   BEGIN  @ ?DUP WHILE  DUP VOCABULARY-OF .VOCABULARY  REPEAT ;

\ Put FORTH first in the search order. This copy is in ROOT, so
\ that it is found after ONLY.
: FORTH ( -- )  FORTH ;
\ Send new words to the first vocabulary of the search order.
\ This copy is in ROOT, so that it is found after ONLY.
: DEFINITIONS ( -- )  DEFINITIONS ;

FORTH DEFINITIONS
