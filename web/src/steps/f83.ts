import { ARITHMETIC, DEFINITION, type Step, debugging } from "./step";

export const F83: Step[] = [
  ARITHMETIC,
  DEFINITION,
  {
    title: "A counted loop",
    text: "`DO` takes a limit and a first index, and `I` gives the index. The loop ends just before the limit, so this prints the squares of 1 to 4.",
    code: ": SQUARES  5 1 DO I DUP * . LOOP ;\nSQUARES",
  },
  {
    title: "What the compiler makes",
    text: "A definition is compiled to a thread: a list of the addresses of other words. `SEE` turns it back into names, and shows the helpers that stand for a number and for `IF`.",
    code: ": LIMITED  DUP 99 > IF DROP 99 THEN ;\nSEE LIMITED",
  },
  {
    title: "A word in machine code",
    text: "The 8086 assembler is always there, with the operands before the mnemonic. Forth's stack is the processor's own, and `1PUSH` pushes AX and goes on to the next word.",
    code: "CODE DOUBLE  AX POP  AX SHL  1PUSH  END-CODE\n333 DOUBLE .",
  },
  {
    title: "Source on screens",
    text: "Programs were kept on screens of 16 lines. In the editor, `0 T` chooses line 0 and `P` puts the rest of the line there. `FLUSH` saves the screen, and `LOAD` compiles it.",
    code: "EDITOR  90 SCR !  WIPE  0 T  P : TRIPLE  3 * ;\nFORTH FLUSH  90 LOAD  111 TRIPLE .",
    writes: "screen 90",
  },
  {
    title: "A second task",
    text: "Tasks take turns: each runs until it says `PAUSE`. This one adds 1 to `TURNS` on each of its turns, and the terminal's task gives it ten.",
    code: "VARIABLE TURNS\nBACKGROUND: TALLY  BEGIN  1 TURNS +!  PAUSE AGAIN ;\n: WATCH  TALLY WAKE MULTI  10 0 DO PAUSE LOOP  SINGLE TALLY SLEEP ;\nWATCH  TURNS ? .( turns)",
  },
  debugging(
    "Press Step a dozen times to watch the 8086 run `NEXT`, which fetches each cell and jumps to that word's code.",
    "instruction",
  ),
];
