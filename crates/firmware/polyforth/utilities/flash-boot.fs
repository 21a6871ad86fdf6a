\ Writing a boot stream to the flash.
\
\ At reset, node 705's ROM reads a boot stream from the start of
\ the flash. That loads every node's code, and then the nucleus
\ from the flash's block 128, which is the disk's 0.
\
\ The streams are not made here. The build has put one for each
\ clock on the system disk, and WRITE-FLASH copies one:
\
\                none   6 MHz  10 MHz   blocks each
\   one chip     1680   1708   1736     28
\   two chips    1764   1816   1868     52

{ 1668
1668 LOAD is as 1671 LOAD, for both chips of an evaluation
board. The stream joins their nodes 300 by the port bridge, and
fills the target with Ganglia. A path that goes south from node
400 comes to the target's node 400.
}
( The flash's boot stream, for two chips)   DECIMAL
0 ( ?CLK: 0, 6 or 10 MHz)
96 FH 52 ( The streams at 1764, and their size)   4 FH LOAD
{ 1671
1671 LOAD chooses a flash boot stream for one chip, and gives
WRITE-FLASH. The first number is the clock that it counts: 0
for none, 6 for an FTDI chip's, or 10 for an oscillator's.

The old flash has no such block. Take the serial disk's, with
25671 LOAD.
}
( The flash's boot stream, for one chip)   DECIMAL
0 ( ?CLK: 0, 6 or 10 MHz)
9 FH 28 ( The streams at 1680, and their size)   1 FH LOAD
{ 1672
Block 1671 or 1668 loads this one, with a clock, the first
block of the streams, and their size on the stack.

#STREAM  The number of blocks in the chosen boot stream.
CHOSEN  Give the absolute block of the boot stream for a clock
   of 0, 6 or 10 MHz, where the three streams start at blk.
STREAM  The absolute number of the chosen boot stream's first
   block, as a double.
?FLASH  Compare the flash's boot area with the chosen boot
   stream, and abort if they differ.
WRITE-FLASH  Copy the chosen boot stream to the flash's boot
   area, and check it. At reset the board then starts the
   nucleus that is in blocks 0-8 of 0 DRIVE.
}
( WRITE-FLASH)   CONSTANT #STREAM ( - n)
: CHOSEN ( mhz blk - d)   >R
   DUP 6 = 1 AND  OVER 10 = 2 AND +        ( mhz index)
   SWAP 0= OVER OR 0= ABORT" no such clock"  #STREAM * R> +
   DUP BLOCK @ x0800 ( how a stream starts) -
   ABORT" no stream there"  ABSOLUTE ;
CHOSEN 2CONSTANT STREAM ( - d)

: ?FLASH ( -)   #STREAM 0 DO
      STREAM I M+ 2BLOCK  48000. I M+ 2BLOCK  511 FOR
         OVER I + @ OVER I + @ - ABORT" the flash differs"
      NEXT  2DROP  LOOP ;
: WRITE-FLASH ( -)   FLUSH  #STREAM 0 DO
      I 3 AND 0= IF I FLASH-ERASE THEN
      STREAM I M+ 2BLOCK 0 I FLASH!  LOOP
   EMPTY-BUFFERS ?FLASH ;
