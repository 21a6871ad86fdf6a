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

\ Start an IF whose first part runs if x is zero. Otherwise x is kept for the
\ words after ELSE or THEN.
: ?DUP-0=-IF ( x -- x | )  POSTPONE ?DUP  POSTPONE 0=  POSTPONE IF ; DIRECTIVE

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

\ Start a loop that is to count down, and skip it unless first is above limit,
\ as signed numbers: 0 3 -DO I . 1 -LOOP prints 3 2 1.
: -DO ( limit first -- )
   POSTPONE TUCK  POSTPONE MIN  POSTPONE SWAP  POSTPONE ?DO ; DIRECTIVE

\ Start a loop that is to count down, and skip it unless first is above limit,
\ as unsigned numbers.
: U-DO ( limit first -- )
   POSTPONE TUCK  POSTPONE UMIN  POSTPONE SWAP  POSTPONE ?DO ; DIRECTIVE

PRIVATE
\ True if taking u from the index would reach the limit, or pass it.
: LAST-PASS? ( u limit index -- u flag )  SWAP -  OVER U<= ;
PUBLIC

\ Take u from the index of a DO loop, and go round again while it is above the
\ limit. Unlike +LOOP with a negative step, it stops before the limit.
: -LOOP ( u -- )
   POSTPONE 2R>  POSTPONE 2DUP  POSTPONE 2>R  POSTPONE LAST-PASS?
   POSTPONE IF  POSTPONE DROP  POSTPONE LEAVE  POSTPONE THEN
   POSTPONE NEGATE  POSTPONE +LOOP ; DIRECTIVE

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

\ While compiling, swap the two innermost open structures, as 1 CS-ROLL does.
: BUT ( x1 x2 -- x2 x1 )  SWAP ; DIRECTIVE

\ While compiling, copy the innermost open BEGIN, as 0 CS-PICK does.
: YET ( dest -- dest dest )  DUP ; DIRECTIVE

\ Start a part of a definition whose locals last only until ENDSCOPE.
: SCOPE ( -- )  POSTPONE TRUE  POSTPONE IF ; DIRECTIVE

\ End the part that SCOPE started, and forget the locals declared in it.
: ENDSCOPE ( -- )  POSTPONE THEN ; DIRECTIVE
