\ The target compiler builds a new system at 2000H, to run at
\ 1000H. Between { and } its words join this system's chains,
\ marked so that they are compiled but never run. PRUNE then
\ makes them a dictionary of their own.

: | ( -- )
   dA @ 0= IF ABORT" needs a target" THEN  -1 REMOTE ! ;
: FORGET ( -- )  SMUDGE ;
: RECOVER ( -- )  -1 ALLOT ;

\ The next header in the chain that lies in the target, or 0.
: SCAN ( link -- header|0 )
   BEGIN  @ DUP WHILE  DUP HIGH U< WHILE  REPEAT THEN ;

\ Link to a header where it will run, and unhide its name.
: TRIM ( link header -- header )
   DUP >R  RELOCATE SWAP !
   I 1 + @ 8191 AND  I 1 + !  R> ;

\ Keep only the target's words in a chain; lay down its head.
: CLIP ( head -- )
   DUP >R  BEGIN  DUP SCAN ?DUP WHILE  TRIM  REPEAT
   0 SWAP !  R> @ , ;

\ The first values of cells 25-35; reset.fs fills in the call.
| : INITIAL ( -- a )  [ 0 , ] ;
| : FIRST-WORDS ( -- )
   0 dA !  INITIAL 9 +  INITIAL 5 + @  REWIND  FORTH ;

: PRUNE ( -- )
   ACROSS  2 HASH CLIP  1 HASH CLIP  ACROSS  FIRST-WORDS ;
: EMPTY ( -- )
   FIRST-WORDS  4096 HIGH H' 2!  LOW RAM !  0 REMOTE ! ;
