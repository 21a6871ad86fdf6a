\ Shadow screens. The second half of a file has the commentary on the first.

SHADOW DEFINITIONS
: DISPLACEMENT ( fcb -- n )  #RECORDS 0 16 UM/MOD NIP ;
: (>SHADOW) ( screen fcb -- screen' )  DISPLACEMENT  2DUP >= IF NEGATE THEN  + ;
: >SHADOW ( screen -- screen' )  FILE @ (>SHADOW) ;
: >IN-SHADOW ( screen -- screen' )  IN-FILE @ (>SHADOW) ;

FORTH DEFINITIONS
: A ( -- )  SCR @ [ SHADOW ] >SHADOW SCR ! ;

\ These do to the shadow what they do to the screen.
SHADOW DEFINITIONS
| : BOTH ( from to -- )  2DUP (COPY)  SWAP >IN-SHADOW SWAP >SHADOW (COPY) ;
: COPY ( from to -- )  2 ?ENOUGH  BOTH FLUSH ;
: CONVEY ( first last -- )  ['] BOTH IS CONVEY-COPY  CONVEY  ['] (COPY) IS CONVEY-COPY ;
: G ( screen line -- )  2DUP [ EDITOR ] G  C/L NEGATE C  A  SWAP >IN-SHADOW SWAP G  A ;
: BRING ( screen first last -- )  1+ OVER MAX SWAP ?DO  DUP I G  LOOP  DROP ;
FORTH DEFINITIONS
