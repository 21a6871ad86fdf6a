\ The target's dictionary space, and the word lists in which its source is read.

\ The back end knows the order of a cell's bytes.
DEFER T@ ( a -- u )
DEFER T! ( x a -- )

VARIABLE TARGET-DP
: THERE ( -- a )  TARGET-DP @ ;
: TALLOT ( n -- )  TARGET-DP +! ;
: TC! ( c a -- )  SWAP 255 AND SWAP UNIT! ;
: TC, ( c -- )  THERE TC!  1 TALLOT ;
: T, ( x -- )  THERE T!  2 TALLOT ;
: TEXT, ( c-addr u -- )  0 ?DO  DUP I + C@ TC,  LOOP  DROP ;
: COUNTED, ( c-addr u -- )  DUP TC, TEXT, ;
: BITS-ON ( mask a -- )  TUCK UNIT@ OR SWAP TC! ;

\ Between definitions the source may use the host's words, those of META in their place, and a twin of each
\ constant, variable and label of the target. In machine code, the assembler comes before them all.
WORDLIST CONSTANT META
WORDLIST CONSTANT TWINS
WORDLIST CONSTANT MNEMONICS

: SOURCE-ORDER ( -- )  FORTH-WORDLIST TWINS META 3 SET-ORDER ;
: CODE-ORDER ( -- )  FORTH-WORDLIST TWINS META MNEMONICS 4 SET-ORDER ;
: HOST-ORDER ( -- )  FORTH-WORDLIST 1 SET-ORDER  FORTH-WORDLIST SET-CURRENT ;

\ The name stays in the input, for the target's own word.
: TWIN ( x "name" -- )  >IN @ >R  GET-CURRENT SWAP  TWINS SET-CURRENT CONSTANT  SET-CURRENT  R> >IN ! ;

META SET-CURRENT
: HERE ( -- a )  THERE ;
: ALLOT ( n -- )  TALLOT ;
: , ( x -- )  T, ;
: C, ( c -- )  TC, ;
: ," ( "text" -- )  [CHAR] " PARSE COUNTED, ;
: @ ( a -- u )  T@ ;
: ! ( x a -- )  T! ;
: C! ( c a -- )  TC! ;
: ] ( -- )  START-COMPILING ;
\ These two name a number for the source alone.
: EQU ( x "name" -- )  TWIN PARSE-NAME 2DROP ;
: LABEL ( "name" -- )  THERE TWIN PARSE-NAME 2DROP  CODE-ORDER ;
: END-LABEL ( -- )  SOURCE-ORDER ;
FORTH-WORDLIST SET-CURRENT
