\ The inner interpreter, and the routines behind the code fields.
\ IP is SI, W is BX, the return stack is at BP and the data stack at SP. A code word may change AX, BX, CX, DX,
\ DI and ES, and starts with its code field's address in W.

\ start.fs aims these two jumps at COLD and WARM.
LABEL DOORS  HERE 1000 + #) JMP  HERE 1000 + #) JMP

\ 2PUSH, 1PUSH and NEXT. DEBUG replaces the first three bytes of NEXT.
DX PUSH  AX PUSH  AX LODS  AX W MOV  0 [W] JMP

LABEL NEST  RP DEC  RP DEC  IP 0 [RP] MOV  2 [W] IP LEA  NEXT
LABEL DOCREATE  2 [W] AX LEA  1PUSH
LABEL DOCONSTANT  2 [W] PUSH  NEXT
LABEL DODEFER  2 [W] W MOV  0 [W] JMP

\ A word made by DOES> has the address of a call to this routine in its code field.
\ Threaded code follows the call.
LABEL DODOES  RP DEC  RP DEC  IP 0 [RP] MOV  IP POP  2 [W] AX LEA  1PUSH  END-LABEL

FORWARD CONTEXT  FORWARD !  FORWARD UNNEST
LABEL DOVOCABULARY  DODOES #) CALL  END-LABEL  ] CONTEXT ! UNNEST [

VOCABULARY FORTH  VOCABULARY DOS  VOCABULARY ASSEMBLER  VOCABULARY USER  VOCABULARY ROOT
VOCABULARY BUG  VOCABULARY HIDDEN  VOCABULARY EDITOR  VOCABULARY SHADOW

VARIABLE UP   \ the user area of the task that is running
LABEL DOUSER-VARIABLE  UP #) AX MOV  2 [W] AX ADD  1PUSH
LABEL DOUSER-DEFER  2 [W] W MOV  UP #) W ADD  0 [W] W MOV  0 [W] JMP  END-LABEL

DOORS 8 + CONSTANT >NEXT

\ The semicolon compiles UNNEST, so SEE and DEBUG can tell the end of a word from an EXIT.
CODE EXIT ( -- )  0 [RP] IP MOV  RP INC  RP INC  NEXT  END-CODE
CODE UNNEST ( -- )  0 [RP] IP MOV  RP INC  RP INC  NEXT  END-CODE

CODE (LIT) ( -- n )  AX LODS  1PUSH  END-CODE
CODE EXECUTE ( cfa -- )  W POP  0 [W] JMP  END-CODE
CODE PERFORM ( addr -- )  W POP  0 [W] W MOV  0 [W] JMP  END-CODE
CODE GO ( addr -- )  RET  END-CODE
CODE NOOP ( -- )  NEXT  END-CODE

\ MULTI changes this code field.
CODE PAUSE ( -- )  NEXT  END-CODE

0 CONSTANT 0  1 CONSTANT 1  2 CONSTANT 2  3 CONSTANT 3
-1 CONSTANT TRUE  0 CONSTANT FALSE

\ What a deferred word does until IS gives it something else.
FORWARD (ABORT")
: CRASH ( -- )  TRUE ABORT"  Uninitialized execution vector." ;
