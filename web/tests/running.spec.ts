// Running, stopping and stepping each system.

import { FORTHS, expect, test } from "./page";

for (const system of FORTHS) {
  test(`${system} answers at its prompt, and shows its stack`, async ({ fourfold }) => {
    await fourfold.visit(system);
    await fourfold.type("11 22 111 11 * .");
    await expect(fourfold.terminal).toContainText("1221");
    await expect(fourfold.stack).toHaveText(["22", "11"]);
  });

  test(`${system} steps through a word both ways`, async ({ fourfold, page }) => {
    await fourfold.visit(system);
    await fourfold.editor.fill(": SQ DUP * ;\n7 SQ .");
    for (const stack of [["7"], ["7", "7"], ["49"]]) {
      await fourfold.press("Step");
      await expect(fourfold.activity).toHaveText("Stopped");
      await expect(fourfold.stack).toHaveText(stack);
    }
    await fourfold.press("Back");
    await expect(fourfold.stack).toHaveText(["7", "7"]);
    await expect(page.locator("#listing mark")).toContainText("*");
    await expect(page.locator("#newest")).toContainText(/SQ[^]*DUP/);
    await fourfold.press("Go on");
    await expect(fourfold.terminal).toContainText("49");
  });

  test(`${system} can be stopped in an endless loop that prints, and keeps its words`, async ({ fourfold }) => {
    await fourfold.visit(system);
    await fourfold.run(": SQ DUP * ;\n: SPIN BEGIN 12345 . 0 UNTIL ;\nSPIN");
    await expect(fourfold.terminal).toContainText("12345 12345");
    await fourfold.press("Stop");
    await expect(fourfold.activity).toHaveText("Stopped");
    await fourfold.run("101 SQ .");
    await expect(fourfold.terminal).toContainText("10201");
  });
}

for (const system of [...FORTHS, "forth", "ga144"]) {
  test(`every example of ${system} runs with no complaint`, async ({ fourfold, page }) => {
    await fourfold.visit(system);
    const names = (await page.locator("#examples option").allTextContents()).slice(1);
    expect(names.length).toBeGreaterThan(1);
    for (const label of names) {
      await page.getByLabel("Examples", { exact: true }).selectOption({ label });
      const before = await fourfold.cycles();
      await fourfold.press("Run");
      await expect.poll(() => fourfold.cycles()).not.toBe(before);
      await expect(fourfold.activity, label).toHaveText(/Waiting|Ended/, { timeout: 100_000 });
      await expect(fourfold.remark, label).not.toContainText(/Line \d+: (?!warning)/);
    }
  });
}

test("the bare chip runs a pipeline of nodes, and a node can be looked into", async ({ fourfold, page }) => {
  await fourfold.visit("ga144");
  await fourfold.press("Run");
  await expect(fourfold.terminal).toContainText("81100");
  await page.locator("[data-node='508']").click();
  await expect(page.locator("#word")).toContainText("node 508");
});

test("a board shows both its chips, and a node of the target can be looked into", async ({ fourfold, page }) => {
  await fourfold.visit("evb002");
  await expect(page.locator("[data-node]")).toHaveCount(288);
  await page.getByLabel("Examples", { exact: true }).selectOption({ label: "two-chips.ga" });
  await fourfold.press("Run");
  await expect(fourfold.terminal).toContainText("2468");
  await page.locator("[data-node='10400']").click();
  await expect(page.locator("#word")).toContainText("node 10400");
});

test("an endless loop on the bare chip can be stopped", async ({ fourfold, page }) => {
  await fourfold.visit("ga144");
  await fourfold.run("node 303\n: main begin 1 + again");
  await expect(page.locator("[data-node='303']")).toHaveAttribute("data-verb", "runs");
  await fourfold.press("Stop");
  await expect(fourfold.activity).toHaveText("Stopped");
});

test("an error is told with its line", async ({ fourfold }) => {
  await fourfold.visit("f83");
  await fourfold.run("1 2 +\nNOPE");
  await expect(fourfold.remark).toContainText("Line 2: NOPE");
  await fourfold.visit("ga144");
  await fourfold.run("node 303\n: main nope ;");
  await expect(fourfold.remark).toContainText(/Line 2.*nope/);
});

