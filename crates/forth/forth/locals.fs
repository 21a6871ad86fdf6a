\ Locals in the style of Forth-94.
\
\ Locals lie on a stack of their own, so they mix freely with >R and DO. Each
\ (LOCAL) compiles code that moves one cell there from the data stack, and lets
\ the compiler find the name until the definition ends.

\ Declare locals, as in LOCALS| b a |. The first name takes the top cell, which
\ is the reverse of the order that {: uses.
: LOCALS| ( xn .. x1 "names |" -- )
   BEGIN  EXPECT-NAME  2DUP S" |" COMPARE WHILE  (LOCAL)  REPEAT
   DROP 0 (LOCAL) ; DIRECTIVE
