\ SEE, a decompiler.
\ 42 LOAD compiles this file. SEE tells what kind of word it
\ has by comparing its code field with those of known words.
\ For a colon definition it then prints the name of each cell.
\ A few words keep something in the cells after their call:
\
\    | LIT | a number |          | (.") | count | text |
\    | BRANCH | a distance |     | COMPILE | a word |
\
\ Nothing marks a definition's end, and ;S may also stand in
\ its middle. The end is the first ;S that no branch passes.

FORTH DEFINITIONS DECIMAL

46 EQU FULL-STOP
34 EQU QUOTE
52 EQU MARGIN          \ a new line starts after this column
64 EQU IMMEDIATE-BIT
0 EQU UNKNOWN-WORD

\ A variable of SEE: the furthest address that any branch so
\ far in the definition goes to.
0 VARIABLE FURTHEST ( -- addr )

\ Print the name of the word whose code field is at cfa.
: .NAME ( cfa -- )  2+ NFA ID. ;

\ Leave 1 if the cell at addr is a call of the word whose
\ parameter field is pfa, as in addr ' DUP CALLS?.
: CALLS? ( addr pfa -- addr flag )  CFA OVER @ = ;

\ Leave 1 if the cell at addr calls a word that a distance
\ follows: BRANCH, 0BRANCH, (LOOP) or (+LOOP).
: BRANCHES? ( addr -- addr flag )
   ' BRANCH CALLS? >R  ' 0BRANCH CALLS? >R
   ' (LOOP) CALLS? >R  ' (+LOOP) CALLS?  R> OR R> OR R> OR ;

\ Leave 1 if the cell at addr ends its definition: if it calls
\ (;CODE), or calls ;S and is not before FURTHEST.
: LAST? ( addr -- addr flag )
   ' ;S CALLS?  OVER FURTHEST @ - 0< 0= AND >R
   ' (;CODE) CALLS? R> OR ;

\ Print the call at addr, with any number, text or distance
\ that belongs to it, and give the address of the next call.
: .CALL ( addr -- addr' )
   ' LIT CALLS? IF  2+ DUP ?  2+ ;S  THEN
   ' (.") CALLS? IF  FULL-STOP EMIT QUOTE EMIT SPACE
      2+ COUNT OVER OVER TYPE  QUOTE EMIT SPACE  + ;S  THEN
   DUP @ .NAME
   ' COMPILE CALLS? IF  2+ DUP @ .NAME  2+ ;S  THEN
   BRANCHES? IF  2+ DUP ?  DUP DUP @ +   \ addr destination
      DUP FURTHEST @ - 0 > IF DUP FURTHEST ! THEN DROP  THEN
   2+ ;

\ Print the calls from addr to the end of their definition.
: .THREAD ( addr -- )
   DUP FURTHEST !  BEGIN
      OUT @ MARGIN > IF  CR 0 OUT !  3 SPACES  THEN
   LAST? 0= WHILE  .CALL  REPEAT
   ' ;S CALLS? IF  DROP ." ; "  ELSE  DROP ." ;CODE "  THEN ;

\ Leave 1 if two words are of one kind, so that their code
\ fields agree: pfa ' BL LIKE? tests for a constant.
: LIKE? ( pfa pfa' -- pfa flag )  CFA @ OVER CFA @ = ;

\ Print the definition of the word whose parameter field is
\ pfa, as SEE does, but without its IMMEDIATE.
: .DEFINITION ( pfa -- )
   ' QUIT LIKE? IF  ." : " DUP NFA ID.  .THREAD ;S  THEN
   ' BL LIKE? IF  DUP ? ." CONSTANT " NFA ID. ;S  THEN
   ' FURTHEST LIKE? IF  DUP ? ." VARIABLE " NFA ID. ;S  THEN
   ' BASE LIKE? IF  DUP ? ." USER " NFA ID. ;S  THEN
   ' FORTH LIKE? IF  DUP NFA ID. ." DOES> " @ .THREAD ;S  THEN
   DUP NFA ID.  ." is code at " CFA @ 0 D. ;

\ Print a word's definition, rebuilt from the dictionary. A
\ control structure shows as branches with their distances in
\ bytes, and a word in machine code only as its address.
: SEE ( "name" -- )
   -FIND 0= UNKNOWN-WORD ?ERROR  SWAP CR 0 OUT !  .DEFINITION
   IMMEDIATE-BIT AND IF ." IMMEDIATE " THEN ;
