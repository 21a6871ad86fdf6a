\ The two terminals, and text to and from whichever the vectors name.

HEX
ACIA | CONSTANT 6850
| : SERIAL-KEY ( -- c )  6850 1 AWAIT  6850 1+ C@ ;
| : SERIAL-EMIT ( c -- )  6850 2 AWAIT  6850 1+ C! ;
| : SERIAL-KEY? ( -- flag )  6850 C@ 1 AND ;

\ A key sets CA1's flag, and reading port A clears it. The key's top bit is active low.
| : STROBE ( -- addr mask )  'PIA @ 1+ 80 ;
| : PARALLEL-KEY ( -- c )  STROBE AWAIT  'PIA @ C@ DROP  [ CONSOLE READING + ] LITERAL BUS@  40 XOR 7F AND ;
| : PARALLEL-KEY? ( -- flag )  STROBE DROP C@ 7F > ;

\ For codes 8 to 15: 80H, 8 to let the command write, and the EF9364's command.
HERE EQU COMMANDS  84 C, 87 C, 8A C, 86 C, 88 C, 81 C, 80 C, 89 C,
| : VIDEO-EMIT ( c -- )
   7F AND  DUP BL < IF  DUP 18 AND 8 - IF DROP ;S THEN  [ COMMANDS 8 - ] LITERAL + C@  THEN
   [ CONSOLE ] LITERAL BUS!  'PIA @ 3 + 80 AWAIT ;
DECIMAL

\ The three words that follow it become the terminal.
| : TERMINAL ( -- )  R> 'KEY 6 CMOVE ;
: RS232 ( -- )  TERMINAL SERIAL-KEY SERIAL-EMIT SERIAL-KEY? ;END
: VDU ( -- )  TERMINAL PARALLEL-KEY VIDEO-EMIT PARALLEL-KEY? ;END

: KEY ( -- c )  'KEY @ EXECUTE ;
: EMIT ( c -- )  'EMIT @ EXECUTE  1 OUT +! ;
: ?TERMINAL ( -- flag )  '?TERMINAL @ EXECUTE ;

: CR ( -- )  13 EMIT 10 EMIT ;
: SPACE ( -- )  BL EMIT ;
: SPACES ( n -- )  BEGIN  DUP 0 > WHILE  SPACE 1-  REPEAT  DROP ;
: TYPE ( addr count -- )  BEGIN  DUP 0 > WHILE  SWAP COUNT EMIT  SWAP 1-  REPEAT  2DROP ;
: (.") ( -- )  R> COUNT  2DUP + >R  TYPE ;

| : EDIT ( start addr c -- start addr' )
   DUP 14 +ORIGIN @ =  OVER 127 = OR IF
      DROP  2DUP - IF  1-  8 EMIT SPACE 8 EMIT  THEN  ;S
   THEN  DUP EMIT  OVER C! 1+ ;

\ The front end takes ENTERED as the end of the echo.
| : ENTERED ( start addr -- )  OFF DROP ;
: EXPECT ( addr count -- )
   OVER + >R  DUP  BEGIN  DUP R U< WHILE  KEY DUP 13 - WHILE  EDIT  REPEAT  DROP SPACE  THEN  R> DROP ENTERED ;
: QUERY ( -- )  IN OFF  TIB @ 256 EXPECT ;
