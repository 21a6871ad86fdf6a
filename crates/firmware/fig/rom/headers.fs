\ The dictionary: headers, searching and forgetting.
\ A word has four fields. Their addresses are called nfa, lfa, cfa and pfa. This
\ is  : SQ  DUP * ;  where 82H is the count byte and D1H is Q with its top bit:
\
\     name field       link field   code field   parameter field
\    +----+----+----+------------+------------+-----+-----+-----+
\    | 82 | 53 | D1 |     o      |   DOCOL    | DUP |  *  | ;S  |
\    +----+----+----+-----|------+------------+-----+-----+-----+
\                         '--> the name field of the word before, or 0
\
\                       7       6          5        4  3  2  1  0
\    the count byte   | 1 | immediate | smudged | the name's length |
\
\ The top bit marks both ends of the name field, so it can be crossed either
\ way, even if WIDTH has cut the name short. A word is smudged, or hidden, while
\ it is being defined: a search takes that bit as part of the length, which then
\ never matches.
\
\ A search follows the links from a vocabulary's newest word. It tries CONTEXT
\ and then CURRENT, and each of those leads on into FORTH.

HEX
80 EQU END-BIT
40 EQU IMMEDIATE-BIT
20 EQU SMUDGE-BIT
1F EQU LENGTH-BITS
7F EQU CHARACTER-BITS
SMUDGE-BIT LENGTH-BITS OR EQU COMPARED-BITS
END-BIT SMUDGE-BIT OR EQU NEW-WORD-BITS
DECIMAL
31 EQU LONGEST-NAME
4 EQU LINK>BODY                 \ from a link field to the parameter field
LINK>BODY 1+ EQU NAME-END>BODY  \ the same from a name's last character

\ Cross a name field: from its count byte to its last character if step is 1, or
\ back again if step is -1.
: TRAVERSE ( addr step -- addr' )
   >R  BEGIN  R +  DUP C@ CHARACTER-BITS > UNTIL  R> DROP ;

\ Go from a word's parameter field, which ' gives, to its code field, which is
\ what EXECUTE takes and a definition holds.
: CFA ( pfa -- cfa )  BODY - ;

\ Go from a word's parameter field to its link field, which holds the address of
\ the name field of the word before it.
: LFA ( pfa -- lfa )  CFA CFA ;

\ Go from a word's parameter field to its name field: ' DUP NFA ID. prints DUP.
: NFA ( pfa -- nfa )  LFA 1-  -1 TRAVERSE ;

\ Go from a word's name field to its parameter field, which is its body.
: PFA ( nfa -- pfa )  1 TRAVERSE  NAME-END>BODY + ;

\ Give the name field of the newest word in the CURRENT vocabulary, even if that
\ word is still being defined.
: LATEST ( -- nfa )  CURRENT @ @ ;

\ Print the name in a name field, and a space. An underline stands for each
\ character that WIDTH has cut off.
: ID. ( nfa -- )
   DUP PFA LFA  SWAP COUNT LENGTH-BITS AND         \ lfa addr length
   OVER + SWAP DO
      I OVER U< IF  I C@ CHARACTER-BITS AND  ELSE  ASCII _  THEN  EMIT
   LOOP  DROP SPACE ;

\ Search for a counted string among the words from the name field nfa back to
\ the oldest, matching case exactly. Leave the word's parameter field, its count
\ byte and 1, or only 0 if there is none.
CODE (FIND) ( string nfa -- pfa c 1 | 0 )
   Y PSHS,  X Y PULU,                              \ Y is the string
   BEGIN,                                          \ X is at a name field
      ,X+ LDA,  COMPARED-BITS # ANDA,  0 ,Y CMPA,  EQ IF,
         CLRB,                                     \ B counts the characters
         BEGIN,
            INCB,  B,Y LDA,  0 ,X EORA,  CHARACTER-BITS # ANDA,
         EQ WHILE,
            ,X+ LDA,  MI IF,                       \ the last matches too
               COMB,  B,X LDB,                     \ the count byte
               LINK>BODY ,X LEAX,  CLRA,  D X PSHU,
               1 # LDB,  D PSHU,  RESUMED JMP,
            THEN,
         REPEAT,
      THEN,
      BEGIN,  ,X+ LDA,  MI UNTIL,  0 ,X LDX,       \ follow the link
   EQ UNTIL,
   X PSHU,  RESUMED JMP,  END-CODE

\ Search for a counted string in CONTEXT, and then in CURRENT if that differs.
| : SEARCH ( string -- pfa c 1 | 0 )
   >R  R CONTEXT @ @ (FIND)
   DUP 0=  CONTEXT @ CURRENT @ -  * IF  DROP  R LATEST (FIND)  THEN
   R> DROP ;

\ UPPER puts its copy just beyond the blanks that WORD has left. It treats the
\ count as one more character, which is safe as it is too small to be a letter.

PADDED 1+ EQU COPY-OFFSET

\ Give a copy in capitals of the name at HERE, or 0 if it has no small letter or
\ is too long to be a name.
| CODE UPPER ( here -- string|0 )
   X PULU,  COPY-OFFSET ,X LEAX,  0 # LDD,  D PSHU,
   COPY-OFFSET NEGATE ,X LDA,  LONGEST-NAME # CMPA,  LS IF,
      A X PSHS,                                    \ the count and the copy
      BEGIN,
         COPY-OFFSET NEGATE ,X LDB,  CAPITALISED JSR,  ,X+ STB,
         CS IF,  1 ,S LDD,  0 ,U STD,  THEN,
         0 ,S DEC,
      MI UNTIL,  3 ,S LEAS,
   THEN,  NEXT,  END-CODE

\ Read a name and search for it in CONTEXT and CURRENT, first as it is and then
\ in capitals. Leave the word's parameter field, its count byte (in which 64
\ means immediate) and 1, or only 0 if there is no such word.
: -FIND ( "name" -- pfa c 1 | 0 )
   BL WORD  HERE SEARCH
   DUP 0= IF  HERE UPPER -DUP IF  SWAP DROP SEARCH  THEN  THEN ;

