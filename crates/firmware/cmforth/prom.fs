\ cmFORTH for the NC4000: the whole PROM, in order.
\ The NC4000 runs Forth as its machine code, so there is no
\ inner interpreter and no assembler code here. A definition is
\ a row of calls and of instructions such as DUP and SWAP. The
\ chip keeps the top two stack items in the registers T and N,
\ the top of the return stack in I, and the address of the next
\ instruction in P. An address counts 16-bit cells.
\
\ Words live in two vocabularies. Those in FORTH are ordinary.
\ Those in COMPILER are directives: they run while a definition
\ is compiled, as other Forths' immediate words do.

\ Two compilers read this source, and must make the same PROM:
\ the cross-compiler, and cmFORTH's own target compiler. The
\ second reads it from screens, so a line has at most 63
\ characters and a paragraph at most 15 lines. Both know:
\
\    | : NAME       a word that leaves no header in the PROM
\    WHOLE: NAME    a word whose header keeps its whole name.
\                   The period PROM lacked it, so it must not
\                   match a name that only begins alike
\    n EQU NAME     a name for a number. It takes no room, and
\                   works only inside a definition
\    a b 2EQU NAME  a name of that kind for two numbers

\ The stack comments use these letters:
\
\    n  a signed number      a  the address of a cell
\    u  an unsigned number   b  the address of a byte
\    d  a double number      c  a character
\    flag    0 for false; anything else, usually -1, for true
\    code    the address of a word's first instruction
\    string  the address of a length byte and its characters
\    "name"  text that the word reads from the input

\ A word that must call a later one starts as an empty cell, "[
\ 0 , ]". A call is simply the address of the code, so a later
\ file fills the cell with "' NEW dA @ - ' OLD !". RECOVER
\ takes back the return of a word that never needs it.

\ The chip starts here, at 1000H. reset.fs fills in the call.
| : POWER-UP ( -- )  [ 0 , ] ;  RECOVER

\ The oldest word of each vocabulary has an empty name, so it
\ is found when the input runs out. Each is defined as "~", and
\ then its name cell is set to 160, a name of no characters.

FORTH
\ Leave the interpreter's loop at the end of the input. The
\ word's real name is empty, so it cannot be typed.
: ~ ( -- )  R>DROP ;  PREVIOUS DROP 160 SWAP !

COMPILER
\ Leave the compiler's loop at the end of a screen. The word's
\ real name is empty, so it cannot be typed.
: ~ ( -- )  R>DROP ;  PREVIOUS DROP 160 SWAP !
FORTH

INCLUDE variables.fs
INCLUDE constants.fs
INCLUDE stack.fs
INCLUDE memory.fs
INCLUDE arithmetic.fs
INCLUDE serial.fs
INCLUDE terminal.fs
INCLUDE numbers-out.fs
INCLUDE messages.fs
INCLUDE numbers-in.fs
INCLUDE disk.fs
INCLUDE eviction.fs
INCLUDE parser.fs
INCLUDE search.fs
INCLUDE space.fs
INCLUDE encoding.fs
INCLUDE optimiser.fs
INCLUDE instructions.fs
INCLUDE control.fs
INCLUDE twins.fs
INCLUDE interpreter.fs
INCLUDE headers.fs
INCLUDE compiler.fs
INCLUDE defining.fs
INCLUDE reset.fs

\ Nothing above needs the next three files. A program that is
\ built into the PROM may take their room, from the end.

INCLUDE additions.fs
INCLUDE steps.fs
INCLUDE target.fs
INCLUDE table.fs
