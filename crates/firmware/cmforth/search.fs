\ Finding names in the dictionary.
\ Each vocabulary is a chain of headers, from the newest to the
\ oldest. A header keeps at most WIDTH cells of its name, so
\ that normally only the length and three characters count.
\
\             15  14  13  12      8   7   6          0
\    header  |  link: the header before this one, or 0 |
\    name    | R | 0 | H |  length  | L | character 1  |
\            | 0 |   character 2    | L | character 3  |
\    code    |  the word's first instruction ...       |
\
\    L  last: this cell is the last of the name
\    H  hidden: the word cannot be found
\    R  remote: the cell after the name has the code's address

HEX
8000 EQU REMOTE-BIT
2000 EQU HIDDEN-BIT
0080 EQU LAST-BIT
DFFF EQU -HIDDEN     \ All but H.
3FFF EQU -REMOTE     \ All below R and the unused bit.
1FFF EQU -FLAGS      \ All below H.
7F7F EQU CHARACTERS  \ All of a name cell but L and bit 15.
3F7F EQU KEY-BITS    \ H, the length and the first character.
DECIMAL

31 EQU MAX-NAME    \ The most characters in a name.
32 EQU NAME-LIMIT  \ One more than that.

\ Put new definitions in the vocabulary FORTH, which holds the
\ ordinary words. It is the only one that the interpreter
\ searches.
: FORTH ( -- )  #FORTH CONTEXT ! ;

\ Put new definitions in the vocabulary COMPILER, until FORTH
\ is named. They are directives, which run while a definition
\ is compiled, as other Forths' immediate words do.
: COMPILER ( -- )  #COMPILER CONTEXT ! ;

\ Return the address of the cell that points at the newest
\ header of a vocabulary: 1 for FORTH, or 2 for COMPILER.
WHOLE: HASH ( vocabulary -- head )  NEGATE CONTEXT + ;

\ The head of the vocabulary that takes new words.
| : HEAD ( -- head )  CONTEXT @ HASH ;

\ Go from a header to its word's code.
| : >CODE ( header -- code )
   1 + DUP  BEGIN  1 @+ SWAP LAST-BIT AND UNTIL  ( name after )
   SWAP @ 0< IF @ THEN ;

\ The bits in which two name cells differ.
| : UNLIKE ( a1 a2 -- bits )  @ SWAP @ XOR CHARACTERS AND ;

\ Compare a string with the name cells of a header, at a, for
\ as many cells as the header has. The result is 0 for a match.
\ H is compared too, so a hidden name matches no string.
| : MISMATCH ( name a -- bits )
   2DUP UNLIKE -REMOTE AND  BEGIN   ( name a bits )
      OVER @ LAST-BIT AND  OVER OR  \ the end, or a difference
   0= WHILE
      DROP  1 + SWAP 1 + SWAP  2DUP UNLIKE
   REPEAT  >R 2DROP R> ;

\ Turn the result of a search into that of -FIND.
| : FOUND ( name header|0 -- name true | code 0 )
   DUP 0= IF DROP -1 EXIT THEN
   \ Once a word's address is known, space.fs may not move it.
   DUP LOOSE @ = IF 0 LOOSE ! THEN  SWAP-DROP >CODE 0 ;

\ A load spends most of its time passing over headers. So an
\ inner loop tests only the first name cell, against values in
\ the chip's registers, and MISMATCH checks what that finds.

\ The next header whose first name cell equals SR in the bits
\ that are set in MD.
| : LIKELY ( link -- header|0 )
   BEGIN  @ DUP WHILE  DUP 1 + @ SR I@ XOR MD I@ AND WHILE
   REPEAT THEN ;

