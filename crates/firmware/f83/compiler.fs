\ The compiler.
\
\ To compile a word is to append its code field address to the
\ dictionary. The word ] is a loop that does so for each word
\ of the input. It runs an immediate word instead, and that is
\ how IF and the semicolon do their work. A number or a string
\ is laid down in line, after a word that will step over it:
\
\    : T  5 ." Hi" . ;
\
\    | NEST | (LIT) | 5 | (.") | 2 H i | . | UNNEST |
\
\ The interpreter is a separate loop, which never compiles. The
\ compiler's loop ends when STATE changes or the input runs
\ out; RUN starts it again on the next line.

31 EQU CONTROL-BITS

\ When the definition that contains it runs, append the word
\ that follows COMPILE to the dictionary instead of running it.
\ An immediate word that says COMPILE DUP compiles a DUP.
: COMPILE ( -- )  R> LENGTH ,  >R ;
\ Compile the next word even though it is immediate, so that it
\ runs when this definition does.
: [COMPILE] ( "name" -- )  ' , ; IMMEDIATE
\ Compile a call to the definition that is being compiled,
\ whose name cannot yet be found.
: RECURSE ( -- )  LAST @ NAME> , ; IMMEDIATE
\ Let the definition that is being compiled be found from here
\ on, so that it can call itself by name.
: RECURSIVE ( -- )  REVEAL ; IMMEDIATE

\ Take x while compiling, and compile code that pushes it.
\ [ 3 4 * ] LITERAL compiles 12.
: LITERAL ( x -- )  ['] (LIT) , , ; IMMEDIATE
\ Take a double while compiling, and compile code that pushes
\ it.
: DLITERAL ( d -- )
   >R [COMPILE] LITERAL  R> [COMPILE] LITERAL ; IMMEDIATE
\ Look a name up now, so that the definition gives that word's
\ cfa when it runs. Use it only in a definition.
: ['] ( "name" -- )  ' [COMPILE] LITERAL ; IMMEDIATE

\ Compile x as a literal if compiling; otherwise leave it on
\ the stack.
| : ?LITERAL ( x -- x | )  STATE @ IF [COMPILE] LITERAL THEN ;
\ Parse a word, and give its first character.
| : INITIAL-CHARACTER ( "word" -- c )  BL WORD 1+ C@ ;
\ Give the code of the first character of the next word:
\ ASCII A is 65. In a definition it is compiled as a literal.
: ASCII ( "c" -- c )  INITIAL-CHARACTER ?LITERAL ; IMMEDIATE
\ Give the code that the next word's first letter makes with
\ the control key: CONTROL G is 7. In a definition it is
\ compiled as a literal.
: CONTROL ( "c" -- c )
   INITIAL-CHARACTER CONTROL-BITS AND ?LITERAL ; IMMEDIATE

\ Append the text up to the next double quote to the
\ dictionary, as a counted string.
: ," ( "text" -- )
   ASCII " PARSE  DUP LONGEST-STRING > ABORT" String too long"
   HERE OVER 1+ ALLOT PLACE ;
\ Compile the text up to the next double quote. When the
\ definition runs, it gives the text's address and length. Use
\ it only in a definition.
: " ( "text" -- )  COMPILE (") ," ; IMMEDIATE
\ Compile the text up to the next double quote, to be printed
\ when the definition runs. Outside a definition use .(
\ instead.
: ." ( "text" -- )  COMPILE (.") ," ; IMMEDIATE
\ Compile a check with the text up to the next double quote.
\ When the definition runs it takes a flag, and if that is
\ true, stops with the text as an error message.
: ABORT" ( "text" -- )  COMPILE (ABORT") ," ; IMMEDIATE

\ True if the input has run out, or STATE no longer equals
\ state. It clears END?. The interpreter and the compiler both
\ loop until it is true.
: DONE? ( state -- flag )
   END? @  END? OFF  SWAP STATE @ <> OR ;

\ Convert a counted string to a number, and compile that as a
\ single or a double literal.
| : NUMBER, ( string -- )
   NUMBER DOUBLE? IF [COMPILE] DLITERAL EXIT THEN
   DROP [COMPILE] LITERAL ;
\ Compile the next word of the input, or run it if it is
\ immediate. An unknown word is compiled as a number.
| : PHRASE, ( "word" -- )
   DEFINED  DUP 0> IF DROP EXECUTE EXIT THEN
   IF , EXIT THEN  NUMBER, ;

\ Set STATE, and compile the words that follow. It is the
\ compiler's loop, so it returns only after [ or ; or at the
\ end of the input.
: ] ( -- )  STATE ON  BEGIN  ?STACK PHRASE,  TRUE DONE? UNTIL ;
\ Stop compiling, and interpret the words that follow, up to
\ the next right bracket.
: [ ( -- )  STATE OFF ; IMMEDIATE
