\ Turtle graphics on the PC's colour screen: a rosette and a snowflake.
\    fourfold run f83 examples/f83/turtle.fs --screenshot turtle.png

\ Call the BIOS's video service, interrupt 10H, with these registers.
CODE VIDEO ( ax bx cx dx -- )
   DX POP  CX POP  BX POP  AX POP  RP PUSH  16 INT  RP POP  NEXT  END-CODE

\ Mode 4 has 320 by 200 pixels, in a background and three colours.
\ 3 MODE goes back to text.
: MODE ( n -- )  0 0 0 VIDEO ;

HEX 0C00 CONSTANT WRITE-PIXEL DECIMAL   \ the BIOS's function
VARIABLE INK                            \ the colour, from 0 to 3
: PLOT ( x y -- )  >R >R  WRITE-PIXEL INK @ +  0 R> R> VIDEO ;

\ A sine times 10000, by Bhaskara's formula for an angle a from 0 to 180:
\ 4p / (40500 - p), where p is a(180 - a).
: ARCH ( degrees -- sine )
   180 OVER - *                 ( p )
   DUP 2* 10000                 ( p 2p 10000 )
   ROT 2/ 20250 SWAP -  */ ;    \ both sides are halved, to fit a cell
: SINE ( degrees -- sine )
   360 MOD  DUP 180 < IF ARCH ELSE 180 - ARCH NEGATE THEN ;

\ The turtle's place is kept in 64ths of a pixel. Its heading is in degrees,
\ clockwise from north.
VARIABLE EAST  VARIABLE SOUTH  VARIABLE HEADING
: SETPOS ( x y heading -- )  HEADING !  64 * 32 + SOUTH !  64 * 32 + EAST ! ;
: RIGHT ( degrees -- )  HEADING @ + 360 MOD HEADING ! ;
: LEFT ( degrees -- )  NEGATE RIGHT ;

\ A sine times 64, rounded: 10000 / 64 is about 156.
: STRIDE ( degrees -- 64ths )  SINE 78 + 156 / ;
\ Draw a line, a pixel at a time.
: FORWARD ( pixels -- )
   HEADING @ STRIDE  HEADING @ 90 - STRIDE  ROT 0 ?DO    ( east south )
      2DUP SOUTH +! EAST +!  EAST @ 64 / SOUTH @ 64 / PLOT
   LOOP 2DROP ;

: SQUARE ( side -- )  4 0 DO  DUP FORWARD 90 RIGHT  LOOP DROP ;
: ROSETTE ( -- )  18 0 DO  I 2 MOD 1+ INK !  50 SQUARE 20 RIGHT  LOOP ;

\ Koch's curve: a line whose middle third is pushed out, and so on down to four
\ pixels.
: KOCH ( length -- )  RECURSIVE
   DUP 5 < IF FORWARD EXIT THEN
   3 /  DUP KOCH 60 LEFT  DUP KOCH 120 RIGHT  DUP KOCH 60 LEFT  KOCH ;
: SNOWFLAKE ( -- )  3 INK !  3 0 DO  108 KOCH 120 RIGHT  LOOP ;

: PICTURE ( -- )
   4 MODE  ." Turtle graphics"
   88 108 0 SETPOS ROSETTE  186 77 90 SETPOS SNOWFLAKE ;
PICTURE
