// The host Forth has no machine to draw. What it has beyond the others is a stack of floating-point numbers.

import { html, setText } from "../dom";
import type { View } from "../protocol";
import type { Picture } from "./picture";

export class HostPicture implements Picture {
  private readonly floats = html("p", { class: "phrase", id: "floats" });
  readonly element = html(
    "div",
    {},
    html(
      "p",
      { class: "note" },
      "No processor is emulated here, so there is no stepping and there are no breakpoints. The stacks are shown whenever a line has finished.",
    ),
    html("div", { role: "group", "aria-label": "Floating-point stack" }, html("small", {}, "Floating-point stack, top first"), this.floats),
  );

  show(view: View): void {
    setText(this.floats, view.floats?.join("  ") || (view.depth === null ? "…" : "Empty"));
  }
}
