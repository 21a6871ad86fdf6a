\ The words of Moore's later versions of cmFORTH.
\ Programs that were written for the versions of September 1986 and December
\ 1987 use some new names, and give some old ones new meanings. After
\ INCLUDE 1987.fs, MOVE, FORGET, 2/MOD and \ have those later meanings. It also
\ leaves the system in decimal and in FORTH, and keeps names whole from then on.
\
\ Those versions mark a place in the dictionary with a definition:
\
\    : MARK FORGET REMEMBER;   | call FORGET | COMPILER's head | FORTH's head |
\
\ When MARK runs, FORGET finds the two saved heads by its return address.

FORTH DECIMAL  16 WIDTH !

\ The variable that holds the address of the typed line. It is the later name
\ for MSG.
MSG CONSTANT TIB ( -- a )

\ The variable that holds how many characters EXPECT last read. It is the later
\ name for CNT.
CNT CONSTANT SPAN ( -- a )

\ Copy n cells from one address to another, starting with the first. This is the
\ later MOVE, which replaces the PROM's.
: MOVE ( from to n -- )
   BEGIN  DUP WHILE
      >R  OVER @ OVER !  ( from to ) ( R: n )
      1 + SWAP 1 + SWAP  R> 1 -
   REPEAT  DROP 2DROP ;

\ Halve an unsigned number, leaving a remainder of 0 or 1. This is the later
\ 2/MOD; the PROM's is signed.
: 2/MOD ( u -- rem quot )  2/MOD 32767 AND ;

\ In -MOD, register 4 is MD and 102404 is the step MOD'. They are given by
\ number because a program may have its own words of those names.

\ Subtract the divisor from u once, unless u is the smaller. That gives the
\ remainder if u is less than twice the divisor.
: -MOD ( u divisor -- u' )  4 I!  [ OCTAL 102404 DECIMAL ,C ] ;

\ In a definition of the form ": MARK FORGET REMEMBER;", make MARK forget all
\ the words that were defined after it. This is the later FORGET.
: FORGET ( -- )
   R> 32767 AND  ( the address of the saved heads )
   DUP 2@ 2 HASH 2!  2 + H !  FORTH ;

COMPILER

\ Move n to the return stack. It is the later name for >R.
: PUSH ( n -- )  [COMPILE] >R ;

\ Move the top of the return stack to the data stack. It is the later name for
\ R>.
: POP ( -- n )  [COMPILE] R> ;

\ End a definition without compiling a return, as suits one that ends in AGAIN.
: END ( -- )  [COMPILE] RECURSIVE  R>DROP ;

\ End a definition of the form ": MARK FORGET REMEMBER;" by saving the state of
\ the dictionary, to which MARK will go back.
: REMEMBER; ( -- )  2 HASH 2@ , ,  [COMPILE] RECURSIVE R>DROP ;

\ Compile a call to the directive whose name follows, as [COMPILE] does. Once
\ 1987.fs is loaded, a backslash inside a definition means this, not a comment.
: \ ( "name" -- )  [COMPILE] [COMPILE] ;

FORTH
