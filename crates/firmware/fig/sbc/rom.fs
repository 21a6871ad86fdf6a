\ FIG-Forth for a hobby board.
\ The board has only a 6809, RAM, a ROM and a 6850 serial chip:
\
\    0000-7FFF   RAM, of which the first 16K is enough
\    8000-BFFF   the 6850, anywhere in this range
\    C000-FFFF   this ROM
\
\ The three files in this folder are its drivers. All the rest is shared with
\ the Wireless World computer, whose rom/rom.fs explains the notation.

INCLUDE ../rom/map.fs

\ One more boot parameter is the 6850's address. If it is 0, `fourfold build`
\ fills it in from --acia.

HERE EQU ACIA-PARAMETER  0 ,

INCLUDE ../rom/inner.fs
INCLUDE ../rom/stack.fs
INCLUDE ../rom/arithmetic.fs
INCLUDE ../rom/memory.fs
INCLUDE ../rom/variables.fs
INCLUDE console.fs
INCLUDE ../rom/terminal.fs
INCLUDE ../rom/numbers-out.fs
INCLUDE ../rom/errors.fs
INCLUDE disc.fs
INCLUDE ../rom/buffers.fs
INCLUDE ../rom/parser.fs
INCLUDE ../rom/headers.fs
INCLUDE ../rom/compiler.fs
INCLUDE ../rom/defining.fs
INCLUDE ../rom/interpreter.fs
INCLUDE ../rom/listing.fs
INCLUDE reset.fs
