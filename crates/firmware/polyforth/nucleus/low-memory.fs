\ The map of memory, and its fixed cells.
\
\ An address counts 16-bit cells. Only the first 32K cells can
\ be called, or reached by a byte address of one cell.
\
\     x0000  fixed cells, as block 61's shadow lists them
\     x0024  the nucleus, which ends before x1200
\            the electives, and then the user's words
\      HERE  the last word parsed; PAD is 34 cells on
\              ...
\            the operator's data stack, growing down
\     x75FE  S0
\     x7600  the line that was typed, growing up
\              ...
\            the operator's return stack, growing down
\     x7780  the operator's user area
\     x7800  four block buffers
\     x8000  high memory; x803F has the clock's megahertz
\   x1.0000  extended memory
\   xF.F800  a copy of the flash's sector during a write
\
\ A system disk has no symbol map. So the emulator follows a
\ nucleus through cells 0 to 35, which must never move.

{ 61
The cells at the start of memory have fixed uses.
  0 says that this nucleus has the marks.  1 is the first
  instruction.  2 and 4 are the Snorkels'.  3 holds RESUME.
  5 points to the running task, 6 to PREV and 7 to OPERATOR.
  8-17 are the marks of block 62.  18-33 are the nucleus's 16
  chains, 34 is its end, and 35 holds WARM.

A word that follows | has no head. A name that f18 or EQU makes
is a number that only the compiler of the nucleus knows.

For an EVB001 with the old flash, make 'new-flash 0.
}
( Low memory)
x7046 , ( "pF")  35 ALLOT
1 f18 'new-flash   ( 1 for the new flash, and 0 for the old)

 1 EQU START-CELL      3 EQU RESUME-CELL
 4 EQU SNORKEL-CELL    5 EQU RUNNING
 6 EQU PREV-CELL       7 EQU OPERATOR-CELL
18 EQU FIRST-CHAINS   16 EQU #CHAINS
34 EQU END-CELL       35 EQU WARM-CELL

x7780 EQU 'operator   ( The operator's user area)
x7800 EQU 'buffers    ( Four of 512 cells)
{ 62
A mark is a lone EXIT at a fixed address. An emulator watches
for calls of the marks, and by them tells prompts from output
and waiting from work. They have no heads.

<idle>  Mark that the only task awake is waiting for a key.
<poll>  Mark a look for a key while other work goes on.
<baud>  Mark the wait for the space that sets the rate.
<greeting>  Mark that the greeting follows.
<query>  Mark that the interpreter is about to read a line.
<echo>  Mark that a line is being read and echoed.
<entered>  Mark that the line being read is complete.
<prompt>  Mark that the prompt follows.
<error>  Mark that an error message follows.
<bye>  Mark that the user asks to leave.
}
( The marks)
 8 PRIMITIVE <idle> ( -)       OP EXIT  OP <idle> !
 9 PRIMITIVE <poll> ( -)       OP EXIT  OP <poll> !
10 PRIMITIVE <baud> ( -)       OP EXIT  OP <baud> !
11 PRIMITIVE <greeting> ( -)   OP EXIT  OP <greeting> !
12 PRIMITIVE <query> ( -)      OP EXIT  OP <query> !
13 PRIMITIVE <echo> ( -)       OP EXIT  OP <echo> !
14 PRIMITIVE <entered> ( -)    OP EXIT  OP <entered> !
15 PRIMITIVE <prompt> ( -)     OP EXIT  OP <prompt> !
16 PRIMITIVE <error> ( -)      OP EXIT  OP <error> !
17 PRIMITIVE <bye> ( -)        OP EXIT  OP <bye> !
