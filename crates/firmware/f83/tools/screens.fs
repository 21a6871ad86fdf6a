\ Listing and copying screens.
\
\ A screen is a block read as 16 lines of 64 characters, padded
\ with spaces and with no line ends. By custom its top line is
\ a comment, so INDEX gives a file's table of contents. SCR
\ holds the number of the current screen.
\
\ CONVEY copies a range of screens, which may overlap its copy.
\ So it starts at the end that would be overwritten:
\
\    1 3 TO 2 CONVEY    copies 3 to 4, 2 to 3, 1 to 2
\    -1 HOP 2 4 CONVEY  copies 2 to 1, 3 to 2, 4 to 3

\ The 64 characters of a line of a screen, in its block buffer.
| : LINE-OF ( screen line -- addr len )
   SWAP BLOCK  SWAP C/L * +  C/L ;
\ On a new line, print n and then a line of a screen.
| : .NUMBERED ( screen line n -- )
   CR 3 .R SPACE  LINE-OF -TRAILING >TYPE ;

\ Print the current screen's number and its file's name.
: .SCR ( -- )  ." Scr # " SCR @ 0 .R  9 SPACES FILE? ;

\ Print a screen of the current file with its lines numbered,
\ and make it the current screen. A key stops it.
: LIST ( screen -- )
   1 ?ENOUGH  DUP BLOCK DROP  SCR !  CR .SCR
   L/SCR 0 DO  SCR @ I I .NUMBERED  KEY? ?LEAVE  LOOP  CR ;
\ List the current screen again.
: L ( -- )  SCR @ LIST ;

\ Add n to the number of the current screen, and clear
\ DISK-ERROR.
| : +SCR ( n -- )  SCR +!  DISK-ERROR OFF ;
\ Step forward by one screen, adding 1 to SCR. N L lists it.
: N ( -- )  1 +SCR ;
\ Step back by one screen, taking 1 from SCR. B L lists it.
: B ( -- )  -1 +SCR ;

\ The first screen of the page of three that has this one: a
\ multiple of 3.
| : TRIAD-OF ( screen -- first )  DUP 3 MOD - ;
\ Send a form feed, and list the three screens that include
\ this one and start at a multiple of 3.
: TRIAD ( screen -- )
   NEXT-SHEET EMIT  TRIAD-OF DUP 2+ RANGE DO  I LIST  LOOP ;

\ Print a screen's number and top line, after an empty line if
\ the number is a multiple of 3.
: .LINE0 ( screen -- )
   DUP DUP TRIAD-OF = IF CR THEN  0 OVER .NUMBERED ;
\ Print the top line of each screen from first to last, until a
\ key is pressed.
| : .TOP-LINES ( first last -- )
   RANGE ?DO  I .LINE0  KEY? ?LEAVE  LOOP ;
\ Print the top line of each screen from first to last, as a
\ table of contents. A key stops it.
: INDEX ( first last -- )  2 ?ENOUGH  .TOP-LINES CR ;
\ Print the top line of each screen from first to the end of
\ the file. A key stops it.
: IND ( first -- )  CAPACITY 1- .TOP-LINES ;

\ Copy a screen of IN-FILE to a buffer for a screen of the
\ current file, and UPDATE that without writing it.
: (COPY) ( from to -- )
   SWAP IN-BLOCK  SWAP BUFFER  B/BUF CMOVE UPDATE ;
\ Copy one screen over another, and write it to the file. After
\ FROM, the first screen is one of that other file.
: COPY ( from to -- )  2 ?ENOUGH  (COPY) FLUSH ;

\ The variable that holds how far CONVEY moves each screen. HOP
\ and TO set it.
VARIABLE HOPPED ( -- addr )
\ The variable that holds 1 if (CONVEY) is to copy screens in
\ rising order, or -1 for falling order.
VARIABLE U/D ( -- addr )
\ Say how many screens up CONVEY is to copy, or down if n is
\ negative: 10 HOP 1 3 CONVEY fills 11 to 13.
: HOP ( n -- )  HOPPED ! ;
\ Read the screen to which CONVEY is to copy the first of a
\ range: 1 3 TO 11 CONVEY. It is not the standard TO: IS
\ changes a constant.
: TO ( first last "n" -- first last )
   BL WORD NUMBER DROP  2 PICK - HOP ;

\ The deferred word with which CONVEY copies each screen. It
\ starts as (COPY).
DEFER CONVEY-COPY ( from to -- )  ' (COPY) IS CONVEY-COPY
\ Print a line such as "1 to 11", as CONVEY does for each
\ screen.
: .TO ( from to -- from to )  2DUP SWAP  CR . ." to " . ;
\ Copy one screen by the distance in HOPPED, and report it.
| : CONVEY-ONE ( screen -- )
   HOPPED @ OVER +  .TO CONVEY-COPY ;

\ Copy n screens by the distance in HOPPED, stepping from this
\ one by U/D, and write them. Give the screen that would be
\ next.
: (CONVEY) ( screen n -- screen' )
   BEGIN  ?DUP WHILE
      OVER CONVEY-ONE  SWAP U/D @ +  SWAP 1-
   REPEAT  FLUSH ;
\ Copy the screens from first to last to where TO or HOP has
\ said, as in 1 3 TO 11 CONVEY. The two ranges may overlap.
: CONVEY ( first last -- )
   2 ?ENOUGH  2DUP RANGE - >R
   HOPPED @ 0< IF  DROP 1  ELSE  NIP -1  THEN  ( start step )
   U/D !  R> (CONVEY) DROP ;
