import type { Step } from "./step";

function program(step: Step): Step {
  return { ...step, isProgram: true };
}

export const GA144: Step[] = [
  program({
    title: "One node",
    text: "The chip has no prompt, so each step is a program, which goes in the editor. `node` says which computer gets the code, and that starts at `main`. `warm` puts it back to sleep, with 42 on its stack.",
    code: "node 303\n: main  20 22 +  warm ;",
  }),
  program({
    title: "Printing",
    text: "Only nodes on the edge have pins. Node 708 has the serial port, and `emit` in `uart.ga` sends a character by timing each bit in a loop. `for ... next` runs once more than its count.",
    code: "node 708\ninclude uart.ga\n: main  65  4 for  dup emit  1 +  next  warm ;",
  }),
  program({
    title: "Neighbours talk",
    text: "A node reaches a neighbour through a port, as if that were memory. With the register A pointing at the port, `!` sends and `@` receives. Node 707 sends the digits 9 to 0, and 708 prints them.",
    code: "node 707  /a east\n: main  9 for  r> dup >r  48 + !  next  warm ;\n\nnode 708  /a west\ninclude uart.ga\n: main  9 for  @ emit  next  warm ;",
  }),
  program({
    title: "Waiting costs nothing",
    text: "There is no clock. A node that reads a port sleeps until its neighbour writes, and here none ever does. The grid shows it with an arrow towards the node that it waits for.",
    code: "node 303\n: main  east a!  @  warm ;",
  }),
  program({
    title: "A pipeline",
    text: "One piece of code can go to a whole row. Each of the nodes 701 to 707 adds 1 to what passes through it, and they all work at once, so the letters `abc` arrive seven places later.",
    code: "node 700  /b east\n: main  97 !b  98 !b  99 !b  warm ;\nnode 701-707  /a west  /b east\n: main  2 for  @ 1 + !b  next  warm ;\nnode 708  /a west\ninclude uart.ga\n: main  2 for  @ emit  next  warm ;",
  }),
  program({
    title: "Stop and look inside",
    text: "A breakpoint in the margin of line 3 stops the whole chip when the node comes to it. Step and Back then go by one opcode. Go on comes round to the breakpoint again, with the number doubled.",
    code: "node 303\n: main  3  4 for\n   2*\n   next  warm ;",
    breakpoint: 3,
  }),
];

export const TWO_CHIPS: Step[] = [
  program({
    title: "Two chips",
    text: "The board has a host chip and a target chip, and `chip` starts the code for each. The target's nodes are numbered from 10000. Here its node 303 adds two numbers, while the host prints a letter.",
    code: "chip host\nnode 708\ninclude uart.ga\n: main  72 emit  warm ;\n\nchip target\nnode 303\n: main  20 22 +  warm ;",
  }),
  program({
    title: "Across the bridge",
    text: "A bridge in the two nodes 300 joins the `up` ports of the nodes 400, so those talk as if they were neighbours. The host sends 21, and gets back what the target has made of it.",
    code: "chip host\nnode 400  /a up\n: main  21 !  @  warm ;\n\nchip target\nnode 400  /a up\n: main  @ 2* !  warm ;",
  }),
  program({
    title: "Stop the target",
    text: "A breakpoint on either chip stops both. This one, on line 8, stops when the target has received its number, and shows that node. Step goes on by one opcode.",
    code: "chip host\nnode 400  /a up\n: main  21 !  @  warm ;\n\nchip target\nnode 400  /a up\n: main  @\n   2* !  warm ;",
    breakpoint: 8,
  }),
];
