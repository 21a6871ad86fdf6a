\ HI's load block, which loads the electives.
\
\ The nucleus has only what it needs to read source from a disk
\ and compile it. The electives are the rest of the system, and
\ the nucleus compiles them from their screens each time that HI
\ is said. Block 9 gives their order.
\
\ The utilities are not loaded until they are asked for. The
\ constants here name their load blocks.

{ 9
HI loads this block. It goes back to the bare nucleus, with one
task, adds the electives, and makes that the basic system.

One clock must be loaded, and ?CLK tells which the boot stream
has. To choose for yourself, put 1 or 0 in place of a test.

DISKING  The block to LOAD for copying and comparing blocks.
BULK  The block to LOAD for DISKING with a BLOCKS that writes
   the flash faster.
TESTING  The block to LOAD for TRY and INSTALL, which take the
   nucleus that CHIP LOAD has compiled. It runs EMPTY first.
COMPILER  The block to LOAD for the target compiler, which CHIP
   needs. It runs EMPTY first.
CHIP  The block to LOAD, after COMPILER, to compile the nucleus
   from its source to the nine blocks at SHADOWS.
WHO  Print the name of the system that is running.
}
( Electives: HI)   DECIMAL
34 @ H 1+ !  18 GOLDEN 16 MOVE  GOLD   ( See block 61)
STATUS DUP 1+ !  0 'reload !
10 29 THRU   ( Language, arithmetic and memory)
190 211 THRU   ( Tasks, text, capsules and sleeping)
35 LOAD  100 109 THRU   ( Shadows, editor and index pages)
110 114 THRU   ( Concordance)
30 LOAD  34 LOAD   ( Calendar. One of three clocks follows.)
   ?CLK  0 = ( Serial) IF{ 47 47 THRU }
   ?CLK  6 = ( FTDI)   IF{ 31 32 THRU }
   ?CLK 10 = ( Ether)  IF{ 121 122 THRU }
120 LOAD   ( Optional entitlements)
39 CONSTANT DISKING ( - blk)   45 CONSTANT BULK ( - blk)
49 CONSTANT TESTING ( - blk)   51 CONSTANT COMPILER ( - blk)
60 CONSTANT CHIP ( - blk)      : WHO ( -)   .NUC SPACE ;
FORTH DEFINITIONS GILD
