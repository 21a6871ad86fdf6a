\ The memory map.
\ The dictionary grows up from the bottom of RAM, and the buffers and the stacks
\ hang from its top. These are the addresses with all 48K fitted:
\
\    FFFF +----------------------------------+
\         | the ROM, boot parameters first   |
\    E000 +----------------------------------+ 0 +ORIGIN
\         | disc controller, 6821 and 6850   |
\    C000 +----------------------------------+ LIMIT
\         | four disc buffers                |
\    B7F0 +----------------------------------+ FIRST and R0 @
\         | the return stack, growing down   |
\         | the typed line, growing up       |
\    ADEC +----------------------------------+ TIB @ and S0 @
\         | the data stack, growing down     |
\    AADC + - - - - - - - - - - - - - - - - -+ DPMAX @
\         | free, with PAD a little above    |
\         +----------------------------------+ HERE
\         | the dictionary, growing up       |
\    00B8 +----------------------------------+
\         | the constants that can change    |
\    00A0 +----------------------------------+
\         | the drivers' variables           |
\    0090 +----------------------------------+
\         | the user area                    |
\    0010 +----------------------------------+
\         | UP and the interrupt vectors     |
\    0000 +----------------------------------+
\
\ All the fixed addresses are below 0100H. That is the 6809's direct page, which
\ an instruction reaches with one byte of address.

HEX
0000 EQU UP           \ holds the address of the user area
0002 EQU VECTORS      \ six cells that say where the interrupts go
0002 EQU SWI3-VECTOR
0004 EQU SWI2-VECTOR
0006 EQU FIRQ-VECTOR
0008 EQU IRQ-VECTOR
000A EQU SWI-VECTOR
000C EQU NMI-VECTOR
000E EQU RAM-TOP      \ holds the end of the RAM that is fitted
0010 EQU USERS        \ the user area

\ The offsets in the user area that are needed before variables.fs names them.

06 EQU S0-OFFSET
08 EQU R0-OFFSET

\ The drivers' variables. A leading tick means "the address of".

0090 EQU SELECTED     \ a byte: the level for the drive select line, PA6
0091 EQU LATCH        \ a byte: the drive and the side that are chosen
0092 EQU KNOWN        \ a byte: the drive whose track the controller knows
0094 EQU FAULT        \ the number of the last error, which Fourfold reads
0096 EQU ID-TRACK     \ the six bytes of the sector ID that was read last
0098 EQU ID-SECTOR
0099 EQU ID-SIZE
009C EQU 'USE
009E EQU 'PREV

\ COLD fills RAM from the ROM, from SETTINGS to the end of the first words.

00A0 EQU SETTINGS
00A0 EQU 'FIRST
00A2 EQU 'LIMIT
00A4 EQU 'DENSITY
00A6 EQU 'B/BUF
00A8 EQU 'SEC/TRK
00AA EQU 'TRK/SIDE
00AC EQU 'SIDE/DISC
00AE EQU 'SEC-OFST
00B0 EQU 'RATE
00B2 EQU #WORD        \ the length of the text that WORD copied last,
00B4 EQU WORD-TO      \ where it went,
00B6 EQU WORD-FROM    \ and where it came from
00B8 EQU DICTIONARY

\ The ROM starts with the boot parameters, which parameters.fs fills in.

26 EQU /PARAMETERS
HERE EQU ORIGIN  /PARAMETERS ALLOT
ORIGIN 0E + EQU BACKSPACE-PARAMETER   \ the key that rubs out a character
ORIGIN 12 + EQU S0-PARAMETER          \ the first values of S0 to VOC-LINK
ORIGIN 1E + EQU DP-PARAMETER
ORIGIN 22 + EQU TOP-PARAMETER         \ COLD uses no RAM from this address on
ORIGIN 24 + EQU IMAGE-PARAMETER       \ where the ROM keeps what goes to RAM
DECIMAL
