import { ARITHMETIC, DEFINITION, type Step, debugging } from "./step";

const LOOPS: Step = {
  title: "Loops and hexadecimal",
  text: "`FOR ... NEXT` is the fast loop here. It runs once more than its count, and `I` goes down to 0. A number that starts with `x` is hexadecimal.",
  code: ": COUNTDOWN  3 FOR I . NEXT ;\nCOUNTDOWN  x1F .",
};

const TASKS: Step = {
  title: "A second task",
  text: "Tasks take turns: each runs until it says `PAUSE`. `ACTIVATE` gives the rest of `GO` to a new task, which counts its ten turns and then stops.",
  code: 'VARIABLE TURNS   64 32 BACKGROUND TALLIER\n: GO  TALLIER ACTIVATE  9 FOR  1 TURNS +!  PAUSE NEXT  STOP ;\n: WATCH  GO  20 FOR PAUSE NEXT  TURNS ? ." turns" ;\nWATCH',
};

export const POLYFORTH: Step[] = [
  ARITHMETIC,
  DEFINITION,
  LOOPS,
  {
    title: "The system has its own source",
    text: "`LOCATE` lists the block of the disk on which a word is defined. Each block has a shadow block of commentary, and typing `Q` goes from one to the other.",
    code: "LOCATE D2*",
  },
  {
    title: "Write a block",
    text: "Block 300 is free. `LIST` chooses it, `0 T` chooses line 0, and `P` puts the rest of the line there. `FLUSH` saves the block, and `LOAD` compiles it.",
    code: "300 LIST  WIPE\n0 T  P : TRIPLE  3 * ;\nFLUSH  300 LOAD  111 TRIPLE .",
    writes: "block 300",
  },
  TASKS,
  debugging("Press Step and Back to watch the virtual machine's P move along the definition, and then Go on."),
];

export const ON_THE_CHIP: Step[] = [
  {
    ...ARITHMETIC,
    text: "A number goes on the stack, `*` multiplies the top two, and `.` prints the result. Watch the grid: a few of the 144 nodes make up the virtual machine, and others drive the memory and the terminal.",
  },
  DEFINITION,
  LOOPS,
  {
    title: "The chip's own time",
    text: "`COUNTER` reads the board's clock and `TIMER` prints the microseconds since then. This is what 10,000 passes would take on the real chip, however long your browser needs to simulate them.",
    code: ": PASSES  COUNTER  9999 FOR NEXT  TIMER ;\nPASSES",
  },
  TASKS,
  debugging("Press Step a few times. Then choose node 105 in the grid to step the F18 code that fetches each instruction, and choose it again to come back."),
];
