\ Messages to other nodes, the flash, and the serial disk.
\
\ The virtual machine reaches the rest of the chip through
\ memory. The Snorkel, node 207, runs a small program that it
\ finds there, and moves words between memory and its port.
\ Beyond it each free node is a ganglion, which passes a message
\ on along a path and brings the reply back:
\
\   memory -- 207 -- 307 -- ganglia ... -- the target node
\
\ A message is made of 18-bit words. Each takes two cells of
\ MESSAGE, the high one first:
\
\   cell 0  a call to the port that it arrives by
\        2  a call to the ganglion's router
\        4  the reply's length, less 1
\        6  the payload's length, less 1
\        8  the path: steps * 4 + direction, for each
\           stretch; bit 17 is set in the last
\           the payload, which the target executes
\
\ The flash is read and written by such messages to node 705.
\ The serial disk needs none, since it shares the terminal's
\ line. Each device ends in a table of its two routines, for
\ blocks.fs.

{ 74
A message goes through the Snorkel, node 207, to node 307, and
on through the Ganglia. It has at most 32 words of 18 bits.

W,  Add an 18-bit word, given as a double, to the message that
   [MSG began. The target node executes or reads it.
CALL,  Add a call of the F18 address a to the message that [MSG
   began.
[MSG  Begin a message to another node. GO and ARRIVE then give
   its path from node 307, W, adds its words, and MSG] sends
   it.
GO  Add a stretch of n nodes to a message's path. The direction
   is 0 for east, 1 west, 2 north or 3 south.
ARRIVE  Add the last stretch to a message's path: n nodes to
   the east (0), west (1), north (2) or south (3).
}
( Messages for the Ganglia)
x115 EQU DOWN-PORT   ( Between nodes 207 and 307)
x2000 EQU F18-CALL   ( With 1 as the high cell)
| CREATE MESSAGE ( - a)   64 ALLOT
| VARIABLE #WORDS ( - a)   ( Its words so far)
| VARIABLE #HEADER ( - a)   ( Those before the payload)

: W, ( d -)   #WORDS @ 31 > ABORT" message too long"
   MESSAGE #WORDS @ 2* + 2!  1 #WORDS +! ;
: CALL, ( a -)   F18-CALL OR 1 W, ;
: [MSG ( -)   0 #WORDS !  DOWN-PORT CALL,  'router CALL,
   0 0 W,  0 0 W, ;   ( MSG] fills in these two lengths)
: GO ( n direction -)   SWAP 2* 2* + 0 W, ;
: ARRIVE ( n direction -)   SWAP 2* 2* + 2 W,
   #WORDS @ #HEADER ! ;
{ 75
A Snorkel program is a port's address, and then steps of five
cells: an opcode, a count less 1 and an address. All but the
opcode are doubles. The last step is the one opcode FINISHED,
which clears itself and wakes the virtual machine.

STEP,  Lay down at a the step that moves n items at the double
   address da, unless n is 0. Give the address after it.
SNORKEL  Have node 207 run the program at a1, and suspend all
   tasks until it has cleared the finishing opcode at a2.
}
( The Snorkel)
x20 EQU SEND-CELLS   x23 EQU TAKE-CELLS   x26 EQU SEND-WORDS
x33 EQU FINISHED     x0200 EQU NODE-207   ( Its mask for MK!)
| CREATE PROGRAM ( - a)   0 , DOWN-PORT ,  16 ALLOT

| : STEP, ( a da n op - a)   OVER 0= IF 2DROP 2DROP EXIT THEN
   >R >R ROT                       ( da a)
   R> 1- OVER 2 + !                ( the count)
   R> OVER !  0 OVER 1+ !          ( the opcode)
   DUP >R 3 + 2!  R> 5 + ;         ( the address)

: SNORKEL ( a1 a2 -)   BEGIN SNORKEL-CELL @ 0= UNTIL
   SWAP SNORKEL-CELL !  NODE-207 0 0 MK!
   BEGIN  SUSPEND DUP @ 0= UNTIL  DROP ;
{ 76
MSG]  Send the message that [MSG began, and n1 more cells from
   the double address da1. Wait for a reply of n2 cells, at
   least 1, and store it at da2. A free node needs --engine
   chip.

The target gets a call to its port, and then the payload.
}
( Sending a message)
5 EQU REPLY-SIZE   7 EQU PAYLOAD-SIZE   ( Cells of MESSAGE)

: MSG] ( da1 n1 da2 n2 -)
   DUP 1- MESSAGE REPLY-SIZE + !  >R >R >R         ( da1 n1)
   DUP #WORDS @ + #HEADER @ - 1-
   MESSAGE PAYLOAD-SIZE + !  >R >R >R              ( empty)
   PROGRAM 2 +                                     ( a)
   MESSAGE 0 #WORDS @ SEND-WORDS STEP,
   R> R> R> SEND-CELLS STEP,                       ( da1 n1)
   R> R> R> TAKE-CELLS STEP,                       ( da2 n2)
   FINISHED OVER !  PROGRAM SWAP SNORKEL ;
{ 77
Node 705 drives the flash. The old one wakes up protected, and
node 706, a step nearer, programs it a byte at a time.

NEW-FLASH  1 in a nucleus for the EVB002's flash, and 0 in one
   for the EVB001's old flash. Block 61 chooses.
SERVICE  Begin a message that calls address a in the node so
   many steps west of 707.
FLASH  Begin a message to a service, and add the byte address
   of one of the four 256-byte pages of a block.
SEND  Send the message with n cells more, and await the reply.
UNPROTECT  Let the old flash be changed.
}
( Messages for the flash)
1 EQU WEST   2 EQU NORTH   2 EQU TO-705   1 EQU TO-706
'new-flash CONSTANT NEW-FLASH ( - n)

| : SERVICE ( a steps -)   [MSG 4 NORTH GO WEST ARRIVE CALL, ;
| : FLASH ( blk page a steps -)   SERVICE  Up >R
   DUP CELL 2/ 2/ 2/ 2/ 2/ 0 W,    ( high cell: blk / 64)
   Up 2* 2* R> + 0 W, ;            ( low: 1024 blk + 256 page)
| VARIABLE REPLY ( - a)
| : SEND ( da n -)   REPLY 0 1 MSG] ;
| : UNPROTECT ( -)   NEW-FLASH IF EXIT THEN
   'flash-unprotect TO-705 SERVICE  0 0 0 SEND ;
{ 78
These take the flash's own block numbers, in which the boot
area is 0-127. They go past the block buffers.

FLASH@  Read n cells to the double address da, from the start
   of a block of the flash. Its block 128 is the disk's 0.
FLASH-ERASE  Erase the flash's sector of four blocks that has
   this one in it. Its block 128 is the disk's 0.
PAGE-WRITER  Give the service that programs this flash.
FLASH!  Write the 512 cells at the double address da to an
   erased block of the flash. Its block 128 is the disk's 0.
}
( The flash)
128 EQU PAGE-CELLS

: FLASH@ ( da n blk -)   0 'flash-read TO-705 FLASH
   DUP 1- 0 W,  >R >R >R 0 0 0 R> R> R> MSG] ;
