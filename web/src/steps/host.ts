import { ARITHMETIC, DEFINITION, type Step } from "./step";

export const HOST: Step[] = [
  ARITHMETIC,
  DEFINITION,
  {
    title: "Large numbers",
    text: "A cell has 64 bits here, where the period systems have 16. `RECURSE` calls the word that is being defined, and the factorial of 20 still fits in one cell.",
    code: ": FACTORIAL  DUP 1 > IF  DUP 1- RECURSE *  THEN ;\n20 FACTORIAL .",
  },
  {
    title: "Named arguments",
    text: "`{:` takes items off the stack and gives them names, which saves shuffling them. What follows `--` is only a comment.",
    code: ": MEAN {: a b -- n :}  a b + 2/ ;\n100 250 MEAN .",
  },
  {
    title: "Floating point",
    text: "A number with an `E` in it goes on a separate floating-point stack, and the words for that start with `F`. The square root of 2 is printed, and also stays on that stack.",
    code: "2E FSQRT  FDUP F.",
  },
  {
    title: "Catching an error",
    text: "`CATCH` runs a word and gives 0, or else the code of the error that it has thrown. The standard's code for a division by zero is -10.",
    code: ": RISKY  1 0 / ;\n' RISKY CATCH .",
  },
  {
    title: "A word that makes words",
    text: "`CREATE` makes a word that has data, and `DOES>` says what that word does with it. So `UNIT` is a new kind of definition, and `FEET` and `YARDS` are made with it.",
    code: ": UNIT  CREATE ,  DOES> @ * ;\n12 UNIT FEET  36 UNIT YARDS\n5 YARDS 2 FEET + .",
  },
  {
    title: "Ask for help",
    text: "`HELP` gives a word's stack effect and says what it does. In the editor, the same appears when you point at a word or put the cursor on it.",
    code: "HELP TUCK",
  },
];
