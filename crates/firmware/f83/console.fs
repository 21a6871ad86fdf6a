\ The keyboard, the screen and the printer.
\
\ Every character goes through DOS, one call for each. KEY,
\ KEY?, EMIT and CR are deferred words, so a program can
\ redirect them with IS. The words in parentheses are what they
\ do at the start:
\
\    TYPE -> EMIT -> (EMIT) -+-> (CONSOLE) -> BDOS
\                            +-> (PRINT) ---> BDOS
\    KEY ---> (KEY) -> (KEY?) --------------> BDOS
\
\ Each of them that can wait calls PAUSE, so other tasks run
\ meanwhile.

33 EQU DOS-INTERRUPT   \ 21H
255 EQU LOW-BYTE

\ Call DOS by INT 21H, with the function's number in AH and dx
\ in DX. Give the byte that it returns in AL.
CODE BDOS ( dx function -- al )
   AX POP  AL AH MOV  DX POP  DOS-INTERRUPT INT
   0 # AH MOV  1PUSH  END-CODE
\ Call a DOS function as BDOS does, and drop its result.
| : BDOS. ( dx function -- )  BDOS DROP ;

\ DOS's functions for characters, and some control characters.

2 EQU PUT-CHARACTER   5 EQU PRINT-CHARACTER   6 EQU RAW-CONSOLE
8 EQU READ-KEY       11 EQU KEY-STATUS
10 EQU LINE-FEED     12 EQU NEXT-SHEET       13 EQU RETURN-CODE
27 EQU ESCAPE       127 EQU DELETE-CODE

\ True if DOS has a key waiting. This is what KEY? does at the
\ start.
: (KEY?) ( -- flag )  0 KEY-STATUS BDOS 0<> ;
\ Let other tasks run until DOS has a key, and read it without
\ echo. This is what KEY does at the start.
: (KEY) ( -- c )  BEGIN PAUSE (KEY?) UNTIL  0 READ-KEY BDOS ;
\ True if a key has been pressed. The key stays for KEY to
\ read. It is a deferred word.
DEFER KEY? ( -- flag )  ' (KEY?) IS KEY?
\ Wait for a key, and give its code without showing it. It is a
\ deferred word.
DEFER KEY ( -- c )  ' (KEY) IS KEY

\ Send a character to the screen alone, and count it in #OUT.
: (CONSOLE) ( c -- )
   PAUSE  1 #OUT +!
   \ The raw function would take 255 as a request for a key.
   DUP 1+ LOW-BYTE AND IF RAW-CONSOLE ELSE PUT-CHARACTER THEN
   BDOS. ;
\ True if the printer can take a character. DOS does the
\ waiting, so it is always true.
: PR-STAT ( -- flag )  TRUE ;
\ Send a character to the printer alone, and count it in #OUT.
: (PRINT) ( c -- )
   BEGIN PAUSE PR-STAT UNTIL  1 #OUT +!
   PRINT-CHARACTER BDOS. ;
\ Send a character to the screen, and to the printer too while
\ PRINTING is on. This is what EMIT does at the start.
: (EMIT) ( c -- )
   PRINTING @ IF  #OUT @ OVER (PRINT) #OUT !  THEN  (CONSOLE) ;

\ Send a carriage return and a line feed, add 1 to #LINE and
\ clear #OUT. This is what CR does at the start.
: CRLF ( -- )
   RETURN-CODE EMIT  LINE-FEED EMIT  1 #LINE +!  #OUT OFF ;
\ Start a new line of output. It is a deferred word.
DEFER CR ( -- )  ' CRLF IS CR

\ Print the len characters at addr.
: TYPE ( addr len -- )  BOUNDS ?DO  I C@ EMIT  LOOP ;
\ Print the character c n times, or not at all if n is
\ negative.
| : EMITS ( n c -- )
   SWAP BEGIN  DUP 0> WHILE  OVER EMIT 1-  REPEAT  2DROP ;
\ Print one space.
: SPACE ( -- )  BL EMIT ;
\ Print n spaces, or none if n is negative.
: SPACES ( n -- )  BL EMITS ;
\ Send n backspaces, which move the cursor left without
\ erasing.
: BACKSPACES ( n -- )  BS EMITS ;
\ Ring the terminal's bell.
: BEEP ( -- )  BELL EMIT ;

\ Copy the text to PAD, and print it from there. Use it for
\ text in a block buffer, which another task may take during
\ the printing.
: >TYPE ( addr len -- )  >R  PAD R@ MOVE  PAD R> TYPE ;

\ A string is compiled as a word followed by a counted string.
\ That word's return address points at the string.

\ Give the string that is compiled after the word that calls
\ INLINE, and make that word return past it.
| : INLINE ( -- addr len )
   R> R> COUNT       ( own-return addr len )
   2DUP + >R         \ where the caller is to return
   ROT >R ;
\ Give the string that follows in the definition, and step over
\ it. The word " compiles it.
: (") ( -- addr len )  INLINE ;
\ Print the string that follows in the definition, and step
\ over it. The word ." compiles it.
: (.") ( -- )  INLINE TYPE ;

\ The variable that holds how many empty loops MS counts for a
\ millisecond. It starts at 46, for an 8086 at 4.77 MHz.
VARIABLE FUDGE ( -- addr )  46 FUDGE !
\ Go round an empty loop n times.
| : SPIN ( n -- )  0 ?DO LOOP ;
\ Wait about n milliseconds of the machine's time, by counting.
\ Other tasks do not run meanwhile.
: MS ( n -- )  0 ?DO  FUDGE @ SPIN  LOOP ;
