\ The core of the cross-compiler.
\
\ A cross-compiler is a Forth program that runs on one computer, the host, and
\ builds a Forth system for another, the target. It never executes a word of the
\ target: it only lays down cells in a copy of the target's memory, and notes
\ the address of each name.
\
\    a system's source
\       |  read by the host's interpreter, with the back end's own : , CONSTANT
\       v
\    a back end      knows the target's headers, calls, literals and branches
\       |
\       v
\    this core       memory.fs    the target's memory
\       |            symbols.fs   the target's names
\       |            colon.fs     the loop that compiles a definition
\       v            output.fs    printing the result
\    the image and its symbols, as text
\
\ The back ends are in the folders beside this file, and pfvm/back-end.fs is the
\ shortest. All of it is standard Forth, so gforth builds the same images.

DECIMAL

INCLUDE memory.fs
INCLUDE symbols.fs
INCLUDE colon.fs
INCLUDE output.fs
