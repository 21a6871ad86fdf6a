\ Words that the period PROM lacked.
\ A period program may define a word with one of these names
\ for a purpose of its own. So each directive from here to the
\ end of the PROM gives way if the user has a word of its name
\ in FORTH. LOOK, in search.fs, knows them by their address,
\ which the first line below stores in ADDITIONS.

HERE dA @ -  ' ADDITIONS 1 + !

COMPILER

\ Skip the rest of the line as a comment, inside a definition.
: \ ( "text" -- )  [ FORTH ' \ COMPILER ,A ] ;

\ In a definition, read the name of a word in FORTH, and
\ compile code that pushes the address of that word's code.
: ['] ( "name" -- code )  #FORTH -' ?FOUND  RELOCATE NUMBER, ;

\ Make the word that is being defined compile the next word
\ when it runs, instead of running it. That word must compile
\ to a single cell: a call, or one instruction.
WHOLE: COMPILE ( "name" -- )
   \ Call the COMPILE in FORTH, which has this word's name.
   ['] COMPILE [ PREVIOUS DROP dA @ - ] LITERAL NAMESAKE ,A
   \ It reads the next cell, so nothing may merge with that.
   0 ?CODE !  PHRASE EXECUTE  0 ?CODE ! ;

FORTH

\ Keep the optimiser from merging the next instruction into the
\ last. Use it in a directive, or as "[ \\ ]" in a definition.
: \\ ( -- )  0 ?CODE ! ;

\ Compare a counted string with the name in a header, given by
\ the address of its link. If they match, return the word's
\ code and true; if not, keep both and return 0.
WHOLE: SAME ( name header -- code true | name header 0 )
   2DUP 1 + MISMATCH IF 0 EXIT THEN  FOUND 0= ;
