\ The three clocks: intervals, delays and the time of day.
\
\ The chip has no clock of its own. A board may have 6 or 10 MHz
\ on pin 517.17, which sleep.fs reads as a count of 32 bits.
\ Block 9 loads one of these:
\
\   6 MHz    31 32 THRU     31 loads 33
\   10 MHz   121 122 THRU   121 loads 33, and 122 loads 32
\   none     47 LOAD        the terminal's host times intervals
\
\ Nothing runs in the background to keep the time. @TIME adds
\ the whole milliseconds that have passed since it last ran, and
\ keeps the count up to which it has done so. It must therefore
\ run before the count has wrapped round.

{ 33
KHZ  The number of the clock's cycles in a millisecond.
@CLK  Give the clock's count of cycles, as a double. It wraps
   round in 715 seconds at 6 MHz.
COUNTER  Start timing an interval: give the clock's count, as a
   double, for TIMER.
TIMER  Print the microseconds since COUNTER gave d, to a tenth.
   Readings of the clock take time too, and that is included.
}
( Interval timing)
MHZ 1000 * CONSTANT KHZ ( - n)
: @CLK ( - d)   0. NAP  TICKS 2@ ;
: COUNTER ( - d)   @CLK ;
: TIMER ( d -)   @CLK 2SWAP D- MHZ UD/     ( r microseconds)
   BASE @ >R DECIMAL
   <#  ROT 10 * MHZ / 48 + HOLD  46 HOLD   ( tenths, a point)
   #S #> TYPE SPACE  R> BASE ! ;
{ 32
WALL  A double variable that holds the time of day in
   milliseconds, as of the last @TIME.
COUNTED  A double variable that holds the count of the clock up
   to which WALL has been advanced.
@TIME  Give the time of day, in milliseconds since midnight,
   and advance the date if midnight has passed. It or MS must
   run every few minutes, or time is lost.
HOURS  Set the time of day from hh:mm, as in 9:30 HOURS.
TIME  Print the time of day as hh:mm:ss.
MS  Wait for u milliseconds while the other tasks run.

MS runs @TIME if the count has gone a quarter of its way since
that last ran.
}
( Wall time and delays)
2VARIABLE WALL ( - a)   2VARIABLE COUNTED ( - a)
: @TIME ( - d)   @CLK  2DUP COUNTED 2@ D- KHZ UD/  ( now r ms)
   2>R  0 D- COUNTED 2!  2R>                       ( ms)
   2DUP UPTIME 2@ D+ UPTIME 2!  WALL 2@ D+         ( time)
   2DUP DAY D< 0= IF  DAY D- TODAY TALLY  THEN  2DUP WALL 2! ;
: HOURS ( d -)   @TIME 2DROP
   100 U/MOD 60 * +  60000 U* WALL 2! ;
: TIME ( -)   @TIME .TIME ;

: MS ( u -)   @CLK ROT KHZ U* D+           ( the count to end)
   BEGIN  2DUP WAITED IF DOZE THEN  @CLK 2OVER D< 0= UNTIL
   2DROP  TICKS @ COUNTED @ - x4000 U< 0= IF @TIME 2DROP THEN ;
{ 31
31 32 THRU loads the clock for the 6 MHz that a USB port's FTDI
chip can give to pin 517.17. COUNTER wraps in 715 seconds.

MHZ  The frequency of the clock in megahertz: 6 for an FTDI
   chip's.
}
( The FTDI clock)   DECIMAL
?COUNTER  6 CONSTANT MHZ ( - n)
33 LOAD
{ 121
121 122 THRU loads the clock for an oscillator of 10 MHz on pin
517.17, as the Ethernet interface has. COUNTER wraps in 429
seconds.

MHZ  The frequency of the clock in megahertz: 10 for an
   oscillator's.
}
( The 10 MHz clock)   DECIMAL
?COUNTER  10 CONSTANT MHZ ( - n)
33 LOAD
{ 122
The wall time is kept in the same way at either frequency.
}
( Wall time at 10 MHz)
32 LOAD
{ 47
This is for a board that has no clock on a pin.

>HOST  Send a byte to the serial port, whatever 'EMIT holds.
TELL-HOST  Send the terminal's host the request c, as block 80
   does, and await its answer. At a plain terminal, press a
   key.
@CLK  With no clock, give a double 0.
COUNTER  With no clock, have the terminal's host start its
   stopwatch. The double that it gives is 0.
TIMER  With no clock, drop d and have the terminal's host show
   the time since COUNTER.
MS  With no clock, drop u and let the other tasks have one
   turn.
@TIME  With no clock, give a double 0 as the time of day.
HOURS  With no clock, drop d: the time cannot be set.
TIME  With no clock, print 00:00:00.
}
( The serial clock)   DECIMAL
: >HOST ( c -)   INVERT  BEGIN TX? DUP 0= UNTIL  DROP ;
: TELL-HOST ( c -)   0 >HOST 255 >HOST 112 >HOST 70 >HOST
   >HOST  BEGIN 0 LOOKS UNTIL ;

: @CLK ( - d)   0. ;
: COUNTER ( - d)   67 ( C) TELL-HOST  0. ;
: TIMER ( d -)   2DROP  84 ( T) TELL-HOST ;
: MS ( u -)   DROP PAUSE ;
: @TIME ( - d)   0. ;
: HOURS ( d -)   2DROP ;
: TIME ( -)   @TIME .TIME ;
