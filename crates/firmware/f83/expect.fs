\ Reading a line. The word for each key takes the room, the buffer, the count so far and the key.

| : RUB-OUT ( n -- )  0 ?DO  BS EMIT SPACE BS EMIT  LOOP ;

: (CHAR) ( addr n c -- addr n+1 )  DUP EMIT  >R 2DUP + R> SWAP C!  1+ ;
: BS-IN ( n c -- n' )  DROP  DUP 0= IF BEEP EXIT THEN  1 RUB-OUT 1- ;
: (DEL-IN) ( n c -- n' )  BS-IN ;
: BACK-UP ( n c -- 0 )  DROP RUB-OUT 0 ;
: RES-IN ( c -- )  FORTH  TRUE ABORT" Reset" ;
: P-IN ( c -- )  DROP  PRINTING @ 0= PRINTING ! ;

\ Return makes the count equal the room, which ends the line.
: CR-IN ( room addr n c -- room addr room )  DROP SPAN !  SPACE OVER ;

DEFER CHAR    ' (CHAR) IS CHAR
DEFER DEL-IN  ' (DEL-IN) IS DEL-IN
| : TAB-IN ( addr n c -- addr n+1 )  DROP BL CHAR ;

\ The words for the control keys, from ^@ on. The line feed after a Return in a file is dropped.
CREATE CC-FORTH  ]
   CHAR   CHAR    CHAR    CHAR  CHAR  CHAR     CHAR  CHAR
   BS-IN  TAB-IN  DROP    CHAR  CHAR  CR-IN    CHAR  CHAR
   P-IN   CHAR    CHAR    CHAR  CHAR  BACK-UP  CHAR  CHAR
   BACK-UP CHAR   RES-IN  CHAR  CHAR  CHAR     CHAR  CHAR  [
VARIABLE CC  CC-FORTH CC !

| : KEYSTROKE ( room addr n c -- room addr n' )
   DUP 127 = IF DEL-IN EXIT THEN  DUP BL < IF  DUP 2* CC @ + PERFORM EXIT  THEN  CHAR ;

: EXPECT ( addr room -- )
   0 MAX DUP SPAN !  SWAP 0  BEGIN  DUP 3 PICK < WHILE  KEY KEYSTROKE  REPEAT  DROP 2DROP ;

| CREATE TYPED  256 ALLOT
: TIB ( -- addr )  'TIB @ ;

\ A program that points 'TIB at a buffer of its own will have made it 80 bytes long.
: QUERY ( -- )  0 BLK !  0 >IN !  TIB  DUP TYPED = IF 256 ELSE 80 THEN  EXPECT  SPAN @ #TIB ! ;
