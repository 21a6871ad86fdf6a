\ Finding and changing text in the editor.
\
\ A search goes from the cursor to the end of the screen, and
\ leaves the cursor just after the match. So E and R know where
\ the match is: it ends at the cursor, and is as long as the
\ find buffer. Changes stay within the cursor's line. Here ^
\ shows the cursor:
\
\                 ^one two three
\    F two        one two^ three
\    R 2          one 2^ three
\    TILL th      one 2^ree

EDITOR DEFINITIONS

\ Print the find buffer between quotes, and "not found".
| : .NOT-FOUND ( -- )  'FIND .FRAMED ."  not found " ;

\ Fourfold notices an error by the first branch of the next
\ word, so that must keep its shape.

\ Unless the flag is true, drop n, say that the text in the
\ find buffer was not found, and QUIT.
: ?MISSING ( n flag -- n )  0= IF  .NOT-FOUND DROP QUIT  THEN ;

\ Add the length of the text in the find buffer to n.
: 'F+ ( n -- n' )  'FIND C@ + ;
\ Move the cursor past a match that starts offset characters
\ ahead of it.
| : PASS ( offset -- )  'F+ C ;
\ Delete n characters at the cursor, and close up its line.
| : CUT ( n -- )  >R 'C#A R> DELETE ;
\ Look for the find buffer's text in the rest of the screen.
\ Give its distance from the cursor, and true if it is there.
| : AHEAD? ( -- offset flag )  'FIND COUNT SCREEN-TAIL SEARCH ;

\ Look for the text in the rest of the screen, without moving
\ the cursor. Give its distance from the cursor, and true if it
\ is there.
: FIND? ( "text" -- offset flag )  'FIND ?TEXT 2DROP  AHEAD? ;
\ Find the text in the rest of the screen, and put the cursor
\ after it. With no text, find the last one again.
: F ( "text" -- )  FIND? ?MISSING PASS ;
\ Erase the text that F or S has just found, and close up the
\ line.
: E ( -- )  'FIND C@ CURSOR MIN  DUP NEGATE C  CUT ;
\ Find the text in the rest of the screen, and delete it. With
\ no text, use the find buffer.
: D ( "text" -- )  F E ;

\ Find the text in this screen or a later one below limit, and
\ put the cursor after it. The limit stays on the stack, so a
\ bare S finds the next match.
: S ( limit "text" -- limit )
   1 ?ENOUGH  FIND?                   ( limit offset flag )
   BEGIN 0= WHILE
      DROP  SCR @ 1+ OVER < 0= IF  FALSE ?MISSING  THEN
      N TOP AHEAD?
   REPEAT  PASS ;

\ Give the distance from the cursor to the text in the rest of
\ its line, or stop with "not found".
: (TILL) ( "text" -- offset )
   'FIND ?TEXT LINE-TAIL SEARCH ?MISSING ;
\ Delete from the cursor to the end of the text, which must be
\ on the same line.
: TILL ( "text" -- )  (TILL) 'F+ CUT ;
\ Copy from the cursor to the end of the text, on the same
\ line, to the insert buffer. The screen does not change.
: KT ( "text" -- )  (TILL) 'F+  'CURSOR SWAP 'INSERT PLACE ;
\ Delete from the cursor up to the text, which must be on the
\ same line and is kept.
: J ( "text" -- )  (TILL) CUT ;

\ Parse the text for I or O into the insert buffer. Give its
\ length, the text, and the rest of the cursor's line, ready
\ for INSERT or REPLACE.
: (I) ( "text" -- len text len addr room )
   'INSERT ?TEXT TUCK 'C#A ;
\ Write the text over what is at the cursor, and move past it.
\ With no text, use the insert buffer.
: O ( "text" -- )  (I) REPLACE C ;
\ Insert the text at the cursor, and move past it. What passes
\ the end of the line is lost. With no text, use the insert
\ buffer.
: I ( "text" -- )  (I) INSERT C ;
\ Replace what F or S has just found by the text. With no text,
\ use the insert buffer.
: R ( "text" -- )  E I ;

FORTH DEFINITIONS
