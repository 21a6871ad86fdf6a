\ Reading numbers.
\
\ A word that is not in the dictionary goes to NUMBER. That
\ collects digits into a double: for each, it multiplies the
\ total by BASE and adds the digit. Any of the marks , - . /
\ among the digits is skipped, but starts DPL counting. The
\ interpreter keeps both cells only if there was a mark.
\
\    typed      on the stack         DPL
\    -12        -12, one cell        -1
\    12.        12, a double          0
\    12.50      1250, a double        2
\    1/2/84     1284, a double        2

\ Give the value of the character c as a digit in that base,
\ and true. If it is no such digit, give c and false. Letters
\ must be upper case.
CODE DIGIT ( c base -- n true | c false )
   CX POP  DX POP  DX AX MOV  CHAR 0 # AX SUB
   9 # AX CMP  U> IF
      CHAR A CHAR 0 - # AX CMP
      < IF  -1 # AX MOV  ELSE  LETTER-GAP # AX SUB  THEN
   THEN
   CX AX CMP  U< IF  AX DX MOV  THEN
   AX AX SBB  2PUSH  END-CODE

\ True if the number just read had a point, comma, hyphen or
\ slash among its digits, and so is a double.
: DOUBLE? ( -- flag )  DPL @ -1 <> ;

\ Multiply ud by BASE and add a digit. After a point, count the
\ digit in DPL.
| : ACCUMULATE ( ud digit -- ud' )
   SWAP BASE @ *              ( low digit high*base )
   ROT BASE @ UM* D+          ( ud' )
   DOUBLE? NEGATE DPL +! ;

\ Add digits to ud, starting with the character at addr+1. Give
\ the address of the first character that is no digit.
: CONVERT ( ud addr -- ud' addr' )
   BEGIN  1+ DUP C@ BASE @ DIGIT WHILE    ( ud addr digit )
      SWAP >R ACCUMULATE R>
   REPEAT  DROP ;

\ True if the character at addr is a point, comma, hyphen or
\ slash, any of which makes a number a double.
| : MARK? ( addr -- flag )  C@ ASCII , ASCII / BETWEEN ;
\ The address of the first character after addr that is no
\ point, comma, hyphen or slash.
| : FIRST-DIGIT ( addr -- addr' )
   BEGIN  1+ DUP MARK? 0= UNTIL ;

\ Do the work of NUMBER?: convert a counted string that a space
\ follows, set DPL, and give true if all of it was a number.
: (NUMBER?) ( string -- d flag )
   DPL ON
   DUP FIRST-DIGIT C@ BASE @ DIGIT NIP >R   \ has it a digit?
   DUP 1+ C@ ASCII - = DUP >R               \ is it negative?
   -                                        \ skip the sign
   0 0 ROT                                  ( ud addr )
   BEGIN  CONVERT DUP MARK? WHILE  DPL OFF  REPEAT
   -ROT R> ?DNEGATE                         ( addr d )
   ROT C@ BL =                              ( d all-read? )
   R> AND ;
\ Convert a counted string to a double in the current base, and
\ give true if it is a number. A space must follow the string,
\ as it does after WORD.
: NUMBER? ( string -- d flag )  (NUMBER?) ;
\ Convert a counted string as NUMBER? does, and stop with an
\ error if it is no number. This is what NUMBER does at the
\ start.
: (NUMBER) ( string -- d )  NUMBER? 0= ?MISSING ;
\ Convert a counted string that a space follows to a double, or
\ stop with an error. The interpreter gives every unknown word
\ to this deferred word.
DEFER NUMBER ( string -- d )  ' (NUMBER) IS NUMBER
