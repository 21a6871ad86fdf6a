\ Printing screens, six to a page.
\
\ A page has 132 columns, which is room for two screens side by
\ side. SHOW gathers screen numbers in PLACES, and prints the
\ page a row at a time when that is full:
\
\    SHOW         SHADOW's SHOW
\    1  4         1  shadow of 1
\    2  5         2  shadow of 2
\    3  6         3  shadow of 3
\
\ Meanwhile EMIT sends to the printer alone. Fourfold's option
\ --printer names the file that receives it.

15 EQU CONDENSED   6 EQU #PLACES

\ The number of lines on a printed page: 66.
66 CONSTANT L/PAGE ( -- n )
\ The screen with which SHOW fills the empty places of a page.
\ It is 0, until IS changes it.
0 CONSTANT LOGO ( -- screen )
\ The variable that holds the number of the page that SHOW
\ printed last.
VARIABLE #PAGE ( -- addr )

\ Send the code, 15, that makes an Epson printer use narrow
\ type. This is what INIT-PR does at the start.
: EPSON ( -- )  CONDENSED EMIT ;
\ The deferred word that SHOW runs first, to set the printer up
\ for 132 columns.
DEFER INIT-PR ( -- )  ' EPSON IS INIT-PR
\ Print the line "Forth 83 Model". This is what FOOTING does at
\ the start.
| : SIGNATURE ( -- )  CR CR 58 SPACES ." Forth 83 Model" ;
\ The deferred word that SHOW runs at the foot of each page. At
\ the start it prints "Forth 83 Model".
DEFER FOOTING ( -- )  ' SIGNATURE IS FOOTING

\ Send a carriage return and a form feed. This is what PAGE
\ does at the start.
: FORM-FEED ( -- )  RETURN-CODE EMIT  NEXT-SHEET EMIT ;
\ Start new lines until #LINE reaches L/PAGE. ' (PAGE) IS PAGE
\ suits a printer that has no form feed.
: (PAGE) ( -- )  L/PAGE #LINE @ - 0 MAX BLANK-LINES ;
\ Go to a new page on the printer. It is a deferred word, which
\ starts by sending a form feed. To clear the terminal, use
\ DARK.
DEFER PAGE ( -- )  ' FORM-FEED IS PAGE
\ Send a character to the printer alone while PRINTING is on,
\ and otherwise to the screen. This is what EMIT does during
\ SHOW.
: (SEMIT) ( c -- )
   PRINTING @ IF (PRINT) EXIT THEN  (CONSOLE) ;

\ The six screen numbers of the page that SHOW is gathering:
\ the left column, and then the right.
| CREATE PLACES ( -- addr )  #PLACES 2* ALLOT
\ The variable that counts the screens gathered for the page.
| VARIABLE #PLACED ( -- addr )
\ The cell of PLACES for place n, from 0 to 5.
| : PLACE# ( n -- addr )  2* PLACES + ;

\ Print all 64 characters of a line of a screen.
| : .HALF ( screen line -- )  LINE-OF >TYPE ;
\ Print two screens side by side, under their numbers.
| : .PAIR ( left right -- )
   CR CR OVER 4 .R  61 SPACES DUP 4 .R
   L/SCR 0 DO
      CR I 2 .R SPACE  OVER I .HALF SPACE  DUP I .HALF
   LOOP  2DROP ;
\ Print the six screens in PLACES as a page, with its heading
\ and footing.
| : .PAGE ( -- )
   1 #PAGE +!  CR CR ." Page# " #PAGE ?  8 SPACES FILE?
   3 0 DO  I PLACE# @  I 3 + PLACE# @ .PAIR  LOOP
   FOOTING PAGE  #LINE OFF  #PLACED OFF ;

\ If no screen has been gathered for the page, fill all its
\ places with LOGO.
| : NEW-PAGE? ( -- )
   #PLACED @ 0= IF  #PLACES 0 DO  LOGO I PLACE# !  LOOP  THEN ;
\ Add a screen to the page, and print the page if that fills
\ it.
| : PUT-SCREEN ( screen -- )
   NEW-PAGE?  #PLACED @ PLACE# !  1 #PLACED +!
   #PLACED @ #PLACES = IF .PAGE THEN ;
\ Add a screen to the page with its shadow beside it, and print
\ the page if that fills it.
| : PUT-SHADOWED ( screen -- )
   DUP PUT-SCREEN  [ SHADOW ] >SHADOW
   #PLACED @ 1-  3 + PLACE# !    \ beside the place just filled
   #PLACED @ 3 = IF .PAGE THEN ;

\ True if a screen starts with a printing character and is not
\ all spaces.
| : TEXT? ( screen -- flag )
   BLOCK  DUP C@ VISIBLE?  SWAP B/BUF -TRAILING NIP 0<> AND ;
\ With the output going to the printer, run cfa on each screen
\ of the range that has text, and print the last page.
| : PRINT-SCREENS ( first last cfa -- )
   >R  1+ CAPACITY MIN OVER MAX          ( first limit )
   SWAP R> -ROT                          ( cfa limit first )
   ['] (SEMIT) IS EMIT  PRINTING ON
   #PAGE OFF  #PLACED OFF  INIT-PR
   ?DO  I TEXT? IF  I OVER EXECUTE  THEN  LOOP  DROP
   #PLACED @ IF .PAGE THEN
   PRINTING OFF  ['] (EMIT) IS EMIT ;

\ Send the screens from first to last to the printer, six to a
\ page, leaving out blank ones. Fourfold's option --printer
\ names the file that receives them.
: SHOW ( first last -- )
   2 ?ENOUGH  ['] PUT-SCREEN PRINT-SCREENS ;

SHADOW DEFINITIONS

\ Send the screens from first to last to the printer, three to
\ a page, each with its shadow beside it.
: SHOW ( first last -- )
   2 ?ENOUGH  ['] PUT-SHADOWED PRINT-SCREENS ;

FORTH DEFINITIONS

\ Send the whole of the current file to the printer, each
\ screen of its first half beside its shadow.
: LISTING ( -- )  [ SHADOW ] 0  FILE @ DISPLACEMENT 1-  SHOW ;
