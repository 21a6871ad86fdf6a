\ F83's vocabularies and headers, as the host builds them.
\
\ A header is a view cell, a link, a count byte and the name; f83/headers.fs has
\ a drawing. A vocabulary has four threads of headers. The host keeps their
\ heads in a record of its own, called a list, and stores them in the target at
\ the end:
\
\    cell 0      the list before this one, or 0
\    cell 1      the address of the vocabulary's body in the target
\    cells 2-5   the newest link field of each thread
\    cell 6 on   its name, which is also the group of its symbols

4 CONSTANT #HEADS ( -- n )  \ The number of threads in a vocabulary.

\ The cell that holds the target address of the vocabulary's body.
: LIST-BODY ( list -- addr )  CELL+ ;
\ The cell that holds the head of the vocabulary's thread n.
: LIST-HEAD ( list n -- addr )  2 + CELLS + ;
\ The group in which the vocabulary's symbols are kept.
: LIST-GROUP ( list -- group )  #HEADS LIST-HEAD ;

VARIABLE NEWEST-LIST ( -- addr )   \ The vocabulary that was defined last.
VARIABLE FORTH-LIST ( -- addr )    \ The vocabulary FORTH.
VARIABLE HIDDEN-LIST ( -- addr )   \ The vocabulary HIDDEN, once it is defined.
VARIABLE CONTEXT-LIST ( -- addr )  \ The vocabulary that is searched first.
VARIABLE CURRENT-LIST ( -- addr )  \ The vocabulary that gets new words.
0 NEWEST-LIST !  0 HIDDEN-LIST !

\ True if the vocabulary has this name.
: NAMED? ( list c-addr u -- flag )  ROT LIST-GROUP COUNT COMPARE 0= ;

\ Define a word in META that makes the vocabulary the one searched first.
: SELECTOR ( list "name" -- )
   META SET-CURRENT CREATE , FORTH-WORDLIST SET-CURRENT
   DOES> @ CONTEXT-LIST ! ;

\ Make the record of an empty vocabulary.
: LIST, ( "name" -- list )
   ALIGN HERE  NEWEST-LIST @ ,  0 ,  #HEADS 0 DO 0 , LOOP  GROUP DROP
   DUP NEWEST-LIST ! ;

\ Remember the vocabulary if it is FORTH or HIDDEN. FORTH must be the first, so
\ it becomes current at once, and its own name is its first word.
: NOTE-LIST ( list -- )
   DUP S" FORTH" NAMED? IF
      DUP FORTH-LIST !  DUP CONTEXT-LIST !  DUP CURRENT-LIST !
   THEN
   DUP S" HIDDEN" NAMED? IF HIDDEN-LIST ! ELSE DROP THEN ;

\ Set up a vocabulary on the host. Its name stays in the input, for the header.
: NEW-VOCABULARY ( "name" -- )
   >IN @ >R  LIST,
   R@ >IN !  DUP SELECTOR
   R> >IN !  NOTE-LIST ;

\ The target address of the link that follows a vocabulary's heads, or 0 for
\ no vocabulary.
: LINK-CELL ( list|0 -- a|0 )  DUP IF LIST-BODY @ #HEADS 2* + THEN ;

\ Lay down the newest vocabulary's body: room for its heads, and its link.
: VOCABULARY, ( -- )
   THERE NEWEST-LIST @ LIST-BODY !  #HEADS 2* TALLOT
   NEWEST-LIST @ @ LINK-CELL T, ;

\ Copy the heads of every vocabulary's threads to the target.
: STORE-HEADS ( -- )
   NEWEST-LIST  BEGIN @ ?DUP WHILE
      #HEADS 0 DO  DUP I LIST-HEAD @  OVER LIST-BODY @ I 2* + T!  LOOP
   REPEAT ;

\ Look for the name in a vocabulary, unless a symbol has been found already.
: LOOK ( c-addr u symbol|0 list|0 -- c-addr u symbol|0 )
   OVER 0= OVER AND IF  NIP >R 2DUP R> LIST-GROUP FIND-SYMBOL  ELSE DROP THEN ;

\ The source sees the context, the current vocabulary, HIDDEN and FORTH.

:NONAME ( c-addr u -- symbol|0 )
   0  CONTEXT-LIST @ LOOK  CURRENT-LIST @ LOOK
   HIDDEN-LIST @ LOOK  FORTH-LIST @ LOOK  NIP NIP ; IS FIND-TARGET

\ Abort if HIDDEN has this name, since one of the two words would silently be
\ compiled in place of the other.
: ?UNHIDDEN ( c-addr u -- c-addr u )
   0 HIDDEN-LIST @ LOOK ABORT" HIDDEN has a word of this name" ;

\ True from | until the next word is defined.
VARIABLE CONCEALED ( -- addr )  FALSE CONCEALED !

\ The vocabulary for the word that is being defined: HIDDEN after | and
\ otherwise the current one.
: DESTINATION ( -- list )
   CONCEALED @ IF HIDDEN-LIST ELSE CURRENT-LIST THEN @  FALSE CONCEALED ! ;

4096 CONSTANT BUILT-IN ( -- x )    \ The view cell of the system's own words.
128 CONSTANT NAME-END ( -- mask )  \ The bit that marks both ends of a name.
64 CONSTANT PRECEDENCE ( -- mask ) \ The count byte's bit for an immediate word.
7 CONSTANT /HEADER ( -- n )        \ View, link, count byte and code field.

\ The target address of the newest word's count byte.
VARIABLE NEWEST-NAME ( -- addr )

\ The head of the thread that the low bits of the name's first character choose.
: THREAD-OF ( c-addr list -- addr )  SWAP C@ #HEADS 1- AND LIST-HEAD ;

\ Lay down a link to the newest word of a thread, and make this one its head.
: LINK, ( head -- )  THERE OVER @ T,  SWAP ! ;

\ Lay down a name, with both ends marked.
: NAME, ( c-addr u -- )
   THERE NEWEST-NAME !  COUNTED,
   NAME-END NEWEST-NAME @ BITS-ON  NAME-END THERE 1- BITS-ON ;

\ Lay down the header of a word of this vocabulary, up to its code field.
: HEADER, ( c-addr u list -- )
   BUILT-IN T,  2 PICK SWAP THREAD-OF LINK,  NAME, ;

\ Begin a target word: lay down its header, and make its symbol.
: DEFINE ( "name" -- )
   PARSE-NAME ?UNHIDDEN  DESTINATION >R
   2DUP R@ HEADER,  R> LIST-GROUP ROT ROT CHRISTEN ;

\ The address that the next word's body will have. The name stays in the input.
: BODY-TO-BE ( "name" -- a )
   >IN @  PARSE-NAME NIP THERE + /HEADER +  SWAP >IN ! ;

META SET-CURRENT

\ Put the next word in HIDDEN, so that the other vocabularies have only the
\ names that the original F83 had.
: | ( -- )  TRUE CONCEALED ! ;
\ Send new words to the vocabulary that was named last.
: DEFINITIONS ( -- )  CONTEXT-LIST @ CURRENT-LIST ! ;
\ Mark the newest target word as immediate.
: IMMEDIATE ( -- )  PRECEDENCE NEWEST-NAME @ BITS-ON ;
\ The newest word's name field, for the target's LAST.
: LAST-NAME ( -- a )  NEWEST-NAME @ ;
\ The newest vocabulary's link, for the target's VOC-LINK.
: LAST-VOCABULARY ( -- a )  NEWEST-LIST @ LINK-CELL ;

FORTH-WORDLIST SET-CURRENT
