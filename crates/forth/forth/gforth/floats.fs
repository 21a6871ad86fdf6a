\ Common extras: floats.
\
\ These are the words on floats that Gforth's numerical libraries and the Forth
\ Scientific Library take for granted.

\ Multiply a float by itself.
: F**2 ( F: r -- r*r )  FDUP F* ;

\ Multiply a float by a signed cell.
: FM* ( n -- ) ( F: r -- r*n )  S>F F* ;

\ Divide a float by a signed cell.
: FM/ ( n -- ) ( F: r -- r/n )  S>F F/ ;

\ Scale a float by the fraction n1/n2.
: FM*/ ( n1 n2 -- ) ( F: r -- r' )  SWAP FM* FM/ ;

\ Empty both the data stack and the float stack.
: CLEARSTACKS ( i*x -- ) ( F: j*r -- )
   CLEARSTACK  BEGIN FDEPTH WHILE FDROP REPEAT ;

\ A named local is found by its distance from the top of the locals' stack, so
\ whatever else is parked there hides the named ones.

\ Park a float on the locals' stack. Remove it with LP+ before using a named
\ local.
: F>L ( F: r -- )  F>BITS >LOCAL ;

\ Copy the float that F>L has parked on the locals' stack.
: F@LOCAL0 ( F: -- r )  LOCAL@ BITS>F ;

\ Give the text that F.RDP would print for r. Printing a number overwrites it.
: F>STR-RDP ( width decimals least -- c-addr width ) ( F: r -- )
   {: width decimals least :}
   PICTURE width decimals least F>BUF-RDP  PICTURE width ;

\ Print a float in exactly width characters, with so many decimals. If that does
\ not fit, or shows fewer than least significant digits, use an exponent, and
\ failing that print stars. 3.14159E 7 2 1 F.RDP prints 3.14 after 3 spaces.
: F.RDP ( width decimals least -- ) ( F: r -- )  F>STR-RDP TYPE ;
