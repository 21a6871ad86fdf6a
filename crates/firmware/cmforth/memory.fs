\ Cells, bytes, ranges of memory and strings.
\ The chip addresses only 16-bit cells. Bytes are made by
\ software: a byte address is twice the cell's, plus 1 for the
\ low byte. A string packs its length and its characters two to
\ a cell, and a space fills out the last one.
\
\                 high  low
\    cell a     |   4  | F |   bytes 2a   and 2a+1
\    cell a+1   |   O  | U |   bytes 2a+2 and 2a+3
\    cell a+2   |   R  |   |   bytes 2a+4 and 2a+5

\ Add n to the cell at address a.
: +! ( n a -- )  DUP >R  @ +  R> ! ;

\ Fetch two cells. The one at a ends on top, and the one at a+1
\ under it.
: 2@ ( a -- low high )  1 @+ @ SWAP ;

\ Store two cells: the top one at a, and the other at a+1.
: 2! ( low high a -- )  1 !+ ! ;

\ Halve a signed number, rounding down. The remainder is 0 or
\ 1. It splits a byte address below 32768 into byte and cell.
: 2/MOD ( n -- rem quot )  DUP 2/ >R  1 AND  R> ;

\ Shift right by eight bits, keeping the sign.
| : >>8 ( n -- n' )  6 TIMES 2/ ;

\ Fetch the byte at byte address b. The high byte of cell a has
\ the byte address 2a, and its low byte 2a+1.
: C@ ( b -- c )
   DUP 2/ 15-BITS AND @                  ( b cell )
   SWAP 1 AND IF LOW-BYTE AND EXIT THEN  >>8 LOW-BYTE AND ;

\ Store the byte c at byte address b. The high byte of cell a
\ has the byte address 2a, and its low byte 2a+1.
: C! ( c b -- )
   DUP 2/ 15-BITS AND >R  ( c b ) ( R: a )
   1 AND IF  LOW-BYTE AND  I @ HIGH-BYTE AND
   ELSE      6 TIMES 2*    I @ LOW-BYTE AND
   THEN  OR R> ! ;

\ Split the cell at a into two characters, and step to the next
\ cell. The low one has only 7 bits, and the high one is
\ negative if the cell is.
: 2C@+ ( a -- a+1 low high )
   DUP 1 +  SWAP @  ( a+1 cell )
   DUP >R 7-BITS AND  R> >>8 ;

\ Store n in each of count cells, starting at a. A count of 0
\ stores nothing.
: FILL ( a count n -- )
   \ The loop's index is the offset: five cycles a cell.
   SWAP ?DUP IF  1 - FOR  OVER I + N!  NEXT  THEN  2DROP ;

\ Store 0 in each of count cells, starting at a.
: ERASE ( a count -- )  0 FILL ;

\ Copy n+1 cells, from the first upwards. MD is left alone.
| : COPY ( from to n -- )
   FOR  >R 1 @+ SWAP  R> 1 !+  NEXT  2DROP ;

\ MOVE is faster than COPY. One repeated instruction piles the
\ cells on the stack, and another stores them from the last to
\ the first, at a cycle a cell each. The stack has only 256
\ cells, so a long move goes in slices of 128.

\ Copy MD+1 cells by way of the stack.
| : BURST ( from last -- )
   >R  MD I@ TIMES 1 @+         ( cells... from' )
   [ OCTAL 147721 DECIMAL ,C ]  \ DROP R> in one instruction
   MD I@ TIMES 1 !-  DROP ;

| : 128-CELLS ( from last -- )  127 MD I!  BURST ;

\ Copy the first 128 of n+1 cells, and step past them.
| : FRONT-SLICE ( from last n -- from+128 last )
   >R  2DUP R> - 127 + 128-CELLS  SWAP 128 + SWAP ;

\ Copy the last 128 of n+1 cells, and step back over them.
| : BACK-SLICE ( from last n -- from last-128 )
   >R  OVER R> + 127 -  OVER 128-CELLS  128 - ;

\ Copy 128 of n+1 cells, and leave the arguments for the rest.
\ A move upwards starts at the back, in case of overlap.
| : SLICE ( from last n -- from' last' n-128 )
   >R  OVER I + OVER U<
   IF  I BACK-SLICE  ELSE  I FRONT-SLICE  THEN  R> 128 - ;

\ Copy n+1 cells, starting with the one at from, so that the
\ last of them lands at the address last. The two ranges may
\ overlap. These are not the arguments of the standard MOVE.
: MOVE ( from last n -- )
   \ When n is below 128, UNTIL branches to BURST to finish.
   BEGIN  DUP MD I!  -128 AND [ ' BURST ] UNTIL  MD I@ SLICE
   AGAIN ;  RECOVER

\ The number of characters in a string.
| : LENGTH ( string -- n )  @ >>8 LOW-BYTE AND ;

\ The number of cells that a string takes.
| : SIZE ( string -- cells )  LENGTH 2/ 1 + ;

\ The byte address and the number of a string's characters.
| : TEXT ( string -- b n )  DUP 2* 1 +  SWAP LENGTH ;

\ Pass over the first item of a range.
| : STEP ( a n -- a+1 n-1 )  1 -  SWAP 1 + SWAP ;
