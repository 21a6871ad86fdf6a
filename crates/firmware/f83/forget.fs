\ Forgetting words.
\
\ To forget is to move HERE back to an address. Nothing may
\ then point at or above it. Every list in the dictionary runs
\ from high addresses to low, so it is enough to move each head
\ down its list until it is below that address:
\
\    before   head --> C --> B --> | --> A
\    after    head --------------- | --> A
\                             the address
\
\ That is done for the list of vocabularies, and for the four
\ threads of each one that is left. Deferred words and the ring
\ of tasks are not repaired.

\ Move the head of a linked list down that list until it points
\ below addr.
| : SHORTEN ( addr head -- )
   TUCK  BEGIN  @ 2DUP U> UNTIL        ( head addr link )
   NIP SWAP ! ;
\ Take the words that lie at or above addr out of a
\ vocabulary's four threads. HERE does not move.
: TRIM ( addr vocabulary -- )
   #THREADS 2* BOUNDS DO  DUP I SHORTEN  2 +LOOP  DROP ;

\ If the cell slot holds a vocabulary at or above addr, put
\ FORTH there instead.
| : DISOWN ( addr slot -- )
   TUCK @ U> IF DROP EXIT THEN  ['] FORTH >BODY SWAP ! ;
\ In the search order and CURRENT, put FORTH in place of each
\ vocabulary at or above addr.
| : DISOWN-ALL ( addr -- )
   ORDER-SLOTS DO  DUP I DISOWN  2 +LOOP  CURRENT DISOWN ;
\ Take all vocabularies and words at or above addr out of their
\ lists.
| : TRIM-ALL ( addr -- )
   DUP VOC-LINK SHORTEN  VOC-LINK
   BEGIN  @ ?DUP WHILE  2DUP VOCABULARY-OF TRIM  REPEAT  DROP ;

\ Forget all that lies at or above addr, and move HERE back to
\ it. An address below FENCE is an error.
: (FORGET) ( addr -- )
   FENCE @ OVER U> ABORT" Below fence"
   DUP TRIM-ALL  DUP DISOWN-ALL  DP ! ;
\ Remove the named word of the current vocabulary, and every
\ word defined after it in any vocabulary. FENCE protects the
\ system's own.
: FORGET ( "name" -- )
   NAME  DUP THREAD @ (FIND) 0= ?MISSING  >VIEW (FORGET) ;

\ Define a word that forgets all the words after it, and does
\ FORTH DEFINITIONS. It stays itself, so it can be used again.
: MARK ( "name" -- )
   CREATE  DOES> (FORGET)  FORTH DEFINITIONS ;
