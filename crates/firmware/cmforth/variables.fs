\ The memory map and the system's variables.
\
\       0  0000H  free for the user
\      16  0010H  the variables of the period system
\      37  0025H  our own variables
\     101  0065H  the dictionary, which grows upwards
\    1792  0700H  the typed line        } until eviction.fs
\    2048  0800H  two block buffers     } moves them away
\    4096  1000H  the PROM
\    8192  2000H  RAM, where the dictionary goes on
\
\ A PROM cannot hold variables, so each one is a constant that
\ gives an address in RAM. An address below 32 fits inside an
\ instruction, so that BASE @ compiles to a single cell.

\ The variable that says which block buffer, 0 or 1, was used
\ last. UPDATE marks that buffer.
16 CONSTANT PREV ( -- a )

\ The variable that says which block buffer, 0 or 1, was most
\ recently emptied to take a new block.
17 CONSTANT OLDEST ( -- a )

\ Cells 18 and 19 hold the number of the block in each buffer.

\ The variable that holds the radix in which numbers are read
\ and printed. LOAD sets it to ten when it has finished.
20 CONSTANT BASE ( -- a )

\ The variable that holds how many characters EXPECT last read,
\ which is normally the length of the typed line.
21 CONSTANT CNT ( -- a )

\ The variable that holds how many characters of the line or
\ the screen have been parsed so far.
22 CONSTANT >IN ( -- a )

\ The variable that holds the number of the block that is being
\ loaded, or 0 while the input comes from the terminal.
23 CONSTANT BLK ( -- a )

\ The variable that holds the address of the last instruction
\ compiled, into which the optimiser may merge the next. It
\ holds 0 when nothing may be merged.
24 CONSTANT ?CODE ( -- a )

\ RESET fills cells 25 to 35 from table.fs.

\ The variable that holds the address where code is being built
\ minus the address where it will run. It is 0 except while {
\ has the target compiler at work.
25 CONSTANT dA ( -- a )

\ The variable that holds the address of the typed line, which
\ has one character in each cell.
26 CONSTANT MSG ( -- a )

\ The variable that holds the address at which EXPECT will
\ store the next character.
27 CONSTANT CURSOR ( -- a )

\ The variable that says how many cells of a name a new header
\ keeps. It starts at 2: the length and three characters. "16
\ WIDTH !" keeps later names whole.
28 CONSTANT WIDTH ( -- a )

\ A variable that nothing in the system reads. In particular,
\ BLOCK does not add it to a block's number.
29 CONSTANT OFFSET ( -- a )

\ The variable that holds the address of the dictionary's first
\ free cell, which HERE returns.
30 CONSTANT H ( -- a )

\ The variable that holds how many clock cycles one bit lasts
\ on the serial line. RESET measures it from the first key.
31 CONSTANT C/B ( -- a )

\ An interrupt calls cell 32. Cells 32 and 33 start as returns.

\ Two cells: the newest header of COMPILER, and that of FORTH.
| 34 CONSTANT HEADS ( -- a )

\ The variable that says which vocabulary takes new words, and
\ in which ' looks first. It is 1 for FORTH, 2 for COMPILER.
36 CONSTANT CONTEXT ( -- a )

\ The period system kept its 64-character line in cells 37-100.
\ Our line is longer and lies elsewhere, so they are free.

| 37 CONSTANT PRIOR     \ ?CODE before ,C last changed it.
| 38 CONSTANT ALLOTTED  \ H as the system last set it.
| 39 CONSTANT LOOSE     \ The start of what may move, or 0.
| 40 CONSTANT CEILING   \ How far H may go above the PROM.
| 41 CONSTANT INVERTED  \ True if a serial 1-bit is a low pin.
| 42 CONSTANT REMOTE    \ True from | to the next header.

\ Two cells in which { and } keep H and dA of the dictionary
\ that is not in use. Outside the target, the first cell gives
\ the target's end.
43 CONSTANT H' ( -- a )

\ The variable that holds the RAM address that the next
\ VARIABLE between { and } will get. It starts at 101.
45 CONSTANT RAM ( -- a )

| 46 CONSTANT FIRST     \ Holds the block buffers' address.
| 47 CONSTANT BUILDING  \ True from the first { until PRUNE.
| 48 CONSTANT CAPITALS  \ 16 cells: a name in upper case.
| 64 CONSTANT PARSED    \ 32 cells: the last word parsed.

|  101 CONSTANT LOW     \ Where the dictionary starts.
| 4096 CONSTANT PROM    \ Where the PROM starts.
| 8192 CONSTANT HIGH    \ Where the RAM above the PROM starts.
| 1792 CONSTANT LINE    \ Where RESET puts the typed line.
| 2048 CONSTANT BLOCKS  \ Where RESET puts the block buffers.
