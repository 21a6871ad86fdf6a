\ Parsing the input into words.
\ The input is the typed line, or the block that BLK names. It
\ has one character to a cell, and >IN counts those that have
\ been used. WORD packs the next word into a string at HERE.
\ While it works, the chip's register SR holds the delimiter.
\
\    input   | 2 |   | D | U | P |   | + |
\                    ^ >IN before    ^ >IN after
\    HERE    | 3 D | U P |

255 EQU LONGEST      \ The most characters in a string.
 41 EQU CLOSE-PAREN
 63 EQU LAST-COLUMN  \ A screen's lines have 64 characters.

\ The address and the length of the whole input.
| : SOURCE ( -- a n )
   BLK @ IF  BLK @ BLOCK BLOCK-CELLS EXIT  THEN  MSG @ CNT @ ;

\ The part of the input that has not been parsed yet.
| : UNPARSED ( -- a n )
   SOURCE >IN @ - 0 MAX  SWAP >IN @ + SWAP ;

\ True if the cell at a holds the delimiter. A control
\ character counts as a space.
| : ENDS? ( a -- flag )
   @ LOW-BYTE AND BL MAX  SR I@ XOR LOW-BYTE AND 0= ;

\ Copy up to n+1 characters from the cells at a to the bytes at
\ b, stopping at the delimiter in register SR. It expects >IN
\ to be past all n+1 already, and moves it back to just after
\ the delimiter. It is a step of WORD.
WHOLE: LETTER ( b a n -- b' a' )
   FOR  ( b a )
      DUP ENDS? IF  R> NEGATE >IN +! EXIT  THEN
      2DUP @ SWAP C!  1 + SWAP 1 + SWAP
   NEXT ;

\ Do as LETTER does for n characters, which may be none, or
\ more than a string can hold.
| : LETTERS ( b a n -- b' a' )
   DUP LONGEST MIN DUP >R  ( b a n n' ) ( R: n' )
   SWAP- >IN +!            \ give back those that cannot fit
   R> ?DUP IF 1 - LETTER THEN ;

\ Skip any delimiters at the start of the n cells at a, and
\ then copy a word to the bytes at b as LETTER does. The
\ delimiter is in register SR. It is the main step of WORD.
WHOLE: -LETTER ( b a n -- b' a' )
   BEGIN  DUP WHILE  OVER ENDS? WHILE  STEP  REPEAT THEN
   LETTERS ;

\ Begin a string at HERE. Give the place for its characters and
\ the rest of the input, and move >IN to the end of the input.
| : <STRING ( delimiter -- b a n )
   SR I!  0 MAKE-WAY  H @ 2* 1 +  UNPARSED  DUP >IN +! ;

\ End that string: pad it with a space, and store its length.
| : STRING> ( b a -- string )
   DROP  BL OVER C!     ( end )
   H @ 2* DUP >R - 1 -  ( length ) ( R: start )
   R> C!  H @ ;

32 EQU KEPT-CELLS   \ The size of PARSED.
63 EQU KEPT-LENGTH  \ The longest string that fits there.

\ Copy a word to PARSED, for an error message to show, since
\ the copy at HERE is soon overwritten.
| : KEEP ( string -- string )
   DUP PARSED OVER SIZE KEPT-CELLS MIN 1 - COPY
   DUP LENGTH KEPT-LENGTH MIN PARSED 2* C! ;

\ Skip any leading delimiters, and read the input up to the
\ next one: "32 WORD" reads a name. The result is a counted
\ string at HERE, which the next word parsed overwrites.
: WORD ( delimiter "text" -- string )
   <STRING -LETTER STRING> KEEP ;

\ Read the next word that spaces surround.
| : NAME ( "name" -- string )  BL WORD ;

\ Skip a comment, up to the next right parenthesis or the end
\ of the line or screen.
: ( ( "text" -- )
   CLOSE-PAREN SR I!
   BEGIN  UNPARSED WHILE  1 >IN +!  ENDS? UNTIL EXIT
   THEN  DROP ;

\ Skip the rest of the line as a comment. On a screen, a line
\ is 64 characters.
: \ ( "text" -- )
   BLK @ IF  ( >IN is two characters past the backslash )
      >IN @ 2 - LAST-COLUMN OR 1 +
   ELSE  CNT @  THEN  >IN ! ;
