\ More words for the virtual machine's instructions.
\
\ The nucleus gives its rarer instructions only an immediate
\ word, which lays the instruction down in a definition. The
\ interpreter does not see immediate words. So  : UM+  UM+ ;  is
\ no recursion: it makes a second word of the name, which can be
\ typed.
\
\ The three branches have no heads in the nucleus. Here they get
\ them in ASSEMBLER, so that a text in lower case can say "if"
\ and mean IF. Their values are found by compiling a branch, and
\ taking it back.

{ 203
LAID  Take back the last two cells of the dictionary, a branch
   and its address, and give the branch instruction.
next  Compile the bare instruction that ends a FOR loop. The
   address to jump back to must be laid down after it.
else  Compile the bare instruction that always jumps. The
   address to jump to must be laid down after it.
if  Compile the bare instruction that jumps if t is 0. The
   address to jump to must be laid down after it.
}
( Branch instructions)
: LAID ( - instruction)   -2 ALLOT HERE @ ;

ASSEMBLER DEFINITIONS
] IF [ DROP LAID  ] AHEAD [ DROP LAID  0 ] NEXT [ LAID
uCODE next ( -)
uCODE else ( -)
uCODE if ( t -)
FORTH DEFINITIONS
{ 204
UM+  Add two unsigned numbers, giving the sum and a carry of 0
   or 1.
'S  Give the cell address of the item that was on top of the
   stack.
SP!  Make the cell at a the top of the data stack.
NOP  Do nothing.
XM@  Fetch the cell at address a of a page of memory, 0 to 15.
XM!  Store n at address a of a page of memory, 0 to 15.
XCX  Store n at address a of a page if that cell holds old, and
   give true if it did.
}
( Instructions for the interpreter: stack and memory)
: UM+ ( u1 u2 - u carry)   UM+ ;
: 'S ( - a)   'S ;
: SP! ( a -)   SP! ;
: NOP ( -)   ;
: XM@ ( a page - n)   XM@ ;
: XM! ( n a page -)   XM! ;
: XCX ( n a page old - t)   XCX ;
{ 205
MK!  If f is 0, wake the memory's masters that mask names. If f
   is 1, serve only those.
RX?  Give the complement of a character that has come from the
   terminal, or 0 if there is none.
TX?  Send the terminal the character whose complement is n, or
   set its rate if n is not negative.
SUSPEND  Stop the virtual machine until another master of the
   memory wakes it.
-N205  End node 205's service as a coprocessor.
-N206  End node 206's service as a coprocessor.
}
( Instructions for the interpreter: other nodes)
: MK! ( mask f 0 -)   MK! ;
: RX? ( - ~c | 0)   RX? ;
: TX? ( n - 0)   TX? ;
: SUSPEND ( -)   SUSPEND ;
: -N205 ( -)   -N205 ;
: -N206 ( -)   -N206 ;
