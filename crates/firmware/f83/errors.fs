\ Errors, and checks on the stack.
\
\ An error cannot be caught. It empties the data stack, prints
\ a message and goes back to the prompt by QUIT. Nearly all
\ take this path, which has two deferred words on it:
\
\    ABORT" -> (ABORT") -> ?ERROR -> (?ERROR) -> QUIT
\                                       |
\                           on a screen +-> WHERE
\
\ Fourfold notices an error by a breakpoint after the first
\ branch of (?ERROR) or ?MISSING, as it does in the original
\ F83. So those two must keep their shape.

FORWARD QUIT

\ Put the editor's cursor at that position of that screen. This
\ is what WHERE does at the start.
| : NOTE-PLACE ( position screen -- )  SCR ! R# ! ;
\ The deferred word that is told where on a screen an error
\ happened. At the start it sets SCR and R#, so that ED goes
\ there.
DEFER WHERE ( position screen -- )  ' NOTE-PLACE IS WHERE

\ If a screen is being loaded, tell WHERE how far it has got.
| : ?WHERE ( -- )  >IN @  BLK @ DUP IF WHERE EXIT THEN  2DROP ;
\ Turn the printer off, note the error's place, print the
\ message and empty the data stack.
| : REPORT ( addr len -- )
   PRINTING OFF ?WHERE  SPACE TYPE SPACE  SP0 @ SP! ;

\ If the flag is true, print the message, empty the stack and
\ QUIT. This is what ?ERROR does at the start.
: (?ERROR) ( addr len flag -- )
   \ The stack may have underflowed, so it is reset first.
   IF  >R >R SP0 @ SP! R> R> REPORT QUIT  THEN  2DROP ;
\ If the flag is true, stop with the text as an error message.
\ ABORT" goes through this deferred word, so IS can install
\ your own handler.
DEFER ?ERROR ( addr len flag -- )  ' (?ERROR) IS ?ERROR

\ Pass the flag to ?ERROR, with the message that follows in the
\ definition. ABORT" compiles it.
: (ABORT") ( flag -- )  INLINE ROT ?ERROR ;
\ Empty the stacks and go back to the prompt, as an error with
\ no message.
: ABORT ( -- )  TRUE ABORT" " ;

\ The address at which WORD leaves its counted string. It is
\ the same as HERE.
: 'WORD ( -- string )  HERE ;
\ Print a counted string.
| : .STRING ( string -- )  COUNT TYPE ;
\ If the flag is true, print the word that was parsed last and
\ a question mark, and stop with an error.
: ?MISSING ( flag -- )  DUP IF 'WORD .STRING THEN  ABORT"  ?" ;

\ The number of cells that were on the data stack before this
\ one.
: DEPTH ( -- n )  SP@ NEGATE SP0 @ + 2/ ;
\ Stop with "Not enough Parameters" unless at least n cells lie
\ under n.
: ?ENOUGH ( n -- )  DEPTH >= ABORT" Not enough Parameters" ;
\ Stop with an error if the data stack has underflowed, or has
\ grown down to PAD. The interpreter calls it between words.
: ?STACK ( -- )
   SP@ SP0 @ U> ABORT" Stack Underflow"
   SP@ PAD U< ABORT" Stack Overflow" ;
\ Stop with "Conditionals Wrong" if the flag is false.
: ?CONDITION ( flag -- )  0= ABORT" Conditionals Wrong" ;
\ Note the stack pointer in CSP, for ?CSP to check. The colon
\ does so as it starts a definition.
: !CSP ( -- )  SP@ CSP ! ;
\ Stop with "Stack Changed" unless the stack is as deep as it
\ was at !CSP. This is how the semicolon notices an IF without
\ a THEN.
: ?CSP ( -- )  SP@ CSP @ - ABORT" Stack Changed" ;
