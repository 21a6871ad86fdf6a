\ How the NC4000's instructions are encoded.
\ An instruction is one cell. Its fields are mostly three bits
\ wide, so it is written in octal, where the first two digits
\ give its class.
\
\            15 14  12 11     9 8    6   5   4         0
\    call   | 0 |       address of the word             |
\    10     | 1 | 000 | function | Y TN | ; | SA | shift |
\    11-13  | 1 | 0xx |   target, within this 4K page   |
\    14-17  | 1 | 1xx | function | mode | ; | number n  |
\
\ The bit marked ; returns from the word at no extra cost.
\ The cross-compiler loads this file as its own code too.

\ The function is what the ALU makes of T and another operand,
\ Y. The result goes to T.
\
\    0 T   1 AND   2 T-Y   3 OR   4 +   5 XOR   6 Y-T   7 Y
\
\ Class 10 takes Y from N (or from MD or SR), and can shift the
\ result. Its bits TN and SA say what the stack does:
\
\    neither  nothing              SA    pop
\    TN       the old T goes to N  both  push
\
\ So 107100 is SWAP: Y goes to T, while the old T goes to N.
\ The branches are 11 for IF, 12 for NEXT and 13 for a jump.

\ Classes 14 to 17 reach memory, registers and literals:
\
\    mode    14 reads           15
\    0  1    cell n             writes cell n
\    2       cell n             writes register n, and pops
\    3       register n         writes register n
\    4 5 6   the next cell      reads the number n itself
\    7       register n         exchanges T and register n
\
\ A read pushes first in modes 1, 3 and 5, and modes 2 and 6
\ use the carry. Class 16 fetches from the address in T, and
\ class 17 stores there; in mode 7, they then step T by n.
\ Register 1 is I, and register 21 (octal) is I with a pop.

OCTAL
170000 EQU PAGE-BITS    \ An address's 4K page.
  7777 EQU TARGET-BITS  \ A branch's target within the page.
    40 EQU RETURN-BIT
    20 EQU SA-BIT
    37 EQU SMALL-BITS   \ The number n, from 0 to 31.
177740 EQU UPPER-BITS   \ All but those five bits.

\ A name that starts with % is a whole instruction, with 0 for
\ its number or its target.

100000 EQU %NOP
100040 EQU %RETURN
100120 EQU %DUP
110000 EQU %IF      \ Pop T, and branch if it was 0.
120000 EQU %NEXT    \ Count I down and branch, or pop it at 0.
130000 EQU %JUMP
157201 EQU %>R
157500 EQU %SHORT   \ Push the number n.
147500 EQU %LONG    \ Push the next cell, and skip it.
147342 EQU %CREATE  \ Push P, and return.

\ Each of the next names is a mask and a value. An instruction
\ is of that kind if its bits under the mask have that value,
\ which is what LIKE? tests.

170000 100000 2EQU ALU-CLASS
171017 100000 2EQU SHIFTABLE      \ An even function, no shift.
177357 107100 2EQU OVER/SWAP
157300 147100 2EQU MEMORY-PUSH    \ A fetch or a long literal.
177700 147300 2EQU REGISTER-PUSH
177700 157500 2EQU SHORT-PUSH
   700    200 2EQU MODE-2

170300 140300 2EQU READS-REGISTER   \ Class 14, mode 3 or 7.
170200 150200 2EQU WRITES-REGISTER  \ Class 15, mode 2 or 3.
170400 150400 2EQU READS-SHORT      \ Class 15, modes 4 to 7.
160217 140201 2EQU USES-I           \ Register 1 or 21.
170317 140302 2EQU READS-P          \ Register 2.
170040 100040 2EQU ALU-RETURN       \ Class 10 with ; set.
140040 140040 2EQU ACCESS-RETURN    \ Classes 14-17 with ; set.
177740 157540 2EQU SHORT-RETURN     \ A constant below 32.
DECIMAL
