\ The terminal: characters, lines and strings.
\
\ The instructions RX? and TX? pass a character as its
\ complement, so that 0 can mean "none" and "taken". There are
\ no interrupts. A task that waits for a key lets the others
\ run, and looks again at each turn.
\
\ KEY, EMIT, TYPE, EXPECT and CR only run the routine whose
\ execution token is in a user variable. So each task can have a
\ device of its own.
\
\ A string in a definition lies in the code, as a counted string
\ after the call of the routine that uses it. That routine moves
\ its return address past the string:
\
\   ." ABCD"      call of (.") | 4 A | B C | D   | more code

{ 147
Giving TX? a 0 makes the terminal's node time the next
character, which must be a space.

TX  Send a byte to the serial port, whatever 'EMIT holds.
RX  Wait for a byte from the serial port, and let no other task
   run meanwhile.
(KEY)  Wait for a key while the other tasks run.
?KEY  Give the character of a key that has been pressed, or 0
   if there is none. It does not wait, and it uses the key up.
?BAUD  Wait for the space bar, and set the serial port's rate
   from it. Use it when the terminal's rate is to change.
}
( The serial port)
| : TX ( c -)   Lo INVERT  BEGIN TX? DUP 0= UNTIL  DROP ;
| : RX ( - c)   BEGIN  RX? DUP 0= WHILE  DROP <poll>  REPEAT
   INVERT ;
| : (KEY) ( - c)   BEGIN  PAUSE RX? DUP 0= WHILE  DROP
      ALONE? IF <idle> ELSE <poll> THEN  REPEAT  INVERT ;

: ?KEY ( - c | 0)   RX? DUP IF INVERT EXIT THEN  <poll> ;
: ?BAUD ( -)   0 TX? DROP  <baud> (KEY) DROP ;
{ 148
KEY  Wait for a key and give its character, without showing it.
   The other tasks run meanwhile.
EMIT  Print the character c.
TYPE  Print the n characters at byte address b, and then let
   the other tasks run.
EXPECT  Read a line of at most n characters to byte address b,
   with echo, and leave its length in SPAN. Backspace erases,
   and Return or a full buffer ends the line.
CR  Start a new line of output.
SPACE  Print one space.
SPACES  Print n spaces, or none if n is 0 or negative.
}
( The terminal)
: KEY ( - c)   'KEY @ EXECUTE ;
: EMIT ( c -)   'EMIT @ EXECUTE ;
: TYPE ( b n -)   'TYPE @ EXECUTE ;
: EXPECT ( b n -)   'EXPECT @ EXECUTE ;
: CR ( -)   'CR @ EXECUTE ;

: SPACE ( -)   BL EMIT ;
: SPACES ( n -)   BEGIN  1- DUP 0< 0= WHILE  SPACE  REPEAT
   DROP ;
{ 149
These are the operator's routines for the terminal.

(TYPE)  Print a string through EMIT, and pause.
(CR)  Print a carriage return and a line feed.
EDIT  Echo c and add it to the n characters at b. For backspace
   or DEL, erase the last of them instead.
(EXPECT)  Read keys into a buffer until Return, or until it is
   full, and leave the count in SPAN.
}
( Lines)
| : (TYPE) ( b n -)   BEGIN  1- DUP 0< 0= WHILE
      OVER C@ EMIT  SWAP 1+ SWAP  REPEAT  DROP DROP  PAUSE ;
| : (CR) ( -)   RETURN EMIT  LINE-FEED EMIT ;

| : EDIT ( b n c - b n)   DUP BACKSPACE = OVER DELETE = OR IF
      DROP DUP IF  1-  BACKSPACE EMIT SPACE BACKSPACE EMIT
      THEN EXIT  THEN
   DUP EMIT >R  2DUP + R> SWAP C!  1+ ;
| : (EXPECT) ( b n -)   <echo> >R 0  BEGIN     ( b count)
      DUP I < WHILE  KEY DUP RETURN - WHILE  EDIT
   REPEAT  DROP SPACE  THEN
   SPAN !  R> DROP DROP <entered> ;
{ 150
INLINE  Give the counted string that follows the call of the
   caller, and make the caller return beyond it.
(.")  Print the string that follows in the code.

Code in high memory can have no strings, since TYPE needs a
byte address.
}
( Strings in the code)
| : INLINE ( - a)   R> R>                  ( return a)
   DUP DUP CELLS + >R  SWAP >R ;
| : (.") ( -)   INLINE COUNT TYPE ;
