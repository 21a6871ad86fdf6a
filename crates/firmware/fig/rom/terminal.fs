\ Text to and from the terminal.
\ All input passes through KEY and all output through EMIT. Those two, and
\ ?TERMINAL, run the word whose code field is in a user variable, so a program
\ can redirect everything with one store.
\
\ A typed line has no count. It ends in zero bytes, as a disc buffer does, and
\ so the same parser reads both:
\
\    TIB @ --> | 2 |   | 3 |   | + | 00 | 00 |

8 EQU BACKSPACE
10 EQU LINE-FEED
12 EQU FORM-FEED
13 EQU RETURN
127 EQU RUBOUT
256 EQU /LINE

\ Wait for a key, and push its code. The key is not echoed.
: KEY ( -- c )  'KEY @ EXECUTE ;

\ Send the character c to the terminal, and add 1 to OUT.
: EMIT ( c -- )  'EMIT @ EXECUTE  1 OUT +! ;

\ Leave 1 if a key has been pressed, and otherwise 0, like KEY? in later Forths.
\ It does not wait, and the key stays there for KEY.
: ?TERMINAL ( -- flag )  '?TERMINAL @ EXECUTE ;

\ Start a new line, with a carriage return and a line feed. OUT does not change.
: CR ( -- )  RETURN EMIT  LINE-FEED EMIT  -2 OUT +! ;

\ Print one space.
: SPACE ( -- )  BL EMIT ;

\ Print n spaces, or none if n is 0 or negative.
: SPACES ( n -- )  BEGIN  DUP 0 > WHILE  SPACE 1-  REPEAT  DROP ;

\ Print the count characters at addr, or none if count is 0 or negative.
: TYPE ( addr count -- )
   BEGIN  DUP 0 > WHILE  SWAP COUNT EMIT  SWAP 1-  REPEAT  DROP DROP ;

\ Print the counted string that follows in the definition, and go on after it.
\ ." compiles this word in front of its text; it is not for typing.
: (.") ( -- )  R> COUNT  2DUP + >R  TYPE ;

\ Act on the key c in a line that begins at start and has got as far as addr.
\ Rub out a character if there is one, or else echo c and store it.
| : EDIT ( start addr c -- start addr' )
   DUP BACKSPACE-PARAMETER @ =  OVER RUBOUT =  OR IF
      DROP  2DUP - IF  1-  BACKSPACE EMIT  SPACE  BACKSPACE EMIT  THEN  ;S
   THEN
   DUP EMIT  OVER C!  1+ ;

\ Read a line to addr, echoing it, until Return or count characters. Backspace
\ and Delete rub out. No length is given: two zero bytes follow the text, so
\ leave room for count + 2.
: EXPECT ( addr count -- )
   OVER + >R  DUP                          \ start next   R: end
   BEGIN  DUP R U< WHILE                   \ there is room
      KEY  DUP RETURN - WHILE  EDIT        \ the key is not Return
   REPEAT  DROP SPACE  THEN
   R> DROP  OFF DROP ;

\ Read a line of up to 256 characters to the buffer at TIB @, and set IN to 0,
\ so that WORD and INTERPRET read it next. The old line is lost.
: QUERY ( -- )  IN OFF  TIB @ /LINE EXPECT ;
