\ Using the target's defining words on the host.
\
\ The source defines  : PLAIN  CONSTANT  DOES> @ C, ;  and then says
\ 90 PLAIN NOP . But the target's PLAIN is 8086 code, which the host cannot run.
\ So DOES> also defines a PLAIN on the host, which mimics it:
\
\            building part             behaviour
\            v                         v
\    | NEST | CONSTANT | (;CODE)      | CALL DODOES | @ | C, | UNNEST |
\
\ The mimic reads the building part from the image, and runs the host's word of
\ each name there. Then it points the new word's code field at the behaviour.
\ So a building part may use only words that the source can use between
\ definitions, and no numbers or branches.

3 CONSTANT /CALL ( -- n )  \ The number of bytes in the call to DODOES.

\ The symbol of the target word with this code field.
: SYMBOL-AT ( code-field -- symbol )
   NEWEST-SYMBOL @
   BEGIN  2DUP ?DEFINED SYMBOL-ADDRESS @ <> WHILE  SYMBOL-BEFORE @  REPEAT
   NIP ;

\ Run the host's word that has the name of this target word.
: RUN-BY-NAME ( i*x code-field -- j*x )
   SYMBOL-AT SYMBOL-NAME DROP 1-    ( counted-name )
   FIND 0= ABORT" the host has no such word"  EXECUTE ;

\ Define a target word as a defining word would, given the addresses of its two
\ parts. They wait on the return stack, clear of the building part's arguments.
: MIMIC ( i*x behaviour building-part "name" -- )
   TRUE TWINLESS !  2>R
   BEGIN  2R@ 2 + <> WHILE          \ until the cell with (;CODE)
      R@ T@ RUN-BY-NAME  R> 2 + >R
   REPEAT
   2R> DROP NEWEST-CODE T!  FALSE TWINLESS ! ;

\ Define the host's version of a defining word.
: MIMIC-WORD ( behaviour building-part "name" -- )  CREATE , ,  DOES> 2@ MIMIC ;

\ Add text to the u characters at PAD.
: PAD+ ( u c-addr u2 -- u' )  >R  OVER PAD + R@ MOVE  R> + ;

\ Give the newest target word a mimic, just after DOES> has laid down its call.
\ Standard Forth's CREATE takes a name only from the input, hence the EVALUATE.
: MAKE-MIMIC ( -- )
   THERE /CALL -  NEWEST-CODE 2 +    ( behaviour building-part )
   TWINS SET-CURRENT
   0 S" MIMIC-WORD " PAD+  NEWEST-SYMBOL @ SYMBOL-NAME PAD+  PAD SWAP EVALUATE
   FORTH-WORDLIST SET-CURRENT ;
