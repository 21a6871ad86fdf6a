\ Finding a word's source.
\
\ A header's view field has a file's number in its top four
\ bits, and a screen's in the rest. VIEW-FILES leads from that
\ number to the file's word.
\
\ The system's own words all have file 1 and screen 0, which
\ cannot be loaded. Their source is in FOURFOLD.BLK, which
\ Fourfold lays out from these files. The top line of each
\ screen there ends with the code field address of its first
\ word, so a binary search finds the screen of any word:
\
\    column 0                          column 59
\    v                                 v
\    \ nucleus/stack.fs        ...     hhhh

59 EQU ADDRESS-COLUMN

\ The view field that all the system's own words have: 4096.
| 4096 CONSTANT BUILT-IN ( -- x )
\ The file number that @VIEW gives for FOURFOLD.BLK, the
\ system's own source: 16.
| 16 CONSTANT OWN-FILE ( -- n )

\ The table of the files that VIEW knows: 16 cells, for the
\ numbers 1 to 16, each the code field of a file's word.
CREATE VIEW-FILES ( -- addr )  OWN-FILE 2* ALLOT
\ The cell of VIEW-FILES for the file with the number n.
| : VIEW-FILE ( n -- addr )  1- 2* VIEW-FILES + ;

\ Give a file a number from 1 to 15, as in 1 VIEWS WORK.BLK.
\ VIEW can then find the words that are loaded from it,
\ whichever file is current.
: VIEWS ( n "file" -- )
   DUP 1 15 BETWEEN 0= ABORT" must be 1 to 15"
   [ DOS ] ?DEFINE  2DUP FILE# !  BODY> SWAP VIEW-FILE ! ;

\ The next word's FCB is laid down as a string, whose count
\ byte then becomes drive 0.

\ Make the file of the system's own source the current one. It
\ can be listed once VIEW or OPEN has opened it, but not loaded
\ or changed.
FILE-WORD FOURFOLD.BLK ( -- )
   HERE  ," FOURFOLDBLK"  0 SWAP C!  B/FCB /DRIVE+NAME - ALLOT
   ' FOURFOLD.BLK  VIEW-FILES OWN-FILE 1- 2* + !

\ Give u as text, in four hexadecimal digits.
| : >HEX ( u -- addr len )
   BASE @ >R HEX  0 <# # # # # #>  R> BASE ! ;
\ True if the word comes before all those on this screen of
\ FOURFOLD.BLK.
| : BEFORE? ( cfa screen -- flag )
   [ ' FOURFOLD.BLK >BODY ] LITERAL (BLOCK) ADDRESS-COLUMN +
   SWAP >HEX COMP 0> ;

\ The screen of FOURFOLD.BLK that defines one of the system's
\ own words.
| : OWN-SCREEN ( cfa -- screen )
   >R  [ ' FOURFOLD.BLK >BODY ] LITERAL DUP OPEN-FCB
   1 SWAP #SCREENS                      ( low limit )
   BEGIN  2DUP 1- < WHILE
      2DUP + 2/                         ( low limit middle )
      R@ OVER BEFORE? IF NIP ELSE ROT DROP SWAP THEN
   REPEAT  R> 2DROP ;

\ Give the screen and the file's number where a word was
\ defined: 0 if VIEWS gave it none, and 16 for the system's
\ source. A typed word is an error.
: @VIEW ( cfa -- screen file# )
   DUP >VIEW @ BUILT-IN = IF  OWN-SCREEN OWN-FILE EXIT  THEN
   >VIEW @  DUP 0= ABORT" entered at terminal."
   0 SCREENS/FILE UM/MOD ;

\ List the screen on which a word was defined, as in VIEW DUP.
\ Its file becomes the current one, so OPEN your own again
\ afterwards.
: VIEW ( "name" -- )
   ' @VIEW  ?DUP IF
      VIEW-FILE PERFORM [ DOS ] OPEN-FILE  ." is in "
   ELSE  ." may be in current file: "  THEN
   FILE? ." screen " DUP .  LIST ;
