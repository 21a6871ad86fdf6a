// The page as the tests use it.

import { type Locator, type Page, test as base, expect } from "@playwright/test";

export { expect };

export const FORTHS = ["cmforth", "f83", "fig", "polyforth", "chip"];

export class Fourfold {
  readonly terminal;
  readonly activity;
  readonly remark;
  readonly stack;
  readonly editor;

  constructor(readonly page: Page) {
    this.terminal = page.locator(".xterm-rows");
    this.activity = page.locator("#activity");
    this.remark = page.locator("#remark");
    this.stack = page.locator("#stack li");
    this.editor = page.getByLabel("Program", { exact: true });
  }

  async visit(system: string): Promise<void> {
    await this.page.goto(`#system=${system}`);
    await this.reach(system);
  }

  async reach(system: string): Promise<void> {
    await expect(this.page.locator("body")).toHaveAttribute("data-system", system);
    await expect(this.activity).toHaveText(["ga144", "evb002"].includes(system) ? "Stopped" : "Waiting for input");
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async run(source: string): Promise<void> {
    await this.editor.fill(source);
    await this.press("Run");
  }

  /** CodeMirror draws only the lines that are in view, so this is for short programs. */
  async expectProgram(text: string): Promise<void> {
    await expect.poll(() => this.editor.locator(".cm-line").allTextContents()).toEqual(text.split("\n"));
  }

  /** The editor's line of this number, from 1. */
  line(number: number): Locator {
    return this.editor.locator(".cm-line").nth(number - 1);
  }

  async clickMargin(line: number): Promise<void> {
    await this.page.locator(".cm-lineNumbers").getByText(`${line}`, { exact: true }).click();
  }

  async type(line: string): Promise<void> {
    await this.page.locator("#terminal").click();
    await this.page.keyboard.type(`${line}\n`);
  }

  async cycles(): Promise<number> {
    return parseInt((await this.page.locator("#cycles").innerText()).replaceAll(",", ""));
  }

  async drop(files: Record<string, Buffer>): Promise<void> {
    const plain = Object.entries(files).map(([name, bytes]) => ({ name, bytes: [...bytes] }));
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      files.forEach(({ name, bytes }) => dataTransfer.items.add(new File([Uint8Array.from(bytes)], name)));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, plain);
  }
}

/** Any error that the page throws fails the test. */
export const test = base.extend<{ fourfold: Fourfold }>({
  fourfold: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await use(new Fourfold(page));
    expect(errors).toEqual([]);
  },
});
