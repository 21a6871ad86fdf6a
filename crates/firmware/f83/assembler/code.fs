\ The assembler on the running system. Its output words are deferred, for the sake of metacompilers.

' C, ' , ' HERE  ASSEMBLER DEFINITIONS
DEFER HERE  IS HERE   DEFER ,  IS ,   DEFER C,  IS C,

INCLUDE assembler.fs

\ An operand or a structure that is still on the stack has not been assembled.
: END-CODE ( -- )
   DEPTH IF  DUP MODE? ?BAD  THEN
   DEPTH [ FORTH ] 1 > IF  OVER FORWARDS BACKWARDS BETWEEN ABORT" Conditionals Wrong"  THEN
   AVOC @ CONTEXT !  REVEAL ;
: C; ( -- )  END-CODE ;

FORTH DEFINITIONS
| : ASSEMBLE ( -- )  CONTEXT @ AVOC !  ASSEMBLER ASSEMBLED ;
: CODE ( "name" -- )  CREATE HIDE  HERE DUP 2- !  ASSEMBLE ;
: LABEL ( "name" -- )  CREATE ASSEMBLE ;
: ;CODE ( -- )  ?CSP COMPILE (;CODE)  [COMPILE] [ REVEAL  ASSEMBLE ; IMMEDIATE
