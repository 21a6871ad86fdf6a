\ The target's dictionary, and the search orders.
\ The words that start with T do to the target's memory what their namesakes do
\ to the host's. The source need not use them, since it is read with word lists
\ in front of the host's, in which HERE and the comma mean the target's:
\
\                             searched first  ------------->  searched last
\    between definitions                 META      TWINS      the host's words
\    in machine code        MNEMONICS    META      TWINS      the host's words
\    in a colon definition  DIRECTIVES, and then the target's own words
\
\ A word of the target cannot run on the host. So that the source can compute
\ with a constant, a variable or a label, each gets a twin: a constant of the
\ host with the same name, which gives its value or its address.

DEFER T@ ( a -- u )   \ Fetch a cell. The back end knows the order of its bytes.
DEFER T! ( x a -- )   \ Store a cell.

VARIABLE TARGET-DP ( -- addr )   \ The target's next free address.

\ Give the target's next free address.
: THERE ( -- a )  TARGET-DP @ ;

\ Take n bytes of the target's dictionary.
: TALLOT ( n -- )  TARGET-DP +! ;

\ Store the low 8 bits of c in the target.
: TC! ( c a -- )  SWAP 255 AND SWAP UNIT! ;

\ Add a byte to the target's dictionary.
: TC, ( c -- )  THERE TC!  1 TALLOT ;

\ Add a cell to the target's dictionary.
: T, ( x -- )  THERE T!  2 TALLOT ;

\ Add the characters of a string to the target's dictionary.
: TEXT, ( c-addr u -- )  0 ?DO  DUP I + C@ TC,  LOOP  DROP ;

\ Add a count byte and the characters of a string to the target's dictionary.
: COUNTED, ( c-addr u -- )  DUP TC, TEXT, ;

\ Set the bits of mask in a byte of the target.
: BITS-ON ( mask a -- )  TUCK UNIT@ OR SWAP TC! ;

WORDLIST CONSTANT META        \ The words that build the target.
WORDLIST CONSTANT TWINS       \ The target's constants, variables and labels.
WORDLIST CONSTANT MNEMONICS   \ The assembler.

\ Set the search order for the source between its definitions.
: SOURCE-ORDER ( -- )  FORTH-WORDLIST TWINS META 3 SET-ORDER ;

\ Set the search order for machine code.
: CODE-ORDER ( -- )  FORTH-WORDLIST TWINS META MNEMONICS 4 SET-ORDER ;

\ Search and define in the host's own word list alone.
: HOST-ORDER ( -- )  FORTH-WORDLIST 1 SET-ORDER  FORTH-WORDLIST SET-CURRENT ;

\ Make a twin that gives x. Its name stays in the input, to be read again for
\ the target's own word.
: TWIN ( x "name" -- )
   >IN @ >R  GET-CURRENT SWAP
   TWINS SET-CURRENT CONSTANT
   SET-CURRENT  R> >IN ! ;

META SET-CURRENT

: HERE ( -- a )  THERE ;      \ Give the target's next free address.
: ALLOT ( n -- )  TALLOT ;    \ Take n bytes of the target's dictionary.
: , ( x -- )  T, ;            \ Add a cell to the target's dictionary.
: C, ( c -- )  TC, ;          \ Add a byte to the target's dictionary.

\ Add the text up to a double quote to the target, as a counted string.
: ," ( "text" -- )  [CHAR] " PARSE COUNTED, ;

: @ ( a -- u )  T@ ;          \ Fetch a cell of the target.
: ! ( x a -- )  T! ;          \ Store a cell in the target.
: C! ( c a -- )  TC! ;        \ Store a byte in the target.

\ Compile target words, up to the next [ or the end of the definition.
: ] ( -- )  START-COMPILING ;

\ Name a number for the source alone. It takes no room in the target.
: EQU ( x "name" -- )  TWIN PARSE-NAME 2DROP ;

\ Name the next address for the source alone, and start to assemble there.
: LABEL ( "name" -- )  THERE TWIN PARSE-NAME 2DROP  CODE-ORDER ;

\ Stop assembling after a LABEL.
: END-LABEL ( -- )  SOURCE-ORDER ;

FORTH-WORDLIST SET-CURRENT
