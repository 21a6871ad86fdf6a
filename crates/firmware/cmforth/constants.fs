\ Names for numbers that several files use.
\ They exist only while the PROM is compiled. Each compiles
\ just what its number would, so none of them costs a cell.

HEX
00FF EQU LOW-BYTE    \ The mask for a cell's low byte.
FF00 EQU HIGH-BYTE   \ The mask for its high byte.
007F EQU 7-BITS      \ The mask for an ASCII character.
7FFF EQU 15-BITS     \ The mask for all but the top bit.
DECIMAL

 8 EQU BACKSPACE
10 EQU LINE-FEED
13 EQU CR-CODE       \ A carriage return.
32 EQU BL            \ A space.

1 EQU #FORTH         \ The numbers of the two vocabularies.
2 EQU #COMPILER

 256 EQU LINE-CELLS    \ The room for the typed line.
2048 EQU BUFFER-CELLS  \ The room for both block buffers.
