\ The Facility words that are written in Forth.

\ The display obeys the control sequences of ECMA-48, which count rows and columns from 1.
PRIVATE
: CSI ( -- )  #27 EMIT  '[' EMIT ;
: .PARAMETER ( u -- )  #10 /MOD  ?DUP IF RECURSE THEN  '0' + EMIT ;
PUBLIC
: AT-XY ( column row -- )  CSI  0 MAX 1+ .PARAMETER  ';' EMIT  0 MAX 1+ .PARAMETER  'H' EMIT ;
: PAGE ( -- )  CSI ." 2J"  0 0 AT-XY ;
TRUE CONSTANT EMIT?

\ A keyboard event is a character, or a special key with its masks.
: EKEY? ( -- flag )  KEY? ;
: EKEY>CHAR ( x -- char true | x false )  DUP #256 U< ;
: EKEY>FKEY ( x -- u true | x false )  DUP SPECIAL-KEY AND 0<> ;

\ Structures.
: BEGIN-STRUCTURE ( "name" -- addr 0 )  CREATE  HERE 0  0 ,  DOES> ( -- size )  @ ;
: END-STRUCTURE ( addr size -- )  SWAP ! ;
: FIELD: ( offset "name" -- offset' )  ALIGNED  1 CELLS +FIELD ;
: CFIELD: ( offset "name" -- offset' )  1 CHARS +FIELD ;
: 2FIELD: ( offset "name" -- offset' )  ALIGNED  2 CELLS +FIELD ;
