\ Cross-compile the polyFORTH nucleus, and print it and its symbols.
\ The build makes opcodes.fs, blocks 62 and 63, from the labels of the microcode in chip/.

INCLUDE ../cross/pfvm/back-end.fs

BEGIN-NUCLEUS
INCLUDE nucleus/low-memory.fs
INCLUDE opcodes.fs
INCLUDE nucleus/arithmetic.fs
INCLUDE nucleus/tasks.fs
INCLUDE nucleus/terminal.fs
INCLUDE nucleus/snorkel.fs
INCLUDE nucleus/blocks.fs
INCLUDE nucleus/interpreter.fs
INCLUDE nucleus/compiler.fs
INCLUDE nucleus/start.fs
END-NUCLEUS
