// A threaded interpreter: its registers, and the cells of the definition that it is in.

import { html, setText, svg } from "../dom";
import type { View } from "../protocol";
import { Box, type Picture, arrow, diagram, register } from "./picture";

const CELLS = 5;
const LONGEST_NAME = 10;

function short(text = ""): string {
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text;
}

export class ThreadPicture implements Picture {
  private readonly phrase = html("p", { class: "phrase" });
  private readonly cells = Array.from({ length: CELLS }, (_, index) => new Box("", 2 + index * 104, 78, 100));
  private readonly title = svg("text", { x: 4, y: 70, class: "caption" });
  private readonly registers: [Box, string][];
  readonly element: HTMLElement;

  /** Each of Forth's registers with the processor's name for it: the instruction pointer, another, and the stacks'. */
  constructor(names: Record<string, string>) {
    const places = [[210, 2], [340, 2], [106, 142], [314, 142]] as const;
    const label = (name: string, own: string): string => (name === own ? name : `${name} (${own})`);
    this.registers = Object.entries(names).map(([name, own], index) => {
      const [x, y] = places[index] ?? places[0];
      return [new Box(label(name, own), x, y, 100), own];
    });
    const pointer = arrow("M260 44V76");
    pointer.classList.add("active");
    const captions = [svg("text", { x: 4, y: 167, class: "caption" }, "Data stack"), svg("text", { x: 422, y: 167, class: "caption" }, "Return stack")];
    const boxes = [...this.cells, ...this.registers.map(([box]) => box)].map((box) => box.element);
    this.element = html("div", {}, this.phrase, diagram(186, "The inner interpreter", pointer, this.title, ...captions, ...boxes));
  }

  show(view: View): void {
    setText(this.phrase, view.instruction.replace(/^(\S+)\s+\d+\s+/, "$1  "));
    setText(this.title, view.isSource ? `: ${view.word}` : "Machine code");
    const middle = Math.floor(CELLS / 2);
    this.cells.forEach((cell, index) => {
      const place = (view.mark ?? 0) + index - middle;
      cell.show(view.isSource && place > 0 ? short(view.listing[place]) : "", index === middle);
    });
    this.registers.forEach(([box, name], index) => box.show(register(view, name), index === 0));
  }
}