\ Read a name and give its word's parameter field, or give error 0.
| : FIND ( "name" -- pfa )  -FIND 0= UNKNOWN-WORD ?ERROR  DROP ;

\ Hide the newest word from searches, or reveal it if it is hidden. A word stays
\ hidden after an error in its definition, so say SMUDGE before you FORGET it.
: SMUDGE ( -- )  LATEST SMUDGE-BIT TOGGLE ;

\ Make the newest word immediate: it then runs when it is met in a definition,
\ instead of being compiled. A second IMMEDIATE undoes that.
: IMMEDIATE ( -- )  LATEST IMMEDIATE-BIT TOGGLE ;

\ Make a header for a word in machine code, which is to follow at HERE. The word
\ is hidden until SMUDGE. Unlike CREATE in later Forths it makes no data word:
\ for that, use VARIABLE or <BUILDS.
: CREATE ( "name" -- )
   BL WORD
   HERE 1+ C@ 0=  HERE C@ LONGEST-NAME >  OR BAD-NAME ?ERROR
   HERE SEARCH IF  DROP NFA ID.  NOT-UNIQUE MESSAGE SPACE  THEN
   HERE  DUP COUNT WIDTH @ MIN  DUP 1+ ALLOT       \ nfa addr length
   OVER + SWAP DO  I C@ CHARACTER-BITS AND I C!  LOOP
   HERE 1- END-BIT TOGGLE  DUP NEW-WORD-BITS TOGGLE
   LATEST ,  CURRENT @ !                           \ the link field
   HERE 2+ , ;                                     \ the code field

\ Put new words in the CONTEXT vocabulary from now on, as in FORTH DEFINITIONS.
: DEFINITIONS ( -- )  CONTEXT @ CURRENT ! ;

\ Remove a word and all that was defined after it. It gives error 21 for a word
\ in the ROM or below FENCE, and error 24 if CONTEXT and CURRENT differ. It
\ unlinks words only from CURRENT, so it breaks any other vocabulary that is
\ older than the word and has been added to since.
: FORGET ( "name" -- )
   CONTEXT @ CURRENT @ - WRONG-VOCABULARY ?ERROR
   FIND  DUP FENCE @ U<                            \ pfa fenced?
   HERE ROT DUP >R U<                              \ fenced? in-ROM?   R: pfa
   OR PROTECTED ?ERROR
   R LFA @ CURRENT @ !  R> NFA DP !
   BEGIN  VOC-LINK @ HERE U< 0= WHILE              \ drop the lost vocabularies
      VOC-LINK @ @ VOC-LINK !
   REPEAT ;
