// The page without a mouse, and on a small screen.

import type { Locator } from "@playwright/test";

import { FORTHS, expect, test } from "./page";

/** Presses a key until an element has the focus. */
async function tabTo(target: Locator, key = "Tab"): Promise<void> {
  const hasFocus = (): Promise<boolean> => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 30 && !(await hasFocus()); presses++) await target.page().keyboard.press(key);
  await expect(target).toBeFocused();
}

test("the keyboard alone can choose a system, leave the terminal, and run a program", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  await tabTo(page.getByRole("radio", { name: "cmFORTH" }), "Shift+Tab");
  await page.keyboard.press("ArrowRight");
  await fourfold.reach("f83");
  await tabTo(page.locator("#terminal textarea"));
  await page.keyboard.type("111 11 * .\n");
  await expect(fourfold.terminal).toContainText("1221");
  await page.keyboard.press("Tab");
  await expect(page.locator("#run")).toBeFocused();
  await page.keyboard.press("Control+Enter");
  await expect(fourfold.terminal).toContainText("***********");
  await page.keyboard.press("F7");
  await expect(fourfold.activity).toHaveText("In the past");
});

test("the editor has a name, speaks its help and its breakpoints, and lets Tab out", async ({ fourfold, page }) => {
  const spoken = page.locator(".cm-announced");
  await fourfold.visit("f83");
  const editor = page.getByRole("textbox", { name: "Program" });
  await expect(editor).toHaveAccessibleDescription(/F1.*F9/);
  await tabTo(editor);
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(": SQ DUP * ;\n7 SQ DUP");
  await page.keyboard.press("F1");
  await expect(spoken).toContainText(/DUP \(.*--.*\)/);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("F9");
  await expect(spoken).toHaveText("Breakpoint set on line 1.");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowUp");
  await expect(spoken).toHaveText("Line 1 has a breakpoint.");
  await page.keyboard.press("Control+Enter");
  await expect(fourfold.remark).toContainText("breakpoint on line 1");
  await fourfold.expectProgram(": SQ DUP * ;\n7 SQ DUP");
  await page.keyboard.press("Tab");
  await expect(page.locator("#download")).toBeFocused();
});

test("every system fits a phone's width", async ({ fourfold, page }, info) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const system of [...FORTHS, "forth", "ga144"]) {
    await fourfold.visit(system);
    await fourfold.press("Run");
    await expect(fourfold.terminal).toContainText(system === "ga144" ? "100" : "***********");
    await page.screenshot({ path: info.outputPath(`${system}.png`), fullPage: true });
    expect(await page.evaluate(() => document.documentElement.scrollWidth), system).toBeLessThanOrEqual(360);
  }
});
