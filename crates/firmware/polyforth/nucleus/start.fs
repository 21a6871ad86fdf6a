{ 93
The operator's return stack is just below its user area, and
shares 384 cells with the input buffer. The data stack is below
them, and the dictionary may come to within 512 cells of it.

QUIT keeps the data stack.
}
( The operator)
: QUIT   0 STATE !  BEGIN
      STATUS 1- RP!  <query> CR QUERY SCAN
      <prompt> STATE @ 0= IF ."  ok" THEN  AGAIN ;
: BYE   <bye> QUIT ;

| : !OPERATOR   OPERATOR @ DUP 5 !  DUP 128 ERASE
   [ OP else ] LITERAL OVER !  DUP DUP 1+ !  386 - DUP S0 !
   512 - H 2 + !  34 @ H 1+ !
   ['] QUIT 'IDLE !  ['] (KEY) 'KEY !  ['] TX 'EMIT !
   ['] (EXPECT) 'EXPECT !  ['] (TYPE) 'TYPE !  ['] (CR) 'CR !
   ['] (NUMBER) 'NUMBER !  DECIMAL
   18 GOLDEN 16 MOVE  1 1 GOLDEN 16 + 2!  GOLD ;
{ 94
WARM starts the system again from the nucleus in memory, which
knows nothing that was loaded since. COLD first waits for the
space bar. RESUME goes on from a copy of memory that was taken
at the prompt. Each clears cell 1, so that a program that runs
wild does not look like a fresh start.

RELOAD runs the chain that +RELOAD has built, and then WARM.
Change .NUC to tell your own nucleus from this one.
}
( Starting)
: .NUC   ." pF/G144.03d Fourfold" ;
VARIABLE 'reload
| : !BUFFERS   0  3 FOR  ENTRIES I 2* 2* + >R  I 2 + !
      I ENTRIES - Up CELL [ 'buffers ] LITERAL + I 3 + !  R>
   NEXT  PREV !  EMPTY-BUFFERS ;
| : GREET   <greeting> CR .NUC CR ." hi" QUIT ;
| : PREPARE   !OPERATOR !BUFFERS  0 DISK ! 0 'reload ! 0 1 ! ;
: WARM   PREPARE S0 @ SP! GREET ;
: COLD   PREPARE S0 @ SP!  STATUS 1- RP!  ?BAUD GREET ;
| : RESUME   S0 @ SP!  STATUS 1- RP!  0 1 !
   ?BAUD <greeting> CR .NUC QUIT ;
: RELOAD   'reload @ ?DUP IF EXECUTE THEN  FLUSH WARM ;
: HI   9 LOAD ;
' COLD 1 !  ' RESUME 3 !  ' PREV 1+ 6 !  'operator 7 !
HERE 34 !  ' WARM 35 !
