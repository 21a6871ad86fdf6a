\ User variables, and the constants that are kept in RAM.
\ A word in the ROM cannot hold a value that changes. So a user variable holds
\ only an offset, which it adds to UP, the address of the user area in RAM:
\
\    UP @ --> 00 +--------------------------+
\                | not used                 |
\             06 +--------------------------+
\                | S0 to VOC-LINK           |  COLD copies these from the boot
\             16 +--------------------------+  parameters, and clears the rest
\                | BLK to HLD               |
\             32 +--------------------------+
\                | free for your own USERs  |  The offsets are hexadecimal. Up
\             74 +--------------------------+  to 32H they are the FIG model's
\                | SMAX to '?TERMINAL       |
\             80 +--------------------------+

HEX
\ A user variable: the address from which the data stack grows down. SP! moves
\ the stack there.
S0-OFFSET USER S0 ( -- addr )

\ A user variable: the address from which the return stack grows down. QUIT and
\ RP! move the stack there.
R0-OFFSET USER R0 ( -- addr )

\ A user variable: the address of the buffer for the typed line, so that the
\ line itself is at TIB @.
0A USER TIB ( -- addr )

\ A user variable: how many characters of a new name are stored, from 1 to the
\ usual 31. Names of the same length that agree so far cannot be told apart.
0C USER WIDTH ( -- addr )

\ A user variable that chooses how errors are reported: 0 by number, 1 by their
\ text from the disc in drive 0, and -1 by running (ABORT). It starts at 0.
0E USER WARNING ( -- addr )

\ A user variable: FORGET refuses the words below the address that it holds.
\ HERE FENCE ! protects all that has been defined so far.
10 USER FENCE ( -- addr )

\ A user variable: the address of the dictionary's first free byte, which HERE
\ fetches and ALLOT moves.
12 USER DP ( -- addr )

\ A user variable that starts the chain of all vocabularies. It points to the
\ last cell of the newest, which points to that of the one before, and so to 0.
14 USER VOC-LINK ( -- addr )

\ A user variable: the block that is being interpreted, or 0 for the typed line.
\ Divide it by B/SCR to get the screen.
16 USER BLK ( -- addr )

\ A user variable: how many characters of the typed line or the block have been
\ read, like >IN in later Forths.
18 USER IN ( -- addr )

\ A user variable that counts the characters that EMIT has sent. CR does not
\ clear it, so store 0 in it at the start of a line to follow the column.
1A USER OUT ( -- addr )

\ A user variable: the screen that LIST showed last, which is the one that the
\ editor works on.
1C USER SCR ( -- addr )

\ A user variable that BLOCK adds to each block number. DR0 and DR1 set it to
\ the first block of a drive.
1E USER OFFSET ( -- addr )

\ A user variable that points to the vocabulary to be searched first. A
\ vocabulary's name sets it. CONTEXT @ @ is the name field of its newest word.
20 USER CONTEXT ( -- addr )

\ A user variable that points to the vocabulary that gets new words, and that is
\ searched after CONTEXT. DEFINITIONS sets it.
22 USER CURRENT ( -- addr )

\ A user variable that holds 0 while interpreting, and 192 (C0H) while
\ compiling.
24 USER STATE ( -- addr )

\ A user variable: the radix in which numbers are read and printed. DECIMAL and
\ HEX set it.
26 USER BASE ( -- addr )

\ A user variable: how many digits followed the point in the last number that
\ was read, or -1 if it had no point. After 12.34 it holds 2.
28 USER DPL ( -- addr )

\ A user variable in which a program may keep the width of a printed number.
\ Nothing in the system reads or sets it.
2A USER FLD ( -- addr )

\ A user variable in which !CSP keeps the data stack's pointer for ?CSP.
2C USER CSP ( -- addr )

\ A user variable: the editor's cursor, in characters from the start of the
\ screen, 0 to 1023.
2E USER R# ( -- addr )

\ A user variable: between <# and #>, the address of the first character of the
\ text that has been built so far.
30 USER HLD ( -- addr )

\ A user variable: the most bytes that the data stack may hold before ?STACK
\ gives error 7. It starts at 512, which is 256 items.
74 USER SMAX ( -- addr )

\ A user variable: the highest address that HERE may reach before ALLOT gives
\ error 2. DPMAX @ HERE - is the room that is left.
76 USER DPMAX ( -- addr )

\ A user variable: the code field address of the word that KEY runs. That word
\ must wait for a character and push it.
7A USER 'KEY ( -- addr )

\ A user variable: the code field address of the word to which EMIT gives each
\ character. ' NAME CFA 'EMIT ! sends all output through NAME.
7C USER 'EMIT ( -- addr )

\ A user variable: the code field address of the word that ?TERMINAL runs. That
\ word must push a flag, true if a key is waiting.
7E USER '?TERMINAL ( -- addr )
DECIMAL

1024 EQU /SCREEN
16 EQU LINES/SCREEN
68 EQU PAD-OFFSET   \ room for a name at HERE, and for a number below PAD

64 CONSTANT C/L ( -- n )   \ The number of characters in a screen's line, 64.

\ A variable: the address of the disc buffer that is next in turn to be reused.
'USE CONSTANT USE ( -- addr )

\ A variable: the address of the disc buffer that BLOCK or BUFFER gave last,
\ which is the one that UPDATE marks. The block's number is at PREV @ @.
'PREV CONSTANT PREV ( -- addr )

\ The address at which the disc buffers start. To move them, FLUSH, store with
\ addr ' FIRST @ !, set LIMIT likewise, and say EMPTY-BUFFERS.
DORAM USING FIRST ( -- addr )  'FIRST ,

\ The address at which the disc buffers end, which at first is the top of RAM.
\ Change it with addr ' LIMIT @ !.
DORAM USING LIMIT ( -- addr )  'LIMIT ,

\ The number of bytes in a block, which is one sector of the disc: 512 at first.
\ ?DISC sets it, and so does n ' B/BUF @ !.
DORAM USING B/BUF ( -- n )  'B/BUF ,

\ The number of blocks that make a screen of 1,024 bytes: 2 at first.
: B/SCR ( -- n )  /SCREEN B/BUF / ;

\ Give the address n bytes into the boot parameters, from which COLD takes its
\ first values. They are at the start of the ROM, so they can only be read.
: +ORIGIN ( n -- addr )  ORIGIN + ;

\ Give the address of the dictionary's first free byte. WORD leaves its text
\ there, so the interpreter overwrites whatever has not been allotted.
: HERE ( -- addr )  DP @ ;

\ Give the address of a scratch area, 68 bytes above HERE. It moves whenever the
\ dictionary grows.
: PAD ( -- addr )  HERE PAD-OFFSET + ;
