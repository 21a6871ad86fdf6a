\ Flags, buffers, CASE and TO.
\
\ These are the standard's Core extensions, apart from those that are written
\ in Rust and those that print numbers. A flag is a cell with all bits set or
\ none, so AND and OR combine flags, and a flag can also serve as a mask.

0 CONSTANT FALSE ( -- 0 )  \ The false flag, which has no bit set.
-1 CONSTANT TRUE ( -- -1 )  \ The true flag, which has every bit set.

\ True unless x is zero. This turns any cell into a flag of 0 or -1.
: 0<> ( x -- flag )  0 <> ;

\ True if n is above zero.
: 0> ( n -- flag )  0 > ;

\ True if u1 is above u2, as unsigned numbers.
: U> ( u1 u2 -- flag )  SWAP U< ;

\ True if n is at least low and is below high. It works for signed and for
\ unsigned numbers. If high is below low, the range wraps around.
: WITHIN ( n low high -- flag )  OVER - >R  - R> U< ;

\ Read and print numbers in base sixteen from now on. DECIMAL goes back.
: HEX ( -- )  #16 BASE ! ;

\ Set u bytes, from addr on, to zero.
: ERASE ( addr u -- )  0 FILL ;

\ Define a word that gives the address of u new bytes of data space. They are
\ aligned, but not cleared.
: BUFFER: ( u "name" -- )  CREATE ALLOT ;

PRIVATE
4096 CONSTANT /PAD ( -- u )  \ The size of PAD in bytes.
PUBLIC

\ A scratch buffer of 4,096 bytes. It never moves, and no built-in word uses it.
/PAD BUFFER: PAD ( -- c-addr )

\ Print the text up to the next right parenthesis at once, even while a
\ definition is being compiled.
: .( ( "text<paren>" -- )  ')' PARSE TYPE ; IMMEDIATE

\ Compile a call of the next word, even if it is immediate. New programs use
\ POSTPONE instead.
: [COMPILE] ( "name" -- )  ' COMPILE, ; DIRECTIVE

\ A CASE is a chain of IF ... ELSE. While it is compiled, each ENDOF leaves a
\ forward jump on the stack for ENDCASE to complete. Under them lies the zero
\ that CASE has left, which no jump's cell can be.

\ Start a choice between values of x, as in
\ x CASE  1 OF ." one" ENDOF  2 OF ." two" ENDOF  ." other" ENDCASE.
: CASE ( x -- x )  0 ; DIRECTIVE

\ In a CASE, if x equals the value, drop both and run the words up to ENDOF.
\ Otherwise keep x, and go on after ENDOF.
: OF ( x value -- | x )
   POSTPONE OVER  POSTPONE =  POSTPONE IF  POSTPONE DROP ; DIRECTIVE

\ End the clause that OF started, and go on after ENDCASE.
: ENDOF ( -- )  POSTPONE ELSE ; DIRECTIVE

\ End a CASE. If no clause has matched, drop x, which the words after the last
\ ENDOF must leave on top.
: ENDCASE ( x -- )
   POSTPONE DROP  BEGIN ?DUP WHILE  POSTPONE THEN  REPEAT ; DIRECTIVE

\ Give a new value to the named VALUE, 2VALUE, FVALUE or local, as in
\ 5 TO LIMIT.
: TO ( i*x "name" -- )  BEGIN-TO  ?DUP IF EXECUTE THEN ; IMMEDIATE

\ Give the action of the word made by DEFER whose token is xt.
: DEFER@ ( xt -- action )  >DEFERRED @ ;

\ Set the action, an execution token, of the word made by DEFER whose token
\ is xt.
: DEFER! ( action xt -- )  >DEFERRED ! ;
