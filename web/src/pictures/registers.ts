// The 8086's registers, with what F83 keeps in them, and a lamp for each flag.

import { html, setText } from "../dom";
import type { View } from "../protocol";
import { register } from "./picture";

/** Each register, with its name in F83's assembler if it has another there. */
const REGISTERS = { AX: "", BX: "(W)", CX: "", DX: "", SI: "(IP)", DI: "", BP: "(RP)", SP: "", CS: "", DS: "", ES: "", SS: "", IP: "" };
/** Each flag's name and its bit. */
const FLAGS = { overflow: 11, direction: 10, interrupt: 9, trap: 8, sign: 7, zero: 6, auxiliary: 4, parity: 2, carry: 0 };

export class RegisterFile {
  private readonly cells = Object.entries(REGISTERS).map(([name, role]) => {
    const value = html("b", { "data-register": name });
    return { name, value, element: html("div", {}, html("small", {}, name, html("span", { class: "role" }, role && ` ${role}`)), value) };
  });
  private readonly flags = Object.entries(FLAGS).map(([name, bit]) => ({
    name,
    bit,
    element: html("span", { role: "img", title: `The ${name} flag` }, name.charAt(0).toUpperCase()),
  }));
  /** The time that is shown. A register lights up when it differs from what it was at the time before. */
  private cycles = 0;
  readonly element = html(
    "div",
    { class: "registers", role: "group", "aria-label": "The 8086's registers" },
    ...this.cells.map((cell) => cell.element),
    html("div", { class: "flags" }, html("small", {}, "Flags"), html("b", {}, ...this.flags.map((flag) => flag.element))),
  );

  show(view: View): void {
    this.element.classList.toggle("is-forth", Boolean(view.threading?.forth));
    for (const { name, value, element } of this.cells) {
      const now = register(view, name);
      if (view.cycles !== this.cycles) element.classList.toggle("active", now !== value.textContent);
      setText(value, now);
    }
    const flags = parseInt(register(view, "FL"), 16);
    for (const { name, bit, element } of this.flags) {
      const isSet = ((flags >> bit) & 1) === 1;
      element.classList.toggle("set", isSet);
      element.ariaLabel = `${name} ${isSet ? "set" : "clear"}`;
    }
    this.cycles = view.cycles;
  }
}
