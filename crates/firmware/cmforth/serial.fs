\ The serial line, timed by counting cycles: X0 sends and X4
\ receives. A frame is a 0, eight bits (low first) and a 1.
\ Register 12 is the X port's data and 13 its mask.

: CYCLES ( n -- )  TIMES NOP ;  \ n+4, with the call

\ A pass through SEND-BIT takes 11 cycles besides the delay.
| : FRAME ( c -- bits )  255 AND 256 + 2*  INVERTED @ XOR ;
| : SEND-BIT ( bits -- bits' )
   DUP 12 I!  2/  C/B @ 11 - CYCLES ;
: EMIT ( c -- )  30 13 I!  FRAME  9 FOR SEND-BIT NEXT  DROP ;

\ The port's latch is set so that a 1-bit reads as 16.
: RX ( -- 16|0 )  12 I@ 16 AND ;
\ These wait for the line to show one.
| : 0-BIT ( -- )  BEGIN RX WHILE REPEAT ;
| : 1-BIT ( -- )  BEGIN RX UNTIL ;

\ A pass through TAKE-BIT takes 19 cycles besides the delay.
| : TAKE-BIT ( c -- c' )
   C/B @ 19 - CYCLES  2/  RX 1 TIMES 2* + ;
| : HALF-BIT ( -- )  C/B @ 2/ CYCLES ;
: KEY ( -- c )
   0-BIT HALF-BIT  0  7 FOR TAKE-BIT NEXT  HALF-BIT 1-BIT ;

\ An idle line tells the polarity: it is a 1-bit. X0-X3 become
\ outputs only when X0's latch holds that level too.
| : X-PORT ( -- )
   0 14 I!  0 15 I!  0 13 I!  0 12 I!
   RX 0= DUP INVERTED !  IF 16 ELSE 1 THEN 12 I!  15 14 I! ;

\ A typed B begins with two 0-bits. The loop takes four cycles,
\ so counting by two gives the cycles in one bit. One pass has
\ gone by when 0-BIT returns.
| : AUTOBAUD ( -- )
   0-BIT  2 BEGIN  2 +  12 I@ 16 AND UNTIL  DUP C/B !
   7 FOR  DUP CYCLES  RX DROP  NEXT  DROP ;
