\ The prompt, and starting the system.
\
\ The virtual machine starts at cell 1, which holds a call of
\ COLD. That builds the operator's task and the list of buffers
\ from nothing, waits for the space bar, and goes to the prompt.
\ Only the nucleus is there until the user says HI.
\
\   S0 - 512    the dictionary's limit
\               the data stack, growing down
\   S0          386 cells below the user area
\   S0 + 2      the typed line, growing up
\               the return stack, growing down
\   'operator   the user area
\
\ Fourfold usually skips all that. It starts from a copy of
\ memory that was taken after HI, with RESUME in cell 1.

{ 160
QUIT  Empty the return stack, and then read and interpret lines
   from the terminal for ever. The data stack is kept.
BYE  Leave the emulator. On a real board it only does QUIT.
}
( The prompt)
: QUIT ( -)   0 STATE !  BEGIN
      STATUS 1- RP!  <query> CR QUERY SCAN
      <prompt> STATE @ 0= IF ."  ok" THEN  AGAIN ;
: BYE ( -)   <bye> QUIT ;
{ 161
The operator's return stack is just below its user area, and
shares 384 cells with the input buffer. The data stack is below
them, and the dictionary may come to within 512 cells of it.

!TASK  Make the operator the running task and the only one,
   with a cleared user area, and set the limits of its space.
!VECTORS  Give the operator its routines for the terminal, for
   errors and for numbers.
!OPERATOR  Set the operator up afresh, with only the words of
   the nucleus, and with FORTH as CONTEXT and CURRENT.
}
( The operator)
386 EQU TO-S0   512 EQU STACK-ROOM   1 EQU FORTH-INDEX

| : !TASK ( -)   OPERATOR @  DUP RUNNING !  DUP 128 ERASE
   [ OP else ] LITERAL OVER !  DUP DUP 1+ !    ( a ring of one)
   TO-S0 - DUP S0 !  STACK-ROOM - H 2 + !  END-CELL @ H 1+ ! ;
| : !VECTORS ( -)   ['] QUIT 'IDLE !
   ['] (KEY) 'KEY !        ['] TX 'EMIT !
   ['] (EXPECT) 'EXPECT !  ['] (TYPE) 'TYPE !
   ['] (CR) 'CR !          ['] (NUMBER) 'NUMBER ! ;
| : !OPERATOR ( -)   !TASK !VECTORS DECIMAL
   FIRST-CHAINS GOLDEN #CHAINS MOVE
   FORTH-INDEX FORTH-INDEX GOLDEN #CHAINS + 2!  GOLD ;
{ 162
.NUC  Print the name of this nucleus. Change it to tell your
   own nucleus from the usual one.
'reload  A variable that holds the address of the code that
   RELOAD runs first, or 0. +RELOAD adds to that code.
!BUFFERS  Link the four entries, give each its buffer, and mark
   them empty.
GREET  Print the greeting, and go to the prompt.
PREPARE  Set up the operator and the buffers. Clear cell 1, so
   that a program that runs wild does not look like a start.
}
( Preparing to start)
: .NUC ( -)   ." pF/G144.03d Fourfold" ;
VARIABLE 'reload ( - a)

| : !BUFFERS ( -)   0  3 FOR                   ( next)
      I ENTRY >R  I NEXT-ENTRY + !
      I ENTRIES - Up CELL 'buffers +  I ITS-BUFFER + !
   R> NEXT  PREV !  EMPTY-BUFFERS ;
| : GREET ( -)   <greeting> CR .NUC CR ." hi" QUIT ;
| : PREPARE ( -)   !OPERATOR !BUFFERS
   0 DISK !  0 'reload !  0 START-CELL ! ;
{ 163
WARM  Start again with only the nucleus, forgetting all other
   words, tasks and unsaved blocks. Say HI to load the rest.
COLD  Start as after a reset: wait for the space bar, and greet
   with only the nucleus there. Unsaved blocks are lost.
RESUME  Go on from a copy of memory that was taken at the
   prompt.
RELOAD  Run the code that +RELOAD has chained, save the updated
   blocks, and start again with only the nucleus.
HI  Load block 9, which forgets all but the nucleus and then
   loads the rest of the system: the editor, DO loops and so
   on.
}
( Starting)
: WARM ( -)   PREPARE !STACK GREET ;
: COLD ( -)   PREPARE !STACK  STATUS 1- RP!  ?BAUD GREET ;
| : RESUME ( -)   !STACK  STATUS 1- RP!  0 START-CELL !
   ?BAUD <greeting> CR .NUC QUIT ;
: RELOAD ( -)   'reload @ ?DUP IF EXECUTE THEN  FLUSH WARM ;
: HI ( -)   9 LOAD ;

' COLD START-CELL !    ' RESUME RESUME-CELL !
' WARM WARM-CELL !     ' PREV 1+ PREV-CELL !
'operator OPERATOR-CELL !   HERE END-CELL !
