// F83's inner interpreter, NEXT. It follows a cell of the thread to a word's code field, and that to machine code.

import { html, setText, svg } from "../dom";
import type { Threading, View } from "../protocol";
import { Box, arrow, diagram, register } from "./picture";

/** NEXT's instructions, each with what it does. */
const STAGES = [
  ["LODSW", "fetch the cell at SI"],
  ["MOV BX, AX", "keep it in W"],
  ["JMP [BX]", "go to the word's code"],
] as const;
const ROWS = 6;
const [TOP, ROW_HEIGHT] = [20, 25];
/** The row of the cell that SI points to, as `crates/web/src/threading.rs` lays them out. */
const SI_ROW = 3;

function hex(value: number): string {
  return value.toString(16).toUpperCase().padStart(4, "0");
}

function short(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

function middleOf(row: number): number {
  return TOP + (row + 0.5) * ROW_HEIGHT;
}

/** Cells of memory one above another, each with its address. */
class Column {
  private readonly title;
  private readonly rows;
  readonly element;

  constructor(x: number, width: number, name: string) {
    this.title = svg("text", { x: 2, y: 12, class: "caption" });
    this.rows = Array.from({ length: ROWS }, (_, index) => {
      const [address, text] = [svg("text", { x: 5, y: 16, class: "address" }), svg("text", { x: 40, y: 16, class: "value" })];
      const frame = svg("rect", { width, height: ROW_HEIGHT - 2, rx: 4 });
      const element = svg("g", { class: "box cell", transform: `translate(0 ${TOP + index * ROW_HEIGHT + 1})` }, frame, address, text);
      return { address, text, element };
    });
    this.element = svg("g", { transform: `translate(${x} 0)`, "data-column": name }, this.title, ...this.rows.map((row) => row.element));
  }

  show(title: string, cells: { address: number; text: string }[], active: number): void {
    setText(this.title, title);
    this.rows.forEach(({ address, text, element }, index) => {
      const cell = cells[index];
      setText(address, cell ? hex(cell.address) : "");
      setText(text, cell?.text ?? "");
      element.classList.toggle("active", index === active);
      element.classList.toggle("unused", !cell);
    });
  }
}

export class NextPicture {
  private readonly stages = [...STAGES, ["…", "then NEXT again"] as const].map(([text, meaning], index) => {
    const instruction = html("b", {}, text);
    const name = index < STAGES.length ? `NEXT ${index + 1} of ${STAGES.length}` : "The word";
    return { instruction, element: html("div", {}, html("small", {}, name), instruction, html("small", {}, meaning)) };
  });
  private readonly thread = new Column(34, 138, "thread");
  private readonly code = new Column(336, 182, "code");
  private readonly ax = new Box("AX", 206, 2, 96);
  private readonly bx = new Box("BX (W)", 206, 66, 96);
  private readonly field = new Box("Code field", 206, 130, 96);
  private readonly paths = {
    si: arrow(`M17 ${middleOf(SI_ROW)}H33`),
    fetch: arrow(""),
    copy: arrow("M254 44V65"),
    follow: arrow("M254 108V129"),
    jump: arrow(`M302 151H317V${middleOf(0)}H335`),
  };
  readonly element = html(
    "div",
    { class: "next" },
    html("div", { class: "fields stages" }, ...this.stages.map((stage) => stage.element)),
    diagram(
      174,
      "NEXT follows a cell of the thread to a word's code field, and that to machine code",
      svg("text", { x: 1, y: middleOf(SI_ROW) + 4, class: "caption" }, "SI"),
      ...Object.values(this.paths),
      ...[this.thread, this.code, this.ax, this.bx, this.field].map((part) => part.element),
    ),
  );

  show(view: View, { pc, code, forth }: Threading): void {
    this.element.hidden = !forth;
    if (!forth) return;
    const { next, thread, word } = forth;
    const stage = next.includes(pc) ? next.indexOf(pc) : STAGES.length;
    const name = word.name ?? hex(word.address);
    this.stages.forEach(({ instruction, element }, index) => {
      element.classList.toggle("active", index === stage);
      if (index === STAGES.length) setText(instruction, short(name, 10));
    });

    // Once LODSW has run, SI is past the cell that it has fetched.
    const row = stage === 0 ? SI_ROW : SI_ROW - 1;
    const cells = thread.map(({ address, value, name }) => ({ address, text: short(name ?? hex(value), 12) }));
    this.thread.show(view.word ? `Thread of ${short(view.word, 12)}` : "Thread", cells, row);
    const lines = code.map(({ address, text }) => ({ address, text: short(text.replace(/\s+/g, " ").replace("WORD PTR ", ""), 18) }));
    // Many words end by jumping to one of two pushes that lie just before NEXT.
    const pushes = (next[0] ?? 0) - pc;
    this.code.show(pushes === 1 || pushes === 2 ? `${pushes}PUSH, which runs into NEXT` : `Machine code for ${short(name, 10)}`, lines, code.findIndex(({ address }) => address === pc));
    this.ax.show(register(view, "AX"), stage <= 1);
    this.bx.show(register(view, "BX"), stage === 1 || stage === 2);
    this.field.show(hex(word.value), stage === 2);

    this.paths.fetch.setAttribute("d", `M172 ${middleOf(row)}H187V23H205`);
    const { si, fetch, copy, follow, jump } = this.paths;
    [[si, fetch], [copy], [follow, jump]].forEach((paths, index) => paths.forEach((path) => path.classList.toggle("active", index === stage)));
  }
}
