\ The cross-compiler, in standard Forth. It holds what every target needs: a memory to build in, a table of
\ names, a loop that compiles a definition, and a way to print the result. A back end adds the rest.

DECIMAL

INCLUDE memory.fs
INCLUDE symbols.fs
INCLUDE colon.fs
INCLUDE output.fs
