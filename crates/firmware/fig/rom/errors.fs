\ Errors, and taking room in the dictionary.
\ An error is a number, and the ROM has no room for its text. The texts are the
\ lines of the disc in drive 0, counted from the top of screen 4, and they are
\ used once WARNING holds 1. disc/messages.txt is their source.
\
\ A program cannot catch an error. ERROR prints the word that was read last and
\ the number, and goes back to the prompt through QUIT:
\
\    FOO  ? MSG # 0

 0 EQU UNKNOWN-WORD
 1 EQU STACK-EMPTY
 2 EQU DICTIONARY-FULL
 4 EQU NOT-UNIQUE        \ only a warning
 6 EQU NO-SUCH-BLOCK
 7 EQU STACK-FULL
 8 EQU DISC-ERROR
 9 EQU BAD-NAME
10 EQU NO-MORE-RAM
15 EQU PAGE-FOOTER       \ no error, but the line with which TRIAD ends
17 EQU COMPILE-ONLY
18 EQU INTERPRET-ONLY
19 EQU UNPAIRED
20 EQU UNFINISHED
21 EQU PROTECTED
22 EQU LOADING-ONLY
24 EQU WRONG-VOCABULARY

4 EQU MESSAGE-SCREEN

FORWARD (ABORT)  FORWARD QUIT  FORWARD .LINE

\ Print MSG # and n. If WARNING is positive, print that message's text instead:
\ line n of drive 0, counted from the top of screen 4. Then 0 prints nothing,
\ and 8, the disc error, is still given by number.
: MESSAGE ( n -- )
   WARNING @ 0 >  OVER DISC-ERROR -  * IF          \ * serves as a logical AND
      -DUP IF  MESSAGE-SCREEN  OFFSET @ B/SCR / -  .LINE SPACE  THEN
   ELSE  ." MSG # " .  THEN ;

\ Stop the program with error n: empty the stacks, print the word that was read
\ last and message n, and go to the prompt. It leaves the values of IN and BLK
\ for the editor's WHERE. If WARNING is negative it first runs (ABORT).
: ERROR ( ... n -- in blk )
   FAULT !  SP!  FAULT @  WARNING @ 0< IF (ABORT) THEN
   HERE 1+ WORD-TO @ - IF                          \ HERE has moved, so
      WORD-FROM @ #WORD @                          \ use the input's copy
   ELSE  HERE COUNT  THEN  TYPE
   ."   ? " MESSAGE  IN @ BLK @ QUIT ;

\ Stop the program with error n if flag is true, and otherwise go on.
: ?ERROR ( flag n -- )  SWAP IF ERROR THEN  DROP ;

\ Give error 17 unless a definition is being compiled.
: ?COMP ( -- )  STATE @ 0=  COMPILE-ONLY ?ERROR ;

\ Give error 18 if a definition is being compiled.
: ?EXEC ( -- )  STATE @  INTERPRET-ONLY ?ERROR ;

\ Give error 19 unless a equals b. A word such as THEN uses it to check the tag
\ that the start of its structure has left on the stack.
: ?PAIRS ( a b -- )  -  UNPAIRED ?ERROR ;

\ Note the data stack's pointer in CSP, for ?CSP to check later.
: !CSP ( -- )  SP@ CSP ! ;

\ Give error 20 unless the data stack is as deep as it was at !CSP. That is how
\ ; finds a structure that has been left open.
: ?CSP ( -- )  SP@ CSP @ -  UNFINISHED ?ERROR ;

\ Give error 22 unless a screen is being loaded.
: ?LOADING ( -- )  BLK @ 0=  LOADING-ONLY ?ERROR ;

\ These are the ways out of ?STACK. FAILED runs ERROR with the number in B.
\ MISPLACED first puts a stack that has left RAM back below the typed line.

LABEL MISPLACED  TIB ,X LDD,  S0 ,X STD,  NO-MORE-RAM # LDB,
LABEL FAILED  CLRA,  D PSHU,  ' ERROR # LDX,  0 ,X [] JMP,
LABEL EMPTY  STACK-EMPTY # LDB,  FAILED BRA,
LABEL FULL  STACK-FULL # LDB,  FAILED BRA,  END-LABEL

\ Give error 1 if more has been taken from the data stack than was on it, 7 if
\ it holds more than SMAX bytes, or 10 if S0 is beyond the RAM. The interpreter
\ runs it after each word.
CODE ?STACK ( -- )
   UP LDX,  S0 ,X LDD,  RAM-TOP CMPD,  MISPLACED BHI,
   U PSHS,  ,S++ SUBD,  EMPTY BLO,                 \ D is the depth in bytes
   SMAX ,X CMPD,  FULL BHI,  NEXT,  END-CODE

\ Take n bytes at HERE for the dictionary, without clearing them, or give some
\ back if n is negative. It gives error 2 if HERE would pass DPMAX.
: ALLOT ( n -- )  HERE +  DPMAX @ OVER U< DICTIONARY-FULL ?ERROR  DP ! ;

\ Add a cell that holds n to the end of the dictionary.
: , ( n -- )  HERE 2 ALLOT ! ;

\ Add a byte that holds c to the end of the dictionary.
: C, ( c -- )  HERE 1 ALLOT C! ;
