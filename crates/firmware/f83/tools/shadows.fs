\ Shadow screens.
\
\ A screen has little room for comments. So by custom the
\ second half of a file explains the first: each screen has a
\ shadow at the same place in the other half. In a file of 10
\ screens:
\
\    source    0  1  2  3  4
\    shadow    5  6  7  8  9
\
\ The vocabulary SHADOW has versions of the copying words that
\ keep the two halves in step.

SHADOW DEFINITIONS

\ The distance from a screen of this file to its shadow: half
\ the number of its screens.
: DISPLACEMENT ( fcb -- n )  #SCREENS U2/ ;
\ Give the shadow of a screen, or the screen of a shadow, in
\ the file with this FCB.
: (>SHADOW) ( screen fcb -- screen' )
   DISPLACEMENT  2DUP >= IF NEGATE THEN  + ;

\ Give the shadow of a screen, or the screen of a shadow, in
\ the file that FROM has chosen.
: >IN-SHADOW ( screen -- screen' )  IN-FILE @ (>SHADOW) ;
\ Give the shadow of a screen, or the screen of a shadow, in
\ the current file.
: >SHADOW ( screen -- screen' )  FILE @ (>SHADOW) ;
\ Make the current screen's shadow the current screen, or go
\ back.
| : TURN-OVER ( -- )  SCR DUP @ >SHADOW SWAP ! ;

\ Duplicate both the source and the shadow of a screen in the
\ buffers, without writing them.
| : BOTH ( from to -- )
   2DUP (COPY)  SWAP >IN-SHADOW SWAP >SHADOW (COPY) ;
\ Copy one screen over another, and its shadow over the other's
\ shadow, and write both.
: COPY ( from to -- )  2 ?ENOUGH  BOTH FLUSH ;
\ Copy a range of screens together with their shadows, to where
\ TO or HOP has said.
: CONVEY ( first last -- )
   ['] BOTH IS CONVEY-COPY  CONVEY  ['] (COPY) IS CONVEY-COPY ;
\ Insert a copy of a line of a screen above the cursor's line,
\ and do the same between the two screens' shadows.
: G ( screen line -- )
   2DUP [ EDITOR ] G  C/L NEGATE C
   TURN-OVER  SWAP >IN-SHADOW SWAP G  TURN-OVER ;
\ Insert copies of a range of lines of a screen above the
\ cursor's line, and do the same between the two screens'
\ shadows.
: BRING ( screen first last -- )
   RANGE ?DO  DUP I G  LOOP  DROP ;

FORTH DEFINITIONS

\ Go from the current screen to its shadow, the screen of
\ comments half a file away, or back. A L lists it.
: A ( -- )  TURN-OVER ;
