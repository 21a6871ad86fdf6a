\ What is compiled inside a polyFORTH definition.
\
\ A word of the source is tried as a directive, an instruction, a word of the
\ target, an equate and a number, in that order. So an instruction is laid down
\ in line even when the target has a word of the same name.
\
\ A branch is an instruction and then the address that it goes to:
\
\   IF a ELSE b THEN    | if | to b | a | else | past b | b |
\   FOR a NEXT          | >R | a | next | to a |

\ The names that EQU and f18 make. They are the host's own constants.
WORDLIST CONSTANT EQUATES ( -- wid )

\ Add the instruction of this name to the image.
: OP, ( c-addr u -- )  PRIMITIVES VALUE-IN T, ;

\ Add a call of the target's word of this name.
: CALL, ( c-addr u -- )  FORTH-GROUP VALUE-IN T, ;

\ Add code that pushes n.
: LITERAL, ( n -- )  S" lit" OP, T, ;

\ Read a number such as x1F. The flag is false for anything else.
: >HEX ( c-addr u -- n flag )
   OVER C@ [CHAR] x = >R  1 /STRING HEX >UNSIGNED DECIMAL  R> AND ;

:NONAME ( c-addr u -- found? )
   2DUP PRIMITIVES FIND-SYMBOL IF  OP, TRUE EXIT  THEN
   2DUP FORTH-GROUP FIND-SYMBOL IF  CALL, TRUE EXIT  THEN
   2DUP EQUATES SEARCH-WORDLIST IF  NIP NIP EXECUTE LITERAL, TRUE EXIT  THEN
   >HEX DUP IF  SWAP LITERAL,  ELSE  NIP  THEN ;  IS COMPILE-NAME
' LITERAL, IS COMPILE-NUMBER

\ Add the branch of this name, and give the cell for its address.
: AHEAD, ( c-addr u -- orig )  OP, THERE 0 T, ;

\ Make a forward branch come to the next free address.
: RESOLVE ( orig -- )  THERE SWAP UNIT! ;

\ Add a call of the named word, and then the text up to the next quote.
: QUOTE, ( c-addr u "text" -- )  CALL,  [CHAR] " PARSE TEXT, ;

\ Each directive compiles what the target's word of its name would.

DIRECTIVES SET-CURRENT
: ;       ( -- )  S" EXIT" OP,  REVEAL-SYMBOL STOP-COMPILING ;
: IF      ( -- orig )  S" if" AHEAD, ;
: ELSE    ( orig -- orig' )  S" else" AHEAD,  SWAP RESOLVE ;
: THEN    ( orig -- )  RESOLVE ;
: BEGIN   ( -- dest )  THERE ;
: UNTIL   ( dest -- )  S" if" OP, T, ;
: AGAIN   ( dest -- )  S" else" OP, T, ;
: WHILE   ( dest -- orig dest )  S" if" AHEAD, SWAP ;
: REPEAT  ( orig dest -- )  S" else" OP, T,  RESOLVE ;
: FOR     ( -- dest )  S" >R" OP, THERE ;
: NEXT    ( dest -- )  S" next" OP, T, ;
: LITERAL ( n -- )  LITERAL, ;
: [']     ( "name" -- )  PARSE-NAME FORTH-GROUP VALUE-IN LITERAL, ;
: ."      ( "text" -- )  S\" (.\")" QUOTE, ;
: ABORT"  ( "text" -- )  S\" (ABORT\")" QUOTE, ;
FORTH-WORDLIST SET-CURRENT
