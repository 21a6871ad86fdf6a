\ SEE, a decompiler.
\ The optimiser packs several words into one instruction, so the source cannot
\ be had back. SEE instead prints each instruction as a phrase that has the same
\ effect. It goes by the instruction's fields, which the PROM's encoding.fs
\ explains. The code in this file is in octal, where a field is a digit:
\
\    14 4 4 00   adds the next cell to T
\    |  | | +--- 40 returns; the rest is a small number, or says how to shift
\    |  | +----- the mode, which says where the operand is
\    |  +------- the ALU's function
\    +---------- the class: 0-7 call, 10 ALU, 11-13 branch, 14-17 the others

INCLUDE inspect.fs

BASE @  CONTEXT @  WIDTH @  FORTH OCTAL  20 WIDTH !

\ Return the address of the code of the word that has this header, even if the
\ header is a remote one that lies apart from the code.
: (CODE) ( header -- code )  DUP (BODY)  SWAP 1 + @ 0< IF @ THEN ;

\ Find the header of the word whose code is at this address, in vocabulary 1,
\ FORTH, or 2, COMPILER. Return 0 if there is none.
: (HEADER) ( code vocabulary -- header|0 )
   HASH  BEGIN  @ DUP WHILE  2DUP (CODE) = UNTIL  THEN  SWAP-DROP ;

\ Print the name of the word whose code is at this address, or "call" and the
\ address if it has no header.
: (.CALL) ( code -- )
   DUP 1 (HEADER) ?DUP 0= IF  DUP 2 (HEADER)  THEN
   ?DUP IF  .NAME DROP EXIT  THEN  ." call " U. ;

\ The character code of a quotation mark.
42 CONSTANT (QUOTE) ( -- c )

\ The variable that points at SEE's list of the instructions that have a name of
\ their own. Each entry is a link, an instruction and a string.
VARIABLE (NAMED) ( -- a )

\ Teach SEE a name for an instruction. The name is the text up to the next
\ quotation mark.
: (NAME) ( instruction "text" -- )
   HERE  (NAMED) @ ,  (NAMED) !  ,  (QUOTE) STRING ;

100000 (NAME) NOP"    140000 (NAME) TWO"    100120 (NAME) DUP"
107100 (NAME) SWAP"   107120 (NAME) OVER"   156400 (NAME) NEGATE"
104411 (NAME) *'"     102411 (NAME) *-"     102412 (NAME) *F"
102416 (NAME) /'"     102414 (NAME) /''"    102404 (NAME) MOD'"
102616 (NAME) S'"     100012 (NAME) D2*"    100011 (NAME) D2/"
157201 (NAME) >R"     150301 (NAME) DUP >R" 157221 (NAME) TIMES"
140721 (NAME) R>DROP" 154600 (NAME) 0+c"    160000 (NAME) @DROP"
167100 (NAME) @"      177000 (NAME) !"      177300 (NAME) N!"

\ If the instruction has a name of its own in SEE's list, print it and return
\ true. Otherwise return 0.
: (.NAMED) ( instruction -- flag )
   (NAMED)  BEGIN  @ DUP WHILE  2DUP 1 + @ = UNTIL
      2 + TYPE SPACE  2DROP -1 EXIT
   THEN  SWAP-DROP ;

\ Return an instruction's class, which is its top four bits. A call has a class
\ below 8.
: (CLASS) ( instruction -- 0..15 )  12 TIMES 2/  17 AND ;

\ Return an instruction's ALU function, which is bits 11 to 9.
: (FUNCTION) ( instruction -- 0..7 )  7000 AND  7 TIMES 2/ ;

\ Return an instruction's mode, which is bits 8 to 6.
: (MODE) ( instruction -- 0..7 )  700 AND  4 TIMES 2/ ;

\ Return the small number that is in an instruction's low five bits.
: (SMALL) ( instruction -- 0..31 )  37 AND ;

\ Print the small number that is in an instruction's low five bits.
: (.SMALL) ( instruction -- )  (SMALL) . ;

\ The bit that makes an instruction return from its word.
40 CONSTANT (RETURN-BIT) ( -- mask )

\ The bit that makes an ALU instruction, or a fetch through T, use the carry.
200 CONSTANT (CARRY-BIT) ( -- mask )

\ The address of eight strings in a row: the Forth words for the ALU's functions
\ 0 to 7, when the ALU's operand Y is the top item and T the second.
CREATE (WORDS) ( -- a )
   (QUOTE) STRING DROP"   (QUOTE) STRING AND"  (QUOTE) STRING -"
   (QUOTE) STRING OR"     (QUOTE) STRING +"    (QUOTE) STRING XOR"
   (QUOTE) STRING SWAP-"  (QUOTE) STRING SWAP-DROP"

\ Return the address of the cell after a counted string.
: (AFTER) ( string -- a )  DUP 2* C@ 2/ + 1 + ;

