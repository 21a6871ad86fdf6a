\ The virtual machine's instructions.
\
\ There is no inner interpreter written in Forth. Compiled code
\ is a row of 16-bit cells, and the virtual machine executes
\ each in turn. A cell whose top bit is clear is a call to that
\ address. Any other cell names a routine of F18 code:
\
\    15   12 11 10  9 8           0
\   +-------+-----+--+-------------+   8 node 106, Stack
\   | node  | 0 0 |P9| F18 address |   C node 105, Bitsy
\   +-------+-----+--+-------------+   B 006   F 005
\                                      A 206   E 205
\
\ So  : T  DUP IF 5 * THEN ;  compiles to these cells:
\
\   DUP | if | address | lit | 5 | call of * | EXIT
\                 '------------------------------^
\
\ The top two items of the data stack and the top item of the
\ return stack are in registers. The rest of each is in memory,
\ and grows downwards.
\
\ PRIMITIVE names an instruction for the cross-compiler, and
\ lays down nothing. BOTH and uCODE, in compiler.fs, make the
\ heads. The numbers here are the addresses of the labels in
\ ../chip. Each build writes them afresh, so a change to one has
\ no effect.

{ 130
An instruction is the address of a routine in an F18 node,
which its first digit chooses. The top two items of the stack
are in that node's registers.

DUP  Copy the top item of the stack.
DROP  Discard the top item of the stack.
SWAP  Exchange the top two items of the stack.
OVER  Copy the second item of the stack to the top.
'S  Give the cell address of the item that was on top of the
   stack. Deeper items are at higher addresses.
SP!  Make the cell at a the top of the data stack. S0 @ SP!
   empties the stack.
NOP  Do nothing, in one instruction.
}
( Instructions: the data stack)
x8016 PRIMITIVE DUP ( n - n n)
x8007 PRIMITIVE DROP ( n -)
x8020 PRIMITIVE SWAP ( n1 n2 - n2 n1)
x8015 PRIMITIVE OVER ( n1 n2 - n1 n2 n1)
xB003 PRIMITIVE 'S ( - a)
x800C PRIMITIVE SP! ( a -)
x801F PRIMITIVE NOP ( -)
{ 131
>R  Move n to the return stack. Use it only in a definition,
   and take n off again before that ends.
R>  Move the top item of the return stack to the data stack.
   Use it only in a definition.
I  Copy the top item of the return stack, which in a FOR or DO
   loop is the index. Use it only in a definition.
RP@  Give the cell address that belongs to the top item of the
   return stack. The item itself is in a register. Use it only
   in a definition.
RP!  Make the cell at a the top of the return stack, as when
   RP@ gave that address. Use it only in a definition.
}
( Instructions: the return stack)
xC01A PRIMITIVE >R ( n -)
xC018 PRIMITIVE R> ( - n)
xC01D PRIMITIVE I ( - n)
xF00F PRIMITIVE RP@ ( - a)
xF014 PRIMITIVE RP! ( a -)
{ 132
+  Add two numbers. An overflow wraps round.
-  Subtract n2 from n1. An overflow wraps round.
UM+  Add two unsigned numbers, giving the sum and a carry of 0
   or 1. Together those are the sum as a double.
NEGATE  Change the sign of n.
1+  Add 1 to n.
1-  Subtract 1 from n.
2*  Double n, by shifting it one bit to the left.
2/  Halve n, by shifting it one bit to the right and keeping
   its sign. It rounds down, so -3 gives -2.
}
( Instructions: arithmetic)
x8001 PRIMITIVE + ( n1 n2 - n)
x8000 PRIMITIVE - ( n1 n2 - n)
x802D PRIMITIVE UM+ ( u1 u2 - u carry)
x8025 PRIMITIVE NEGATE ( n - n)
x8026 PRIMITIVE 1+ ( n - n)
x8023 PRIMITIVE 1- ( n - n)
x8022 PRIMITIVE 2* ( n - n)
x802A PRIMITIVE 2/ ( n - n)
{ 133
A flag t is -1 for true and 0 for false. A word that takes a
flag counts any number but 0 as true.

AND  Give the bits that are set in both n1 and n2.
OR  Give the bits that are set in n1, in n2 or in both.
XOR  Give the bits that are set in just one of n1 and n2.
INVERT  Change each of the 16 bits of n.
0=  Give true, which is -1, if n is zero, and otherwise 0.
0<  Give true, which is -1, if n is negative, and otherwise 0.
}
( Instructions: logic)
x8005 PRIMITIVE AND ( n1 n2 - n)
x8003 PRIMITIVE OR ( n1 n2 - n)
x8004 PRIMITIVE XOR ( n1 n2 - n)
x8036 PRIMITIVE INVERT ( n - n)
x8038 PRIMITIVE 0= ( n - t)
x8033 PRIMITIVE 0< ( n - t)
{ 134
The memory has 16 pages of 65,536 cells. An address with its
page on top is a double address.

@  Fetch the cell at address a. An address counts cells, so the
   next cell is at a + 1.
!  Store n in the cell at address a.
XM@  Fetch the cell at address a of a page of memory, 0 to 15.
XM!  Store n at address a of a page of memory, 0 to 15.
XCX  Store n at address a of a page if that cell holds old, and
   give true if it did. No other node can come between the test
   and the store.
}
( Instructions: memory)
x8010 PRIMITIVE @ ( a - n)
x8008 PRIMITIVE ! ( n a -)
xB00C PRIMITIVE XM@ ( a page - n)
xB016 PRIMITIVE XM! ( n a page -)
xB010 PRIMITIVE XCX ( n a page old - t)
{ 135
EXIT  Return from this definition at once. Take the items of a
   loop off the return stack first.
EXECUTE  Run the word whose execution token is xt, as ' gives
   it. An instruction's value serves too.
lit  Push the cell that follows in the code, and skip it. The
   compiler lays this down for each number.
lit;  Push the cell that follows in the code, and return. It is
   the code of a CONSTANT.
var;  Push the address of the cell that follows in the code,
   and return. It is the code of a VARIABLE.
}
( Instructions: calls and literals)
xC014 PRIMITIVE EXIT ( -)
xC02B PRIMITIVE EXECUTE ( xt -)
xC007 PRIMITIVE lit ( - n)
xC012 PRIMITIVE lit; ( - n)
xC013 PRIMITIVE var; ( - a)
{ 136
Each branch is followed by the address that it goes to. They
get their heads in the electives, in ASSEMBLER.

else  Jump to the address in the next cell of the code. ELSE,
   AGAIN and AHEAD compile this instruction.
if  Jump to the address in the next cell of the code if t is 0,
   and otherwise skip that cell. IF compiles this instruction.
next  If the top of the return stack is 0, drop it and skip the
   next cell of the code. Otherwise subtract 1 from it, and
   jump to the address in that cell.
}
( Instructions: branches)
xC004 PRIMITIVE else ( -)
xC000 PRIMITIVE if ( t -)
xF003 PRIMITIVE next ( -)
{ 137
RX?  Give the complement of a character that has come from the
   terminal, or 0 if there is none. It does not wait.
TX?  Send the terminal the character whose complement is n, and
   give 0 once it is taken. A positive n sets a bit's time in
   units of 5.2 ns, and 0 has it measured from the next space.
MK!  If f is 0, wake the memory's masters that mask names. If f
   is 1, serve only those. Node 106 is x8000, 108 is x0800 and
   207 is x0200.
SUSPEND  Stop the virtual machine, with all its tasks, until
   another master of the memory wakes it.
-N205  End node 205's service as a coprocessor, so that it can
   be given other code. The fast engine ignores it.
-N206  End node 206's service as a coprocessor, so that it can
   be given other code. The fast engine ignores it.
}
( Instructions: the terminal and other nodes)
xC01E PRIMITIVE RX? ( - ~c | 0)
xC020 PRIMITIVE TX? ( n - 0)
xB01D PRIMITIVE MK! ( mask f 0 -)
xB021 PRIMITIVE SUSPEND ( -)
xE003 PRIMITIVE -N205 ( -)
xA003 PRIMITIVE -N206 ( -)
{ 138
A service is a routine of F18 code that a message can call.
Block 74 tells how a message is sent.

A name that f18 or EQU makes is known only to the compiler of
the nucleus, and takes no room. In a definition it compiles its
number.
}
( The addresses of the services)
x0020 f18 'router            ( Any free node: pass it on)
x0000 f18 'flash-read        ( Node 705)
x0008 f18 'flash-write       ( Node 705)
x0010 f18 'flash-erase       ( Node 705)
x0018 f18 'flash-unprotect   ( Node 705, for the old flash)
x0000 f18 'flash-bytes       ( Node 706, for the old flash)
x0000 f18 'clock             ( Node 616)
{ 139
These are the characters that the nucleus looks for or prints.
They are known only to its compiler.
}
( Characters)
  8 EQU BACKSPACE    10 EQU LINE-FEED    13 EQU RETURN
 32 EQU BL          127 EQU DELETE    x2020 EQU TWO-SPACES

 34 EQU '"'     41 EQU ')'     43 EQU '+'     44 EQU ','
 45 EQU '-'     48 EQU '0'     58 EQU ':'     70 EQU 'F'
 71 EQU 'G'     82 EQU 'R'     87 EQU 'W'     97 EQU 'a'
112 EQU 'p'    120 EQU 'x'    123 EQU '{'

  7 EQU LETTER-GAP   ( The characters between 9 and A)
 32 EQU CASE-BIT     ( It is set in a lower-case letter)
