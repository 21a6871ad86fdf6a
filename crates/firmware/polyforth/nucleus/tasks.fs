{ 68
A task's user area starts with its STATUS, the next task's, and
its saved stack pointer. The cells that the nucleus does not
use get their names in block 12. CONTEXT is followed by the 16
chains, and H by its value for EMPTY and its limit.
}
( The user area)
| : (USER) ( - a)   R> @ 5 @ + ;
: STATUS ( - a)   5 @ ;
 3 USER S0         4 USER 'IDLE      5 USER SPAN
 7 USER PTR        9 USER 'KEY      10 USER 'EMIT
11 USER 'EXPECT   12 USER 'TYPE     13 USER 'CR
20 USER H         23 USER 2OFFSET   24 USER OFFSET
25 USER BASE      26 | USER 'SOURCE 27 USER #TIB
28 USER BLK       29 USER >IN       30 USER CONTEXT
47 USER CURRENT   48 USER STATE     49 USER ?CODE
50 USER LAST      51 USER 'NUMBER   53 USER 'CAPSULE
54 USER SCR       55 USER CHR
96 CONSTANT #U
: HERE ( - a)   H @ ;
: PAD ( - a)   H @ 34 + ;
: TIB ( - b)   S0 @ 2 + 2* ;
{ 69
The ring is code. A sleeping task's STATUS is a jump, whose
address is the next task's STATUS. Storing WAKE there makes it
a call, and the return address tells the routine which task it
is. That marks the task asleep again and gives it its stacks.

STOP leaves the return stack's pointer on the data stack, and
jumps into the ring. ALONE? tells whether all others sleep.
UNLINK takes the tasks between two addresses out of the ring.
}
( The multiprogrammer)
| : (WAKE)   R> 1- DUP 5 !  [ OP else ] LITERAL OVER !
   2 + @ SP! RP! ;
' (WAKE) CONSTANT WAKE
: STOP   RP@ 'S 5 @ 2 + !  5 @ 1+ @ >R ;
: PAUSE   WAKE 5 @ !  STOP ;
: NOD   BEGIN STOP AGAIN ;

| : ALONE? ( - t)   STATUS  BEGIN  1+ @ DUP STATUS - WHILE
      DUP @ WAKE = UNTIL  DROP 0 EXIT  THEN  DROP -1 ;
| : UNLINK ( low high)   >R >R  STATUS  BEGIN
      DUP 1+ @ DUP STATUS - WHILE  DUP R> I OVER >R WITHIN IF
         1+ @ OVER 1+ !  ELSE  SWAP DROP  THEN
   REPEAT  2DROP R> R> 2DROP ;
CREATE OPERATOR  'operator ,
