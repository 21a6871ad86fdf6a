\ Reading numbers. Any of , - . / among the digits makes a double, and DPL counts the digits after the last.

CODE DIGIT ( c base -- n true | c false )
   CX POP  DX POP  DX AX MOV  CHAR 0 # AX SUB
   9 # AX CMP  U> IF  CHAR A CHAR 0 - # AX CMP  < IF  -1 # AX MOV  ELSE  7 # AX SUB  THEN THEN
   CX AX CMP  U< IF  AX DX MOV  THEN  AX AX SBB  2PUSH  END-CODE

: DOUBLE? ( -- flag )  DPL @ -1 <> ;

| : ACCUMULATE ( ud digit -- ud' )  SWAP BASE @ *  ROT BASE @ UM* D+  DOUBLE? NEGATE DPL +! ;

\ It starts after addr, and stops at the first character that is no digit.
: CONVERT ( ud addr -- ud' addr' )
   BEGIN  1+ DUP C@ BASE @ DIGIT WHILE  SWAP >R ACCUMULATE R>  REPEAT  DROP ;

| : MARK? ( addr -- flag )  C@ ASCII , ASCII / BETWEEN ;
| : FIRST-DIGIT ( addr -- addr' )  BEGIN  1+ DUP MARK? 0= UNTIL ;

\ The text follows the count byte at addr, and ends with a blank.
: (NUMBER?) ( addr -- d flag )
   DPL ON  DUP FIRST-DIGIT C@ BASE @ DIGIT NIP >R
   DUP 1+ C@ ASCII - = DUP >R -  0 0 ROT
   BEGIN  CONVERT DUP MARK? WHILE  DPL OFF  REPEAT
   -ROT R> ?DNEGATE  ROT C@ BL = R> AND ;
: NUMBER? ( addr -- d flag )  (NUMBER?) ;
: (NUMBER) ( addr -- d )  NUMBER? 0= ?MISSING ;
DEFER NUMBER  ' (NUMBER) IS NUMBER
