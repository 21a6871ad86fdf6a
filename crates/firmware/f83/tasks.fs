\ The multitasker.
\
\ Tasks take turns, and one gives way only when it runs PAUSE.
\ A task is known by the address of its user area, which is the
\ start of its memory:
\
\    task                   SP0            RP0
\    v                       v              v
\    +------+----------------+--------------+
\    | user | HERE ->     <- |    <- return |
\    | area |     data stack |        stack |
\    +------+----------------+--------------+
\                                100 bytes
\
\ The tasks form a ring, and the ring is machine code. In each
\ user area, the cells ENTRY and LINK are one of these:
\
\              ENTRY        LINK
\    asleep  | NOP  JMP  | to the next task's ENTRY |
\    awake   | INT  80H  | not run                  |
\
\ A task that pauses pushes IP and RP, saves SP in TOS, and
\ jumps to the next ENTRY. The processor hops over each
\ sleeping task, until an awake one's interrupt calls RESTART.
\ The interrupt's return address tells RESTART which task that
\ is.

\ The number of the interrupt, 80H, by which a task that is
\ awake takes its turn.
128 CONSTANT INT# ( -- n )

HEX
\ The machine code in the ENTRY of a task that is awake: INT
\ 80H.
80CD | CONSTANT AWAKE ( -- x )
\ The machine code in the ENTRY of a task that sleeps: a NOP,
\ and the opcode of a jump.
0E990 | CONSTANT ASLEEP ( -- x )
DECIMAL

\ Save the running task's state, and jump to the next task in
\ the ring. This is what PAUSE does after MULTI.
CODE (PAUSE) ( -- )
   IP PUSH  RP PUSH  UP #) BX MOV  SP TOS [BX] MOV
   LINK [BX] BX ADD  LINK 2 + # BX ADD  BX JMP  END-CODE
\ The handler of interrupt 80H, which resumes the task whose
\ ENTRY raised it. MULTI installs it; do not run it as a word.
CODE RESTART ( -- )
   BX POP  AX POP  POPF               \ BX is the task's LINK
   LINK # BX SUB  BX UP #) MOV
   TOS [BX] SP MOV  RP POP  IP POP  NEXT  END-CODE

\ Make the machine code at addr the handler of interrupt n.
| CODE !VECTOR ( addr n -- )
   DI POP  DI SHL  DI SHL  AX AX XOR  AX ES MOV   \ 0:4n
   AX POP  AX STOS  CS AX MOV  AX STOS  NEXT  END-CODE
\ Turn multitasking on, so that PAUSE gives each task that is
\ awake its turn.
: MULTI ( -- )
   ['] RESTART @ INT# !VECTOR  ['] (PAUSE) @ ['] PAUSE ! ;
\ Turn multitasking off, so that PAUSE does nothing and only
\ the running task goes on.
: SINGLE ( -- )  ['] PAUSE DUP >BODY SWAP ! ;

\ Give the address of another task's copy of a user variable,
\ as in task BASE LOCAL.
: LOCAL ( task user-variable -- addr )  UP @ - + ;
\ The ENTRY of the task that comes after this one in the ring.
| : FOLLOWER ( task -- entry )  LINK LOCAL LENGTH + ;
\ Make the task with that ENTRY come after this one in the
\ ring.
| : FOLLOW ( entry task -- )  LINK LOCAL  TUCK 2+ -  SWAP ! ;
\ The address of the ENTRY of the task that comes after the
\ running one in the ring.
: @LINK ( -- entry )  UP @ FOLLOWER ;
\ Make the task whose ENTRY is at that address come after the
\ running one in the ring.
: !LINK ( entry -- )  UP @ FOLLOW ;

\ Store two bytes of machine code, AWAKE or ASLEEP, in a task's
\ ENTRY.
| : !ENTRY ( task code -- )  SWAP ENTRY LOCAL ! ;
\ Let a task run when its turn comes, from where it last
\ paused. Turns come only after MULTI.
: WAKE ( task -- )  AWAKE !ENTRY ;
\ Make the multitasker pass over a task until WAKE.
: SLEEP ( task -- )  ASLEEP !ENTRY ;
\ Put the running task to sleep and PAUSE, so that it goes on
\ only when another wakes it. A task's code must end with STOP
\ unless it loops for ever.
: STOP ( -- )  UP @ SLEEP PAUSE ;

100 EQU /RETURN-STACK

\ Define a sleeping task with size bytes for its stacks and a
\ copy of the running task's user area; 400 is usual. The name
\ gives its address, for ACTIVATE.
: TASK: ( size "name" -- )
   CREATE  HERE >R  ALLOT         \ R@ is the new task
   UP @ R@ #USER @ CMOVE          \ copy the user area
   HERE R@ RP0 LOCAL !
   HERE /RETURN-STACK - R@ SP0 LOCAL !
   R@ #USER @ + R@ DP LOCAL !
   R@ SLEEP
   @LINK R@ FOLLOW                \ it leads to our follower
   R> ENTRY LOCAL !LINK ;         \ and we lead to it

4 EQU /PAUSED   \ the IP and RP on a paused task's stack

\ Empty a task's stacks, and make it start with the threaded
\ code at ip when it next runs. It is not woken.
: SET-TASK ( ip task -- )
   >R  R@ RP0 LOCAL @  R@ SP0 LOCAL @ /PAUSED -  ( ip rp sp )
   DUP R> TOS LOCAL !  2! ;
\ Give the rest of the definition that calls it to a task, and
\ wake the task. The definition itself returns at once.
: ACTIVATE ( task -- )  DUP WAKE  R> SWAP SET-TASK ;

\ The number of bytes that BACKGROUND: gives a task: 400.
| 400 CONSTANT /TASK ( -- n )
\ Define a sleeping task that will run the words up to the
\ semicolon, which must loop or end with STOP. name WAKE MULTI
\ starts it.
: BACKGROUND: ( "name" -- )
   /TASK TASK:  HERE  LAST @ NAME> >BODY SET-TASK  !CSP ] ;
