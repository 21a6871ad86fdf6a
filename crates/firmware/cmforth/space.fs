\ Dictionary space.
\ The dictionary grows upwards from LOW, and H points at its
\ first free cell. The PROM lies in its way, so it goes on from
\ HIGH to the end of RAM, or to 8000H, the reach of a call.
\
\    LOW               PROM   HIGH                  CEILING
\    | words ... H ->  | .... | more words ... H -> |
\
\ On the period system the user had to step over the PROM, with
\ "HEX 2000 H !". That still works, but ours also does it
\ unasked: PLACE between two words, and HOIST in the middle of
\ one whose data turns out not to fit.

32768 EQU CALL-LIMIT  \ The first address that no call reaches.
-4096 EQU PAGE-START  \ The mask for the start of a 4K page.
  384 EQU MARGIN      \ The room that a new word should have.

\ True while the dictionary is still below the PROM.
| : LOW? ( -- flag )  H @ HIGH U< ;

\ The lowest and the highest value for H on this side of it.
| : BOUNDS ( -- first last )
   LOW? IF  LOW PROM SLACK - EXIT  THEN  HIGH CEILING @ ;

\ True if H can change by n and stay within those bounds.
| : FITS? ( n -- flag )  H @ +  BOUNDS 1 + WITHIN ;

\ Set H, and note that it was the system that did so.
| : H! ( a -- )  DUP H !  ALLOTTED !  0 ?CODE ! ;

\ True if the system may move H: the user has not just set it,
\ and no target compiler is at work or has built at HIGH.
| : MAY-MOVE? ( -- flag )
   H @ ALLOTTED @ =  H' @ HIGH = AND  dA @ 0= AND ;

\ LOOSE marks the start of what can still be moved, because
\ nothing knows its address: the header that CREATE has just
\ made, or the end of the last definition. HERE clears it.

\ If a vocabulary's newest header has moved, point at its copy.
| : RELINK ( head -- )
   DUP @ LOOSE @ = IF  HIGH SWAP ! EXIT  THEN  DROP ;

\ Move everything from LOOSE onwards to HIGH.
| : HOIST ( -- )
   H @ LOOSE @ - >R  LOOSE @ HIGH I SLACK + COPY  ( R: cells )
   #FORTH HASH RELINK  #COMPILER HASH RELINK
   0 LOOSE !  HIGH R> + H! ;

\ True if the user is in charge of H: n cells would step
\ exactly over the PROM, or H is where no dictionary can be.
| : DELIBERATE? ( n -- flag )
   H @ + HIGH =  H @ CALL-LIMIT LOW WITHIN OR ;

\ True if HOIST has something to move, and may move it.
| : HOISTABLE? ( -- flag )  LOOSE @ MAY-MOVE? AND ;

\ Find room for n cells that do not fit, or report an error.
| : MAKE-ROOM ( n -- n )
   DUP DELIBERATE? IF EXIT THEN
   DUP 0< IF  DROP ABORT" leaves the dictionary"  THEN
   LOW? IF
      HOISTABLE? 0= IF
         DROP ABORT" does not fit below the PROM"  THEN
      HOIST  DUP FITS? IF EXIT THEN
   THEN  DROP ABORT" dictionary full" ;

\ Reserve n cells, not bytes, at the end of the dictionary, or
\ give them back if n is negative. They are not cleared.
: ALLOT ( n -- )
   DUP FITS? IF  DUP MAKE-WAY  ELSE  MAKE-ROOM  THEN
   H @ + H! ;

\ Return the address of the dictionary's first free cell.
: HERE ( -- a )  0 LOOSE !  H @ ;

\ Append the cell n to the dictionary. The optimiser treats it
\ as data, and merges nothing into it.
: , ( n -- )  1 ALLOT  H @ 1 - ! ;

\ Append a machine instruction to the dictionary, and let the
\ optimiser merge what is compiled next into it.
: ,C ( instruction -- )  ?CODE @ PRIOR !  ,  H @ 1 - ?CODE ! ;

\ True between { and }, unless those are a program's own.
| : TARGET? ( -- flag )  BUILDING @ dA @ AND ;

\ The address at which this code will run.
| : RELOCATE ( code -- a )
   TARGET? IF
      DUP HIGH U< IF  DROP ABORT" is not in the target"  THEN
   THEN  dA @ - ;

\ Compile a call to the code at this address. Between { and }
\ the call is to the address where the code will run.
: ,A ( code -- )  RELOCATE ,C ;

\ Before a new word, step over the PROM if it is near, or over
\ the end of a 4K page, which a branch could not cross.
| : PLACE ( -- )
   MAY-MOVE? IF
      LOW? IF  MARGIN FITS? 0= IF HIGH H! THEN  EXIT  THEN
      H @ MARGIN + PAGE-START AND  H @ MAX  ( a )
      DUP CEILING @ U< IF H! EXIT THEN  DROP
   THEN ;
