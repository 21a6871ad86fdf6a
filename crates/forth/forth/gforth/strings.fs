\ Common extras: strings and printing.
\
\ A string on the stack is an address and a length. In memory, a counted string
\ keeps its length in its first byte, so it has at most 255 characters:
\
\   counted
\   | 5 | h | e | l | l | o |

\ Store a string as a counted string: a length byte, and then the text.
: PLACE ( c-addr u counted -- )  2DUP 2>R  CHAR+ SWAP MOVE  2R> C! ;

\ Add a string to the end of a counted string.
: +PLACE ( c-addr u counted -- )  2DUP 2>R  COUNT + SWAP MOVE  2R> C+! ;

\ Append a string to data space as a counted string, without aligning HERE.
: STRING, ( c-addr u -- )  HERE  OVER 1+ ALLOT  PLACE ;

\ Append a string to data space as a counted string, and align HERE.
: S, ( c-addr u -- )  STRING, ALIGN ;

\ Append the text up to the next double quote to data space as a counted
\ string, and align HERE.
: ," ( "text<quote>" -- )  '"' PARSE S, ;

\ Drop the characters that equal char from the start of a string.
: SKIP ( c-addr u char -- c-addr' u' )
   >R  BEGIN DUP WHILE  OVER C@ R@ = WHILE  1 /STRING  REPEAT THEN  RDROP ;

\ Give the rest of a string from the first char on. Its length is 0 if there is
\ no such character.
: SCAN ( c-addr u char -- c-addr' u' )
   >R  BEGIN DUP WHILE  OVER C@ R@ <> WHILE  1 /STRING  REPEAT THEN  RDROP ;

\ True if two strings are the same. Case matters.
: STR= ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0= ;

\ True if the first string sorts before the second, byte by byte.
: STR< ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0< ;

\ True if the first string starts with the second.
: STRING-PREFIX? ( c-addr u1 prefix u2 -- flag )  TUCK 2>R MIN 2R> STR= ;

\ Turn a letter from a to z into a capital, and leave any other character.
: TOUPPER ( char -- char' )  DUP 'a' 'z' 1+ WITHIN  BL AND - ;

\ Compare two strings as COMPARE does, giving -1, 0 or 1, but with the letters
\ from a to z counted as capitals.
: CAPSCOMPARE ( c-addr1 u1 c-addr2 u2 -- n )
   {: first u1 second u2 :}
   u1 u2 MIN 0 ?DO
      first I + C@ TOUPPER  second I + C@ TOUPPER -
      ?DUP IF  SGN UNLOOP EXIT  THEN
   LOOP  u1 u2 - SGN ;

\ Copy u bytes to a new block of the heap, which FREE gives back.
: SAVE-MEM ( addr u -- addr' u )  DUP ALLOCATE THROW  SWAP 2DUP 2>R MOVE 2R> ;

\ Join two strings in a new block of the heap, which FREE gives back.
: S+ ( c-addr1 u1 c-addr2 u2 -- c-addr u )
   {: first u1 second u2 :}  u1 u2 + ALLOCATE THROW {: joined :}
   first joined u1 MOVE  second joined u1 + u2 MOVE  joined u1 u2 + ;

\ Measure a string that ends with a zero byte, as strings do in C.
: CSTRING>SSTRING ( c-addr -- c-addr u )
   DUP BEGIN DUP C@ WHILE 1+ REPEAT  OVER - ;

\ Read a string of digits in the current BASE. The flag is false if the string
\ is empty or has any other character.
: S>UNUMBER? ( c-addr u -- ud flag )
   DUP >R  0. 2SWAP >NUMBER NIP 0=  R> 0<> AND ;

\ Read a string of digits in the current BASE, perhaps after a minus sign. The
\ flag is false if it is no such number.
: S>NUMBER? ( c-addr u -- d flag )
   2DUP S" -" STRING-PREFIX? IF  1 /STRING S>UNUMBER?  >R DNEGATE R>
   ELSE  S>UNUMBER?  THEN ;

\ Give the value of a character that is a digit in the current BASE, and true.
\ For any other character give only false.
: DIGIT? ( char -- u true | false )
   TOUPPER DUP '0' '9' 1+ WITHIN IF  '0' -  ELSE
   DUP 'A' 'Z' 1+ WITHIN IF  'A' - 10 +  ELSE  DROP -1  THEN THEN
   DUP BASE @ U<  DUP 0= IF NIP THEN ;

7 CONSTANT #BELL ( -- 7 )  \ The character code that rings a terminal's bell.
8 CONSTANT #BS ( -- 8 )  \ The character code of a backspace.
9 CONSTANT #TAB ( -- 9 )  \ The character code of a tab.
10 CONSTANT #LF ( -- 10 )  \ The character code of a line feed.
12 CONSTANT #FF ( -- 12 )  \ The character code of a form feed.
13 CONSTANT #CR ( -- 13 )  \ The character code of a carriage return.
27 CONSTANT #ESC ( -- 27 )  \ The character code of an escape.
127 CONSTANT #DEL ( -- 127 )  \ The character code of a delete.

\ Give the string that ends a line, which is one line feed.
: NEWLINE ( -- c-addr u )  S\" \n" ;

\ Run xt with BASE set to this radix. BASE is put back even if xt throws.
: BASE-EXECUTE ( i*x xt radix -- j*x )
   BASE @ >R  BASE !  CATCH  R> BASE !  THROW ;

\ Print a signed number in decimal, whatever BASE is, and a space.
: DEC. ( n -- )  ['] . #10 BASE-EXECUTE ;

\ Print a signed number in decimal, whatever BASE is, at the right of a field of
\ width characters.
: DEC.R ( n width -- )  ['] .R #10 BASE-EXECUTE ;

\ Print a cell in hexadecimal after a dollar sign, whatever BASE is: 255 HEX.
\ prints $FF and a space.
: HEX. ( u -- )  '$' EMIT  ['] U. #16 BASE-EXECUTE ;

\ Print the text up to the next double quote, with the escapes of S\" such as
\ \n for a new line.
: .\" ( "text<quote>" -- )  POSTPONE S\"  ['] TYPE NOW-OR-LATER ; IMMEDIATE

\ Run xt with all that it prints going to a file, as in
\ ' WORDS STDERR OUTFILE-EXECUTE. OUTFILE-ID is put back even if xt throws.
: OUTFILE-EXECUTE ( i*x xt fileid -- j*x )
   OUTFILE-ID >R  TO OUTFILE-ID  CATCH  R> TO OUTFILE-ID  THROW ;

\ The file from which KEY and ACCEPT read. Here that is always STDIN.
STDIN CONSTANT INFILE-ID ( -- fileid )

\ Forth-94 had the next three, and marked them as obsolescent.

\ Append the digits that start at c-addr+1 to ud, and give the address of the
\ first character that is no digit. New programs use >NUMBER instead.
: CONVERT ( ud c-addr -- ud' c-addr' )  CHAR+ 256 >NUMBER DROP ;

\ A variable that holds the length of the line that EXPECT read last.
VARIABLE SPAN ( -- a-addr )

\ Read a line from the keyboard into a buffer, and store its length in SPAN.
\ New programs use ACCEPT instead.
: EXPECT ( c-addr size -- )  ACCEPT SPAN ! ;
