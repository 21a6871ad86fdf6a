\ The inner interpreter and the vocabularies.
\
\ F83 is indirect-threaded. Every word has a code field, a cell
\ that holds the address of machine code. A word's body follows
\ its code field. The body of a colon definition is a list of
\ the code field addresses of the words that it calls.
\
\ This is  : SQUARE DUP * ;  while its DUP runs:
\
\                                 IP
\              code field  body    v
\             +----------+-------+-------+--------+
\    SQUARE   |   NEST   |  DUP  |   *   | UNNEST |
\             +----------+---|---+-------+--------+
\                  +---------+
\             W -> v
\             +----------+--------------------------+
\    DUP      |     o------> DX POP DX AX MOV 2PUSH |
\             +----------+--------------------------+
\
\ Every routine ends with a jump to NEXT. NEXT fetches the cell
\ at IP into W, advances IP, and jumps to the address that W
\ points at. NEST starts a colon definition: it saves IP on the
\ return stack, and points IP at the body. UNNEST ends it by
\ taking IP back.
\
\    IP  is SI   the next cell of threaded code
\    W   is BX   the code field of the word that is starting
\    RP  is BP   the top of the return stack
\    SP          the top of the data stack
\
\ A code word may change AX, BX, CX, DX, DI and ES. Code, data
\ and stacks all lie in one segment of 64K bytes.

\ DOS starts the program at the first of these two jumps, and
\ the second is for a warm start. start.fs aims them at COLD
\ and WARM. Until then they go far enough to take three bytes
\ each.

LABEL DOORS  HERE 1000 + #) JMP  HERE 1000 + #) JMP

\ The three ways back to the inner interpreter fall through
\ into each other. DEBUG replaces the first three bytes of
\ NEXT.

LABEL AT-2PUSH  DX PUSH
LABEL AT-1PUSH  AX PUSH
LABEL AT-NEXT   AX LODS  AX W MOV  0 [W] JMP

\ The routines behind the code fields of a colon definition, a
\ variable, a constant and a deferred word. Each finds the
\ word's body at W + 2.

LABEL NEST
   RP DEC  RP DEC  IP 0 [RP] MOV  2 [W] IP LEA  NEXT
LABEL DOCREATE    2 [W] AX LEA  1PUSH
LABEL DOCONSTANT  2 [W] PUSH  NEXT
LABEL DODEFER     2 [W] W MOV  0 [W] JMP

\ The code field of a word made with DOES> points at a call to
\ DODOES, and threaded code follows that call. So the call's
\ return address is the new IP.

LABEL DODOES
   RP DEC  RP DEC  IP 0 [RP] MOV  IP POP
   2 [W] AX LEA  1PUSH  END-LABEL

\ A vocabulary acts as if by DOES> CONTEXT ! ;

FORWARD CONTEXT  FORWARD !  FORWARD UNNEST
LABEL DOVOCABULARY
   DODOES #) CALL  END-LABEL  ] CONTEXT ! UNNEST [

\ Put the main vocabulary first in the search order, in place
\ of the one that was there.
VOCABULARY FORTH ( -- )
\ Put the vocabulary of file control blocks and DOS's file
\ calls first in the search order.
VOCABULARY DOS ( -- )
\ Put the vocabulary of the 8086's registers and mnemonics
\ first in the search order. CODE does this for you.
VOCABULARY ASSEMBLER ( -- )
\ Put first in the search order the vocabulary whose VARIABLE,
\ DEFER, CREATE and ALLOT work on the user area, of which each
\ task has a copy.
VOCABULARY USER ( -- )
\ Put first in the search order the small vocabulary that
\ controls that order, with ALSO, ONLY and ORDER. It is
\ normally searched last as well.
VOCABULARY ROOT ( -- )
\ Put the vocabulary of the parts of DEBUG first in the search
\ order.
VOCABULARY BUG ( -- )
\ Put the vocabulary of the system's helper words first in the
\ search order.
VOCABULARY HIDDEN ( -- )
\ Put the vocabulary of the editor's commands first in the
\ search order. It hides Forth's I and J.
VOCABULARY EDITOR ( -- )
\ Put first in the search order the vocabulary whose COPY,
\ CONVEY, G, BRING and SHOW handle each screen together with
\ its shadow.
VOCABULARY SHADOW ( -- )

\ The variable that holds the address of the running task's
\ user area.
VARIABLE UP ( -- addr )

\ The body of a user variable, or of a deferred word that each
\ task has for itself, holds an offset from UP.

LABEL DOUSER-VARIABLE  UP #) AX MOV  2 [W] AX ADD  1PUSH
LABEL DOUSER-DEFER
   2 [W] W MOV  UP #) W ADD  0 [W] W MOV  0 [W] JMP
   END-LABEL

\ The address of NEXT, the machine code that runs the next word
\ of a definition. Every code word ends with a jump there.
AT-NEXT CONSTANT >NEXT ( -- addr )

\ Return from the current definition at once. Do not use it
\ inside a DO loop, whose three cells are on the return stack.
\ Interpreted on a screen, it ends the load of that screen.
CODE EXIT ( -- )  0 [RP] IP MOV  RP INC  RP INC  NEXT  END-CODE
\ Return from the current definition, as EXIT does. The
\ semicolon compiles it, so that SEE and DEBUG can tell where a
\ definition ends.
CODE UNNEST ( -- )
   0 [RP] IP MOV  RP INC  RP INC  NEXT  END-CODE

\ Push the cell that follows in the definition, and step over
\ it. LITERAL compiles it.
CODE (LIT) ( -- x )  AX LODS  1PUSH  END-CODE
\ Run the word whose code field address is cfa, as ' gives it.
CODE EXECUTE ( cfa -- )  W POP  0 [W] JMP  END-CODE
\ Run the word whose code field address is stored at addr.
CODE PERFORM ( addr -- )
   W POP  0 [W] W MOV  0 [W] JMP  END-CODE
\ Jump to the machine code at addr, which should end with NEXT.
CODE GO ( addr -- )  RET  END-CODE
\ Do nothing. It suits a deferred word that has no work to do.
CODE NOOP ( -- )  NEXT  END-CODE

\ Let each other task that is awake have a turn. It does
\ nothing until MULTI. KEY, EMIT and BLOCK call it.
CODE PAUSE ( -- )  NEXT  END-CODE

\ A constant takes one cell of a definition, where a literal
\ takes two. So the commonest numbers are words.

\ The number zero, as a constant, which compiles to one cell.
0 CONSTANT 0 ( -- 0 )
\ The number one, as a constant, which compiles to one cell.
1 CONSTANT 1 ( -- 1 )
\ The number two, as a constant, which compiles to one cell.
2 CONSTANT 2 ( -- 2 )
\ The number three, as a constant, which compiles to one cell.
3 CONSTANT 3 ( -- 3 )
\ The flag that a comparison gives for true: -1, all bits set.
-1 CONSTANT TRUE ( -- -1 )
\ The flag that a comparison gives for false: 0.
0 CONSTANT FALSE ( -- 0 )

FORWARD (ABORT")

\ Stop with the error "Uninitialized execution vector." A
\ deferred word runs this until IS gives it an action.
: CRASH ( -- )  TRUE ABORT"  Uninitialized execution vector." ;
