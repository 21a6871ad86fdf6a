\ The Locals words that are written in Forth.

\ The first name takes the top of the stack: the reverse of the order that {: uses.
: LOCALS| ( "name .. name |" -- )
   BEGIN  EXPECT-NAME  2DUP S" |" COMPARE WHILE  (LOCAL)  REPEAT  DROP 0 (LOCAL) ; DIRECTIVE
