\ Capsules: saved states of the dictionary.
\
\ Which words can be found depends only on the starts of the 16
\ chains, in the user area. A capsule is a word that holds a
\ copy of them, with CONTEXT and CURRENT. Running it puts the
\ copy back, so that words which were defined in another capsule
\ stay in memory but are not searched.
\
\   CAPSULE APP       make one, with the words there are now
\   APP  : W ... ;    choose it, and add to it
\   CAP APP           save the additions in it
\   GOLD              W cannot be found
\   APP               it can again
\
\ ../nucleus/compiler.fs has EMPTY and the capsule GOLD.

{ 201
SEAL  Save the dictionary's chains, CONTEXT and CURRENT in the
   capsule whose token is xt, and keep all words from EMPTY.
GILD  Make all the words there are now part of the basic
   system, GOLD, so that EMPTY keeps them.
?CAPSULE  Give the execution token of the capsule that the next
   word of the input names. Any other word is an error.
CAP  Save the dictionary as it is in the capsule that the next
   word of the input names, and keep it from EMPTY.
CAPSULE  Define the next word of the input as a capsule of the
   dictionary as it is, and keep that from EMPTY. Running it
   makes it current and runs EMPTY. CAP saves more words in it.
}
( Capsules)
: SEAL ( xt -)   1+ CONTEXT 1+ OVER 16 MOVE
   CURRENT @ CONTEXT @ ROT 16 + 2!  HERE H 1+ ! ;
: GILD ( -)   ['] GOLD SEAL ;
: ?CAPSULE ( - xt)   ' DUP @ ['] (CAPSULE) -
   ABORT" no capsule" ;
: CAP ( -)   ?CAPSULE SEAL ;
: CAPSULE ( -)   <CREATE> HERE  ['] (CAPSULE) ,  18 ALLOT
   SEAL  'CAPSULE @ SEAL ;   ( so the current one has its name)
{ 202
EXCHANGE  Exchange the dictionary's 16 chains with those of the
   capsule whose token is xt. Doing it again undoes that.
IMPORT  Make one word of another capsule usable here, under its
   own name, as in IMPORT capsule word.
}
( Importing a word)
: EXCHANGE ( xt -)   1+ 15 FOR
      DUP I + @  CONTEXT 1+ I + @!  OVER I + !  NEXT  DROP ;

: IMPORT ( -)   ?CAPSULE  >IN @ >R  DUP EXCHANGE   ( capsule)
   1 STATE ! -' 0 STATE !              ( capsule xt missing?)
   ROT EXCHANGE  ABORT" ?"             ( xt)
   IMM @  R> >IN !                     ( Read the name again)
   SWAP ALIAS  IF IMMEDIATE THEN ;
