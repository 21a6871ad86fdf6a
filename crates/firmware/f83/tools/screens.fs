\ Listing and copying screens, and finding a word's source.

: .SCR ( -- )  ." Scr # " SCR ?  8 SPACES FILE? ;
| : .TEXT ( screen line -- )  DUP 3 .R SPACE  C/L * SWAP BLOCK +  C/L -TRAILING >TYPE ;
: LIST ( screen -- )
   1 ?ENOUGH  DUP BLOCK DROP  SCR !  CR .SCR  L/SCR 0 DO  CR SCR @ I .TEXT  KEY? ?LEAVE  LOOP  CR ;
: L ( -- )  SCR @ LIST ;
: N ( -- )  1 SCR +!  DISK-ERROR OFF ;
: B ( -- )  -1 SCR +!  DISK-ERROR OFF ;

| : FIRST-OF-3 ( screen -- screen' )  DUP 3 MOD - ;
: TRIAD ( screen -- )  12 EMIT  FIRST-OF-3 3 BOUNDS DO  I LIST  LOOP ;
: .LINE0 ( screen -- )
   DUP 3 MOD 0= IF CR THEN  CR DUP 3 .R SPACE  BLOCK C/L -TRAILING >TYPE ;
: INDEX ( first last -- )  2 ?ENOUGH  1+ OVER MAX SWAP ?DO  I .LINE0  KEY? ?LEAVE  LOOP  CR ;
: IND ( first -- )  CAPACITY OVER MAX SWAP ?DO  I .LINE0  KEY? ?LEAVE  LOOP ;

\ The source is in IN-FILE, so FROM copies between files.
: (COPY) ( from to -- )  SWAP IN-BLOCK  SWAP BUFFER  B/BUF CMOVE UPDATE ;
: COPY ( from to -- )  2 ?ENOUGH  (COPY) FLUSH ;

\ "first last TO destination CONVEY" and "n HOP first last CONVEY" copy a range, which may overlap its copy.
VARIABLE HOPPED  VARIABLE U/D
DEFER CONVEY-COPY  ' (COPY) IS CONVEY-COPY
: HOP ( n -- )  HOPPED ! ;
: TO ( first last "destination" -- first last )  BL WORD NUMBER DROP  2 PICK - HOP ;
: .TO ( from to -- from to )  CR OVER . ." to " DUP . ;
: (CONVEY) ( screen n -- screen' )  0 ?DO  DUP DUP HOPPED @ + .TO CONVEY-COPY  U/D @ +  LOOP  FLUSH ;
: CONVEY ( first last -- )
   2 ?ENOUGH  2DUP SWAP - 1+ 0 MAX >R  HOPPED @ 0< IF  DROP 1  ELSE  NIP -1  THEN  U/D !  R> (CONVEY) DROP ;

\ "n VIEWS file" gives a file a number from 1 to 15, which the words that are loaded from it will carry.
CREATE VIEW-FILES  30 ALLOT
| : VIEW-FILE ( n -- addr )  1- 2* VIEW-FILES + ;
: VIEWS ( n "file" -- )
   DUP 1 15 BETWEEN 0= ABORT" must be 1 to 15"  [ DOS ] ?DEFINE  2DUP FILE# !  BODY> SWAP VIEW-FILE ! ;
: @VIEW ( cfa -- screen file# )
   DUP FENCE @ U< OVER >VIEW @ 0= AND ABORT" is part of the system."
   >VIEW @  DUP 0= ABORT" entered at terminal."  0 4096 UM/MOD ;
: VIEW ( "name" -- )
   ' @VIEW  ?DUP IF  VIEW-FILE PERFORM [ DOS ] OPEN-FILE  ." is in "  ELSE  ." may be in current file: "  THEN
   FILE? ." screen " DUP .  LIST ;
