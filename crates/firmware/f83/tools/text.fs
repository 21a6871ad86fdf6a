\ Searching and changing text in a buffer.
\
\ The editor is built on these words. A buffer has a fixed
\ size, as a line of a screen does. So inserting pushes
\ characters off its end, and deleting brings spaces in:
\
\    the buffer      |ABCDEF|
\    INSERT of xy    |xyABCD|
\    REPLACE by xy   |xyCDEF|
\    DELETE of 2     |CDEF  |

\ The variable that holds the flag that the last SEARCH gave.
VARIABLE FOUND ( -- addr )

\ Look for a pattern in a text, ignoring case while CAPS is on.
\ Give the offset of the first match and true, or a number to
\ drop and false. The pattern comes first, unlike in standard
\ Forth.
: SEARCH ( pattern len1 text len2 -- offset flag )
   2 PICK - 1+ 0 MAX         ( pattern len1 text places )
   FOUND OFF  DUP >R         \ the offset to give on failure
   0 ?DO                     ( pattern len1 text )
      3DUP I + SWAP COMPARE 0= IF
         FOUND ON  I UNLOOP  ( pattern len1 text offset )
         R> DROP  >R DROP 2DROP R>  TRUE EXIT
      THEN
   LOOP  DROP 2DROP R> FALSE ;

\ Remove the first n characters of a buffer. The rest move to
\ its start, and spaces fill its end.
: DELETE ( buffer size n -- )
   OVER MIN >R
   2DUP R@ /STRING          ( buffer size rest len )
   3 PICK SWAP MOVE         ( buffer size )
   + R@ - R> BLANK ;
\ Copy text over the start of a buffer, or as much of it as
\ fits.
: REPLACE ( text len buffer size -- )  ROT MIN MOVE ;
\ Put text at the start of a buffer, and move what was there
\ along. Whatever passes the buffer's end is lost.
: INSERT ( text len buffer size -- )
   2DUP 4 PICK /STRING      ( text len buffer size rest n )
   3 PICK -ROT MOVE         ( text len buffer size )
   REPLACE ;
