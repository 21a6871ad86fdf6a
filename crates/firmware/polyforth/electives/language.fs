\ Control structures, vocabularies and aliases.
\
\ These are made from the nucleus's own compiling words. Here \
\ is [COMPILE], not a comment: it makes an immediate word run
\ later, when the word that is being defined does. An
\ instruction such as >R is an immediate word that lays itself
\ down, so \ >R means "compile >R".
\
\ FOR and NEXT are one instruction each. A DO loop is all
\ high-level code, and so is much slower:
\
\   DO ... LOOP    2>R  ...  (LOOP) if-back  R> R> 2DROP
\
\   return stack   the index       I, on top
\   in the loop    the limit       I'
\                  an outer index  J
\
\ A word such as J that works on its caller's return stack has
\ its own return address on top, and must put that back.

{ 10
A comment with C: shows the stack while compiling.

ELSE  End the part after IF that runs for true, and start the
   part that runs for false. Use it only in a definition.
WHILE  Go on in a BEGIN loop if t is not 0, and otherwise jump
   past REPEAT. Each further WHILE needs a THEN after the loop.
REPEAT  Go back to BEGIN, and end a loop that WHILE leaves. Use
   it only in a definition.
FOR  Start a loop that NEXT ends. It makes n + 1 passes, while
   I counts down from n to 0. Use it only in a definition.
}
( Control structures)
: ELSE ( -)   ( C: a - a')   \ AHEAD SWAP \ THEN ; IMMEDIATE
: WHILE ( t -)   ( C: a - a' a)   \ IF SWAP ; IMMEDIATE
: REPEAT ( -)   ( C: a' a -)   \ AGAIN \ THEN ; IMMEDIATE
: FOR ( n -)   ( C: - a)   \ >R \ BEGIN ; IMMEDIATE
{ 11
EXIT  When interpreted, skip the rest of the line or the block.
EXECUTE  Run the word whose execution token is xt.
EX  Return from this definition at once if t is 0, and
   otherwise go on.
DOES>  End a defining word, and make the code after it the
   action of the word just created. That code starts with the
   data's address on the stack.
RECURSIVE  Let the definition that is being compiled be found,
   so that it can call itself by its name.
2LITERAL  Compile the double d, which is on the stack while
   compiling, so that the definition gives it when it runs.
\\  Clear ?CODE within a definition, as -CODE does. It compiles
   nothing, and is no comment.
.(  Print the text up to the next right parenthesis at once,
   even while compiling.
}
( More words for definitions)
: EXIT ( -)   R> DROP ;
: EXECUTE ( xt -)   EXECUTE ;
: EX ( t -)   0= IF R> DROP THEN ;

: DOES> ( -)   COMPILE DOES \ R> ; IMMEDIATE
: RECURSIVE ( -)   LAST @ 1+ DUP @
   xDFFF ( all but the hiding bit) AND SWAP ! ; IMMEDIATE
: 2LITERAL ( d -)   SWAP \ LITERAL \ LITERAL ; IMMEDIATE
: \\ ( -)   -CODE ; IMMEDIATE
: .( ( -)   .( ; IMMEDIATE
{ 12
VOCABULARY  Define the next word of the input to set the search
   order n. Each hex digit is a vocabulary's odd index, and the
   lowest is searched first. 1, 3 and 5 are taken, so x17
   VOCABULARY MINE searches a new one and then FORTH.
DEFINITIONS  Put new words in the vocabulary that is now
   searched first.
FORTH  Search only the main vocabulary, whose index is 1.
ASSEMBLER  Search the vocabulary of the branch instructions if,
   else and next, and then FORTH. There is no other assembler.
EDITOR  Search the editor's words, and then FORTH. LIST, L and
   T do this too. I is then the editor's, until the next colon.
}
( Vocabularies)
: VOCABULARY ( n -)   CREATE ,  DOES R> @ CONTEXT ! ;
: DEFINITIONS ( -)   CONTEXT @ CURRENT ! ;

x1 VOCABULARY FORTH ( -)
x13 VOCABULARY ASSEMBLER ( -)
x15 VOCABULARY EDITOR ( -)
{ 13
A DO loop keeps its index over its limit on the return stack.

2>R  Move two items to the return stack, keeping their order.
   Use it only in a definition.
2R>  Move two items back from the return stack, keeping their
   order. Use it only in a definition.
I'  Copy the second item of the return stack, which in a DO
   loop is the limit.
J  Copy the third item of the return stack. In a DO loop that
   is the index of the loop around it. In a FOR loop, I' gives
   that.
LEAVE  Make this pass of a DO loop the last, by setting the
   limit to the index. The rest of the pass still runs.
}
( The return stack in a DO loop)
: 2>R ( d -)   R> ROT >R SWAP >R >R ;
: 2R> ( - d)   R> R> R> ROT >R SWAP ;
: I' ( - n)   R> R>  I                     ( return index n)
   SWAP >R SWAP >R ;
: J ( - n)   R> R> R>  I                   ( return i limit n)
   SWAP >R SWAP >R SWAP >R ;
: LEAVE ( -)   R> R> R> DROP               ( return index)
   DUP >R >R >R ;
{ 14
(LOOP)  Add 1 to the caller's loop index, and give true if it
   has reached the limit. LOOP compiles this.
(+LOOP)  Add n to the caller's loop index, and give true if the
   loop is over. +LOOP compiles this.
(/LOOP)  Add u to the caller's loop index, and give true if it
   has reached the limit or overflowed. /LOOP compiles this.
LOOP,  Compile the end of a DO loop that starts at a: a call of
   xt, a branch back if that gives 0, and code to drop the
   index and the limit.
}
( The ends of DO loops)
: (LOOP) ( - t)   R> R> 1+                 ( return index')
   DUP I - 0< 0=  SWAP >R SWAP >R ;
: (+LOOP) ( n - t)   R> SWAP DUP 0< SWAP   ( return falling? n)
   R> +  DUP I - 0<          ( return falling? index' below?)
   SWAP >R  =  SWAP >R ;
: (/LOOP) ( u - t)   R> SWAP R> UM+      ( return index' carry)
   OVER I U< 0= OR  SWAP >R SWAP >R ;

: LOOP, ( a xt -)   , \ UNTIL  \ R> \ R> COMPILE 2DROP ;
{ 15
DO  Start a loop whose index, I, begins at start. It makes at
   least one pass. FOR is much faster. Use it only in a
   definition.
LOOP  End a DO loop: add 1 to the index, and go back unless it
   has reached or passed the limit.
+LOOP  End a DO loop: add n to the index, and go back unless
   the loop is over. A rising loop stops short of the limit,
   and a falling one includes it.
/LOOP  End a DO loop: add u to the index, and go back while it
   is below the limit, taking all three as unsigned.
}
( DO loops)
: DO ( limit start -)   ( C: - a)
   COMPILE 2>R \ BEGIN ; IMMEDIATE
: LOOP ( -)   ( C: a -)   ['] (LOOP) LOOP, ; IMMEDIATE
: +LOOP ( n -)   ( C: a -)   ['] (+LOOP) LOOP, ; IMMEDIATE
: /LOOP ( u -)   ( C: a -)   ['] (/LOOP) LOOP, ; IMMEDIATE
{ 16
USER  Define the next word of the input to give the address of
   cell n of the running task's user area. +USER finds free
   cells.
CTR  A user variable for a terminal driver's count of
   characters. Nothing in this system uses it.
DEVICE  A user variable for the address of a task's device.
   Nothing in this system uses it.
C#  A user variable for the cursor's column. Nothing in this
   system sets it or reads it.
L#  A user variable for the cursor's line. Nothing in this
   system sets it or reads it.
'U  A variable that holds the first free offset in a user area.
+USER  Define the next word of the input as a user variable of
   n cells, at the first free offset. Each task has its own.
}
( User variables)
: USER ( n -)   CREATE ,  DOES R> @ STATUS + ;
 6 USER CTR ( - a)
 8 USER DEVICE ( - a)
18 USER C# ( - a)
19 USER L# ( - a)

VARIABLE 'U ( - a)   59 'U !
: +USER ( n -)   'U @ + DUP #U > ABORT" user area full"
   'U @ USER 'U ! ;
{ 17
'PAGE  A user variable that holds the execution token of the
   routine that PAGE runs.
'MARK  A user variable that holds the execution token of the
   routine that MARK runs.
'TAB  A user variable that holds the execution token of the
   routine that TAB runs.
'CLEAN  A user variable that holds the execution token of the
   routine that CLEAN runs.
(SCR)  A user variable of two cells: the number of the editor's
   other block, and the cursor in it.
EXTENT  A user variable that holds how far the editor moves
   text to insert or erase: 64 after CLIP, and 1024 after WRAP.
}
( User variables for the screen and the editor)
14 USER 'PAGE ( - a)
15 USER 'MARK ( - a)
16 USER 'TAB ( - a)
17 USER 'CLEAN ( - a)

56 USER (SCR) ( - a)
58 USER EXTENT ( - a)
{ 18
ALIAS  Define the next word of the input to jump to the
   execution token xt.
AKA  Give a word a second name, as in AKA old new. If the old
   name has words for compiling and for interpreting, the new
   one gets both.

AKA reads each name twice, by setting >IN back to it. A search
sees immediate words only while STATE is 1.
}
( Aliases)
: ALIAS ( xt -)   <CREATE> \ AHEAD ! ;

: AKA ( -)   >IN @                         ( old)
   1 STATE ! -' 0 STATE !  ABORT" ?"       ( old xt)
   IMM @ IF
      >IN @ SWAP ALIAS IMMEDIATE           ( old new)
      >IN @ >R  SWAP >IN !  -'             ( new xt missing?)
      IF  2DROP  ELSE  SWAP >IN ! ALIAS  THEN
      R> >IN !
   ELSE  ALIAS DROP  THEN ;
