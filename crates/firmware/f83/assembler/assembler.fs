\ The postfix 8086 assembler: source, destination, mnemonic. The cross-compiler loads it as its own code too,
\ so it must not depend on the width of a cell. Names that hide Forth's words come last.

HEX
INCLUDE operands.fs
INCLUDE data.fs
INCLUDE transfers.fs
INCLUDE mnemonics.fs
INCLUDE structures.fs
DECIMAL
