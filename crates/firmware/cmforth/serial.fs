\ The serial line.
\ The board has no UART. These words send on pin X0 and listen
\ on pin X4, and time each bit by counting cycles, so changing
\ an instruction in their loops changes the baud rate.
\
\    idle  start  eight data bits, lowest first   stop  idle
\    -----+     +---+---+---+---+---+---+---+---+-----------
\      1  |  0  | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 |  1
\         +-----+---+---+---+---+---+---+---+---+
\         <-C/B->
\
\ Most boards have no line drivers, and turn this upside down.

\ The X port is four of the chip's registers.

12 EQU X-DATA       \ Sets the latch; reads as pin XOR latch.
13 EQU X-MASK       \ A 1 keeps that bit of the latch as it is.
14 EQU X-DIRECTION  \ A 1 makes that pin an output.
15 EQU X-TRISTATE   \ A 1 lets that output float.

 1 EQU X0           \ The pin that sends.
16 EQU X4           \ The pin that receives.
15 EQU X0-X3
30 EQU X1-X4

\ Wait for n+4 clock cycles, which includes the call. At 4 MHz
\ a millisecond is 4000 cycles.
: CYCLES ( n -- )  TIMES NOP ;

256 EQU STOP-BIT     \ The 1 that follows the eight data bits.
 11 EQU SEND-CYCLES  \ What sending a bit takes, less the wait.
 19 EQU TAKE-CYCLES  \ What taking a bit takes, less the wait.

\ The ten levels that send a character, the first in bit 0.
| : FRAME ( c -- bits )
   LOW-BYTE AND STOP-BIT + 2*  INVERTED @ XOR ;

\ Put bit 0 on the line for one bit's time, and shift it out.
| : SEND-BIT ( bits -- bits' )
   DUP X-DATA I!  2/  C/B @ SEND-CYCLES - CYCLES ;

\ Send the low 8 bits of c to the terminal. It leaves all the X
\ port's pins but X0 masked against writing.
: EMIT ( c -- )
   X1-X4 X-MASK I!  FRAME  9 FOR SEND-BIT NEXT  DROP ;

\ Read the serial input pin at this instant: 16 for a 1-bit or
\ an idle line, and 0 for a 0-bit.
: RX ( -- 16|0 )  X-DATA I@ X4 AND ;

\ Wait until the line shows a 0.
| : 0-BIT ( -- )  BEGIN RX WHILE REPEAT ;

\ Wait until the line shows a 1.
| : 1-BIT ( -- )  BEGIN RX UNTIL ;

\ Wait for one bit's time, and shift the line into bit 7 of c.
| : TAKE-BIT ( c -- c' )
   C/B @ TAKE-CYCLES - CYCLES  2/  RX 1 TIMES 2* + ;

\ Wait for half a bit's time.
| : HALF-BIT ( -- )  C/B @ 2/ CYCLES ;

\ Wait for a character from the terminal, and return its 8 bits
\ without echoing it.
: KEY ( -- c )
   0-BIT HALF-BIT          \ the middle of the start bit
   0  7 FOR TAKE-BIT NEXT  \ the middle of each data bit
   HALF-BIT 1-BIT ;

\ Set up the X port for a line of either polarity. An idle line
\ is a 1-bit, so its level tells which this one has.
| : X-PORT ( -- )
   0 X-DIRECTION I!  0 X-TRISTATE I!  0 X-MASK I!  0 X-DATA I!
   RX 0= DUP INVERTED !
   \ On an inverted line, X4's latch turns the input upright.
   \ On an upright one, X0 must be high before it is an output.
   IF X4 ELSE X0 THEN X-DATA I!  X0-X3 X-DIRECTION I! ;

\ Set C/B by timing a typed B, which begins with two 0-bits.
| : AUTOBAUD ( -- )
   \ The loop takes four cycles, so counting by two gives the
   \ cycles in one bit. 0-BIT itself takes as long as a pass.
   0-BIT  2 BEGIN  2 +  X-DATA I@ X4 AND UNTIL  DUP C/B !
   \ Let the rest of the character go by.
   7 FOR  DUP CYCLES  RX DROP  NEXT  DROP ;
