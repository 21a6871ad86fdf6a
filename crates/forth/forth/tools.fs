\ Looking at the system, and conditional compilation.
\
\ SEE needs no source file. It rebuilds a definition from the compiled code and
\ from the compiler's notes on which word made each part of it. LOCATE shows the
\ text as it was written, with its comments.
\
\ [IF] has no state of its own. With a true flag it does nothing, and neither
\ does [THEN]. With a false flag it does what [ELSE] always does: it discards
\ words up to the matching [ELSE] or [THEN].

\ Print the cell at an address as a signed number, as in BASE ?.
: ? ( a-addr -- )  @ . ;

\ Show the data stack without changing it: its depth in angle brackets, and then
\ each cell, with the top one last.
: .S ( -- )  ." <" DEPTH 0 .R ." > "  DEPTH 0 ?DO  DEPTH I - 1- PICK .  LOOP ;

\ Show a word's definition, rebuilt from its compiled code. LOCATE shows it as
\ it was written.
: SEE ( "name" -- )  ' DECOMPILE TYPE ;

\ Show the definition that has this execution token, as SEE does for a name.
: XT-SEE ( xt -- )  DECOMPILE TYPE ;

PRIVATE
16 CONSTANT /ROW ( -- u )  \ The bytes in a line of DUMP.
78 CONSTANT /LINE ( -- u )  \ The columns that WORDS fills.

\ Print so many of the last digits of u, and a space.
: .HEX ( u digits -- )  >R 0 <#  R> 0 DO # LOOP  #> TYPE SPACE ;

\ Print a row's bytes as numbers, padded to the width of a full row.
: .BYTES ( addr u -- )
   TUCK BOUNDS ?DO  I C@ 2 .HEX  LOOP  /ROW SWAP - 3 * SPACES ;

\ Print a row's bytes as text, with a dot for each that is not printable.
: .CHARS ( addr u -- )
   BOUNDS ?DO  I C@  DUP BL #DEL WITHIN 0= IF DROP '.' THEN  EMIT  LOOP ;

\ Print one line of a dump.
: .ROW ( addr u -- )  OVER 8 .HEX SPACE  2DUP .BYTES SPACE  .CHARS CR ;

\ Print a dump in the current BASE.
: .ROWS ( addr u -- )
   BEGIN DUP WHILE  2DUP /ROW UMIN  TUCK .ROW  /STRING  REPEAT 2DROP ;

\ Print a name, on a new line if it does not fit on this one.
: .LISTED ( column nt -- column' true )
   NAME>STRING ROT OVER + 1+                ( c-addr u column' )
   DUP /LINE > IF  CR DROP DUP 1+  THEN
   -ROT TYPE SPACE  TRUE ;
PUBLIC

\ Show u bytes of memory, 16 to a line, in hexadecimal and as text.
: DUMP ( addr u -- )  ['] .ROWS #16 BASE-EXECUTE ;

\ Show the names in the word list that is searched first, the newest first.
: WORDS ( -- )  0 ['] .LISTED CONTEXT TRAVERSE-WORDLIST  DROP CR ;

\ Give the execution token that interpreting this name would run, or 0 if the
\ word is compile-only.
: NAME>INTERPRET ( nt -- xt | 0 )  DUP NAME>XT  SWAP COMPILE-ONLY? 0= AND ;

\ Give a pair on which EXECUTE does what the compiler would do with this name:
\ the word's token, under that of EXECUTE if it is immediate or else of
\ COMPILE,.
: NAME>COMPILE ( nt -- x xt )
   DUP NAME>XT  SWAP IMMEDIATE? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;

\ The machine under this system runs Forth's own primitives, so those are its
\ assembly language.

\ Start a definition that END-CODE finishes, with ASSEMBLER searched first.
\ There is no machine code here: the body is ordinary Forth.
: CODE ( "name" -- )  :  ALSO ASSEMBLER ;

\ Act as DOES> with ASSEMBLER searched first, up to END-CODE. There is no
\ machine code here: what follows is ordinary Forth.
: ;CODE ( -- a-addr )  POSTPONE DOES>  ALSO ASSEMBLER ; DIRECTIVE

\ Finish a definition after CODE or ;CODE, and take ASSEMBLER out of the search
\ order.
: END-CODE ( -- )  PREVIOUS  POSTPONE ; ; DIRECTIVE

\ An open control structure is one cell on the data stack, so the ordinary stack
\ words can rearrange them.

\ While compiling, discard the innermost open BEGIN.
: CS-DROP ( dest -- )  DROP ;

\ While compiling, copy the open BEGIN that has u other open structures inside
\ it, so that one more jump can go back to it.
: CS-PICK ( dest x1 .. xu u -- dest x1 .. xu dest )  PICK ;

\ While compiling, make the open IF or BEGIN that has u others inside it the
\ innermost, so that it is closed next: 1 CS-ROLL swaps two.
: CS-ROLL ( x0 x1 .. xu u -- x1 .. xu x0 )  ROLL ;

\ If the flag is zero, skip the input up to the matching [ELSE] or [THEN], over
\ any number of lines. It acts at once, inside or outside a definition.
: [IF] ( flag -- )  0= IF POSTPONE [ELSE] THEN ; IMMEDIATE

\ Mark the end of the text that [IF] or [ELSE] may skip.
: [THEN] ( -- ) ; IMMEDIATE

\ True if the next word of the input cannot be found. It acts at once, even in a
\ definition, and usually comes before [IF].
: [UNDEFINED] ( "name" -- flag )  POSTPONE [DEFINED] 0= ; IMMEDIATE

\ Skip the input up to the matching [ELSE] or [THEN] unless the next word can be
\ found.
: [IFDEF] ( "name" -- )  POSTPONE [DEFINED]  POSTPONE [IF] ; IMMEDIATE

\ Skip the input up to the matching [ELSE] or [THEN] if the next word can be
\ found.
: [IFUNDEF] ( "name" -- )  POSTPONE [UNDEFINED]  POSTPONE [IF] ; IMMEDIATE

\ Mark the end of the text that [IF] may skip. It is another name for [THEN].
SYNONYM [ENDIF] [THEN] ( -- ) IMMEDIATE
