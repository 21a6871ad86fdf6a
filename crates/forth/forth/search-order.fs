\ The Search-order words that are written in Forth. CONTEXT gives the list that is searched first.

PRIVATE
: >ORDER ( wid -- )  >R GET-ORDER  R> SWAP 1+ SET-ORDER ;
: .WORDLIST ( wid -- )  FORTH-WORDLIST -  ?DUP IF ." list-" . ELSE ." FORTH " THEN ;
PUBLIC

: DEFINITIONS ( -- )  CONTEXT SET-CURRENT ;
: ALSO ( -- )  CONTEXT >ORDER ;
: ONLY ( -- )  -1 SET-ORDER ;
: FORTH ( -- )  PREVIOUS  FORTH-WORDLIST >ORDER ;
: ORDER ( -- )  GET-ORDER 0 ?DO .WORDLIST LOOP  ." current: " GET-CURRENT .WORDLIST ;
