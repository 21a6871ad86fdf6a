\ Conditional text, relative blocks, and RELOAD's chain.
\
\   flag IF{ text {ELSE} text }
\
\ chooses what is interpreted or compiled. It is done by parsing
\ alone: a false IF{ and an {ELSE} each skip to the next closing
\ brace. The one at the end of {ELSE} serves for that too, and
\ the last is a word that does nothing. So they do not nest.
\
\ The code that RELOAD runs is a chain of nameless pieces.
\ 'reload points to the newest, and each ends by calling the one
\ before.

{ 199
Each of the four brace words has a second, immediate form, so
that it works in a definition too.

}  End the text that IF{ or {ELSE} began. It does nothing.
{  Begin a comment that ends at the next } and may have
   parentheses in it. At the terminal it may span lines.
IF{  If t is 0, skip the input up to the next } or {ELSE}. In a
   definition, t is taken while compiling. It does not nest.
{ELSE}  Skip the input up to the next closing brace. The text
   after it is what a false IF{ goes on with.

At the terminal { asks for more lines through the mark <query>,
which is cell 12.
}
( Conditional text)
: } ( -)   ;
: } ( -)   ; IMMEDIATE
: { ( -)   BEGIN
      >IN @ 125 PARSE SWAP DROP +  >IN @ < 0=  ( no brace yet)
      BLK @ 0= AND  #TIB 1- @ TIB = AND        ( in typed text)
   WHILE  [ 12 , ] CR QUERY  REPEAT ;

: IF{ ( t -)   0= IF { THEN ;
: IF{ ( t -)   IF{ ; IMMEDIATE
: {ELSE} ( -)   { ;
: {ELSE} ( -)   {ELSE} ; IMMEDIATE
: { ( -)   { ; IMMEDIATE
{ 200
FH  Give the block that is n blocks from here: from the one
   being loaded, or else from the editor's. 1 FH LOAD loads the
   next.
+RELOAD  End nameless code that starts at a, and add it to the
   start of what RELOAD runs. HERE ] words +RELOAD [ is the
   whole phrase.
}
( Relative blocks, and RELOAD)
: FH ( n - blk)   BLK @ ?DUP 0= IF SCR @ THEN + ;

: +RELOAD ( a -)   'reload @! ?DUP IF , THEN  \ EXIT ;
   IMMEDIATE