test("period speed is never faster than the real machine", async ({ fourfold, page }) => {
  await fourfold.visit("fig");
  await page.getByLabel("Speed", { exact: true }).selectOption("period");
  const [time, cycles] = [Date.now(), await fourfold.cycles()];
  await fourfold.run(": SPIN BEGIN 0 UNTIL ; SPIN");
  await expect.poll(() => fourfold.cycles()).toBeGreaterThan(cycles + 1.5e6);
  expect(Date.now() - time).toBeGreaterThan(900);
});

test("the 6809's switches, lamps and screen are the machine's", async ({ fourfold, page }) => {
  await fourfold.visit("fig");
  await page.getByLabel("Port 0, bit 7").check();
  await fourfold.run("0 P@ DUP . 1 P!");
  await expect(page.locator("canvas.screen")).toHaveAttribute("aria-label", /131/);
  await expect(page.getByRole("group", { name: "Port 1 out" }).locator(".lit")).toHaveCount(3);
});

test("the NC4000's lamps show its B port", async ({ fourfold, page }) => {
  const port = page.getByRole("group", { name: "B port" });
  await fourfold.visit("cmforth");
  await expect(port).toContainText("0000H");
  await fourfold.run("HEX : T  12F5 8 I!  FF0F A I! ; T");
  await expect(port).toContainText("1205H");
  await expect(port.locator(".lit")).toHaveCount(4);
  await expect(port.locator(".input")).toHaveCount(4);
  await expect(port.locator(".lamp").last()).toHaveClass(/lit/);
});

test("the 8086 can be followed through NEXT, an instruction at a time", async ({ fourfold, page }) => {
  const stage = page.locator(".stages .active b");
  const cell = page.locator("[data-column=thread] .active");
  const register = async (name: string): Promise<number> => parseInt(await page.locator(`[data-register=${name}]`).innerText(), 16);
  const step = async (button: string, next: string): Promise<void> => {
    const before = await fourfold.cycles();
    await fourfold.press(button);
    await expect.poll(() => fourfold.cycles()).not.toBe(before);
    await expect(stage).toHaveText(next);
  };
  await fourfold.visit("f83");
  await fourfold.editor.fill(": T  NOOP DROP ;\n7 T");
  await page.getByLabel("Step by").selectOption("instruction");
  await fourfold.press("Step");
  await expect(fourfold.activity).toHaveText("Stopped");
  await expect(stage).toHaveText("JMP [BX]");
  await expect(cell).toContainText("NOOP");

  // All that NOOP does is to jump to NEXT.
  await step("Step", "NOOP");
  await expect(page.locator("[data-column=code] .active")).toContainText("JMP");
  await step("Step", "LODSW");
  await expect(cell).toContainText("DROP");
  const si = await register("SI");
  expect(parseInt((await cell.locator(".address").textContent()) ?? "", 16)).toBe(si);
  await step("Step", "MOV BX, AX");
  expect(await register("SI")).toBe(si + 2);
  await expect(page.locator(".registers .active small")).toHaveText(["AX", "SI (IP)", "IP"]);
  await step("Step", "JMP [BX]");
  expect(await register("BX")).toBe(await register("AX"));
  await expect(page.getByRole("img", { name: "direction clear" })).toBeVisible();
  await step("Back", "MOV BX, AX");
  expect(await register("BX")).not.toBe(await register("AX"));
});

test("the 8086's flags are shown", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("CODE T  AX AX SUB  STC\n  NEXT END-CODE\nT");
  await fourfold.clickMargin(2);
  await fourfold.press("Run");
  await expect(fourfold.activity).toHaveText("Stopped");
  for (const name of ["zero set", "carry set", "sign clear"]) await expect(page.getByRole("img", { name })).toBeVisible();
});

test("the PC's graphics screen is shown for as long as it is in use", async ({ fourfold, page }) => {
  const screen = page.locator("canvas.graphics");
  const pixel = (): Promise<number[]> =>
    screen.evaluate((canvas: HTMLCanvasElement) => [...(canvas.getContext("2d")?.getImageData(300, 150, 1, 1).data ?? [])]);
  await fourfold.visit("f83");
  await expect(screen).toBeHidden();
  await fourfold.run("HEX CODE VIDEO  DX POP CX POP BX POP AX POP  10 INT  NEXT END-CODE\n4 0 0 0 VIDEO  0C02 0 12C 96 VIDEO");
  await expect(screen).toBeVisible();
  await expect(screen).toHaveAttribute("width", "320");
  await expect.poll(pixel).toEqual([255, 85, 255, 255]);
  await fourfold.run("3 0 0 0 VIDEO");
  await expect(screen).toBeHidden();
});
