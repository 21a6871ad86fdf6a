\ Control structures in threaded code.
\ A branch is a call followed by an operand, a cell that says where it goes: an
\ address in F83, and a distance in FIG-Forth.
\
\                                        .--------------------.
\                                        |                    v
\    IF A ELSE B THEN    | branch if 0 | o | A | branch | o | B | ...
\                                                         |       ^
\                                                         '-------'
\
\ While a structure is open, the host's stack has a target address for it: an
\ orig is an operand that is still to be filled in, and a dest is a place to
\ branch back to. They have no tags, so structures may overlap as they do in
\ standard Forth, and a loop may have a second WHILE that a THEN closes.

\ Compile the target's word that branches if the top of its stack is 0.
DEFER ZERO-BRANCH, ( -- )

\ Give the operand for a branch to destination.
DEFER >OPERAND ( destination operand-address -- x )

\ Lay down an operand that is to be filled in later.
: MARK, ( -- orig )  THERE 0 T, ;

\ Fill in an operand, so that its branch comes to the next free address.
: RESOLVE ( orig -- )  THERE OVER >OPERAND SWAP T! ;

\ Lay down the operand of a branch back to dest.
: BACK, ( dest -- )  THERE >OPERAND T, ;

\ Compile the target's word that always branches.
: BRANCH, ( -- )  S" BRANCH" WORD, ;

VARIABLE START-DEPTH ( -- addr )   \ The stack's depth as the definition began.

\ Note the depth of the host's stack at the start of a definition.
: !DEPTH ( -- )  DEPTH START-DEPTH ! ;

\ Stop the build if the depth has changed, as it has if a structure is open.
: ?PAIRED ( -- )
   DEPTH START-DEPTH @ <> ABORT" a control structure is unpaired" ;

\ Finish a colon definition, and let the source use it.
: END-COLON ( -- )  ?PAIRED REVEAL-SYMBOL STOP-COMPILING ;

META SET-CURRENT

\ Finish a word in machine code, and let the source use it.
: END-CODE ( -- )  ?PAIRED REVEAL-SYMBOL SOURCE-ORDER ;

DIRECTIVES SET-CURRENT

\ Compile a forward branch that is taken if the flag is 0.
: IF ( -- orig )  ZERO-BRANCH, MARK, ;

\ Compile a branch over the part that follows, and bring IF's branch here.
: ELSE ( orig -- orig' )  BRANCH, MARK,  SWAP RESOLVE ;

\ Bring a forward branch here.
: THEN ( orig -- )  RESOLVE ;

\ Note the start of a loop.
: BEGIN ( -- dest )  THERE ;

\ Compile a branch back that is taken if the flag is 0.
: UNTIL ( dest -- )  ZERO-BRANCH, BACK, ;

\ Compile a branch back that is always taken.
: AGAIN ( dest -- )  BRANCH, BACK, ;

\ Compile a branch out of the loop that is taken if the flag is 0.
: WHILE ( dest -- orig dest )  ZERO-BRANCH, MARK, SWAP ;

\ Compile a branch back, and bring the branch of the last WHILE here.
: REPEAT ( orig dest -- )  BRANCH, BACK,  RESOLVE ;

FORTH-WORDLIST SET-CURRENT
