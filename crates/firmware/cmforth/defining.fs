\ Defining words.
\ Every word is machine code, even one that only gives a value.
\ After its header, each kind has:
\
\    : SUM OVER + ;     | OVER + ; |
\    5 CONSTANT FIVE    | 5 ; |
\    VARIABLE X         | push P and return | data |
\    CREATE ... DOES    | call the code after DOES | data |
\
\ P, the program counter, has already moved on to the data when
\ the first cell runs. A call leaves that same address on the
\ return stack, which is where the code after DOES finds it.

\ Begin the definition of a word, which ; ends. Only the name's
\ length and first three characters count, unless WIDTH is
\ raised. The name cannot be found until the end.
: : ( "name" -- )  HEADER SMUDGE ] ;

\ Define a word that pushes n. One from 0 to 31 is compiled as
\ a literal, so it can serve as the number that I@ or @+ needs.
: CONSTANT ( n "name" -- )  >R HEADER R> NUMBER, FINISH ;

\ Define a word that pushes the address of the cells that
\ follow it in the dictionary. Reserve them with ALLOT or a
\ comma.
: CREATE ( "name" -- )  HEADER  %CREATE ,  HEAD @ LOOSE ! ;

\ Define a word that pushes the address of one cell, which
\ starts at 0. Between { and } the cell is the next one that
\ RAM names, and is not cleared.
: VARIABLE ( "name" -- )
   TARGET? IF  RAM @ CONSTANT  1 RAM +! EXIT  THEN
   CREATE 0 , ;

\ End a defining word, and make the word that it has just made
\ with CREATE run the code after DOES. That code must start
\ with "R> 32767 AND", which gives the address of the word's
\ data.
: DOES ( -- )  R> -CARRY  TARGET? IF RELOCATE THEN  USE ;

\ Define a word that compiles this machine instruction. Say
\ COMPILER first, so that the new word is a directive.
: uCODE ( instruction "name" -- )
   CREATE ,  DOES  R> -CARRY @ ,C ;

\ Define a word that compiles a shift, merged into the last
\ instruction if possible. The bits are 1 for right, 2 for left
\ and 3 to spread the sign. Say COMPILER first.
: SHIFT ( bits "name" -- )
   CREATE ,  DOES  R> -CARRY @ SHIFT, ;

\ Define a word that compiles an ALU operation. It merges by
\ XOR with the mask where it can, and otherwise compiles the
\ instruction: + is octal 3100 104020. Say COMPILER first.
: BINARY ( mask instruction "name" -- )
   CREATE , ,  DOES  R> -CARRY 2@ BINARY, ;

\ Cut the dictionary back to here, with the two heads saved at
\ a.
| : REWIND ( a here -- )  DUP H! LOOSE !  2@ HEADS 2! ;

\ Define a word that forgets all the words defined after it, in
\ both vocabularies. It stays itself, and can be used again.
: REMEMBER ( "name" -- )
   \ HERE keeps the word from being moved: its data holds the
   \ address of its own header.
   CREATE  HEADS 2@ , ,  HERE DROP
   DOES  R> -CARRY DUP 2 + REWIND ;
