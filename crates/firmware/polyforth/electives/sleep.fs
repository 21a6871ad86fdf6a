\ Sleeping until the clock reaches a count.
\
\ Node 617 counts the cycles of a clock on a pin. Node 616
\ answers a message with that count, after waiting for as many
\ cycles as the message asks. Meanwhile the virtual machine is
\ suspended, and uses almost no power. That is a nap.
\
\ A nap stops every task, so it is taken only when none has work
\ to do. A task that waits for the clock stays awake in the
\ ring, and says WAITED in place of PAUSE. That counts it in
\ IDLERS, and keeps the earliest count that anyone wants in
\ SOONEST. The operator starts each round. If all the tasks that
\ are awake turn out to be idlers, it naps until SOONEST.
\
\ A nap cannot notice a key. So while the operator waits for one
\ and other tasks sleep in MS, it looks between short naps.

{ 207
?CLK  Give the megahertz of the clock that the boot stream
   counts, or 0 if it has none.
?COUNTER  Abort if the boot stream has no clock.
TICKS  A double variable that holds the clock's count at the
   end of the last NAP.
ASK-616  The message with which NAP asks node 616 for the
   count.
NAPPING  The Snorkel's program for NAP. It sends ASK-616 and
   the cycles in TICKS, and takes the reply to TICKS.

These two are made once, since [MSG would take ten times as
long as the reading. Blocks 74 and 75 give their form.
}
( The counter in nodes 616 and 617)
: ?CLK ( - n)   x803F @ ;
: ?COUNTER ( -)   ?CLK 0= ABORT" no clock in the boot stream" ;
2VARIABLE TICKS ( - a)

CREATE ASK-616 ( - a)
   1 , x2115 ,  1 , x2020 ,   ( Call the port, and the router)
   0 , 1 ,  0 , 2 ,           ( 2 cells back, 3 words out)
   0 , 14 ,  2 , 36 ,         ( 3 north, and then 9 east)
   1 , x2030 ,                ( Call ticks, in node 616)
CREATE NAPPING ( - a)   0 , x115 ,     ( The port)
   x26 ,  0 , 6 ,  0 , ASK-616 ,       ( Send 7 words)
   x20 ,  0 , 1 ,  0 , TICKS ,         ( Send 2 cells)
   x23 ,  0 , 1 ,  0 , TICKS ,         ( Take 2 cells)
   0 ,                                 ( Cell 17: finish)
{ 208
NAP  Suspend the virtual machine, with all its tasks, for ud
   cycles of the clock. Then leave the clock's count in TICKS.

It does what SNORKEL does, in line to save time.
}
( Napping)
: NAP ( ud -)   TICKS 2!
   x33 NAPPING 17 + !                  ( The opcode to finish)
   BEGIN 4 @ 0= UNTIL  NAPPING 4 !     ( The Snorkel's cell)
   x200 0 0 MK!                        ( Wake node 207)
   BEGIN  SUSPEND NAPPING 17 + @ 0= UNTIL ;
{ 209
SOONEST  A double variable that holds the earliest count of the
   clock for which a task waits.
IDLERS  A variable that holds how many background tasks have
   said WAITED in this round.
#AWAKE  Give the number of other tasks that are awake. A task
   in MS counts as awake.
WAITED  Pause, noting that this task only waits for the clock
   to reach the count d. Give true if this is the operator, and
   all the other tasks that are awake have said the same.
DOZE  Suspend the virtual machine until the clock reaches the
   count in SOONEST, unless it has passed that.
}
( Sleeping)
2VARIABLE SOONEST ( - a)
VARIABLE IDLERS ( - a)

: #AWAKE ( - n)   0 STATUS  BEGIN  1+ @ DUP STATUS - WHILE
      DUP @ WAKE = IF SWAP 1+ SWAP THEN  REPEAT  DROP ;
: WAITED ( d - t)   STATUS OPERATOR @ - IF     ( another task)
      SOONEST 2@ DMIN SOONEST 2!  IDLERS TALLY  PAUSE 0 EXIT
   THEN  SOONEST 2!  0 IDLERS !  PAUSE  IDLERS @ #AWAKE = ;
: DOZE ( -)   0. NAP  SOONEST 2@ TICKS 2@ D-
   DUP 0< IF 2DROP EXIT THEN  NAP ;
{ 210
LOOKS  Look for a key up to n + 1 times, without pausing. Give
   its complement, as RX? does, or 0.
SHARING  Look for a key while other tasks are awake, and give
   it as RX? does. While they all wait for the clock it naps
   between looks, each time twice as long, up to 87 ms at 6
   MHz.
(KEY)  Wait for a key, letting the other tasks run and napping
   when they allow. It is the usual routine for KEY.

Cells 8 and 9 are the marks <idle> and <poll>.
}
( Waiting for a key while tasks sleep)
: LOOKS ( n - ~c | 0)   FOR  RX? ?DUP IF R> DROP EXIT THEN
      [ 9 , ]  NEXT  0 ;
: SHARING ( - ~c | 0)   4096 0  BEGIN      ( the nap's length)
      2DUP TICKS 2@ D+ WAITED  #AWAKE WHILE        ( d idle?)
      DUP 7 AND LOOKS ?DUP IF  >R DROP 2DROP R> EXIT  THEN
      IF DOZE THEN  D2* 8 MIN
   REPEAT  DROP 2DROP RX? ;
: (KEY) ( - c)   BEGIN  #AWAKE IF SHARING ELSE RX? THEN
      DUP 0= WHILE  DROP [ 8 , ]  REPEAT  INVERT ;
{ 211
HI  Forget all but the nucleus, and load the rest of the system
   again from block 9 of the current DRIVE.

This HI first gives the terminal the nucleus's KEY again. It
jumps to the nucleus's HI and is not returned to, since that
forgets these words.
}
( HI, once more)
: HI ( -)   [ 'KEY @ ] LITERAL 'KEY !  ['] HI >R ;
' (KEY) 'KEY !
