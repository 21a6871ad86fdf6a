\ Addresses. Low RAM holds the interrupt vectors, the user area, the drivers' variables, the constants that can
\ be changed, and the dictionary. From the top of RAM down come the disc buffers, the return stack, the typed
\ line and the data stack.

HEX
0C000 EQU FDC        \ status and command, track, sector, data
0D000 EQU THE-PIA    \ port A, control A, port B, control B
0D800 EQU ACIA       \ status and control, data

0000 EQU UP          \ points to the user area
0002 EQU VECTORS     \ SWI3, SWI2, FIRQ, IRQ, SWI and NMI go where these say
000C EQU NMI-VECTOR
0010 EQU USERS

0090 EQU SELECTED    \ byte: what PA6 should be, since reading port A would lose a key's strobe
0091 EQU LATCH       \ byte: drive, side and density
0092 EQU KNOWN       \ the drive on which the controller's track register is right, or -1
0094 EQU FAULT       \ the number of the last error, for the front end
0096 EQU ID-FIELD    \ 6 bytes: the track, side, sector and size code that were read last
009C EQU 'USE        009E EQU 'PREV

\ COLD copies all from here to the end of the first words out of the ROM.
00A0 EQU SETTINGS
00A0 EQU 'FIRST      00A2 EQU 'LIMIT      00A4 EQU 'DENSITY     00A6 EQU 'B/BUF     00A8 EQU 'SEC/TRK
00AA EQU 'TRK/SIDE   00AC EQU 'SIDE/DISC  00AE EQU 'SEC-OFST    00B0 EQU 'RATE
00B2 EQU DICTIONARY

204 EQU /BUFFER      \ a block number, the largest sector and two zeros
DECIMAL

\ The boot parameters, in FIG's order. reset.fs fills them in.
HERE EQU ORIGIN  38 ALLOT
