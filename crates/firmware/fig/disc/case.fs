\ The CASE structure.
\ 8 LOAD compiles this file too. CASE is a shorthand for nested
\ IFs, and needs no new word at run time:
\
\    CASE  1 OF              A  ENDOF  B  ENDCASE
\          1 OVER = IF DROP  A  ELSE   B  DROP THEN
\
\ While it is being compiled, the stack has the branch of each
\ ENDOF so far, the count of those, and a tag for ?PAIRS.

FORTH DEFINITIONS DECIMAL

2 EQU IF-TAG
5 EQU CASE-TAG
6 EQU OF-TAG

\ In a definition, start a choice by the value of n:
\ CASE 1 OF ... ENDOF 2 OF ... ENDOF ... ENDCASE.
: CASE ( n -- n )  ?COMP  0 CASE-TAG ; IMMEDIATE

\ Inside CASE, if n equals value, drop both and run the words
\ up to ENDOF. Otherwise keep n and go on after ENDOF.
: OF ( n value -- n | )
   CASE-TAG ?PAIRS  COMPILE OVER COMPILE =  [COMPILE] IF DROP
   COMPILE DROP  OF-TAG ; IMMEDIATE

\ End the words that an OF has chosen, and go on after ENDCASE.
: ENDOF ( -- )
   OF-TAG ?PAIRS  IF-TAG [COMPILE] ELSE DROP   \ count orig
   SWAP 1+ CASE-TAG ; IMMEDIATE

\ End a CASE. If no OF has matched, the words after the last
\ ENDOF run with n on top of the stack, and ENDCASE drops it.
: ENDCASE ( n -- )
   CASE-TAG ?PAIRS  COMPILE DROP               \ origs count
   BEGIN  -DUP WHILE  SWAP IF-TAG [COMPILE] ENDIF  1-
   REPEAT ; IMMEDIATE
