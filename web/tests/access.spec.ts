// The page without a mouse, and on a small screen.

import { FORTHS, expect, test } from "./page";

test("the keyboard alone can choose a system, leave the terminal, and run a program", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowRight");
  await fourfold.reach("f83");
  await page.keyboard.press("Tab");
  await page.keyboard.type("111 11 * .\n");
  await expect(fourfold.terminal).toContainText("1221");
  await page.keyboard.press("Tab");
  await expect(page.locator("#run")).toBeFocused();
  await page.keyboard.press("Control+Enter");
  await expect(fourfold.terminal).toContainText("***********");
  await page.keyboard.press("F7");
  await expect(fourfold.activity).toHaveText("In the past");
});

test("every system fits a phone's width", async ({ fourfold, page }, info) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const system of [...FORTHS, "ga144"]) {
    await fourfold.visit(system);
    await fourfold.press("Run");
    await expect(fourfold.terminal).toContainText(system === "ga144" ? "100" : "***********");
    await page.screenshot({ path: info.outputPath(`${system}.png`), fullPage: true });
    expect(await page.evaluate(() => document.documentElement.scrollWidth), system).toBeLessThanOrEqual(360);
  }
});
