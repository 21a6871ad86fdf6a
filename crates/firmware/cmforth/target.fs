\ The target compiler, with which cmFORTH rebuilds itself.
\ The running system, the host, builds a new one, the target,
\ at 2000H, to run at 1000H. It needs no second compiler: { and
\ } only change where H points, and dA corrects each address.
\
\    host     101                   1000H
\             | remote headers ->   | the running PROM |
\    target   2000H
\             | headers and code -> |
\
\ The target's words join the host's vocabularies, where they
\ can be compiled but are never run, since their calls are to
\ addresses in a PROM that is not there yet. At the end, PRUNE
\ links them into a dictionary of their own.

\ True if this code only pushes a number, as that of a constant
\ or a variable does. It calls nothing, so the host can run it.
| : PUSHES? ( code -- flag )
   DUP @ %LONG = IF  2 + @ %RETURN = EXIT  THEN
   @ SHORT-RETURN LIKE?  SWAP %CREATE = OR ;

\ True for a word of the target's that the host cannot run.
| : FOREIGN? ( header|0 -- flag )
   DUP IF  >CODE DUP HIGH U<  SWAP PUSHES? OR 0=  THEN ;
' FOREIGN? dA @ -  ' TARGET-ONLY? !

\ Start compiling into the target, a new system that is built
\ at 2000H to run at 1000H, until a } ends it. Its colon
\ definitions can be compiled into one another, but not run.
: { ( -- )
   H' @ HIGH = LOW? 0= AND IF
      ABORT" needs the RAM at 2000H"
   THEN  -1 BUILDING !
   \ Exchange H and dA with those of the other dictionary.
   dA @ HERE  H' 2@ H! dA !  H' 2! ;

\ Go back from the target to the running system's dictionary.
\ Both { and } simply change from one to the other.
: } ( -- )  { ;

\ Make the header just laid down in the host a remote one, with
\ its code at the end of the target, and change to the target.
| : DISPLACE ( -- )
   H' @ ,  PREVIOUS REMOTE-BIT OR SWAP !  { ;

\ From inside the target, make a remote header in the host.
| : REMOTE-ENTRY ( "name" -- )  0 REMOTE !  { ENTRY DISPLACE ;
' REMOTE-ENTRY dA @ -  ' APART !

\ While a target is compiled, keep the header of the next word
\ that is defined out of the target. The word can be used until
\ PRUNE, but will have no name in the new system.
: | ( -- )
   TARGET? 0= IF ABORT" needs a target" THEN  -1 REMOTE ! ;

COMPILER

\ In a target's source, "{ : NAME } ... ;" leaves the header of
\ NAME in the host and puts only its code in the target. It is
\ the period way to say "| : NAME ... ;".
: } ( -- )  DISPLACE ;

FORTH

\ Read a word. True if it cannot be a word of the user's: it is
\ a number, a word of the PROM, or the end of the input.
| : HARMLESS? ( "name" -- flag )
   NAME DROP #FORTH -EITHER IF  ( name )
      -NUMBER 0= DUP IF SWAP-DROP THEN  EXIT
   THEN  PROM HIGH WITHIN ;

\ Other Forths' FORGET takes a name. To catch that mistake,
\ look at the next word without using it up.
| : ?NAMELESS ( -- )
   >IN @  HARMLESS? IF >IN ! EXIT THEN
   DROP ABORT" stays: use REMEMBER" ;

\ Hide the newest word, as SMUDGE does, in a period target
\ source. It takes no name and frees no room: to remove words,
\ use REMEMBER or EMPTY.
WHOLE: FORGET ( -- )  dA @ 0= IF ?NAMELESS THEN  SMUDGE ;

\ Take back the last cell of the dictionary, such as the return
\ after a loop that never ends.
WHOLE: RECOVER ( -- )  -1 ALLOT ;

\ Follow a vocabulary's chain from the link at this address to
\ the next header in the target, which is at 2000H or above.
\ Return 0 if there is none. It is a step of PRUNE.
WHOLE: SCAN ( link -- header|0 )
   BEGIN  @ DUP WHILE  DUP HIGH U< WHILE  REPEAT THEN ;

\ Store in a link the address that a header will have when the
\ target runs, and unhide that header. It is a step of PRUNE.
WHOLE: TRIM ( link header -- header )
   DUP >R  RELOCATE SWAP !  ( R: header )
   I 1 + @ -FLAGS AND  I 1 + !  R> ;

\ Relink the vocabulary with this head so that it holds only
\ the target's words, and append its new head to the
\ dictionary. It is a step of PRUNE, not for use alone.
WHOLE: CLIP ( head -- )
   DUP >R  BEGIN  DUP SCAN ?DUP WHILE  TRIM  REPEAT  ( link )
   0 SWAP !  R> @ , ;

\ Finish the target, once } has left it: link its words into a
\ dictionary of their own, and append the heads of its COMPILER
\ and FORTH. The running system then forgets all but its PROM's
\ words.
WHOLE: PRUNE ( -- )
   {  #COMPILER HASH CLIP  #FORTH HASH CLIP  {  FIRST-WORDS ;
