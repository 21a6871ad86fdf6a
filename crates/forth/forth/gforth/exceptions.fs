\ Common extras: TRY, assertions and tracing.
\
\ TRY protects a part of a definition, where CATCH protects a whole word. It is
\ an IF whose test can be answered twice. (TRY) notes the depths of the stacks
\ and gives true. An exception puts the depths back, and comes out of (TRY)
\ again with its code and false:
\
\   TRY a IFERROR b THEN c ENDTRY   is   (TRY) IF a ELSE b THEN c (ENDTRY)
\   TRY a RESTORE b ENDTRY          is   (TRY) IF a THEN b (ENDTRY)

\ Start a part of a definition whose exceptions go to the handler after IFERROR,
\ RESTORE or ENDTRY-IFERROR. The part must be left through its end, not by EXIT.
: TRY ( -- )  POSTPONE (TRY)  POSTPONE IF ; DIRECTIVE

\ Start the handler in TRY ... IFERROR ... THEN ... ENDTRY. It runs only after
\ an exception, with the stacks as deep as at TRY and the code on top. An
\ exception before ENDTRY runs it again.
: IFERROR ( -- code )  POSTPONE ELSE ; DIRECTIVE

\ Start the clean-up in TRY ... 0 RESTORE ... ENDTRY THROW. It runs in any case:
\ after an exception, with the stacks as deep as at TRY and the code on top.
: RESTORE ( -- | code )  POSTPONE THEN ; DIRECTIVE

\ End the part that TRY protects, after IFERROR ... THEN or RESTORE.
: ENDTRY ( -- )  POSTPONE (ENDTRY) ; DIRECTIVE

\ End the part that TRY protects, and start its handler, which goes up to THEN.
\ That runs only after an exception, with the code on top, and may throw it on.
: ENDTRY-IFERROR ( -- code )
   POSTPONE ENDTRY  POSTPONE ELSE  POSTPONE ENDTRY ; DIRECTIVE

\ Do nothing. In Gforth it says that a caught exception has been dealt with, so
\ that the next one gets a backtrace of its own.
: NOTHROW ( -- ) ;

\ A variable that decides which assertions are compiled: those of this level and
\ below. It starts as 1. Those of a higher level are read as comments.
VARIABLE ASSERT-LEVEL ( -- a-addr )   1 ASSERT-LEVEL !

PRIVATE
\ Skip the input up to a right parenthesis, if this level is not being checked.
: ASSERTION ( level -- )  ASSERT-LEVEL @ > IF POSTPONE ( THEN ;

\ Abort if the flag is zero.
: ASSERTED ( flag -- )  0= ABORT" assertion failed" ;
PUBLIC

\ Start a check, as in ASSERT( DUP 0> ). The words up to the right parenthesis
\ must leave a true flag when the definition runs. Its ASSERT-LEVEL is 1.
: ASSERT( ( -- )  1 ASSERTION ; DIRECTIVE

\ ( -- ) Start a check as ASSERT( does, which is compiled only if ASSERT-LEVEL
\ is at least the digit in the name.
: ASSERT0(  0 ASSERTION ; DIRECTIVE
: ASSERT1(  1 ASSERTION ; DIRECTIVE
: ASSERT2(  2 ASSERTION ; DIRECTIVE
: ASSERT3(  3 ASSERTION ; DIRECTIVE

\ End the check that ASSERT( started: abort with the message "assertion failed"
\ if the flag is zero. Outside a definition it does nothing at all.
: ) ( flag -- )  STATE @ IF POSTPONE ASSERTED THEN ; IMMEDIATE

PRIVATE
\ Print a place in the source and the stack, on a line of their own.
: .PLACE ( c-addr u line -- )  CR  -ROT TYPE  ':' EMIT 0 DEC.R  ." : " .S CR ;

\ Print a place in the source and the stack on standard error.
: TRACE ( c-addr u line -- )  ['] .PLACE STDERR OUTFILE-EXECUTE ;
PUBLIC

\ Show this place in the source, and the data stack, on standard error. Put it
\ into a definition to see what passes there.
: ~~ ( -- )
   SOURCEFILENAME  STATE @ IF POSTPONE SLITERAL THEN
   SOURCELINE#  STATE @ IF POSTPONE LITERAL THEN
   ['] TRACE NOW-OR-LATER ; IMMEDIATE
