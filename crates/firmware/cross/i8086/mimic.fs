\ Using a defining word of the target on the host. The host runs the part before DOES> by the names of its
\ words, so that part may use only what the source can say between definitions, and no numbers or branches.

: SYMBOL-AT ( code-field -- symbol )
   NEWEST-SYMBOL @  BEGIN  2DUP ?DEFINED SYMBOL-ADDRESS @ <> WHILE  SYMBOL-BEFORE @  REPEAT  NIP ;
: RUN-BY-NAME ( i*x code-field -- j*x )
   SYMBOL-AT SYMBOL-NAME DROP 1- FIND 0= ABORT" the host has no such word"  EXECUTE ;

: MIMIC ( i*x behaviour thread "name" -- )
   TRUE TWINLESS !  2>R
   BEGIN  2R@ 2 + <> WHILE  R@ T@ RUN-BY-NAME  R> 2 + >R  REPEAT
   2R> DROP NEWEST-CODE T!  FALSE TWINLESS ! ;

: MIMIC-WORD ( behaviour thread "name" -- )  CREATE , ,  DOES> 2@ MIMIC ;

\ The call after (;CODE) has just been laid down.
: MAKE-MIMIC ( -- )
   THERE 3 -  NEWEST-CODE 2 +  TWINS SET-CURRENT
   S" MIMIC-WORD " PAD SWAP MOVE  NEWEST-SYMBOL @ SYMBOL-NAME TUCK PAD 11 + SWAP MOVE  PAD SWAP 11 + EVALUATE
   FORTH-WORDLIST SET-CURRENT ;
