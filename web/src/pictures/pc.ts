// The PC: its screen while that is in a graphics mode, above the 8086's registers and F83's inner interpreter.

import { html, setText } from "../dom";
import type { View } from "../protocol";
import { NextPicture } from "./next";
import type { Picture } from "./picture";
import { RegisterFile } from "./registers";

/** The screen has 320 or 640 pixels on each of these lines. */
const HEIGHT = 200;
/** Red, green, blue and opacity. */
const PIXEL_BYTES = 4;

export class PcPicture implements Picture {
  private readonly screen = html("canvas", { height: HEIGHT, role: "img", "aria-label": "The graphics screen", class: "graphics", hidden: "" });
  private readonly phrase = html("p", { class: "phrase" });
  private readonly registers = new RegisterFile();
  private readonly next = new NextPicture();
  readonly element = html("div", {}, this.screen, this.phrase, this.registers.element, this.next.element);

  show(view: View, dots: Uint8Array): void {
    setText(this.phrase, view.instruction.replace(/^(\S+)\s+\d+\s+/, "$1  "));
    this.registers.show(view);
    if (view.threading) this.next.show(view, view.threading);
    this.screen.hidden = dots.length === 0;
    if (dots.length === 0) return;
    const image = new ImageData(dots.length / PIXEL_BYTES / HEIGHT, HEIGHT);
    image.data.set(dots);
    this.screen.width = image.width;
    this.screen.getContext("2d")?.putImageData(image, 0, 0);
  }
}
