\ Finding a word in the hashed threads.
\
\ A vocabulary's words are divided among four linked lists,
\ called threads, so a search reads only about a quarter of
\ them. The low two bits of a name's first character choose the
\ thread. The vocabulary's body holds the four heads. This one
\ has DUP, SWAP, OVER, HERE and AND, defined in that order:
\
\    +----------+
\    | thread 0 |--> HERE --> DUP --> 0
\    | thread 1 |--> AND --> 0
\    | thread 2 |--> 0
\    | thread 3 |--> OVER --> SWAP --> 0
\    | link     |--> the previous vocabulary's link
\    +----------+
\
\ Each arrow points at a link field. A thread runs from new
\ words to old, so a new definition hides an older one of the
\ same name. FIND tries that thread of each vocabulary in
\ CONTEXT in turn.

#THREADS 1- EQU THREAD-BITS

\ The address of the head of the thread in which a vocabulary
\ would keep the name. A vocabulary is given by its body, which
\ is what CONTEXT and CURRENT hold.
CODE HASH ( string vocabulary -- thread )
   AX POP  BX POP  1 [BX] DL MOV  THREAD-BITS # DX AND
   DX AX ADD  DX AX ADD  1PUSH  END-CODE

\ In the search, BX is the link field, DX the string and CL its
\ length. Characters are compared only if the lengths agree,
\ and only up to the last one that the header has.

\ Search a thread from that link field on. If the name is
\ there, n is 1 for an immediate word and -1 for another.
CODE (FIND) ( string link -- cfa n | string 0 )
   BX POP  DX POP  DX DI MOV  0 [DI] CL MOV
   BEGIN  BX BX OR  0<> WHILE
      2 [BX] AL MOV  LENGTH-BITS # AL AND  CL AL CMP  0= IF
         BX PUSH  DX DI MOV  2 # BX ADD
         BEGIN  BX INC  DI INC  0 [BX] AL MOV  0 [DI] AH MOV
            AL AH XOR  ASCII-BITS # AH AND  0= WHILE
            AL AL OR  0< IF           \ the last one matches
               1 [BX] DX LEA  BX POP  1 # AX MOV
               IMMEDIATE-BIT # 2 [BX] BYTE TEST
               0= IF  AX NEG  THEN  2PUSH  THEN
         REPEAT  BX POP  THEN  0 [BX] BX MOV
   REPEAT  AX AX XOR  2PUSH  END-CODE

\ The bounds of a DO loop over the cells of the search order.
| : ORDER-SLOTS ( -- limit first )  CONTEXT #VOCS 2* BOUNDS ;
\ Look for a name in each vocabulary of the search order, and
\ answer as FIND does. The name must not be empty.
| : SEARCH-ORDER ( string -- cfa n | string 0 )
   PRIOR OFF  ORDER-SLOTS DO
      I @ PRIOR @ <> I @ AND IF     \ not empty or a repeat
         I @ PRIOR !  DUP I @ HASH @ (FIND)
         ?DUP IF  UNLOOP EXIT  THEN
      THEN
   2 +LOOP  0 ;

\ Look up a counted string, in exactly its case. Give the
\ word's code field and 1 if it is immediate or -1 if not; or
\ give the string and 0. An empty string means the end of the
\ input: it sets END? and finds NOOP.
: FIND ( string -- cfa n | string 0 )
   DUP C@ IF SEARCH-ORDER EXIT THEN
   DROP END? ON  ['] NOOP 1 ;
\ Turn a counted string into upper case, in place, if CAPS is
\ on.
: ?UPPERCASE ( string -- string )
   DUP COUNT CAPS @ 0<> AND UPPER ;
\ Parse the next word to HERE, in upper case if CAPS is on.
| : NAME ( "name" -- string )  BL WORD ?UPPERCASE ;
\ Parse a name and look it up. Give its code field and 1 if it
\ is immediate or -1 if not; or give the name and 0.
: DEFINED ( "name" -- cfa n | string 0 )  NAME FIND ;
\ Give the code field address of the next word in the input,
\ for EXECUTE or IS. An unknown name is an error. In a
\ definition it parses when that runs; ['] parses while
\ compiling.
: ' ( "name" -- cfa )
   NAME  DUP C@ 0= ?MISSING  FIND 0= ?MISSING ;
