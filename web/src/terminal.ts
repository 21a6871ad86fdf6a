// The guest's terminal.

import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";

const NARROW = 560;
/** A full reset, which takes its turn among the output. */
const RESET = "\x1Bc";

export class GuestTerminal {
  private readonly terminal = new Terminal({
    convertEol: true,
    screenReaderMode: true,
    fontFamily: getComputedStyle(document.documentElement).getPropertyValue("--mono"),
    scrollback: 2000,
    theme: { background: "#15120d", foreground: "#ffc36b", cursor: "#ffc36b", selectionBackground: "#6b5330" },
    // A guest can mark text as a link, but it leads nowhere.
    linkHandler: { activate: () => undefined },
  });

  constructor(element: HTMLElement, onKeys: (keys: string) => void) {
    const fit = new FitAddon();
    this.terminal.loadAddon(fit);
    this.terminal.open(element);
    this.terminal.onData(onKeys);
    this.terminal.attachCustomKeyEventHandler((event) => !this.isThePages(event));
    const resize = (): void => {
      this.terminal.options.fontSize = element.clientWidth < NARROW ? 11 : 14;
      fit.fit();
    };
    new ResizeObserver(resize).observe(element);
    resize();
  }

  /** Tab leaves the terminal, the page's own keys work in it, and copying and pasting are as elsewhere. */
  private isThePages(event: KeyboardEvent): boolean {
    const isClipboard = event.key === "v" || (event.key === "c" && this.terminal.hasSelection());
    return ["Tab", "F7", "F8"].includes(event.key) || (event.ctrlKey && (isClipboard || event.key === "Enter"));
  }

  clear(): void {
    this.terminal.write(RESET);
  }

  write(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve) => (bytes.length > 0 ? this.terminal.write(bytes, resolve) : resolve()));
  }

  focus(): void {
    this.terminal.focus();
  }
}
