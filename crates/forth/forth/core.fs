\ Core words built from the primitives.
\
\ This is the first file that a new system loads. At that point it has only the
\ words that are written in Rust: the stack and memory primitives, the text
\ interpreter, and a compiler that knows IF AHEAD THEN BEGIN AGAIN UNTIL and
\ the DO loops. Each file may use what the files before it define.
\
\ A program can address data space and the heap. Headers and compiled code lie
\ outside both, so a stray store cannot damage the system.
\
\   $100000              $200000        HERE     $1200000
\   +--------------------+--------------+--------+-------------------
\   | STATE BASE >IN,    | data space   |  free  | the heap, which
\   | input lines        | in use       |        | ALLOCATE hands out
\   +--------------------+--------------+--------+-------------------

\ Stop compiling, so that the words up to ] run at once, as in
\ [ 6 7 * ] LITERAL.
: [ ( -- )  0 STATE ! ; IMMEDIATE

\ Start compiling, or go back to it after [.
: ] ( -- )  -1 STATE ! ;

\ The word list INTERNALS is searched only while these files load. What they
\ define between PRIVATE and PUBLIC goes there, so programs do not see it.

INTERNALS SET-CURRENT
\ Hide the definitions that follow from programs.
: PRIVATE ( -- )  INTERNALS SET-CURRENT ;
\ Let programs see the definitions that follow.
: PUBLIC ( -- )  FORTH-WORDLIST SET-CURRENT ;
\ Make the latest word one that acts during compilation, and only then.
: DIRECTIVE ( -- )  IMMEDIATE COMPILE-ONLY ;
PUBLIC

\ While a definition is compiled, each open control structure has one cell on
\ the data stack. IF and AHEAD leave an orig: a forward jump for THEN to
\ complete. BEGIN leaves a dest: a place for AGAIN or UNTIL to jump back to.
\ The other structures are made by shuffling those cells. The stack comment
\ after such a word's name is what the compiled code does when it runs.

\ Start the part of an IF that runs when the flag is zero. The first part skips
\ from here to THEN.
: ELSE ( -- )  POSTPONE AHEAD  ( orig1 orig2 ) SWAP POSTPONE THEN ; DIRECTIVE

\ Stay in a BEGIN loop unless the flag is zero, in which case go on after
\ REPEAT.
: WHILE ( flag -- )  POSTPONE IF  ( dest orig ) SWAP ; DIRECTIVE

\ Go back to BEGIN, at the end of a loop BEGIN ... flag WHILE ... REPEAT.
: REPEAT ( -- )  POSTPONE AGAIN  ( orig ) POSTPONE THEN ; DIRECTIVE

\ Look up the next word while compiling, and have the definition push its
\ execution token.
: ['] ( "name" -- xt )  '  POSTPONE LITERAL ; DIRECTIVE

\ Have the definition push the code of the next word's first character:
\ [CHAR] A gives 65.
: [CHAR] ( "name" -- xchar )  CHAR  POSTPONE LITERAL ; DIRECTIVE

\ Interpret a string as Forth source, as in S" 2 3 +" EVALUATE. While a
\ definition is being compiled, the string's words are compiled into it.
: EVALUATE ( i*x c-addr u -- j*x )  OPEN-STRING INTERPRET ;

\ Stacks and arithmetic. Every division rounds down.

\ Make the top two pairs of cells change places.
: 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 )  ROT >R ROT R> ;

\ Copy the second pair of cells to the top.
: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 )  3 PICK 3 PICK ;

\ Copy the top cell unless it is zero. Before IF, this saves a DROP in the
\ branch for zero.
: ?DUP ( x -- 0 | x x )  DUP IF DUP THEN ;

\ Widen a signed cell to a double number of the same value.
: S>D ( n -- d )  DUP 0< ;

\ Divide n1 times n2 by n3, rounding down, and give the remainder too. The
\ product has 128 bits, so it cannot overflow.
: */MOD ( n1 n2 n3 -- remainder quotient )  >R M* R> FM/MOD ;

\ Scale n1 by the fraction n2/n3, rounding down. The product has 128 bits, so
\ it cannot overflow.
: */ ( n1 n2 n3 -- quotient )  */MOD NIP ;

\ Read and print numbers in base ten from now on.
: DECIMAL ( -- )  #10 BASE ! ;

\ Memory. No access needs to be aligned, but portable programs align anyway.

\ Round an address up to a multiple of 8, the size of a cell.
: ALIGNED ( addr -- a-addr )
   [ 1 CELLS 1- ] LITERAL +  [ -1 CELLS ] LITERAL AND ;

\ Reserve up to 7 bytes of data space, so that HERE is a multiple of 8.
: ALIGN ( -- )  HERE ALIGNED  HERE - ALLOT ;

\ Define a word that gives the address of a new cell, which starts as 0. Read
\ the cell with @ and write it with !.
: VARIABLE ( "name" -- )  CREATE 0 , ;

\ Read two cells: x2 from the address, and x1 from the cell after it.
: 2@ ( a-addr -- x1 x2 )  DUP CELL+ @  SWAP @ ;

\ Write two cells: x2 to the address, and x1 to the cell after it.
: 2! ( x1 x2 a-addr -- )  TUCK !  CELL+ ! ;

\ Turn a counted string, whose first byte is its length, into the address and
\ length of its text.
: COUNT ( c-addr -- c-addr' u )  DUP CHAR+  SWAP C@ ;

\ Printing.

32 CONSTANT BL ( -- 32 )  \ The character code of a space.

PRIVATE
10 CONSTANT LINE-FEED ( -- char )  \ The character that ends a line.
PUBLIC

\ Start a new line of output, by printing a line feed.
: CR ( -- )  LINE-FEED EMIT ;

\ Print one space.
: SPACE ( -- )  BL EMIT ;

\ Print n spaces, or nothing if n is negative.
: SPACES ( n -- )  0 MAX  0 ?DO SPACE LOOP ;

PRIVATE
\ Compile xt if a definition is being compiled, and otherwise run it.
: NOW-OR-LATER ( i*x xt -- j*x )  STATE @ IF COMPILE, ELSE EXECUTE THEN ;
PUBLIC

\ Print the text up to the next double quote, as in ." Hello". Inside a
\ definition it is printed when the definition runs.
: ." ( "text<quote>" -- )  POSTPONE S"  ['] TYPE NOW-OR-LATER ; IMMEDIATE
