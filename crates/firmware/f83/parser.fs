\ Parsing and comments.
\
\ The input is one piece of text: a typed line, or all 1024
\ characters of a screen if BLK is not 0. >IN is the offset of
\ the part that has not been read. Parsing takes text from
\ there up to a delimiter, and moves >IN past that delimiter.
\
\    SOURCE         >IN @, after DUP has been parsed
\    v              v
\    : SQUARE   DUP * ;
\
\ A screen has no line ends, so a word in the last column runs
\ on into the first column of the next line.

255 EQU LONGEST-STRING
C/L 1- EQU COLUMN-BITS

\ Give the screen in BLK, or the typed line if BLK is 0. This
\ is what SOURCE does at the start.
: (SOURCE) ( -- addr len )
   BLK @ IF  BLK @ BLOCK B/BUF EXIT  THEN  TIB #TIB @ ;
\ Give the whole of the text being interpreted: the typed line,
\ or the screen being loaded. It is a deferred word.
DEFER SOURCE ( -- addr len )  ' (SOURCE) IS SOURCE

\ The part of the input that has not been parsed.
| : UNPARSED ( -- addr len )  SOURCE >IN @ /STRING ;

\ Cut the text short at the first c, and move >IN past what is
\ left and past that c.
| : UP-TO ( addr len c -- addr len' )
   >R 2DUP R> SCAN NIP        ( addr len rest )
   TUCK -  TUCK               ( addr len' rest len' )
   SWAP 0<> - >IN +! ;        \ 1 more, if there was a c

\ Take the input up to the next character c, or to its end. The
\ text stays where it is, and may be empty.
: PARSE ( c "text" -- addr len )  UNPARSED ROT UP-TO ;
\ Skip any leading characters c in the input, and take it up to
\ the next c. The text stays where it is. BL PARSE-WORD gives
\ the next word.
: PARSE-WORD ( c "text" -- addr len )
   >R  UNPARSED TUCK R@ SKIP       ( len addr' len' )
   ROT OVER - >IN +!  R> UP-TO ;
\ Skip any leading characters c in the input, and copy it up to
\ the next c to HERE, as a counted string that a space follows.
\ Parsing the next word overwrites it.
: WORD ( c "text" -- string )
   PARSE-WORD LONGEST-STRING MIN  'WORD PLACE
   'WORD  BL OVER COUNT + C! ;

\ Skip a comment, up to the next right parenthesis or the end
\ of the typed line or screen.
: ( ( "text" -- )  ASCII ) PARSE 2DROP ; IMMEDIATE
\ Skip a comment up to the next right parenthesis. By custom it
\ marks a stack comment.
: (S ( "text" -- )  [COMPILE] ( ; IMMEDIATE
\ Print the text up to the next right parenthesis at once, even
\ while compiling.
: .( ( "text" -- )  ASCII ) PARSE >TYPE ; IMMEDIATE
\ Skip the rest of the screen, or of the typed line.
: \S ( -- )  END? ON ; IMMEDIATE

\ Skip the rest of the line as a comment. On a screen, that is
\ to the end of its 64 characters.
: \ ( -- )
   \ >IN is two past the backslash, perhaps on the next line.
   BLK @ IF  >IN @ 2- COLUMN-BITS OR 1+  ELSE  #TIB @  THEN
   >IN ! ; IMMEDIATE