\ Print the Forth word for an ALU function whose operand Y is the top item, with
\ a c after it if the flag says that it uses the carry.
: (.OPERATOR) ( function carry? -- )
   >R  (WORDS) SWAP  BEGIN  ?DUP WHILE  >R (AFTER) R> 1 -  REPEAT
   TYPE DROP  R> IF ." c" THEN  SPACE ;

\ Print the Forth word for an ALU function whose operand Y is the second item,
\ with a c after it if the flag says that it uses the carry.
: (.REVERSED) ( function carry? -- )
   >R  DUP 3 AND 2 = IF 4 XOR THEN     ( exchange the subtractions, 2 and 6 )
   DUP 0= OVER 7 = OR IF 7 XOR THEN    ( exchange the passes, 0 and 7 )
   R> (.OPERATOR) ;

\ In class 10, the bits 100 and 20 say what the stack does. With neither, N
\ stays; 20 pops it; 100 replaces it with the old T; and both push.

\ Print a phrase for what an ALU instruction does to the top two items, apart
\ from any shift.
: (.STACK) ( instruction -- )
   DUP (.NAMED) IF DROP EXIT THEN
   DUP 120 AND >R  DUP (FUNCTION)  SWAP (CARRY-BIT) AND  ( function carry? )
   I 0= IF  ." OVER " R>DROP (.OPERATOR) EXIT  THEN
   I 100 = IF ." SWAP OVER " THEN
   R> 120 = IF ." 2DUP " THEN  (.REVERSED) ;

\ Print the word for the shift that is in an ALU instruction's low two bits, if
\ there is one.
: (.SHIFT) ( instruction -- )
   3 AND  DUP 1 = IF ." 2/ " THEN  DUP 2 = IF ." 2* " THEN
   3 = IF ." 0< " THEN ;

\ The bits that make an ALU instruction use MD or SR, divide, or shift 32 bits.
414 CONSTANT (STEP-BITS) ( -- mask )

\ Print a phrase for an ALU instruction, or ? for an arithmetic step that has no
\ name.
: (.ALU) ( instruction -- )
   DUP (STEP-BITS) AND IF  DROP ." ? " EXIT  THEN
   DUP -4 AND  ( instruction unshifted )
   DUP 100000 = IF  DROP ( a NOP )  ELSE  (.STACK)  THEN  (.SHIFT) ;

\ Classes 14 and 15 can take an operand, and combine T with it. Modes 1, 3 and 5
\ push first, and modes 2 and 6 use the carry.

\ Return true if the instruction takes a long literal from the cell after it.
: (LONG?) ( instruction -- flag )
   DUP (CLASS) 14 =  SWAP (MODE) 4 7 WITHIN AND ;

\ Return true if the instruction has a short literal in its low five bits.
: (SHORT?) ( instruction -- flag )
   DUP (CLASS) 15 =  SWAP (MODE) 4 7 WITHIN AND ;

\ Print a phrase that reads the register whose number is in the instruction,
\ such as "I" or "4 I@".
: (.REGISTER) ( instruction -- )
   (SMALL)
   DUP 1 = IF  DROP ." I " EXIT  THEN
   DUP 21 = IF  DROP ." R> " EXIT  THEN
   DUP 3 = IF  DROP ." -1 " EXIT  THEN  . ." I@ " ;

\ Print a phrase that pushes the operand of the instruction at a: a literal, one
\ of the first 32 cells of memory, or a register.
: (.OPERAND) ( a instruction -- )
   DUP (LONG?) IF  DROP 1 + @ . EXIT  THEN  SWAP-DROP
   DUP (CLASS) 15 = IF (.SMALL) EXIT THEN
   DUP (MODE) 3 < IF  (.SMALL) ." @ " EXIT  THEN  (.REGISTER) ;

\ Return true if an instruction that reads an operand pushes the stack first.
: (PUSHES?) ( instruction -- flag )  (MODE)  DUP 1 AND  SWAP 7 < AND ;

\ Print a phrase for the instruction at a, which reads an operand and may
\ combine it with the top item.
: (.FETCH) ( a instruction -- )
   DUP >R  DUP (PUSHES?) IF
      I (FUNCTION) 7 = IF  R>DROP (.OPERAND) EXIT  THEN  ." DUP "
   THEN  (.OPERAND)
   I (FUNCTION)  R> (MODE) 3 AND 2 =  (.OPERATOR) ;

\ Print the word that takes a small number and compiles this instruction, whose
\ own number has been cleared, or ? if there is none.
: (.SUFFIX) ( instruction -- )
   >R  I 157200 = I 150300 = OR IF  ." I! " R>DROP EXIT  THEN
   I 157000 = IF  ." ! "    R>DROP EXIT  THEN
   I 157700 = IF  ." I@! "  R>DROP EXIT  THEN
   I 164700 = IF  ." @+ "   R>DROP EXIT  THEN
   I 162700 = IF  ." @- "   R>DROP EXIT  THEN
   I 174700 = IF  ." !+ "   R>DROP EXIT  THEN
   I 172700 = IF  ." !- "   R>DROP EXIT  THEN
   I 167500 = IF  ." X@ "   R>DROP EXIT  THEN
   R> 177400 = IF  ." X! " EXIT  THEN  ." ? " ;

