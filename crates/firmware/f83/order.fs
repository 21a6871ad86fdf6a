\ The search order: the eight slots of CONTEXT. The last always has ROOT, unless the order has been sealed.

: DEFINITIONS ( -- )  CONTEXT @ CURRENT ! ;

| : .VOCABULARY ( vocabulary -- )  BODY> >NAME .ID ;
| : VOCABULARY-OF ( voc-link -- vocabulary )  #THREADS 2* - ;
| : SOLELY ( vocabulary -- )  CONTEXT #VOCS 2* ERASE  CONTEXT ! ;
| #VOCS 2 - 2* CONSTANT MOVABLE

ROOT DEFINITIONS
: ALSO ( -- )  CONTEXT CONTEXT 2+ MOVABLE MOVE ;
: ONLY ( -- )  ['] ROOT >BODY  DUP SOLELY  CONTEXT MOVABLE + 2+ ! ;
: SEAL ( "vocabulary" -- )  ' >BODY SOLELY ;
: PREVIOUS ( -- )  CONTEXT 2+ CONTEXT MOVABLE MOVE  CONTEXT MOVABLE + OFF ;
: FORTH ( -- )  FORTH ;
: DEFINITIONS ( -- )  DEFINITIONS ;
: ORDER ( -- )
   CR ." Context: "  CONTEXT #VOCS 2* BOUNDS DO  I @ IF I @ .VOCABULARY THEN  2 +LOOP
   CR ." Current: "  CURRENT @ .VOCABULARY ;
: VOCS ( -- )  ." : "  VOC-LINK  BEGIN  @ ?DUP WHILE  DUP VOCABULARY-OF .VOCABULARY  REPEAT ;
FORTH DEFINITIONS
