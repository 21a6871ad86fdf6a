\ The line editor. It works on screen SCR at the cursor R#. A command's text runs to a ^ or the end of the line;
\ with none, it uses the text that is in the find buffer or the insert buffer.

EDITOR DEFINITIONS
VARIABLE CHANGED  VARIABLE EDITING?
B/BUF CONSTANT C/SCR

: CURSOR ( -- n )  R# @ ;
: LINE# ( -- n )  CURSOR C/L / ;
: COL# ( -- n )  CURSOR C/L MOD ;
: C ( n -- )  CURSOR + C/SCR MOD R# ! ;
: TOP ( -- )  R# OFF ;
: T ( line -- )  1 ?ENOUGH  TOP C/L * C ;
: +T ( n -- )  LINE# + T ;

: 'START ( -- addr )  SCR @ BLOCK ;
: 'CURSOR ( -- addr )  'START CURSOR + ;
: 'LINE ( -- addr )  'CURSOR COL# - ;
: #AFTER ( -- n )  C/L COL# - ;
: #REMAINING ( -- n )  C/SCR CURSOR - ;
: #END ( -- n )  #REMAINING COL# + ;

\ In the screen editor, a screen that is changed gets the user's ID at the end of its top line.
10 CONSTANT ID-LEN
CREATE ID  ID-LEN ALLOT
| VARIABLE UNSTAMPED  TRUE UNSTAMPED !
| : STAMP-ON ( screen -- )  ID  SWAP BLOCK C/L + ID-LEN -  ID-LEN CMOVE  UPDATE ;
: STAMP ( -- )  SCR @ STAMP-ON ;
: ?STAMP ( -- )  UNSTAMPED @ 0>= ID C@ BL > AND IF  UNSTAMPED @ STAMP-ON  THEN  UNSTAMPED ON ;

: MODIFIED ( -- )
   UNSTAMPED @ SCR @ <> IF ?STAMP THEN  'START DROP UPDATE
   EDITING? @ IF  SCR @ UNSTAMPED !  CHANGED ON  THEN ;
: 'C#A ( -- addr len )  MODIFIED 'CURSOR #AFTER ;

84 CONSTANT C/PAD
CREATE 'INSERT  C/PAD ALLOT
CREATE 'FIND  C/PAD ALLOT
CHAR ^ CONSTANT EOS

: ?TEXT ( buffer "text" -- addr len )
   EOS PARSE  DUP C/PAD >= ABORT" Text too long"  ?DUP IF  2 PICK PLACE  ELSE  DROP  THEN  COUNT ;
: .FRAMED ( string -- )  ." '" COUNT TYPE ." '" ;
: .BUFS ( -- )  CR ." I " 'INSERT .FRAMED  CR ." F " 'FIND .FRAMED ;
: KEEP ( -- )  'LINE C/L 'INSERT PLACE ;
: K ( -- )  'FIND PAD C/PAD CMOVE  'INSERT 'FIND C/PAD CMOVE  PAD 'INSERT C/PAD CMOVE ;
: W ( -- )  SAVE-BUFFERS ;

\ Whole lines

| : OPEN-LINE ( addr -- )  PAD C/L CMOVE  MODIFIED  PAD C/L 'LINE #END INSERT ;
: P ( "text" -- )  'INSERT ?TEXT  MODIFIED 'LINE C/L BLANK  'LINE C/L REPLACE ;
: U ( "text" -- )  LINE# 15 = ABORT" No line below"  C/L C  'LINE OPEN-LINE  P ;
: X ( -- )  KEEP MODIFIED  'LINE #END C/L DELETE ;
: WIPE ( -- )  MODIFIED 'START C/SCR BLANK ;
: SPLIT ( -- )  MODIFIED  PAD C/L BLANK  PAD C/L 'CURSOR #REMAINING INSERT ;
: JOIN ( -- )  LINE# 15 < IF  'LINE C/L + PAD C/L CMOVE  PAD C/L 'C#A INSERT  THEN ;

\ Lines come from IN-FILE, and go in front of the current one.
: G ( screen line -- )  2 ?ENOUGH  C/L * SWAP IN-BLOCK + OPEN-LINE  C/L C ;
: BRING ( screen first last -- )  3 ?ENOUGH  1+ OVER MAX SWAP ?DO  DUP I G  LOOP  DROP ;
: M ( -- )  TRUE ABORT" Use G !" ;

\ Finding. The front end knows the first branch of ?MISSING as an error.

: ?MISSING ( n flag -- n )  0= IF  DROP 'FIND .FRAMED ."  not found "  QUIT  THEN ;
: 'F+ ( n -- n' )  'FIND C@ + ;
| : AHEAD? ( -- offset flag )  'FIND COUNT 'CURSOR #REMAINING SEARCH ;
: FIND? ( "text" -- offset flag )  'FIND ?TEXT 2DROP  AHEAD? ;
: F ( "text" -- )  FIND? ?MISSING  'F+ C ;
: E ( -- )  'FIND C@ CURSOR MIN  DUP NEGATE C  'C#A ROT DELETE ;
: D ( "text" -- )  F E ;

\ The limit stays on the stack after a match, ready for the next search.
: S ( limit "text" -- limit | )
   1 ?ENOUGH  FIND?  BEGIN 0= WHILE
      DROP  SCR @ 1+ OVER < 0= IF  FALSE ?MISSING  THEN  N TOP AHEAD?
   REPEAT  'F+ C ;

: (TILL) ( "text" -- offset )  'FIND ?TEXT 'CURSOR #AFTER SEARCH ?MISSING ;
: TILL ( "text" -- )  (TILL) 'F+  'C#A ROT DELETE ;
: KT ( "text" -- )  (TILL) 'F+  'CURSOR SWAP 'INSERT PLACE ;
: J ( "text" -- )  (TILL)  'C#A ROT DELETE ;

\ At the cursor. From here on, I is the editor's.

: (I) ( "text" -- len text len addr room )  'INSERT ?TEXT TUCK 'C#A ;
: O ( "text" -- )  (I) REPLACE C ;
: I ( "text" -- )  (I) INSERT C ;
: R ( "text" -- )  E I ;
FORTH DEFINITIONS
