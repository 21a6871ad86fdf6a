\ Vocabularies and the search order.
\
\ Every name is in one word list, which a cell called a wid identifies. The
\ search order is a stack of word lists, and a name is looked up from its top
\ down. New definitions go into the current word list, which need not be in the
\ order at all. A vocabulary is a word that puts its own list in the place of
\ the top one.
\
\                      searched first -> last      current
\   at the start       FORTH FORTH                 FORTH
\   ALSO EDITOR        EDITOR FORTH FORTH          FORTH
\   DEFINITIONS        EDITOR FORTH FORTH          EDITOR
\   PREVIOUS           FORTH FORTH                 EDITOR

\ Add a word list to the search order, to be searched first.
: >ORDER ( wid -- )  >R GET-ORDER  R> SWAP 1+ SET-ORDER ;

\ Send new definitions to the word list that is searched first.
: DEFINITIONS ( -- )  CONTEXT SET-CURRENT ;

\ Repeat the first word list of the search order, so that a vocabulary named
\ next is added instead of replacing it, as in ALSO EDITOR.
: ALSO ( -- )  CONTEXT >ORDER ;

\ Set the search order to what it is at the start: FORTH-WORDLIST, twice.
: ONLY ( -- )  -1 SET-ORDER ;

\ Put the built-in words' list in the place of the word list that is searched
\ first.
: FORTH ( -- )  PREVIOUS  FORTH-WORDLIST >ORDER ;

\ Put the word list that ONLY leaves in the place of the one that is searched
\ first. Gforth keeps a small list for that, but here it is FORTH-WORDLIST.
SYNONYM ROOT FORTH ( -- )

\ Remove every word list from the search order but the one that is searched
\ first.
: SEAL ( -- )  CONTEXT 1 SET-ORDER ;

\ Define a word with a new, empty word list. Running it puts that list in the
\ place of the one that is searched first.
: VOCABULARY ( "name" -- )
   CREATE NAMED-WORDLIST ,  DOES> ( -- ) @  PREVIOUS >ORDER ;

\ The vocabulary that CODE adds to the search order. It starts empty, since
\ there is no machine code here.
VOCABULARY ASSEMBLER ( -- )

\ A vocabulary for an editor of your own. It starts empty.
VOCABULARY EDITOR ( -- )

\ Run xt on the name token of each word in a list, the newest first. It must
\ take the token and leave a flag: true to go on, or false to stop.
: TRAVERSE-WORDLIST ( i*x xt wid -- j*x )
   NEWEST-NAME
   BEGIN  DUP WHILE             ( i*x xt nt )
      2>R 2R@ SWAP EXECUTE      ( j*x flag ) ( R: xt nt )
      2R> ROT WHILE  OLDER-NAME
   REPEAT THEN  2DROP ;

PRIVATE
\ Print a name for a word list that belongs to no vocabulary.
: .NUMBERED ( wid -- )
   FORTH-WORDLIST -  ?DUP IF ." list-" . ELSE ." FORTH " THEN ;

\ Print the name of a word list.
: .WORDLIST ( wid -- )
   DUP WORDLIST>NAME ?DUP IF  .NAME DROP  ELSE  .NUMBERED  THEN ;
PUBLIC

\ Show the word lists in the order in which they are searched, and then the one
\ that takes new definitions.
: ORDER ( -- )
   GET-ORDER 0 ?DO .WORDLIST LOOP  ." current: " GET-CURRENT .WORDLIST ;
