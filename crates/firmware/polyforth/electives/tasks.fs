\ Background tasks, and sharing a resource.
\
\ ../nucleus/tasks.fs has the ring and the user area. A
\ background task adds one stretch of memory to that:
\
\   its name -> +--------+
\               | status --.
\               +--------+ |
\       H ->    | ns     | |  its dictionary and PAD, up
\               | cells  | |  its data stack, down from S0
\               +--------+ |
\               | nr     | |  its return stack, down
\               +--------+ |
\               | #U     |<'  its user area, first a copy
\               +--------+    of its maker's
\
\ ACTIVATE lays out the two stacks as STOP would have left them,
\ and wakes the task. When its turn comes, it returns into the
\ code that follows ACTIVATE.
\
\ A task runs until it says PAUSE or STOP, or uses the terminal
\ or the disk. So a facility, which is a cell that holds its
\ owner's STATUS or 0, needs no lock of its own.

{ 190
ASLEEP  The instruction in the STATUS cell of a sleeping task:
   a jump to the next task.
ALOFT  A variable that is true if the next task is to be built
   in high memory. UP sets it.
UP  Make the next BACKGROUND task have its stacks and its user
   area in high memory.
HIS  Turn the address of one of this task's user variables into
   that of another task's, as in OPERATOR BASE HIS.
SPACE-FOR  Reserve n cleared cells for a task, and give their
   address. They are in high memory if UP has asked for that.
}
( Space for a task)
' NOD 1+ @ CONSTANT ASLEEP ( - instruction)   ( AGAIN's jump)
VARIABLE ALOFT ( - a)
: UP ( -)   -1 ALOFT ! ;
: HIS ( task a - a')   STATUS - SWAP @ + ;
: SPACE-FOR ( n - a)   0 ALOFT @! IF  Htbl EXIT  THEN
   HERE SWAP table ;
{ 191
BUILD  Make a sleeping task, as BACKGROUND does, and store the
   address of its STATUS in the cell at task.
(Bg)  Make a sleeping task with no name, as BACKGROUND does,
   and give what its name would give.
BACKGROUND  Define the next word of the input as a task, with
   ns cells for its data stack and PAD, and nr for its return
   stack. It sleeps until ACTIVATE. It has no terminal: if it
   prints or has an error, it stops for good.

The task starts with a copy of its maker's user area, and joins
the ring just after its maker.
}
( Making a task)
: BUILD ( ns nr task -)   >R
   2DUP + #U + SPACE-FOR                   ( ns nr start)
   ROT OVER +  ROT OVER +                  ( start top status)
   DUP I !  STATUS SWAP #U MOVE            ( start top)
   2- DUP I S0 HIS !  I H 2 + HIS !        ( start)
   DUP I H HIS 2!  0 I BLK HIS !
   ['] NOD  DUP I 'IDLE HIS !  DUP I 'TYPE HIS !  I 'EMIT HIS !
   STATUS 1+ @ I @ 1+ !  ASLEEP I @ !      ( Join the ring)
   R> @ STATUS 1+ ! ;

: (Bg) ( ns nr - task)   HERE 0 ,  DUP >R BUILD R> ;
: BACKGROUND ( ns nr -)   CREATE (Bg) DROP ;
{ 192
ACTIVATE  Empty a task's stacks and wake it to run the rest of
   this definition, from which the caller returns at once. That
   code must never end: finish it with NOD or an endless loop.

A facility is a cell that holds its owner's STATUS, or 0.

GRAB  Make this task the owner of the facility at a, a variable
   that is 0 when free. It pauses only while another owns it.
GET  Let the other tasks run, wait until the facility variable
   at a is free or ours, and make this task its owner.
RELEASE  Free the facility variable at a, if this task owns it.
}
( Starting a task, and facilities)
: ACTIVATE ( task -)   DUP S0 HIS @ 1-     ( task sp)
   SWAP @ >R  DUP I 2 + !                  ( sp) ( R: status)
   I 1- SWAP !                     ( Push its RP@)
   R> R> OVER 1- !                 ( and where it goes on)
   WAKE SWAP ! ;

: GRAB ( a -)   BEGIN  DUP @ WHILE  DUP @ STATUS - WHILE  PAUSE
   REPEAT THEN  STATUS SWAP ! ;
: GET ( a -)   PAUSE GRAB ;
: RELEASE ( a -)   DUP @ STATUS = IF 0 SWAP ! EXIT THEN  DROP ;
