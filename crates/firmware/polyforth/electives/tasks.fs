{ 19
A task has ns cells for its dictionary and data stack, nr for
its return stack, and a copy of its maker's user area. It joins
the ring asleep. After UP, the next one is in high memory.

ACTIVATE gives it the rest of the calling definition, which
must never come to its end. It lays out the task's stacks as
STOP would have left them.
}
( Background tasks)
' NOD 1+ @ CONSTANT ASLEEP   VARIABLE ALOFT
: UP   -1 ALOFT ! ;
: HIS ( tdb a - a)   STATUS - SWAP @ + ;
: SPACE-FOR ( n - a)   0 ALOFT @! IF Htbl EXIT THEN
   HERE SWAP table ;
: BUILD ( ns nr tdb)   >R  2DUP + #U + SPACE-FOR  ROT OVER +
   ROT OVER + DUP I !  STATUS SWAP #U MOVE  2- DUP I S0 HIS !
   I H 2 + HIS !  DUP I H HIS 2!  0 I BLK HIS !
   ['] NOD DUP I 'IDLE HIS !  DUP I 'TYPE HIS !  I 'EMIT HIS !
   STATUS 1+ @ I @ 1+ !  ASLEEP I @ !  R> @ STATUS 1+ ! ;
: (Bg) ( ns nr - tdb)   HERE 0 , DUP >R BUILD R> ;
: BACKGROUND ( ns nr)   CREATE (Bg) DROP ;
: ACTIVATE ( tdb)   DUP S0 HIS @ 1-  SWAP @ >R
   DUP I 2 + !  I 1- SWAP !  R> R> OVER 1- !  WAKE SWAP ! ;
{ 26
A facility is a cell that holds its owner's STATUS, or 0. GET
lets the others run first, and GRAB does not.

The rest are instructions, given a word for the interpreter.
}
( Facilities, and more interpretables)
: GRAB ( a)   BEGIN  DUP @ WHILE  DUP @ STATUS - WHILE  PAUSE
   REPEAT THEN  STATUS SWAP ! ;
: GET ( a)   PAUSE GRAB ;
: RELEASE ( a)   DUP @ STATUS = IF 0 SWAP ! EXIT THEN  DROP ;

: UM+   UM+ ;   : 'S   'S ;     : SP!   SP! ;   : NOP   ;
: XM@   XM@ ;   : XM!   XM! ;   : XCX   XCX ;   : MK!   MK! ;
: RX?   RX? ;   : TX?   TX? ;   : SUSPEND   SUSPEND ;
: -N205   -N205 ;   : -N206   -N206 ;
