\ Parsing words and numbers.
\ The input is the typed line if BLK holds 0, and otherwise that block. IN is
\ the offset of its next character. WORD copies each word to HERE, where it is
\ in the right place to become the name of a new definition:
\
\    the input    | 2 |   | D | U | P |   | * | 00 |
\                                           ^ IN, after DUP has been read
\    HERE         | 03 | D | U | P |   |   | ...
\
\ Nothing tests for the end of the input. The zero byte there is read as a word
\ of one character, and the dictionary has a word of that name, which makes the
\ interpreter stop. It is in interpreter.fs.

255 EQU LONGEST-TEXT
33 EQU PADDED        \ WORD fills at least so many bytes after the count
6 EQU /WORD-RECORD   \ the cells #WORD, WORD-TO and WORD-FROM
C/L 1- EQU COLUMN-BITS

\ Find the next word in the text at addr, skipping leading delimiters. The word
\ runs from offset start up to offset end, and the search for another goes on at
\ offset next. A zero byte ends the text, and by itself is a word.
CODE ENCLOSE ( addr delimiter -- addr start end next )
   D PULU,  0 ,U LDX,  B PSHS,                     \ 0 ,S is the delimiter
   BEGIN,  ,X+ CMPB,  NE UNTIL,
   -1 ,X LEAX,  X D TFR,  0 ,U SUBD,  D PSHU,      \ addr start
   ,X+ LDA,  EQ IF,                                \ only the zero is left
      0 ,U LDX,  1 ,X LEAX,  X PSHU,  2 ,U LDX,
   ELSE,
      BEGIN,  ,X+ LDA,  NE IF,  0 ,S CMPA,  THEN,  EQ UNTIL,
      -1 ,X LEAX,  X D TFR,  2 ,U SUBD,  D PSHU,   \ addr start end
      0 ,X TST,  D X TFR,
      NE IF,  1 ,X LEAX,  THEN,                    \ pass a delimiter, not a 0
   THEN,
   X PSHU,  B PULS,  NEXT,  END-CODE

\ The address of the input's next character.
| : SOURCE ( -- addr )  BLK @ IF  BLK @ BLOCK  ELSE  TIB @  THEN  IN @ + ;

\ Read the input up to the next delimiter, skipping leading ones, and put the
\ text at HERE as a counted string with blanks after it. Unlike WORD in later
\ Forths it leaves no address: write BL WORD HERE, inside a definition.
: WORD ( delimiter "text" -- )
   SOURCE SWAP ENCLOSE  IN +!                      \ addr start end
   OVER - LONGEST-TEXT MIN HERE C!  +              \ from
   HERE COUNT  2DUP 2+ PADDED MAX BLANKS           \ from to count
   SP@ #WORD /WORD-RECORD CMOVE                    \ ERROR may need those three
   CMOVE ;

\ Read text to HERE as WORD does, but skip no delimiter, so it may be empty.
| : TEXT ( delimiter "text" -- )
   SOURCE C@ OVER = IF  DROP  1 IN +!  0 HERE C!  ELSE  WORD  THEN ;

\ Start a comment, which ends at the next right parenthesis, or else with the
\ typed line or the block. A space must follow the left parenthesis.
: ( ( "text" -- )  ASCII ) TEXT ; IMMEDIATE

\ On a screen, IN has passed the backslash and the space after it, and so may be
\ in the next line already. That is why it is first moved back by two.

\ Start a comment that takes the rest of the line, whether that is typed or is
\ one of a screen's lines of 64 characters.
: \ ( "text" -- )
   BLK @ IF  IN @ 1- 1-  COLUMN-BITS OR 1+  IN !
   ELSE  0 SOURCE C!  THEN ; IMMEDIATE

\ Leave the value of the character c and 1 if it is a digit in that base, and
\ otherwise only 0. The digits from ten up are the capital letters.
CODE DIGIT ( c base -- n 1 | 0 )
   D X PULU,  B PSHS,  X D TFR,  CHAR 0 # SUBB,    \ 0 ,S is the base
   9 # CMPB,  HI IF,
      LETTER-GAP # SUBB,
      10 # CMPB,  LT IF,  -1 # LDB,  THEN,         \ it lies between 9 and A
   THEN,
   ,S+ CMPB,  LO IF,  CLRA,  D PSHU,  1 # LDB,  ELSE,  CLRB,  THEN,
   BYTE-PUSHED JMP,  END-CODE

\ CAPITALISED makes B a capital if it is a small letter, and then sets carry.

26 EQU #LETTERS
CHAR a CHAR A - INVERT EQU CAPITAL-BITS

LABEL CAPITALISED
   B A TFR,  CHAR a # SUBA,  #LETTERS # CMPA,
   LO IF,  CAPITAL-BITS # ANDB,  THEN,  RTS,  END-LABEL

\ Make c a capital if it is a small letter.
| CODE CAPITAL ( c -- c' )
   D PULU,  CAPITALISED BSR,  BYTE-PUSHED JMP,  END-CODE

\ Append the digits from addr+1 on to the number ud, in the current base, and
\ leave the address of the first character that is no digit. Each digit adds 1
\ to DPL unless that is negative.
: (NUMBER) ( ud addr -- ud' addr' )
   BEGIN  1+  DUP C@ CAPITAL BASE @ DIGIT WHILE    \ low high addr digit
      SWAP >R  SWAP BASE @ *                       \ low digit high*base
      ROT BASE @ U*  D+                            \ ud'
      DPL @ 0< 0= DPL +!  R>
   REPEAT ;

\ Convert a counted string, which a blank must follow, to a double in the
\ current base, or give error 0. It may start with a minus sign and have points.
\ DPL gets the number of digits after the last point, or -1 if there is none.
: NUMBER ( string -- d )
   -1 DPL !  DUP 1+ C@ ASCII - =                   \ string negative?
   DUP MINUS >R  +  0 0 ROT                        \ 0 0 addr   R: sign
   BEGIN  (NUMBER)  DUP C@ ASCII . = WHILE  DPL OFF  REPEAT
   C@ BL - UNKNOWN-WORD ?ERROR  R> D+- ;
