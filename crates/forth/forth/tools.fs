\ The Programming-tools words that are written in Forth.

: ? ( a-addr -- )  @ . ;
: .S ( -- )  ." <" DEPTH 0 .R ." > "  DEPTH 0 ?DO  DEPTH I - 1- PICK .  LOOP ;

: SEE ( "name" -- )  ' DECOMPILE TYPE ;
: XT-SEE ( xt -- )  DECOMPILE TYPE ;

PRIVATE
16 CONSTANT /ROW
78 CONSTANT /LINE
: .HEX ( u digits -- )  >R 0 <#  R> 0 DO # LOOP  #> TYPE SPACE ;
: .BYTES ( addr u -- )  TUCK BOUNDS ?DO  I C@ 2 .HEX  LOOP  /ROW SWAP - 3 * SPACES ;
: .CHARS ( addr u -- )  BOUNDS ?DO  I C@  DUP BL 127 WITHIN 0= IF DROP '.' THEN  EMIT  LOOP ;
: .ROW ( addr u -- )  OVER 8 .HEX SPACE  2DUP .BYTES SPACE  .CHARS CR ;
: .ROWS ( addr u -- )  BEGIN DUP WHILE  2DUP /ROW UMIN  TUCK .ROW  /STRING  REPEAT 2DROP ;
: .NAME ( column nt -- column' true )
   NAME>STRING ROT OVER + 1+  DUP /LINE > IF  CR DROP DUP 1+  THEN  -ROT TYPE SPACE  TRUE ;
PUBLIC
: DUMP ( addr u -- )  ['] .ROWS #16 BASE-EXECUTE ;
: WORDS ( -- )  0 ['] .NAME CONTEXT TRAVERSE-WORDLIST  DROP CR ;

: NAME>INTERPRET ( nt -- xt | 0 )  DUP NAME>XT  SWAP COMPILE-ONLY? 0= AND ;
: NAME>COMPILE ( nt -- x xt )  DUP NAME>XT  SWAP IMMEDIATE? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;

\ The machine under this system runs Forth's own primitives, so those are its assembly language.
: CODE ( "name" -- colon-sys )  :  ALSO ASSEMBLER ;
: ;CODE ( colon-sys -- colon-sys )  POSTPONE DOES>  ALSO ASSEMBLER ; DIRECTIVE
: END-CODE ( colon-sys -- )  PREVIOUS  POSTPONE ; ; DIRECTIVE

: CS-DROP ( dest -- )  DROP ;
: CS-PICK ( dest x1 .. xu u -- dest x1 .. xu dest )  PICK ;
: CS-ROLL ( x0 x1 .. xu u -- x1 .. xu x0 )  ROLL ;

: [IF] ( flag -- )  0= IF POSTPONE [ELSE] THEN ; IMMEDIATE
: [THEN] ( -- ) ; IMMEDIATE
: [UNDEFINED] ( "name" -- flag )  POSTPONE [DEFINED] 0= ; IMMEDIATE
: [IFDEF] ( "name" -- )  POSTPONE [DEFINED]  POSTPONE [IF] ; IMMEDIATE
: [IFUNDEF] ( "name" -- )  POSTPONE [UNDEFINED]  POSTPONE [IF] ; IMMEDIATE
SYNONYM [ENDIF] [THEN]
