\ The NC4000's instructions, as directives.
\ This is all the assembler that the chip needs. Each word runs
\ while a definition is compiled, and lays down its instruction
\ or has the optimiser merge it into the one before. The
\ numbers are octal, and encoding.fs explains their fields.
\ A stack comment here shows what the compiled code will do.
\ The cross-compiler loads this file as its own code too.

COMPILER OCTAL

\ Take n from the stack now, and compile code that pushes it,
\ as in "[ 6 7 * ] LITERAL". It works only in a definition.
: LITERAL ( n -- )  NUMBER, ;

\ Return from the definition at this point. Inside a FOR loop,
\ first drop the loop's count with R>DROP.
: EXIT ( -- )  EXIT, ;

\ Compile an instruction that does nothing for one cycle. It
\ keeps its neighbours from merging, as in "+ NOP 2/", though a
\ shift or a return may merge into the NOP itself.
: NOP ( -- )  %NOP ,C ;

\ Compile an instruction that does nothing for two cycles.
: TWO ( -- )  140000 ,C ;

\ Push -1 in one cell and one cycle, by reading the register
\ that always holds it.
: -1 ( -- -1 )  147303 ,C ;

\ Discard the second item, as other Forths' NIP does. It works
\ only in a definition.
: SWAP-DROP ( n1 n2 -- n2 )  100020 ,C ;

\ Each operator gives BINARY, two numbers. The first is the
\ mask with which it merges: 7 XOR its function, and then 100.
\ The second is the instruction with which it stands alone.

\ Keep the bits that are set in both numbers. In a definition,
\ it merges with a literal, a fetch, SWAP or OVER just before
\ it.
: AND ( n1 n2 -- n3 )  6100 101020 BINARY, ;

\ Keep the bits that are set in either number. In a definition,
\ it merges with a literal, a fetch, SWAP or OVER just before
\ it.
: OR ( n1 n2 -- n3 )  4100 103020 BINARY, ;

\ Keep the bits that are set in just one of the two numbers. In
\ a definition, it merges with a literal, a fetch, SWAP or OVER
\ just before it.
: XOR ( n1 n2 -- n3 )  2100 105020 BINARY, ;

\ Add two numbers, and set the carry if the sum overflows 16
\ bits. In a definition, it merges with a literal, a fetch,
\ SWAP or OVER just before it, so that "1 +" takes one cycle.
: + ( n1 n2 -- sum )  3100 104020 BINARY, ;

\ Subtract n2 from n1, and set the carry unless that borrows.
\ In a definition, it merges with a literal, a fetch, SWAP or
\ OVER just before it.
: - ( n1 n2 -- n1-n2 )  5100 106020 BINARY, ;

\ Subtract the second item from the top one, as "SWAP -" does.
\ It works only in a definition.
: SWAP- ( n1 n2 -- n2-n1 )  1100 102020 BINARY, ;

\ Add the carry, 0 or 1, that the last addition in the same
\ definition left. It works only in a definition.
: 0+c ( n -- n' )  154600 ,C ;

\ Halve n by shifting it right, keeping its sign. If it merges
\ with a + or - just before it, the carry or borrow becomes the
\ top bit instead; NOP between them prevents that. It works
\ only in a definition.
: 2/ ( n -- n' )  1 SHIFT, ;

\ Double n by shifting it left. It works only in a definition.
: 2* ( n -- n' )  2 SHIFT, ;

\ Compile a test that gives -1 if n is negative, and otherwise
\ 0. A NOP follows it, because the prototype chip's result came
\ too late for an IF in the next cycle.
: 0< ( n -- flag )  3 SHIFT,  [COMPILE] NOP ;

\ Move n to the return stack. It works only in a definition,
\ which must take n off again before it returns.
: >R ( n -- )  %>R ,C DUP? ;

\ Move the top of the return stack to the data stack. It works
\ only in a definition.
: R> ( -- n )  147321 ,C ;

\ Copy the top of the return stack, as other Forths' R@ does.
\ Inside FOR ... NEXT that is the count, which goes down to 0.
\ It works only in a definition.
: I ( -- n )  147301 ,C ;

\ Discard the top of the return stack. If that is the word's
\ own return address, the rest of its caller is skipped. It
\ works only in a definition.
: R>DROP ( -- )  140721 ,C ;

\ Run the next instruction n+2 times, at a cycle each: "2 TIMES
\ 2*" multiplies by 16. A stepping fetch or store, such as "1
\ @+", runs n+1 times. A call cannot be repeated. It works only
\ in a definition.
: TIMES ( n -- )  157221 ,C ;

\ Read one of the chip's registers, as in "8 I@". The
\ register's number must be a literal from 0 to 31, just before
\ it in a definition. The B port is 8 to 11, and the X port 12
\ to 15.
: I@ ( register -- n )  147300 SHORT ;

\ Write n to one of the chip's registers, as in "255 8 I!". The
\ register's number must be a literal from 0 to 31, just before
\ it in a definition.
: I! ( n register -- )  157200 SHORT DUP? ;

\ Compile a fetch of the cell at address a, which takes two
\ cycles. A literal address below 32 goes into the instruction.
: @ ( a -- n )  -SHORT IF 167100 ,C EXIT THEN  147100 FIX ;

\ Compile a store of n at address a, which takes two cycles. A
\ literal address below 32 goes into the instruction.
: ! ( n a -- )  -SHORT IF 177000 ,C EXIT THEN  157000 FIX ;

\ Store n at address a, and keep n on the stack. It works only
\ in a definition.
: N! ( n a -- n )  177300 ,C ;

\ Read the cell at address a and discard it, as a device that
\ acts on being read may need. It works only in a definition.
: @DROP ( a -- )  160000 ,C ;

\ Fetch the cell at a, and leave that address plus the step on
\ top, as in "1 @+". The step must be a literal from 0 to 31,
\ just before it in a definition.
: @+ ( a step -- n a+step )  164700 SHORT ;

\ Store n at a, and leave that address plus the step, as in "1
\ !+". The step must be a literal from 0 to 31, just before it
\ in a definition.
: !+ ( n a step -- a+step )  174700 SHORT ;

\ Store n at a, and leave that address minus the step, as in "1
\ !-". The step must be a literal from 0 to 31, just before it
\ in a definition.
: !- ( n a step -- a-step )  172700 SHORT ;

FORTH DECIMAL
