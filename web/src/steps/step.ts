// A step of a system's first ten minutes. Each stands alone, so they can be run in any order, and more than once.

import type { Stride } from "../protocol";

export interface Step {
  title: string;
  /** What it teaches. Forth words are in backquotes. */
  text: string;
  code: string;
  /** The code goes in the editor and is run from there. Otherwise it is typed at the prompt. */
  isProgram?: boolean;
  /** The line of that program which gets a breakpoint. */
  breakpoint?: number;
  /** What Step and Back are then to go by. */
  stride?: Stride;
  /** The part of the disk that it overwrites. */
  writes?: string;
}

export const ARITHMETIC: Step = {
  title: "The stack",
  text: "Forth reads words from left to right. A number goes on the stack, `*` multiplies the top two, and `.` prints the result. You can type lines like this in the terminal too.",
  code: "6 7 * .",
};

export const DEFINITION: Step = {
  title: "A word of your own",
  text: "`:` starts a definition and `;` ends it. `DUP` copies the top of the stack, so `SQUARE` multiplies a number by itself. From now on it is as good as any built-in word.",
  code: ": SQUARE  DUP * ;\n12 SQUARE .",
};

/** `text` says what to look at on this machine once it has stopped. */
export function debugging(text: string, stride: Stride = "own"): Step {
  return {
    title: "Stop and look inside",
    text: `This runs from the editor, where a breakpoint in the margin stops it as \`CUBE\` begins. ${text}`,
    code: ": CUBE ( n -- n*n*n )  DUP DUP * * ;\n5 CUBE .",
    isProgram: true,
    breakpoint: 1,
    stride,
  };
}
