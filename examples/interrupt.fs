\ A millisecond clock on the interrupt pin.
\ At 4 MHz, a pulse every 4000 cycles comes once a millisecond. The program
\ counts those pulses while it does 10,000 multiplications.
\    fourfold run cmforth examples/interrupt.fs --interrupt-every 4000

\ The count is in cell 0. Cells 0-15 are free, and are quick to use because an
\ instruction can hold their address.
0 CONSTANT TICKS
: TICK ( -- )  TICKS @ 1 + TICKS ! ;

\ An interrupt calls cell 32, and cell 33 holds a return. A call instruction is
\ just the address of the code, so this makes TICK the handler.
' TICK 32 !

\ Start the clock. Bit 8 of register 15 enables the interrupt.
: GO ( -- )  0 TICKS !  256 15 I! ;

\ Stop it. The serial line is timed by counting cycles, so an interrupt would
\ spoil anything that is printed.
: STOP ( -- )  0 15 I! ;

: RACE ( -- )  GO  9999 FOR  I 123 * DROP  NEXT  STOP  TICKS ? ." ms" CR ;

RACE
