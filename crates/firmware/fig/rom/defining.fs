\ Defining words and vocabularies.
\ What kind of word a word is depends only on the routine that its code field
\ points to. Each routine is entered with the code field's address in X, and so
\ finds the body just after it:
\
\                   code field   body
\    :            |   DOCOL    | a thread ... | ;S |
\    CONSTANT     |   DOCON    | the value |
\    VARIABLE     |   DOVAR    | the value |
\    USER         |   DOUSE    | an offset in the user area |
\    <BUILDS      |   DODOES   | the thread after DOES> | data ... |
\
\ Each routine follows the ;CODE of its defining word. When that word runs, the
\ (;CODE) at its end finds the routine's address on the return stack, and stores
\ it in the new word's code field.

\ Point the newest word's code field at the machine code that follows in this
\ definition, and return from the definition. ;CODE compiles it.
: (;CODE) ( -- )  LATEST PFA CFA  R> SWAP ! ;

\ Start to define a word: what follows is compiled, up to ;. The word cannot be
\ found until then, so its own name inside it means an older word. CONTEXT is
\ set to the CURRENT vocabulary.
: : ( "name" -- )  ?EXEC !CSP  CURRENT @ CONTEXT !  CREATE ]  ;CODE IMMEDIATE
LABEL DOCOL  Y PSHS,  BODY ,X LEAY,  NEXT,  END-LABEL

\ End a colon definition, and let it be found. It gives error 20 if a structure
\ such as IF is still open.
: ; ( -- )  ?CSP  COMPILE ;S  SMUDGE  [COMPILE] [ ; IMMEDIATE

\ The assembler is on the disc, so ;CODE has to look for it by name.

HERE EQU ITS-NAME  ," ASSEMBLER"

\ End the Forth part of a defining word, and start the machine code that the
\ words which it defines will run, with their code field's address in X. It
\ selects ASSEMBLER if 20 LOAD has made it; finish with NEXT, END-CODE.
: ;CODE ( -- )
   [COMPILE] ;  ['] (;CODE) HERE CFA !             \ in place of the ;S
   ITS-NAME SEARCH IF  DROP CFA EXECUTE  THEN ; IMMEDIATE

\ Define a word that pushes n: 12 CONSTANT DOZEN. The value is in its parameter
\ field, so 13 ' DOZEN ! changes it.
: CONSTANT ( n "name" -- )  CREATE SMUDGE ,  ;CODE
LABEL DOCON  BODY ,X LDD,  D PSHU,  NEXT,  END-LABEL

\ Define a word that pushes the address of a cell, which holds n at first:
\ 0 VARIABLE TOTAL. Later Forths take no n. Follow it with ALLOT for an array.
: VARIABLE ( n "name" -- )  CONSTANT  ;CODE
LABEL DOVAR  BODY ,X LEAX,  X PSHU,  NEXT,  END-LABEL

\ Define a word that pushes the address offset bytes into the user area. The
\ cells at offsets 50 to 114 (32H to 72H) are free.
: USER ( offset "name" -- )  CONSTANT  ;CODE
LABEL DOUSE  BODY ,X LDD,  UP ADDD,  D PSHU,  NEXT,  END-LABEL

\ Inside a defining word, make the new word, to which the words up to DOES> add
\ data: : CONST <BUILDS , DOES> @ ; acts like CONSTANT. Later Forths have CREATE
\ in this place.
: <BUILDS ( "name" -- )  0 CONSTANT ;

4 EQU DOES-DATA   \ the distance from the code field to the data

\ After <BUILDS, start the part that each new word runs, with the address of its
\ data on the stack. That data starts 2 bytes after the address that ' gives.
: DOES> ( -- addr )  R> LATEST PFA !  ;CODE
LABEL DODOES
   Y PSHS,  BODY ,X LDY,  DOES-DATA ,X LEAX,  X PSHU,  NEXT,  END-LABEL

\ A vocabulary's data looks like a header, whose name is one space and whose
\ link leads to the vocabulary's newest word. CONTEXT and CURRENT point to that
\ link. The oldest word links to the same false header in the parent vocabulary,
\ so a search goes on there, and finds even the parent's later words.
\
\    | 81 A0 | the newest word | the vocabulary before |
\              ^ CONTEXT @       ^ VOC-LINK @

HEX  81A0 EQU BLANK-NAME  DECIMAL

\ Define a vocabulary, whose name makes it the first to be searched. A search of
\ it goes on into the vocabulary in which it was defined. Add IMMEDIATE if its
\ name is to act inside definitions.
: VOCABULARY ( "name" -- )
   <BUILDS  BLANK-NAME ,  CURRENT @ CFA ,  VOC-LINK @  HERE VOC-LINK !  ,
   DOES> [ HERE EQU DOVOC ]  2+ CONTEXT ! ;
