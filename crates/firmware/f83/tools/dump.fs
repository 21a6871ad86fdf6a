\ Dumping memory.
\
\ Each row shows 16 bytes, in hexadecimal and then as text.
\ Rows start at multiples of 16, so the heading marks the
\ column of the first address that was asked for. Here that is
\ 9003H, and the middle columns are left out:
\
\           0  1  2 \/  4 ...  E  F  012V456789ABCDEF
\    9000  41 41 41 41 41 ... 41 41  AAAAAAAAAAAAAAAA

16 EQU /ROW   /ROW 1- EQU ROW-BITS

\ Run the word cfa on each of len bytes.
| : EACH-BYTE ( addr len cfa -- )
   -ROT BOUNDS ?DO  I C@ OVER EXECUTE  LOOP  DROP ;

\ Print the last two digits of c in the current base, and a
\ space.
: .2 ( c -- )  <#  BL HOLD  0 # #  #> TYPE ;
\ Print len bytes from addr, each as two digits in the current
\ base, which should be HEX.
: D.2 ( addr len -- )  ['] .2 EACH-BYTE ;

\ True for a printing character, from the space to the tilde.
| : VISIBLE? ( c -- flag )  BL DELETE-CODE WITHIN ;
\ Print a character without its high bit, or a dot if it is a
\ control code.
: EMIT. ( c -- )
   ASCII-BITS AND  DUP VISIBLE? IF EMIT EXIT THEN  DROP ." ." ;

\ Print half a row of a dump, and step past its eight bytes.
| : .EIGHT ( addr -- addr+8 )  DUP 8 D.2 SPACE  8 + ;
\ Print one row of a dump in the current base: the address, 16
\ bytes, and the same as text.
: DLN ( addr -- )
   CR DUP 4 U.R  ."   "  DUP .EIGHT .EIGHT DROP
   /ROW ['] EMIT. EACH-BYTE ;

\ In a dump's heading, print the text if column equals first.
\ Otherwise print the column's number, as wide as that text.
| : .COLUMN ( first column addr len -- first )
   2OVER = IF  TYPE DROP EXIT  THEN  NIP .R ;
\ Print the heading of a column of numbers in a dump: its
\ number, or \/ if column equals first.
: ?.N ( first column -- first )  " \/" .COLUMN SPACE ;
\ Print the heading of a column of text in a dump: its number,
\ or V if column equals first.
: ?.A ( first column -- first )  " V" .COLUMN ;

\ Print the heading of a dump, and stretch the range so that it
\ starts at a multiple of 16.
: .HEAD ( addr len -- addr' len' )
   OVER ROW-BITS AND  CR 6 SPACES         ( addr len first )
   /ROW 0 DO  I ?.N  I 7 AND 7 = IF SPACE THEN  LOOP
   /ROW 0 DO  I ?.A  LOOP
   TUCK + >R  - R> ;               ( addr-first len+first )

\ The number of rows of 16 that len bytes need, and at least 1.
| : #ROWS ( len -- n )  DUP 0= - 1-  0 /ROW UM/MOD NIP 1+ ;
\ Print len bytes of memory from addr, in hexadecimal and as
\ text, in whole rows of 16. A key stops it.
: DUMP ( addr len -- )
   BASE @ >R HEX
   .HEAD #ROWS 0 DO  DUP DLN /ROW +  KEY? ?LEAVE  LOOP
   DROP  R> BASE ! ;
\ Dump 64 bytes, and leave the next address, so that another DU
\ goes on from there.
: DU ( addr -- addr+64 )  64 2DUP DUMP + ;
\ Dump a line of the current screen, which shows any control
\ codes in it.
: DL ( line -- )  SCR @ SWAP LINE-OF DUMP ;
