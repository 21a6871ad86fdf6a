\ The 6809 assembler.
\ An instruction is written backwards: the operand, then its
\ addressing mode, then the mnemonic, which ends in a comma.
\
\    5 # LDB,        LDB #5         ,X+ STA,       STA ,X+
\    2 ,U LDD,       LDD 2,U        0 ,X [] JMP,   JMP [,X]
\    1000 JSR,       JSR 1000       D X PSHU,      PSHU D,X
\
\ The operand is a number on the stack. A mode word only sets
\ the variables MODE and POST. The mnemonic then chooses the
\ opcode, lays down the instruction, and clears the mode:
\
\    | 10 or 11 | opcode | postbyte | offset or address |
\      for some            if indexed   0, 1 or 2 bytes
\
\                7   6 5        4          3 2 1 0
\    postbyte  | 1 | register | indirect | kind of index |
\              | 0 | register | an offset from -16 to 15 |
\
\ In hexadecimal, write 0A, 0B and 0D: A, B and D are
\ registers. The cross-compiler loads this same file to build
\ the ROM, and code.fs loads it on the running system.

HEX

3 EQU WRONG-MODE     \ two error numbers
5 EQU OUT-OF-RANGE
0FF EQU LOW-BYTE
0FF00 EQU HIGH-BYTE
100 EQU HIGH-UNIT    \ multiplying by it shifts up a byte

INCLUDE assembler/modes.fs
INCLUDE assembler/encoding.fs
INCLUDE assembler/mnemonics.fs
INCLUDE assembler/structures.fs
