\ Looking at the stack, the dictionary and the disk.
\ The chip's stack is a ring of 256 cells and has no bottom. So this file notes
\ where the stack pointer is when it has loaded, and counts the depth from
\ there. The pointer is the low byte of register 0.
\
\ WORDS follows the links of a vocabulary's headers, which look like this. The
\ PROM's search.fs has the details.
\
\    | link | flags, length, character 1 | characters 2 and 3 | code ...

BASE @  CONTEXT @  WIDTH @  FORTH DECIMAL  16 WIDTH !

\ The variable that holds the stack pointer's value for an empty stack, from
\ which DEPTH counts.
VARIABLE (BOTTOM) ( -- a )

\ Return the chip's register 0, whose low byte is the data stack's pointer and
\ whose high byte is the return stack's.
: (POINTER) ( -- n )  0 I@ ;

\ Return how many more items the stack has than when inspect.fs was loaded, up
\ to 127. It is negative if too many have been dropped.
: DEPTH ( -- n )  (POINTER) (BOTTOM) @ -  128 + 255 AND  128 - ;

\ Print the top n items of the stack, the deepest first, and keep them.
: (.S) ( n -- )  RECURSIVE  ?DUP IF  SWAP >R  1 - (.S)  R> DUP .  THEN ;

\ Print the stack's depth and its items, the top one last, and keep them. If too
\ many have been dropped, print "underflow" and count the stack as empty.
: .S ( -- )
   DEPTH DUP 0< IF  (BOTTOM) +!  ." underflow " EXIT  THEN
   ." <"  DUP (.) #>  ." > "  (.S) ;

\ The bit that marks the last cell of the name in a header.
128 CONSTANT (LAST-BIT) ( -- mask )

\ The bit in a header's first name cell that hides the word.
8192 CONSTANT (HIDDEN-BIT) ( -- mask )

\ Return the length of the name in a header, including any characters that the
\ header does not keep.
: (LENGTH) ( header -- n )  1 + 2C@+ 31 AND  >R 2DROP R> ;

\ Return the address of the cell after a header's name, where the word's code
\ normally starts.
: (BODY) ( header -- a )  1 +  BEGIN  1 @+ SWAP (LAST-BIT) AND UNTIL ;

\ Print the character at byte address b of a name, or _ if b is not before the
\ end of what the header keeps.
: (.LETTER) ( end b -- )
   DUP ROT U< IF  C@ 127 AND EMIT EXIT  THEN  DROP ." _" ;

\ Print the name in a header and a space, with _ for each character that the
\ header does not keep. A header's address is that of its link.
: .NAME ( header -- )
   DUP (BODY) 2* SWAP  ( end header )
   DUP 2* 3 + SWAP     ( end b header )
   (LENGTH)  BEGIN  ?DUP WHILE  >R  2DUP (.LETTER)  1 +  R> 1 -  REPEAT
   2DROP SPACE ;

\ Return true if WORDS should list this header: it has a name, and is not
\ hidden.
: (LISTED?) ( header -- flag )
   DUP (LENGTH)  SWAP 1 + @ (HIDDEN-BIT) AND 0=  AND ;

\ Print the name in a header for WORDS, on a new line if it would pass column
\ 72, and return the new column.
: (.WORD) ( column header -- column' )
   DUP >R (LENGTH) 1 +  DUP ROT +  ( width column' ) ( R: header )
   DUP 72 > IF  CR DROP  ELSE  SWAP-DROP  THEN  R> .NAME ;

\ List the words of FORTH or COMPILER, whichever was named last, from the
\ newest. A _ stands for each character that a header does not keep.
: WORDS ( -- )
   0  CONTEXT @ HASH  BEGIN  @ DUP WHILE  ( column header )
      DUP (LISTED?) IF  DUP >R (.WORD) R>  THEN
   REPEAT  2DROP CR ;

\ Return the length of the screen's line at a, without the blanks at its end.
: (TRIMMED) ( a -- a n )
   64 BEGIN  DUP WHILE  2DUP + 1 - @ 255 AND 33 < WHILE  1 -  REPEAT THEN ;

\ Print the line of a screen that is in the 64 cells at a, without the blanks at
\ its end.
: (.LINE) ( a -- )
   (TRIMMED)  BEGIN  ?DUP WHILE
      >R  1 @+ SWAP 255 AND 32 MAX EMIT  R> 1 -
   REPEAT  DROP ;

\ Print the screen in block blk, as 16 numbered lines.
: LIST ( blk -- )
   DUP BLOCK SWAP  ." Screen " U. CR
   15 FOR  15 I - 2 U.R SPACE  DUP (.LINE) CR  64 +  NEXT  DROP ;

WIDTH !  CONTEXT !  BASE !
(POINTER) (BOTTOM) !
