\ Tables that begin with their length.
\
\ F83 has no CASE statement. Instead ASSOCIATIVE: turns a value
\ into an index, and CASE: turns an index into an action. The
\ body of either word is a count and then that many cells:
\
\    3 CASE: ACT  CR SPACE BEEP ;
\
\    ACT  | code | 3 | CR | SPACE | BEEP | UNNEST |
\                      0     1       2
\
\ Fourfold notices a call of OUT as an error.

4 EQU /CODE+COUNT

\ Report that a table, given by its body, has no entry n, and
\ QUIT.
: OUT ( n table -- )
   LENGTH SWAP /CODE+COUNT -             ( n length cfa )
   CR ." Subscript out of range on " .CALLED
   ."    Max is " .  ."    tried " .  QUIT ;
\ The address of entry n, counting from 0, of a table whose
\ first cell is its number of entries. An n out of range is an
\ error.
: MAP ( n table -- addr )
   2DUP @ U>= IF OUT THEN  2+ SWAP 2* + ;

\ Define a word that takes an index, and runs that one of the n
\ code fields which are to follow it.
| : CASES ( n "name" -- )  CONSTANT  DOES> MAP PERFORM ;
\ Define a word that runs one of n words, chosen by an index
\ from 0. After 2 CASE: ACT CR SPACE ; the phrase 1 ACT runs
\ SPACE.
: CASE: ( n "name" -- )  CASES HIDE  !CSP ] ;

\ Define a word that looks a value up among the n cells that
\ you then append, and gives its index, or n if it is absent.
\ After 2 ASSOCIATIVE: WHICH 10 , 20 , the phrase 20 WHICH
\ gives 1.
: ASSOCIATIVE: ( n "name" -- )
   CONSTANT  DOES>           ( x table )
   LENGTH DUP >R  0 ?DO      ( x addr )
      LENGTH 2 PICK =        ( x addr+2 flag )
      IF  2DROP I UNLOOP R> DROP EXIT  THEN
   LOOP  2DROP R> ;
