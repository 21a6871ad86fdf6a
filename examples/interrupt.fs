\ A millisecond clock on the interrupt pin. It times 10,000 multiplications.
\    fourfold run cmforth examples/interrupt.fs --interrupt-every 4000

\ Cells 0-15 are free, and an instruction can hold their address.
0 CONSTANT TICKS
: TICK ( -- )  TICKS @ 1 + TICKS ! ;

\ An interrupt calls cell 32. A call instruction is just the address of the code, and a return follows it there.
' TICK 32 !

\ Bit 8 of register 15 enables the interrupt. The serial line is timed by counting cycles, so stop before printing.
: GO ( -- )  0 TICKS !  256 15 I! ;
: STOP ( -- )  0 15 I! ;

: RACE ( -- )  GO  9999 FOR  I 123 * DROP  NEXT  STOP  TICKS ? ." ms" CR ;

RACE
