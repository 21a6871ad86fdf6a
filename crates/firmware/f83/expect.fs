\ Reading a line from the keyboard.
\
\ EXPECT keeps three cells on the stack: the room in the
\ buffer, the buffer's address, and the count so far. It pushes
\ each key on top of them, and runs a word for that key. The
\ line ends when the count reaches the room.
\
\    room addr n c  ->  the key's word  ->  room addr n'
\
\ The word for an ordinary key is CHAR, and that for DEL is
\ DEL-IN. The 32 control keys are looked up in the table that
\ CC points at, so a program can give them new meanings.

\ Erase the last n characters from the screen.
| : RUB-OUT ( n -- )  0 ?DO  BS EMIT SPACE BS EMIT  LOOP ;

\ Show the key c, and store it after the n characters at addr.
\ This is what EXPECT does with an ordinary key.
: (CHAR) ( addr n c -- addr n+1 )
   DUP EMIT  >R 2DUP + R> SWAP C!  1+ ;
\ Take back the last of the n characters typed, or beep if
\ there is none. This is what EXPECT does for Backspace.
: BS-IN ( n c -- n' )
   DROP  DUP 0= IF BEEP EXIT THEN  1 RUB-OUT 1- ;
\ Take back the last of the n characters typed, as BS-IN does.
\ This is what DEL-IN does at the start.
: (DEL-IN) ( n c -- n' )  BS-IN ;
\ Take back all n characters typed. This is what EXPECT does
\ for Ctrl-U and Ctrl-X.
: BACK-UP ( n c -- 0 )  DROP RUB-OUT 0 ;
\ Put FORTH first in the search order, and stop with the error
\ "Reset". This is what EXPECT does for Ctrl-Z.
: RES-IN ( c -- )  DROP FORTH  TRUE ABORT" Reset" ;
\ Turn PRINTING, the copy to the printer, on or off. This is
\ what EXPECT does for Ctrl-P.
: P-IN ( c -- )  DROP  PRINTING DUP @ 0= SWAP ! ;
\ Store the count n in SPAN, print a space, and end the line by
\ making the count equal the room. This is what EXPECT does for
\ Return.
: CR-IN ( room addr n c -- room addr room )
   DROP SPAN !  SPACE OVER ;

\ The deferred word with which EXPECT stores an ordinary key.
\ It is not the standard CHAR: use ASCII for a character's
\ code.
DEFER CHAR ( addr n c -- addr n+1 )  ' (CHAR) IS CHAR
\ The deferred word that EXPECT runs for the key DEL. At the
\ start it takes back one character.
DEFER DEL-IN ( n c -- n' )  ' (DEL-IN) IS DEL-IN
\ Store a space in place of the key. This is what EXPECT does
\ for Tab.
| : TAB-IN ( addr n c -- addr n+1 )  DROP BL CHAR ;

\ EXPECT's usual table of control keys: 32 cells, each the word
\ to run for that code. A key with no other meaning is stored
\ as text, and a line feed is ignored.
CREATE CC-FORTH ( -- addr )  ' CHAR 32 COPIES,
   ' BS-IN    CC-FORTH CONTROL H 2* + !
   ' TAB-IN   CC-FORTH CONTROL I 2* + !
   ' DROP     CC-FORTH CONTROL J 2* + !
   ' CR-IN    CC-FORTH CONTROL M 2* + !
   ' P-IN     CC-FORTH CONTROL P 2* + !
   ' BACK-UP  CC-FORTH CONTROL U 2* + !
   ' BACK-UP  CC-FORTH CONTROL X 2* + !
   ' RES-IN   CC-FORTH CONTROL Z 2* + !

\ The variable that points at the table of control keys that
\ EXPECT uses, CC-FORTH at the start.
VARIABLE CC ( -- addr )  CC-FORTH CC !

\ The word that EXPECT runs for the key c.
| : MEANING ( c -- cfa )
   DUP BL < IF  2* CC @ + @ EXIT  THEN
   DELETE-CODE = IF ['] DEL-IN ELSE ['] CHAR THEN ;
\ Act on one key of a line that has n characters so far.
| : KEYSTROKE ( room addr n c -- room addr n' )
   DUP MEANING EXECUTE ;

\ Read a line from the keyboard to addr, until Return or until
\ it has room characters. Its length is left in SPAN. Backspace
\ takes back a character, and Ctrl-U all of them.
: EXPECT ( addr room -- )
   0 MAX DUP SPAN !  SWAP 0                 ( room addr n )
   BEGIN  DUP 3 PICK < WHILE  KEY KEYSTROKE  REPEAT
   DROP 2DROP ;

\ A program that points 'TIB at a buffer of its own expects the
\ original's limit, so it will have left room for only 80.

256 EQU /TYPED   80 EQU /OTHER-TIB

\ The system's own buffer for typed lines, of 256 bytes.
| CREATE TYPED ( -- addr )  /TYPED ALLOT
\ The address of the line that was typed. #TIB holds its
\ length.
: TIB ( -- addr )  'TIB @ ;

\ Read a line from the keyboard into TIB, and make it the input
\ that WORD and INTERPRET parse. It may have 255 characters, or
\ 80 if 'TIB has been changed.
: QUERY ( -- )
   0 BLK !  0 >IN !
   TIB  DUP TYPED = IF /TYPED ELSE /OTHER-TIB THEN  EXPECT
   SPAN @ #TIB ! ;
