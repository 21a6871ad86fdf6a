\ FIG-Forth for the Wireless World computer.
\ These files make the 8K ROM at E000H, and each builds on those before it.
\
\ The source is read by the cross-compiler, which adds a few words to Forth:
\
\    n EQU NAME      names a number for the source. It takes no room in the ROM.
\    LABEL NAME      names the next address, and starts to assemble there.
\    | : NAME        makes a private word. Its name is there for decompilers,
\                    but no search finds it, so programs meet only period names.
\    NAMELESS CODE   makes a word that has no header at all.
\    FORWARD NAME    lets NAME be compiled before it has been defined.
\    a USING NAME    makes a word whose code field holds the address a.
\    ASCII c         compiles the code of the character c.
\
\ In stack comments n is a signed cell and u an unsigned one, d and ud are
\ doubles, c is a byte, and "name" is read from the input. A flag is 1 or 0,
\ and a word that takes a flag counts all but 0 as true. A string is the address
\ of a count byte that its characters follow. headers.fs explains nfa, lfa, cfa
\ and pfa, which are the addresses of the parts of a word.
\
\ The ROM is full but for 70 bytes, so much of it is written to be small.

INCLUDE map.fs           \ where everything is in RAM
INCLUDE inner.fs         \ NEXT, branches and loops
INCLUDE stack.fs
INCLUDE arithmetic.fs
INCLUDE memory.fs
INCLUDE variables.fs     \ the user area
INCLUDE ports.fs
INCLUDE consoles.fs      \ the drivers of the two terminals
INCLUDE terminal.fs
INCLUDE numbers-out.fs
INCLUDE errors.fs
INCLUDE controller.fs    \ the disc driver
INCLUDE buffers.fs       \ BLOCK
INCLUDE format.fs
INCLUDE parser.fs        \ WORD and NUMBER
INCLUDE headers.fs       \ the dictionary
INCLUDE compiler.fs
INCLUDE defining.fs
INCLUDE interpreter.fs
INCLUDE listing.fs
INCLUDE reset.fs         \ COLD, and the words that live in RAM
