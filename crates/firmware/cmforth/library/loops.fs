\ DO loops, as Forth-83 has them.
\ The chip's own loop, FOR ... NEXT, only counts down to 0. These directives
\ build a loop that counts from any number to any other, at a few more cycles a
\ pass. The index is on top of the return stack, where I reads it, and the limit
\ lies under it.
\
\    DO     SWAP >R >R  BEGIN
\    LOOP   R> 1 +  I OVER >R  XOR WHILE REPEAT  UNLOOP
\    +LOOP  (+LOOP) UNTIL  UNLOOP
\
\ LEAVE is a jump to that UNLOOP, whose address is not known yet. Until it is,
\ the cell of each LEAVE holds the address of the one before:
\
\    (LEAVES) -> the last LEAVE -> the first LEAVE -> 0

BASE @  CONTEXT @  WIDTH @  FORTH DECIMAL  16 WIDTH !

\ The variable that holds the address of the newest LEAVE in the DO loop that is
\ being compiled. It holds 0 if there is none, and -1 outside a loop.
VARIABLE (LEAVES) ( -- a )  -1 (LEAVES) !

\ Stop with the error "unpaired" unless a DO loop is being compiled.
: (?DO) ( -- )  (LEAVES) @ -1 = IF ABORT" unpaired" THEN ;

\ Compile a copy of a word that is a single instruction, without its return bit,
\ which is 32.
: (INLINE) ( code -- )  @ 32 XOR ,C ;

\ Add the step to the index of the caller's DO loop. The flag is true if the
\ index has crossed between limit-1 and limit. It is what +LOOP compiles.
: (+LOOP) ( step -- flag )
   R> SWAP  R> 2DUP +  ( return step index index' )
   SWAP I -  SWAP >R   ( return step index-limit )
   ( It has crossed if the carry from adding the step differs from its sign. )
   OVER + 2/  XOR 0<   ( return flag )
   SWAP >R ;

\ Inside two nested DO loops, return the index of the outer one.
: J ( -- n )
   R> R> R> I  ( return index limit outer )
   SWAP >R  SWAP >R  SWAP >R ;

COMPILER

\ Discard a DO loop's index and limit, so that EXIT can leave the word from
\ inside the loop.
: UNLOOP ( -- )  [COMPILE] R>DROP  [COMPILE] R>DROP ;

FORTH

\ The jump instruction, with 0 for its target, which LEAVE compiles.
OCTAL 130000 DECIMAL CONSTANT (JUMP) ( -- instruction )

\ Compile the end of a DO loop, and make each LEAVE in it jump here. It takes
\ the value that (LEAVES) had outside the loop, and restores it.
: (FINISH) ( leaves -- )
   (LEAVES) @  BEGIN  ?DUP WHILE  ( leaves a )
      DUP @ SWAP  (JUMP) OVER !  [COMPILE] THEN
   REPEAT  (LEAVES) !  [COMPILE] UNLOOP ;

COMPILER

\ In a definition, start a loop that LOOP or +LOOP ends, with first as its
\ index. I reads the index. The loop always runs at least once.
: DO ( limit first -- )
   ['] SWAP (INLINE)  [COMPILE] >R  [COMPILE] >R
   (LEAVES) @  0 (LEAVES) !  [COMPILE] BEGIN ;

\ Leave a DO loop at once, and go on after its LOOP or +LOOP.
: LEAVE ( -- )  (?DO)  HERE  (LEAVES) @ ,  (LEAVES) ! ;

\ End a DO loop. Add n to the index, and go round again unless the index has
\ crossed between limit-1 and limit. So a loop that counts down includes its
\ limit.
: +LOOP ( n -- )  (?DO)  ['] (+LOOP) ,A  [COMPILE] UNTIL  (FINISH) ;

\ End a DO loop. Add 1 to the index, and go round again unless it has reached
\ the limit.
: LOOP ( -- )
   (?DO)  [COMPILE] R>  1 [COMPILE] LITERAL  [COMPILE] +
   [COMPILE] I  ['] OVER (INLINE)  [COMPILE] >R  [COMPILE] XOR
   [COMPILE] WHILE  [COMPILE] REPEAT  (FINISH) ;

WIDTH !  CONTEXT !  BASE !