\ Print a phrase for an instruction that stores, or that fetches from the
\ address on top of the stack.
: (.ACCESS) ( instruction -- )
   DUP (CLASS) 16 =  OVER (MODE) 5 AND 0= AND IF  ( mode 0 or 2 )
      ." @ "  DUP (FUNCTION)  SWAP (CARRY-BIT) AND (.OPERATOR) EXIT
   THEN
   DUP -100 AND SWAP  ( the instruction without its number, and with it )
   OVER 150300 = IF ." DUP " THEN  (.SMALL) (.SUFFIX) ;

\ Print a phrase for the instruction at a, which must be no call or branch and
\ must have had its return bit cleared.
: (.PHRASE) ( a instruction -- )
   DUP (.NAMED) IF 2DROP EXIT THEN
   DUP (CLASS) 10 = IF  (.ALU) DROP EXIT  THEN
   DUP (CLASS) 14 =  OVER (SHORT?) OR IF (.FETCH) EXIT THEN
   (.ACCESS) DROP ;

\ The variable that holds the furthest address to which the word that SEE is
\ listing has branched. A return before that address does not end the word.
VARIABLE (REACH) ( -- a )

\ Print the call at a, with the string that follows it if it is for a message.
\ Return the next address, and true if the call is to the code after a DOES.
: (SEE-CALL) ( a -- a' flag )
   1 @+ SWAP  ( a+1 code )
   DUP ['] dot" =  OVER ['] abort" = OR IF
      ['] dot" = IF ." ." ELSE ." ABORT" THEN
      (QUOTE) EMIT SPACE TYPE (QUOTE) EMIT  0 EXIT
   THEN
   DUP 1 - @ ['] DOES = IF  ." DOES, at " U. -1 EXIT  THEN
   (.CALL) 0 ;

\ Return the address to which the branch at a goes: its low 12 bits, in the 4K
\ page of the next cell.
: (TARGET) ( a -- target )  1 @+ 170000 AND  SWAP 7777 AND OR ;

\ Print the branch at a. A jump to the start of a word is shown as that word and
\ a return. Return the next address, and true if the branch is a jump.
: (SEE-BRANCH) ( a -- a' flag )
   DUP @ (CLASS) >R  DUP 1 + SWAP (TARGET)  ( a+1 target ) ( R: class )
   I 13 = IF
      DUP 1 (HEADER) ?DUP IF  .NAME ." ;"  DROP R>DROP -1 EXIT  THEN
      ." JUMP "
   THEN
   I 11 = IF ." IF " THEN  I 12 = IF ." NEXT " THEN
   DUP U.  (REACH) @ MAX (REACH) !  R> 13 = ;

\ Print the instruction at a, which is no call or branch. Return the next
\ address, and true if the instruction returns.
: (SEE-OTHER) ( a -- a' flag )
   DUP @ >R
   I 147342 = IF  ." CREATE" 1 + R> EXIT  THEN
   I 100040 - IF  ( more than a bare return )
      DUP  I (RETURN-BIT) -1 XOR AND  (.PHRASE)
   THEN
   1 +  I (LONG?) IF 1 + THEN  R> (RETURN-BIT) AND  DUP IF ." ;" THEN ;

\ Print a line of SEE's listing: the address a, its cell in octal, and a phrase.
\ Return the next address, and true if the code does not run on into it.
: (SEE-ONE) ( a -- a' flag )
   DUP 5 U.R  BASE @ OVER @ OCTAL 10 U.R BASE !  2 SPACES
   DUP @ (CLASS) 10 < IF (SEE-CALL) EXIT THEN
   DUP @ (CLASS) 11 14 WITHIN IF (SEE-BRANCH) EXIT THEN
   (SEE-OTHER) ;

\ Return true if a header of vocabulary 1, FORTH, or 2, COMPILER, starts at a.
: (LINK?) ( a vocabulary -- flag )
   HASH  BEGIN  @ DUP WHILE  2DUP = UNTIL  THEN  SWAP-DROP ;

\ Return true if a word's code must end at a, because that is HERE or the start
\ of a header.
: (END?) ( a -- flag )  DUP H @ =  OVER 1 (LINK?) OR  SWAP 2 (LINK?) OR ;

\ Read a name and return the address of its code, looking in FORTH and then in
\ COMPILER, or stop with the error "?".
: (') ( "name" -- code )
   >IN @  1 -' 0= IF SWAP-DROP EXIT THEN
   DROP >IN !  2 -' IF ABORT" ?" THEN ;

\ List the code of the word whose name follows. Each line has an address, the
\ instruction there in octal, and a phrase with the same effect. Say COMPILER
\ first to see a directive that has a namesake in FORTH.
: SEE ( "name" -- )
   CONTEXT @ 2 = IF ' ELSE (') THEN  0 (REACH) !
   BEGIN
      (SEE-ONE) CR  ( a flag )
      OVER (REACH) @ > AND  OVER (END?) OR
   UNTIL  DROP ;

WIDTH !  CONTEXT !  BASE !
