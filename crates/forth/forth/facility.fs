\ The display, keyboard events and structures.
\
\ The display is controlled by printing the sequences of ECMA-48, which every
\ terminal emulator obeys. They count rows and columns from 1, so
\
\   4 2 AT-XY   prints   ESC [ 3 ; 5 H
\
\ A keyboard event from EKEY is one cell. It is either a byte, or a special key
\ with a bit for each modifier that was held:
\
\   bit   31        30      29     28    27 .. 0
\       | special | Shift | Ctrl | Alt | which key |

PRIVATE
\ Print the start of a control sequence.
: CSI ( -- )  #ESC EMIT  '[' EMIT ;

\ Print a number in decimal, without disturbing pictured output.
: .PARAMETER ( u -- )  #10 /MOD  ?DUP IF RECURSE THEN  '0' + EMIT ;
PUBLIC

\ Move the terminal's cursor. The top left corner is 0 0.
: AT-XY ( column row -- )
   CSI  0 MAX 1+ .PARAMETER  ';' EMIT  0 MAX 1+ .PARAMETER  'H' EMIT ;

\ Clear the terminal, and move the cursor to the top left corner.
: PAGE ( -- )  CSI ." 2J"  0 0 AT-XY ;

\ True if the display can take a character, which here it always can.
TRUE CONSTANT EMIT? ( -- true )

\ Give the height of the terminal in lines, or 24 if there is none.
: ROWS ( -- u )  FORM DROP ;

\ Give the width of the terminal in columns, or 80 if there is none.
: COLS ( -- u )  FORM NIP ;

\ True if a key is waiting, so that EKEY would not have to wait.
: EKEY? ( -- flag )  KEY? ;

\ True if a value from EKEY is an ordinary character. The value stays under the
\ flag.
: EKEY>CHAR ( x -- char true | x false )  DUP #256 U< ;

\ True if a value from EKEY is a cursor or function key. The value stays under
\ the flag, to be compared with K-LEFT and its like.
: EKEY>FKEY ( x -- key true | x false )  DUP SPECIAL-KEY AND 0<> ;

\ While a structure is defined, the stack holds the address at which its size
\ will be stored, and the offset of the next field.

\ Start a structure, whose name will give its size in bytes, as in
\ BEGIN-STRUCTURE POINT  FIELD: X  FIELD: Y  END-STRUCTURE.
: BEGIN-STRUCTURE ( "name" -- addr 0 )
   CREATE  HERE 0  0 ,  DOES> ( -- size ) @ ;

\ Finish the structure that BEGIN-STRUCTURE started, and record its size.
: END-STRUCTURE ( addr size -- )  SWAP ! ;

\ Define an aligned field of one cell, after BEGIN-STRUCTURE. The new word turns
\ a structure's address into the field's.
: FIELD: ( offset "name" -- offset' )  ALIGNED  1 CELLS +FIELD ;

\ Define a field of one byte, after BEGIN-STRUCTURE. The new word turns a
\ structure's address into the field's.
: CFIELD: ( offset "name" -- offset' )  1 CHARS +FIELD ;

\ Define an aligned field of two cells, after BEGIN-STRUCTURE. The new word
\ turns a structure's address into the field's.
: 2FIELD: ( offset "name" -- offset' )  ALIGNED  2 CELLS +FIELD ;