: FLASH-ERASE ( blk -)   UNPROTECT
   0 'flash-erase TO-705 FLASH  0 0 0 SEND ;

| : PAGE-WRITER ( - a steps)   NEW-FLASH IF
      'flash-write TO-705  ELSE  'flash-bytes TO-706  THEN ;
: FLASH! ( da blk -)   UNPROTECT  3 FOR
      DUP 3 I - PAGE-WRITER FLASH  [ PAGE-CELLS 1- ] LITERAL
      0 W,  >R  2DUP PAGE-CELLS SEND  PAGE-CELLS M+  R>
   NEXT  DROP 2DROP ;
{ 79
The flash erases a sector of four blocks at a time. So a write
reads the four to the top of extended memory, erases them, and
programs them again, taking one from the buffer instead.

SF@  Read a block of the flash to the buffer at a.
PART  Give block n of blk's sector, and where its contents are:
   at a if it is blk itself, and else in the sector's copy.
SF!  Write the buffer at a to a block of the flash.
dSF  The flash's table for UNITS: the execution tokens of its
   read and its write. Each takes a buffer and a block of the
   device, and gives 0 if all went well.
}
( The flash as a disk)
xF800 EQU COPY-ADDRESS   15 EQU COPY-PAGE   -4 EQU SECTOR-BITS

| : SF@ ( a blk - 0)   >R 0 512 R> FLASH@  0 ;
| : PART ( a blk n - da blk')
   OVER SECTOR-BITS AND OVER + >R          ( R: blk')
   SWAP 3 AND OVER = IF  DROP 0            ( a 0)
   ELSE  SWAP DROP Up 2* COPY-ADDRESS + COPY-PAGE  THEN  R> ;
| : SF! ( a blk - 0)   >R
   COPY-ADDRESS COPY-PAGE 2048 I SECTOR-BITS AND FLASH@
   I FLASH-ERASE
   R> 3 FOR  2DUP 3 I - PART FLASH!  NEXT  2DROP 0 ;
CREATE dSF ( - a)   ' SF@ , ' SF! ,
{ 80
The serial disk is the terminal's host. A request is four bytes
that no text has, R or W, and the block. The host answers with
a status. It then sends a byte of the block for each byte that
it gets. A write ends with the low byte of the sum.

REQUEST  Ask the host to read or write a block.
BYTE@  Ask the host for the next byte of the block.
PC@  Read a block of the serial disk to the buffer at a.
PC!  Write the buffer at a to a block of the serial disk.
dPC  The serial disk's table for UNITS: the execution tokens of
   its read and its write. Each takes a buffer and a block of
   the device, and gives 0 if all went well.
}
( The serial disk)
| : REQUEST ( blk c -)   0 TX 255 TX 'p' TX 'F' TX  TX
   DUP Hi TX TX ;
| : BYTE@ ( - c)   0 TX RX ;

| : PC@ ( a blk - status)   'R' REQUEST  RX DUP >R 0= IF
      511 FOR  BYTE@ Up BYTE@ + OVER ! 1+  NEXT  THEN
   DROP R> ;
| : PC! ( a blk - status)   'W' REQUEST  0  511 FOR  ( a sum)
      OVER @  DUP Hi DUP TX  OVER TX  + +  SWAP 1+ SWAP
   NEXT  TX DROP RX ;
CREATE dPC ( - a)   ' PC@ , ' PC! ,
