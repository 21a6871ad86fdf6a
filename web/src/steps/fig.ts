import { ARITHMETIC, DEFINITION, type Step, debugging } from "./step";

export const FIG: Step[] = [
  ARITHMETIC,
  DEFINITION,
  {
    title: "Variables and loops",
    text: "In FIG-Forth `VARIABLE` takes a first value, and `@` fetches it. `DO` counts from 7 up to just below that limit, and `I` gives the count.",
    code: "10 VARIABLE TEN\n: SQUARES  TEN @ 7 DO I I * . LOOP ;\nSQUARES",
  },
  {
    title: "Older names",
    text: "This dialect is older than the standards. `NEGATE` is called `MINUS`, and true is 1 and not -1. An error is only a number: `MSG # 0` is an unknown word, and `MSG # 4` warns that a name is being used again.",
    code: "25 MINUS .  3 3 = .",
  },
  {
    title: "Switches and lamps",
    text: "The machine was built to control things. `P@` reads an input port and `P!` writes an output. This copies the switches under the screen to the lamps, so change a switch and run it again.",
    code: "0 P@  DUP .  1 P!",
  },
  {
    title: "Source on screens",
    text: "The editor is on the disc, so watch the drive as `10 LOAD` reads it. `0 P` puts the rest of the line on line 0 of screen 100. `FLUSH` saves that, and `100 LOAD` compiles it.",
    code: "10 LOAD\nEDITOR  100 CLEAR  0 P : TRIPLE  3 * ;\nFORTH FLUSH  100 LOAD  111 TRIPLE .",
    writes: "screen 100",
  },
  {
    title: "A word in machine code",
    text: "`20 LOAD` brings the 6809 assembler, in which the operand comes before the mnemonic. The register U points to Forth's stack, so this shifts the top item left by one bit.",
    code: "20 LOAD\nCODE DOUBLE  0 ,U LDD,  ASLB, ROLA,  0 ,U STD,  NEXT, END-CODE\n333 DOUBLE .",
  },
  debugging("Press Step and Back to watch the stack change with each word, and then Go on."),
];
