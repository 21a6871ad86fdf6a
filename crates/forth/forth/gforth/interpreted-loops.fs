\ Common extras: loops outside definitions.
\
\ These loops compile nothing. The word that starts one notes the position in
\ the input, and the word that ends it has the text read again from there. They
\ act at once, so inside a definition they compile their body again and again.
\ In a file a loop may have many lines, but at the prompt it has only one.
\
\ Each open loop has a frame. The frames are used in a ring, so that those which
\ an error has left behind need no clearing up:
\
\   | index | limit | the four cells of SAVE-INPUT |

PRIVATE
16 CONSTANT #FRAMES ( -- u )  \ How deeply the loops can nest.
4 CONSTANT #SAVED ( -- u )  \ The cells that SAVE-INPUT gives.
#SAVED 2 + CELLS CONSTANT /FRAME ( -- u )  \ The bytes of a frame.
#FRAMES /FRAME * BUFFER: FRAMES ( -- a-addr )  \ The ring.
VARIABLE #OPEN ( -- a-addr )  \ Loops that have started, less those that ended.
-22 CONSTANT MISMATCH ( -- code )  \ What a loop with a missing end throws.

\ Give the innermost loop's frame, which starts with its index.
: FRAME ( -- a-addr )  #OPEN @ #FRAMES MOD  /FRAME * FRAMES + ;

\ Give the address of one of the cells from SAVE-INPUT; 0 is the top one.
: SAVED ( u -- a-addr )  2 + CELLS FRAME + ;

\ Start a loop at this point of the input.
: OPEN-LOOP ( limit index -- )
   1 #OPEN +!  FRAME 2!  SAVE-INPUT  #SAVED 0 DO  I SAVED !  LOOP ;

\ End the innermost loop.
: CLOSE-LOOP ( -- )  FRAME /FRAME ERASE  -1 #OPEN +! ;

\ Go back to the start of the innermost loop.
: GO-ROUND ( -- )
   0 SAVED @ 0= MISMATCH AND THROW
   #SAVED 1- FOR  I SAVED @  NEXT  RESTORE-INPUT MISMATCH AND THROW ;

\ True if adding n to the index takes it from limit-1 to limit, or back.
: CROSSES? ( n -- flag )
   FRAME 2@ SWAP -  {: n distance :}
   distance  distance n + XOR   distance n XOR  AND 0< ;

\ Parse a name, from a later line if need be.
: NEXT-NAME ( -- c-addr u )
   BEGIN  PARSE-NAME DUP 0= WHILE  2DROP  REFILL 0= MISMATCH AND THROW  REPEAT ;

\ True if a string is the same as the name, in either case.
: NAMED? ( name u1 c-addr u2 -- name u1 flag )  2OVER CAPSCOMPARE 0= ;

\ Give 1 for a name that starts a loop, -1 for one that ends a loop, or else 0.
: NESTING ( c-addr u -- n )
   S" [DO]" NAMED? >R     S" [?DO]" NAMED? >R    S" [FOR]" NAMED? >R
   S" [BEGIN]" NAMED?  R> OR R> OR R> OR IF  2DROP 1 EXIT  THEN
   S" [LOOP]" NAMED? >R   S" [+LOOP]" NAMED? >R  S" [NEXT]" NAMED? >R
   S" [UNTIL]" NAMED? >R  S" [AGAIN]" NAMED? >R
   S" [REPEAT]" NAMED?  R> OR R> OR R> OR R> OR R> OR  NIP NIP ;

\ Discard the input up to the word that ends this loop, and that word too.
: SKIP-LOOP ( -- )  1 BEGIN  NEXT-NAME NESTING +  ?DUP 0= UNTIL ;
PUBLIC

\ Start a counted loop that works outside a definition:
\ 3 0 [DO] [I] . [LOOP] prints 0 1 2. Such loops nest up to 16 deep.
: [DO] ( limit first -- )  OPEN-LOOP ; IMMEDIATE

\ Start a loop as [DO] does, but skip it altogether if limit equals first.
: [?DO] ( limit first -- )
   2DUP = IF  2DROP SKIP-LOOP  ELSE  OPEN-LOOP  THEN ; IMMEDIATE

\ Give the index of the innermost [DO] or [FOR] loop. In a definition, compile
\ it as a literal.
: [I] ( -- n )  FRAME @  STATE @ IF POSTPONE LITERAL THEN ; IMMEDIATE

\ Add n to the index of a [DO] loop, and read its text again unless that passes
\ the end, as with +LOOP.
: [+LOOP] ( n -- )
   DUP CROSSES? IF  DROP CLOSE-LOOP  ELSE  FRAME +! GO-ROUND  THEN ; IMMEDIATE

\ Add 1 to the index of a [DO] loop, and read its text again unless it has
\ reached the limit.
: [LOOP] ( -- )  1 POSTPONE [+LOOP] ; IMMEDIATE

\ Start a loop that works outside a definition and runs n+1 times:
\ 2 [FOR] [I] . [NEXT] prints 2 1 0.
: [FOR] ( n -- )  0 SWAP OPEN-LOOP ; IMMEDIATE

\ End a [FOR] loop: leave it if the index is 0, and otherwise take 1 from the
\ index and read its text again.
: [NEXT] ( -- )  -1 POSTPONE [+LOOP] ; IMMEDIATE

\ Start a loop that works outside a definition, and that [UNTIL], [AGAIN] or
\ [WHILE] ... [REPEAT] ends.
: [BEGIN] ( -- )  0 0 OPEN-LOOP ; IMMEDIATE

\ Read the text after [BEGIN] again if the flag is zero.
: [UNTIL] ( flag -- )  IF CLOSE-LOOP ELSE GO-ROUND THEN ; IMMEDIATE

\ Always read the text after [BEGIN] again.
: [AGAIN] ( -- )  GO-ROUND ; IMMEDIATE

\ Stay in a [BEGIN] loop unless the flag is zero, in which case skip the input
\ up to [REPEAT].
: [WHILE] ( flag -- )  0= IF  CLOSE-LOOP SKIP-LOOP  THEN ; IMMEDIATE

\ Read the text after [BEGIN] again, at the end of a loop with [WHILE].
: [REPEAT] ( -- )  GO-ROUND ; IMMEDIATE
