\ Reading a file of polyFORTH screens.
\
\ The host's own interpreter includes the file, and skips the comment that opens
\ it. The first { then reads all the rest, since the host knows neither shadows
\ nor numbers such as x1F. A screen is a line with { and its number, its shadow,
\ a line with } and its text.

\ Pass over the lines of a shadow, and the line that closes it.
: SKIP-SHADOW ( -- )
   BEGIN
      REFILL 0= ABORT" a shadow has no end"  PARSE-NAME S" }" COMPARE 0=
   UNTIL ;

\ Note a screen's number, for its heads, and go on to its text.
: START-SCREEN ( "number" -- )
   PARSE-NAME >UNSIGNED DROP SCREEN# !  SKIP-SHADOW ;

\ Seek a word as the target compiler does between definitions. The host's own
\ words serve for comments and arithmetic.
: SEARCH-META ( c-addr u -- xt | 0 )
   2DUP META SEARCH-WORDLIST IF  NIP NIP EXIT  THEN
   2DUP EQUATES SEARCH-WORDLIST IF  NIP NIP EXIT  THEN
   FORTH-WORDLIST SEARCH-WORDLIST 0= IF  0  THEN ;

\ Run a word that stands between definitions, or give its number.
: INTERPRET-WORD ( i*x c-addr u -- j*x )
   2DUP SEARCH-META ?DUP IF  NIP NIP EXECUTE EXIT  THEN
   2DUP >HEX IF  NIP NIP EXIT  THEN  DROP
   >SIGNED 0= ABORT" not defined" ;

\ Interpret the rest of the line.
: INTERPRET-LINE ( i*x -- j*x )
   BEGIN  PARSE-NAME DUP WHILE  INTERPRET-WORD  REPEAT  2DROP ;

\ Start a file's first screen, and read on to the end of the file.
: { ( "number" -- )  START-SCREEN  BEGIN  INTERPRET-LINE  REFILL 0= UNTIL ;

META SET-CURRENT
: { ( "number" -- )  START-SCREEN ;  \ Start each screen after the first.
FORTH-WORDLIST SET-CURRENT
