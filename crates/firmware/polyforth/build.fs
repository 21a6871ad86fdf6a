\ Cross-compile the polyFORTH nucleus.
\
\ This file is standard Forth, and prints the image and its
\ symbols. The files that it includes are polyFORTH, and are
\ best read in this order. Each is a row of screens:
\
\   { 65          the block's number
\   ...           its shadow: a sentence for each word
\   }
\   ( Title)      the block: 16 lines of up to 63 characters
\
\ The build also lays those screens out on the system disk, with
\ the electives and the utilities. There the system's own
\ compiler reads them in the order that block 60 gives.
\
\ The letters in a stack comment are these:
\
\   n  a number      a   a cell address   da  a double a
\   u  unsigned      b   a byte address   db  a double b
\   d  a double      c   a character      blk a block's number
\   t  a flag        xt  an execution token

INCLUDE ../cross/pfvm/back-end.fs

INCLUDE nucleus/instructions.fs
INCLUDE nucleus/low-memory.fs
INCLUDE nucleus/arithmetic.fs
INCLUDE nucleus/tasks.fs
INCLUDE nucleus/terminal.fs
INCLUDE nucleus/number-output.fs
INCLUDE nucleus/errors.fs
INCLUDE nucleus/snorkel.fs
INCLUDE nucleus/blocks.fs
INCLUDE nucleus/interpreter.fs
INCLUDE nucleus/compiler.fs
INCLUDE nucleus/start.fs

.NUCLEUS
