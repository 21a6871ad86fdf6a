import { ARITHMETIC, DEFINITION, type Step, debugging } from "./step";

export const CMFORTH: Step[] = [
  ARITHMETIC,
  DEFINITION,
  {
    title: "Loops count down",
    text: "The chip has one loop instruction, so cmFORTH has `FOR ... NEXT` in place of `DO ... LOOP`. It runs once more than its count, and `I` goes down to 0.",
    code: ": COUNTDOWN  5 FOR I . NEXT ;\nCOUNTDOWN",
  },
  {
    title: "Forth is the machine code",
    text: "The compiler packs as many words as it can into one instruction. All of `OVER + ;` is a single cell, printed here in octal, and it takes one cycle, return included.",
    code: ": SUM  OVER + ;\nOCTAL ' SUM @ U.  DECIMAL",
  },
  {
    title: "Repeating an instruction",
    text: "`TIMES` repeats the next instruction two more times than its count, without fetching it again. Four halvings divide by 16. The chip multiplies and divides in the same way, a bit at a time.",
    code: ": SIXTEENTH  2 TIMES 2/ ;\n800 SIXTEENTH .",
  },
  {
    title: "Names have three letters",
    text: "To save memory, cmFORTH keeps only a name's length and its first three letters. So `PRICE` here finds the word that was defined as `PRIME`.",
    code: ": PRIME  1000 9 + ;\nPRICE .",
  },
  {
    title: "Light the lamps",
    text: "`I!` stores in one of the chip's internal registers, and register 8 is the B port. 21845 has every other bit set: see the lamps under the diagram.",
    code: ": LAMPS  21845 8 I! ;\nLAMPS",
  },
  {
    title: "Load some tools",
    text: "The whole system fits in 4K cells, so extras come from a library file. `tools.fs` adds `DO ... LOOP`, `WORDS`, `SEE`, and `.S`, which shows the stack without changing it.",
    code: "INCLUDE tools.fs\n: SQUARES  5 1 DO I I * LOOP ;\nSQUARES .S  2DROP 2DROP",
  },
  debugging("Press Step and Back to watch each instruction's bits open paths through the chip, and then Go on."),
];
