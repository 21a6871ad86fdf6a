\ Common extras: control structures.
\
\ Each of these compiles a phrase of standard words, which SEE shows. A DO loop
\ keeps two cells on the return stack, so inside three loops that stack is
\
\   ... limit K   limit J   I' I   <- top

\ End an IF. It is another name for THEN.
SYNONYM ENDIF THEN ( -- ) DIRECTIVE

\ Start an IF that keeps x for its first part, and drops x if it is zero.
: ?DUP-IF ( x -- x | )  POSTPONE ?DUP  POSTPONE IF ; DIRECTIVE

\ Return from the definition unless the flag is zero.
: ?EXIT ( flag -- )  POSTPONE IF  POSTPONE EXIT  POSTPONE THEN ; DIRECTIVE

\ End the innermost DO loop unless the flag is zero.
: ?LEAVE ( flag -- )  POSTPONE IF  POSTPONE LEAVE  POSTPONE THEN ; DIRECTIVE

\ Start a counted loop as DO does, but skip it unless first is below limit, as
\ signed numbers.
: +DO ( limit first -- )
   POSTPONE TUCK  POSTPONE MAX  POSTPONE SWAP  POSTPONE ?DO ; DIRECTIVE

\ Start a counted loop as DO does, but skip it unless first is below limit, as
\ unsigned numbers.
: U+DO ( limit first -- )
   POSTPONE TUCK  POSTPONE UMAX  POSTPONE SWAP  POSTPONE ?DO ; DIRECTIVE

\ Start a loop that counts down and stops before the limit: 0 3 -DO I . 1 -LOOP
\ prints 3 2 1. It is skipped unless first is above limit, and must end with
\ -LOOP.
: -DO ( limit first -- )
   POSTPONE 2DUP  POSTPONE >=  POSTPONE IF  POSTPONE 2DROP  POSTPONE ELSE
   POSTPONE SWAP  POSTPONE 1+  POSTPONE SWAP  POSTPONE DO ; DIRECTIVE

\ Take u from the index of a loop that -DO started, and go round again while it
\ is above the limit.
: -LOOP ( u -- )  POSTPONE NEGATE  POSTPONE +LOOP  POSTPONE THEN ; DIRECTIVE

\ Give the limit of the innermost DO loop.
: I' ( -- limit )  POSTPONE 2R@  POSTPONE DROP ; DIRECTIVE

\ Give the index of the third DO loop from the inside, the one around J's.
: K ( -- n )  POSTPONE 2R>  POSTPONE J  POSTPONE -ROT  POSTPONE 2>R ; DIRECTIVE

\ Start a loop that runs n+1 times, with I counting down: 2 FOR I . NEXT prints
\ 2 1 0.
: FOR ( n -- )  0 POSTPONE LITERAL  POSTPONE SWAP  POSTPONE DO ; DIRECTIVE

\ End a FOR loop: leave it if the index is 0, and otherwise take 1 from the
\ index and go round again.
: NEXT ( -- )  -1 POSTPONE LITERAL  POSTPONE +LOOP ; DIRECTIVE

\ Start a check, as in ASSERT( DUP 0> ). The words up to the right parenthesis
\ must leave a true flag when the definition runs.
: ASSERT( ( -- ) ; DIRECTIVE

PRIVATE
\ Abort if the flag is zero.
: ASSERTED ( flag -- )  0= ABORT" assertion failed" ;
PUBLIC

\ End the check that ASSERT( started: abort with the message "assertion failed"
\ if the flag is zero.
: ) ( flag -- )  POSTPONE ASSERTED ; DIRECTIVE
