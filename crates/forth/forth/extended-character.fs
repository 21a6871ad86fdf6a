\ Unicode characters in UTF-8.
\
\ An xchar is a Unicode code point. In memory it is one to four bytes of UTF-8:
\ a leader, whose high bits give the size, and followers with 6 bits each.
\
\   up to $7F       0xxxxxxx
\   up to $7FF      110xxxxx 10xxxxxx
\   up to $FFFF     1110xxxx 10xxxxxx 10xxxxxx
\   up to $10FFFF   11110xxx 10xxxxxx 10xxxxxx 10xxxxxx
\
\ A string's length still counts bytes. The sizes below are counted up by
\ subtracting true flags, each of which is -1.

PRIVATE
-77 CONSTANT MALFORMED ( -- code )  \ What a bad character throws.
$7F CONSTANT LAST-ASCII ( -- xchar )  \ The last xchar of one byte.
$10FFFF CONSTANT LAST-XCHAR ( -- xchar )  \ The last code point.
%11000000 CONSTANT TAG-BITS ( -- mask )  \ The bits that mark a follower.
%10000000 CONSTANT FOLLOWER ( -- bits )  \ What they are in a follower.
%00111111 CONSTANT DATA-BITS ( -- mask )  \ A follower's other bits.
%11000000 CONSTANT LEADS-2 ( -- char )  \ The least leader of two bytes.
%11100000 CONSTANT LEADS-3 ( -- char )  \ The least leader of three bytes.
%11110000 CONSTANT LEADS-4 ( -- char )  \ The least leader of four bytes.
%11111000 CONSTANT LEADS-NONE ( -- char )  \ The first byte past the leaders.
4 BUFFER: ENCODED ( -- c-addr )  \ Room for the bytes of one xchar.

\ True if a byte is not the first of its xchar.
: FOLLOWER? ( char -- flag )  TAG-BITS AND FOLLOWER = ;

\ Give the number of bytes in the xchar that starts with this one.
: LEADER>SIZE ( char -- u )
   1  OVER LEADS-2 >= -  OVER LEADS-3 >= -  SWAP LEADS-4 >= - ;

\ Give the high bits of a leader: as many ones as its xchar has bytes.
: SIZE>TAG ( u -- bits )  $FF00 SWAP RSHIFT ;

\ Shift a follower's 6 bits into x.
: +FOLLOWER ( x char -- x' )
   DUP FOLLOWER? 0= MALFORMED AND THROW  DATA-BITS AND  SWAP 6 LSHIFT OR ;
PUBLIC

\ Give the number of bytes, from 1 to 4, that a Unicode character takes in
\ UTF-8.
: XC-SIZE ( xchar -- u )
   1  OVER LAST-ASCII U> -  OVER $7FF U> -  SWAP $FFFF U> - ;

\ Give the number of bytes in the first character of a UTF-8 string, or 0 if the
\ string is empty.
: X-SIZE ( xc-addr u1 -- u2 )  IF C@ LEADER>SIZE ELSE DROP 0 THEN ;

\ Step an address past one UTF-8 character.
: XCHAR+ ( xc-addr -- xc-addr' )  DUP C@ LEADER>SIZE + ;

\ Step an address back to the start of the UTF-8 character before it.
: XCHAR- ( xc-addr -- xc-addr' )  BEGIN 1-  DUP C@ FOLLOWER? 0= UNTIL ;

\ Read a UTF-8 character, and give the address after it and its code point.
\ Malformed bytes throw -77.
: XC@+ ( xc-addr -- xc-addr' xchar )
   COUNT  DUP LAST-ASCII <= ?EXIT                ( xc-addr' leader )
   DUP LEADS-2 LEADS-NONE WITHIN 0= MALFORMED AND THROW
   DUP LEADER>SIZE  TUCK SIZE>TAG INVERT AND     ( xc-addr' size x )
   SWAP 1 DO  >R COUNT R> SWAP +FOLLOWER  LOOP ;

\ Write a Unicode character as UTF-8, and give the address after it. A number
\ above $10FFFF throws -77.
: XC!+ ( xchar xc-addr -- xc-addr' )
   OVER LAST-ASCII U<= IF  TUCK C! 1+ EXIT  THEN
   OVER LAST-XCHAR U> MALFORMED AND THROW
   OVER XC-SIZE {: xchar start size :}
   xchar  1 size 1- DO                           \ From the last byte back.
      DUP DATA-BITS AND FOLLOWER OR  start I + C!  6 RSHIFT
   -1 +LOOP
   size SIZE>TAG OR  start C!  start size + ;

\ Write a Unicode character to a buffer of u bytes, and give the rest of the
\ buffer and true. If it does not fit, give the whole buffer and false.
: XC!+? ( xchar xc-addr u -- xc-addr' u' flag )
   2 PICK XC-SIZE                                ( xchar xc-addr u size )
   2DUP U< IF  DROP ROT DROP FALSE  ELSE  - >R XC!+ R> TRUE  THEN ;

PRIVATE
\ Give the bytes of an xchar, in ENCODED.
: ENCODE ( xchar -- c-addr u )  ENCODED XC!+  ENCODED TUCK - ;

\ Take the followers of this first byte from the keyboard.
: REST-OF-KEY ( char -- xchar )
   DUP ENCODED C!  LEADER>SIZE 1 ?DO  KEY ENCODED I + C!  LOOP
   ENCODED XC@+ NIP ;
PUBLIC

\ Append a Unicode character to data space, as UTF-8.
: XC, ( xchar -- )  ENCODE  HERE OVER ALLOT  SWAP MOVE ;

\ Print a Unicode character as UTF-8: $20AC XEMIT prints the euro sign.
: XEMIT ( xchar -- )  ENCODE TYPE ;

\ Put a Unicode character in front of the text that <# started.
: XHOLD ( xchar -- )  ENCODE HOLDS ;

\ True if at least the first byte of a character is waiting for XKEY.
: XKEY? ( -- flag )  KEY? ;

\ Wait for all the bytes of a UTF-8 character from the keyboard, and give its
\ code point.
: XKEY ( -- xchar )  KEY REST-OF-KEY ;

\ If a value from EKEY starts a character, take the character's other bytes from
\ the keyboard, and give its code point and true.
: EKEY>XCHAR ( x -- xchar true | x false )
   EKEY>CHAR  DUP IF  SWAP REST-OF-KEY SWAP  THEN ;

\ Drop the first character of a UTF-8 string.
: +X/STRING ( xc-addr u -- xc-addr' u' )  2DUP X-SIZE OVER MIN /STRING ;

\ Drop the last character of a UTF-8 string.
: X\STRING- ( xc-addr u -- xc-addr u' )
   DUP IF  OVER + XCHAR- OVER -  0 MAX  THEN ;

\ Drop the last character of a UTF-8 string if some of its bytes are missing.
: -TRAILING-GARBAGE ( xc-addr u -- xc-addr u' )
   DUP 0= ?EXIT  {: start u :}
   start u X\STRING-  2DUP + XCHAR+  start u + = IF  DROP u  THEN ;

\ Give the number of columns that a Unicode character takes on a terminal: 2 for
\ a wide one, 0 for a combining mark, and otherwise 1.
: XC-WIDTH ( xchar -- n )  COLUMNS ;

\ Give the number of columns that a UTF-8 string takes on a terminal.
: X-WIDTH ( xc-addr u -- n )
   0 {: width :}  BOUNDS
   BEGIN 2DUP U> WHILE  XC@+ XC-WIDTH +TO width  REPEAT 2DROP  width ;
