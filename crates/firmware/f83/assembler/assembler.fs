\ The 8086 assembler: the files in order.
\
\ The assembler is postfix: source, destination, mnemonic.
\ Operands are numbers on the stack, and each mnemonic is a
\ word that takes them and appends the instruction to the
\ dictionary. So all of Forth is at hand for working out an
\ operand or writing a macro.
\
\    AX BX MOV            MOV BX,AX
\    5 # AX ADD           ADD AX,5
\    2 [BX] AX MOV        MOV AX,[BX+2]
\    addr #) BYTE INC     INC BYTE PTR [addr]
\
\ These files are read twice. The cross-compiler first loads
\ them on the host, as its own assembler, and later compiles
\ them into F83. So they must not depend on the width of a
\ cell. Names that hide Forth's words come last. All their
\ numbers are hexadecimal.

HEX
INCLUDE operands.fs
INCLUDE addressing.fs
INCLUDE data.fs
INCLUDE transfers.fs
INCLUDE mnemonics.fs
INCLUDE structures.fs
DECIMAL
