\ The Core extensions that are written in Forth, apart from numeric output.

0 CONSTANT FALSE
-1 CONSTANT TRUE
: 0<> ( x -- flag )  0 <> ;
: 0> ( n -- flag )  0 > ;
: U> ( u1 u2 -- flag )  SWAP U< ;
: WITHIN ( n low high -- flag )  OVER - >R  - R> U< ;
: HEX ( -- )  #16 BASE ! ;

: ERASE ( addr u -- )  0 FILL ;
: BUFFER: ( u "name" -- )  CREATE ALLOT ;
PRIVATE  4096 CONSTANT /PAD  PUBLIC
/PAD BUFFER: PAD

: .( ( "ccc<paren>" -- )  ')' PARSE TYPE ; IMMEDIATE
: [COMPILE] ( "name" -- )  ' COMPILE, ; DIRECTIVE

\ Each ENDOF leaves a jump for ENDCASE to resolve. Under them lies a zero, which no jump's entry can be.
: CASE ( -- 0 )  0 ; DIRECTIVE
: OF ( -- orig )  POSTPONE OVER  POSTPONE =  POSTPONE IF  POSTPONE DROP ; DIRECTIVE
: ENDOF ( orig1 -- orig2 )  POSTPONE ELSE ; DIRECTIVE
: ENDCASE ( 0 orig1 .. orign -- )  POSTPONE DROP  BEGIN ?DUP WHILE  POSTPONE THEN  REPEAT ; DIRECTIVE

: TO ( i*x "name" -- )  BEGIN-TO  ?DUP IF EXECUTE THEN ; IMMEDIATE
: DEFER@ ( xt1 -- xt2 )  >DEFERRED @ ;
: DEFER! ( xt2 xt1 -- )  >DEFERRED ! ;
