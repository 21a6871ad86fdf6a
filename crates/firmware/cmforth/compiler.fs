\ The compiler is a loop, with no STATE and no immediate bit:
\ it runs a word of COMPILER and compiles a word of FORTH.

\ What to run for a name, or 0.
| : TREATMENT ( name -- code | x code | 0 )
   DUP 2 -RUNNABLE 0= IF SWAP-DROP EXIT THEN
   1 -FIND 0= IF  SWAP-DROP
      DUP TWIN? IF DROP 0 EXIT THEN  ['] WORD, EXIT  THEN
   DROP -NUMBER IF 0 EXIT THEN  ['] NUMBER, ;

\ A definition goes on in the next line. The period system
\ wanted a ] there, so one is passed over.
| : UPCOMING ( -- name )
   NAME  BEGIN  DUP LENGTH BLK @ OR 0= WHILE
      DROP FURTHER  NAME DUP @ 349 = IF DROP NAME THEN
   REPEAT ;
| : PHRASE ( -- code | x code )
   UPCOMING TREATMENT ?DUP IF EXIT THEN
   UPPER TREATMENT ?KNOWN ;

\ A directive leaves the loop by dropping its return address.
: ] ( -- )  0 LOOSE !  BEGIN PHRASE EXECUTE AGAIN ;  RECOVER

: PACK ( a instruction -- )  RETURN,  R>DROP ;
: COMPILE ( -- )  R> -CARRY  DUP 1 + >R  @ ,A ;
: STRING ( delimiter -- )  <STRING LETTERS STRING> SIZE ALLOT ;

\ A target needs its own copy of a string's routine, which is
\ found by name: the two cells before this system's code.
| : NAMESAKE ( code -- code' )
   dA @ IF  2 - 1 -FIND IF DROP UNKNOWN THEN  THEN ;
| : MESSAGE, ( code -- )  NAMESAKE ,A  34 STRING ;

| : FINISH ( -- )  EXIT,  H @ LOOSE ! ;
| : TARGET-ONLY ( -- )  dA @ IF 16384 FLAG THEN ;

COMPILER
: [ ( -- )  R>DROP ;
: ; ( -- )  FINISH REVEAL  R>DROP ;
: RECURSIVE ( -- )  REVEAL ;
: ( ( -- )  [ FORTH ' ( COMPILER ,A ] ;
: \ ( -- )  [ FORTH ' \ COMPILER ,A ] ;
: ." ( -- )  ['] dot" MESSAGE, ;
: ABORT" ( -- )  ['] abort" MESSAGE, ;
: [COMPILE] ( -- )  2 -' IF DROP UNKNOWN THEN  ,A ;
: ['] ( -- )  1 -' IF DROP UNKNOWN THEN  RELOCATE NUMBER, ;

\ COMPILE reads the cell after it, which must stay as it is.
: COMPILE ( -- )
   ['] COMPILE NAMESAKE ,A  0 ?CODE !
   PHRASE EXECUTE  0 ?CODE ! ;

\ In  { : NAME } ... ;  only the body goes into the target.
: } ( -- )  DISPLACE TARGET-ONLY ;
FORTH