\ The next header that has this name, from a link onwards.
| : OLDER ( name link -- name header|0 )
   KEY-BITS MD I@! >R  OVER @ SR I!  ( R: the caller's MD )
   BEGIN  LIKELY DUP WHILE  2DUP 1 + MISMATCH WHILE
   REPEAT THEN  R> MD I! ;

\ The newest header that has this name in a vocabulary.
| : NEWEST ( name vocabulary -- name header|0 )
   OVER LENGTH NAME-LIMIT < IF HASH OLDER EXIT THEN  0 AND ;

\ True for a word that can run only in the target that is being
\ built. target.fs fills in the call.
| : TARGET-ONLY? ( header|0 -- flag )  [ 0 , ] ;

\ Go on to older words of this name until one can run here.
| : RUNNABLE ( name header|0 -- name header|0 )
   BUILDING @ IF
      BEGIN DUP TARGET-ONLY? WHILE OLDER REPEAT  THEN ;

\ The compiler looks in COMPILER first. So a directive that we
\ have added would hide a period program's own FORTH word of
\ that name. LOOK prevents that: such a directive gives way.

\ Where the added directives begin. additions.fs replaces the
\ number.
| : ADDITIONS ( -- a )  4096 ;

\ True if the user has a FORTH word of this name.
| : OUTRANKED? ( name -- flag )
   #FORTH NEWEST DUP IF  RUNNABLE PROM HIGH WITHIN 0=  THEN
   SWAP-DROP ;

\ Search as NEWEST does, but miss a directive that gives way.
| : LOOK ( name vocabulary -- name header|0 )
   DUP >R NEWEST  R> #COMPILER = IF  ( name header|0 )
      DUP ADDITIONS HIGH WITHIN IF  OVER OUTRANKED? 0= AND
      THEN
   THEN ;

\ Look up a counted string in vocabulary 1, FORTH, or 2,
\ COMPILER. Return the word's code and 0 if it is there, or the
\ string and true if not. Upper and lower case differ.
WHOLE: -FIND ( name vocabulary -- name true | code 0 )
   LOOK FOUND ;

\ Search as -FIND does, for a word that is to be run now.
| : -RUNNABLE ( name vocabulary -- name true | code 0 )
   LOOK RUNNABLE FOUND ;

\ The period system told upper case from lower. Ours does too,
\ but tries a word in upper case before it gives up.

97 123 2EQU LOWER-CASE  \ The letters a to z, for WITHIN.
32 EQU CASE-BIT

\ Change the byte at b to upper case.
| : UPCASE ( b -- )
   DUP C@  DUP LOWER-CASE WITHIN CASE-BIT AND -  SWAP C! ;

\ The last word parsed, in upper case unless it is too long to
\ be a name.
| : UPPER ( -- name )
   PARSED LENGTH MAX-NAME > IF H @ EXIT THEN
   PARSED CAPITALS 15 COPY  \ all 16 cells, so 31 characters
   30 FOR  CAPITALS 2* 1 + I + UPCASE  NEXT  CAPITALS ;

\ Look up the word at HERE. If neither this vocabulary nor
\ FORTH has it as it was typed, try it in upper case.
| : -EITHER ( vocabulary -- name true | code 0 )
   H @ OVER -FIND 0= IF  SWAP-DROP 0 EXIT  THEN
   ( vocabulary name )
   #FORTH NEWEST IF  SWAP-DROP -1 EXIT  THEN
   UPPER ROT -FIND  ( name upper true | name code 0 )
   IF  DROP -1 EXIT  THEN  SWAP-DROP 0 ;

\ Read a name and look it up in vocabulary 1, FORTH, or 2,
\ COMPILER. Return the word's code and 0 if it is there, or the
\ name as a counted string and true if not.
: -' ( vocabulary "name" -- name true | code 0 )
   NAME DROP -EITHER ;

\ Give the code that a search has found, or report an error.
| : ?FOUND ( name true | code 0 -- code )
   IF DROP UNKNOWN THEN ;

\ Read a name and return the address of its code, for EXECUTE,
\ or stop with the error "?". It looks in the vocabulary that
\ was named last, and then in FORTH.
: ' ( "name" -- code )
   CONTEXT @ -' IF  DROP #FORTH -EITHER ?FOUND  THEN ;
