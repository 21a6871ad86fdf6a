\ Strings, columns of numbers, the screen, and dumps.
\
\ A string on the stack is a byte address and a length. TYPE
\ lets other tasks run, and they may take a block's buffer. So
\ text from a block is first copied to PAD, which is the task's
\ own, and typed from there: >TYPE does that.
\
\ PAGE, TAB, MARK and CLEAN each run the routine that a user
\ variable names. Those given here send ANSI sequences.

{ 193
CORE  Give the byte address of PAD, the scratch space.
PRINTABLE  Give c if it is a printing ASCII character or a
   space, and otherwise an underline.
.MOVE  Copy n bytes from byte address b1 to b2, with an
   underline in place of each that does not print.
>TYPE  Print a string by way of PAD, with an underline for each
   byte that does not print. Use it for text in a block buffer.
-TRAILING  Shorten a string's length to leave out the spaces at
   its end.
}
( Strings)
: CORE ( - b)   PAD BYTE ;
: PRINTABLE ( c - c)   DUP 32 127 WITHIN 0= IF
      DROP 95 ( _)  THEN ;
: .MOVE ( b1 b2 n -)   ?DUP IF  1- FOR
      OVER C@ PRINTABLE OVER C!  1+ SWAP 1+ SWAP
   NEXT  THEN  2DROP ;
: >TYPE ( b n -)   >R CORE I .MOVE  CORE R> TYPE ;
: -TRAILING ( b n - b n')   BEGIN  DUP WHILE
      2DUP + 1- C@ 32 = WHILE  1-  REPEAT THEN ;
{ 194
-TEXT  Compare the u bytes at b1 with those at b2. Give 0 if
   they are the same, a negative number if the first string
   sorts earlier, and otherwise a positive one.
-MATCH  Look for the string b2 n2 in the string b1 n1. Give the
   byte address after the match and false, or else the end of
   the first string and true.
}
( Comparing strings)
: -TEXT ( b1 u b2 - n)   SWAP ?DUP IF  1- FOR      ( b1 b2)
      OVER C@ OVER C@ - ?DUP IF
         >R 2DROP R>  R> DROP EXIT  THEN
      1+ SWAP 1+ SWAP  NEXT  THEN  2DROP 0 ;

: -MATCH ( b1 n1 b2 n2 - b t)   2SWAP OVER + >R    ( R: end)
   BEGIN                                   ( b2 n2 b)
      2DUP + 1- I - 0< WHILE               ( There is room)
      >R 2DUP I -TEXT R> SWAP WHILE  1+    ( and no match)
   REPEAT  + SWAP DROP  R> DROP 0 EXIT
   THEN  DROP 2DROP R> -1 ;
{ 195
RIGHT  Print a string at the right of a field so many
   characters wide. A longer string is printed whole.
D.R  Print a signed double at the right of a field so many
   characters wide, with no space after it.
.R  Print the signed number n at the right of a field so many
   characters wide, with no space after it.
U.R  Print the unsigned number u at the right of a field so
   many characters wide, with no space after it.
D.  Print a signed double, and a space.
U.  Print u as an unsigned number, and a space.
?  Print the cell at address a as a signed number.
.S  Print the items on the stack, with the top one last, and
   leave them there. An empty stack prints nothing.
}
( Printing numbers)
: RIGHT ( b n width -)   OVER - SPACES TYPE ;
: D.R ( d width -)   >R (D.) R> RIGHT ;
: .R ( n width -)   >R (.) R> RIGHT ;
: U.R ( u width -)   0 SWAP D.R ;

: D. ( d -)   0 D.R SPACE ;
: U. ( u -)   0 D. ;
: ? ( a -)   @ . ;
: .S ( -)   DEPTH 0> EX  'S  S0 @ 1- DO  I ?  -1 +LOOP ;
{ 196
CSI  Print Escape and [ , which start an ANSI sequence.
.PLACE  Print n + 1 in decimal, as an ANSI sequence numbers a
   line or a column.
(PAGE)  Clear an ANSI terminal's screen, and put the cursor at
   the top left. It is the usual routine for PAGE.
(CLEAN)  Clear the rest of an ANSI terminal's line. It is the
   usual routine for CLEAN.
(TAB)  Move an ANSI terminal's cursor to a line and a column,
   counted from 0. It is the usual routine for TAB.
(MARK)  Print a string in an ANSI terminal's reverse video. It
   is the usual routine for MARK.
}
( An ANSI terminal)
: CSI ( -)   27 EMIT ." [" ;
: .PLACE ( n -)   BASE @ SWAP DECIMAL 1+ 0 .R  BASE ! ;

: (PAGE) ( -)   CSI ." 2J" CSI ." H" ;
: (CLEAN) ( -)   CSI ." K" ;
: (TAB) ( line column -)   CSI SWAP .PLACE ." ;" .PLACE ." H" ;
: (MARK) ( b n -)   CSI ." 7m" TYPE CSI ." m" ;

' (PAGE) 'PAGE !  ' (TAB) 'TAB !  ' (MARK) 'MARK !
' (CLEAN) 'CLEAN !
{ 197
PAGE  Clear the screen, and put the cursor at the top left.
TAB  Move the cursor to a line and a column of the screen, both
   counted from 0.
MARK  Print the n characters at byte address b, highlighted.
CLEAN  Clear the screen from the cursor to the end of its line.
}
( The screen)
: PAGE ( -)   'PAGE @ EXECUTE ;
: TAB ( line column -)   'TAB @ EXECUTE ;
: MARK ( b n -)   'MARK @ EXECUTE ;
: CLEAN ( -)   'CLEAN @ EXECUTE ;
{ 198
~type  Print n characters from the double byte address db, with
   an underline for each that does not print.
.ROW  Print one row of a dump: the double address da, its eight
   cells, and their bytes as text.
XDUMP  Print n cells from the double address da, in whole rows
   of eight, in the current base and as text.
DUMP  Print n cells from address a, in whole rows of eight, in
   the current base and as text.
}
( Dumps)
: ~type ( db n -)   ?DUP IF  1- FOR
      2DUP XC@ PRINTABLE EMIT  1 M+  NEXT  THEN  2DROP ;
: .ROW ( da -)   CR 2DUP 7 D.R SPACE
   2DUP 7 FOR  2DUP X@ 6 U.R  1 M+  NEXT  2DROP
   2 SPACES D2* 16 ~type ;
: XDUMP ( da n -)   ?DUP IF  1- CELL 2/ 2/ FOR
      2DUP .ROW  8 M+  NEXT  THEN  2DROP SPACE ;
: DUMP ( a n -)   0 SWAP XDUMP ;
