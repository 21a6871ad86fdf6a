// The breakpoints in the editor's margin.

import { FORTHS, type Fourfold, expect, test } from "./page";

async function expectStop(fourfold: Fourfold, line: number, stack: string[]): Promise<void> {
  await expect(fourfold.stack).toHaveText(stack);
  await expect(fourfold.activity).toHaveText("Stopped");
  await expect(fourfold.remark).toHaveText(`Stopped at the breakpoint on line ${line}.`);
  await expect(fourfold.line(line)).toHaveClass(/stopped-line/);
}

for (const system of FORTHS) {
  test(`${system} stops at a word, inside a definition and before an interpreted line`, async ({ fourfold, page }) => {
    await fourfold.visit(system);
    await fourfold.editor.fill(": SQ DUP * ;\n: BOTH\n  SQ\n  SQ 1 + ;\n3 BOTH\n1000 + .");
    for (const line of [1, 4, 6]) await fourfold.clickMargin(line);
    await fourfold.press("Run");
    await expectStop(fourfold, 1, ["3"]);
    await expect(page.locator("#word")).toHaveText("SQ");
    await fourfold.press("Go on");
    await expectStop(fourfold, 4, ["9"]);
    await fourfold.clickMargin(1);
    await fourfold.press("Go on");
    await expectStop(fourfold, 6, ["82"]);
    await fourfold.press("Go on");
    await expect(fourfold.terminal).toContainText("1082");
    await expect(page.locator(".stopped-line")).toHaveCount(0);
  });

  test(`${system} stops in a word that its own line runs, each time that it is defined`, async ({ fourfold }) => {
    await fourfold.visit(system);
    await fourfold.editor.fill(": SQ DUP * ;  111 SQ .");
    await fourfold.clickMargin(1);
    for (let run = 0; run < 2; run++) {
      await fourfold.press("Run");
      await expectStop(fourfold, 1, ["111"]);
      await fourfold.press("Go on");
      await expect(fourfold.activity).toHaveText("Waiting for input");
    }
    await expect(fourfold.terminal).toContainText(/12321[^]*12321/);
  });
}

test("a breakpoint can be set after the run, follows its line through edits, and stops a typed line", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.run(": SUM\n  1 +\n  20 + ;\n111 11 * .");
  await expect(fourfold.terminal).toContainText("1221");
  await fourfold.editor.press("Control+Home");
  await page.keyboard.insertText("( new )\n");
  await fourfold.clickMargin(4);
  await page.keyboard.insertText("\n");
  await fourfold.type("5 SUM");
  await expect(fourfold.stack).toHaveText(["6"]);
  await expect(fourfold.activity).toHaveText("Stopped");
  await expect(page.locator(".stopped-line")).toHaveText("20 + ;");
  await fourfold.press("Back");
  await expect(page.locator(".stopped-line")).toHaveText("1 +");
});

test("a comment passes its breakpoint on, and a deleted line takes its own away", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("5\n\\ note\n6\n7");
  await fourfold.clickMargin(2);
  await fourfold.press("Run");
  await expectStop(fourfold, 3, ["5"]);
  await fourfold.line(3).click();
  await page.keyboard.press("Control+Shift+K");
  await expect(page.locator(".breakpoint")).toHaveCount(0);
});

test("a breakpoint on a word ignores the system's word of that name", async ({ fourfold }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("1\n: WORD 2 + ;\nWORD");
  await fourfold.clickMargin(2);
  await fourfold.press("Run");
  await expectStop(fourfold, 2, ["1"]);
});

test("a word stops when its name is alone on the marked line, and is that of a register", async ({ fourfold }) => {
  for (const system of ["cmforth", "f83", "fig", "polyforth"]) {
    await fourfold.visit(system);
    await fourfold.editor.fill(": SP ( n -- n )\n  DUP + ;\n21 SP");
    await fourfold.clickMargin(1);
    await fourfold.press("Run");
    await expectStop(fourfold, 1, ["21"]);
  }
});

test("Step from the prompt meets a breakpoint among the definitions, and the rest of the program follows", async ({ fourfold }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("111\n: SQ DUP * ;\nSQ .");
  await fourfold.clickMargin(1);
  await fourfold.clickMargin(2);
  await fourfold.press("Step");
  await expectStop(fourfold, 1, []);
  await fourfold.press("Go on");
  await expectStop(fourfold, 2, ["111"]);
  await fourfold.press("Step");
  await expect(fourfold.stack).toHaveText(["111", "111"]);
  await fourfold.press("Go on");
  await expect(fourfold.terminal).toContainText("12321");
});

test("a code word stops, and so does a line of its machine code", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("CODE DOUBLE  AX POP\n  AX SHL  1PUSH  END-CODE\n33 DOUBLE");
  await fourfold.clickMargin(1);
  await fourfold.clickMargin(2);
  await fourfold.press("Run");
  await expectStop(fourfold, 1, ["33"]);
  await fourfold.press("Go on");
  await expectStop(fourfold, 2, []);
  await expect(page.locator("[data-register=AX]")).toHaveText("0021");
});

test("cmFORTH stops at a return that it has merged into the line before", async ({ fourfold }) => {
  await fourfold.visit("cmforth");
  await fourfold.editor.fill(": SUM\n  +\n;\n3 4 SUM");
  await fourfold.clickMargin(3);
  await fourfold.press("Run");
  await expectStop(fourfold, 3, ["4", "3"]);
});

test("the chip stops at a line's first opcode, in the node that has it", async ({ fourfold, page }) => {
  await fourfold.visit("ga144");
  await fourfold.editor.fill("node 302\n: main  east a!  21 !  warm ;\nnode 303\n: main  west a!  @ 2*\n  2* warm ;");
  await fourfold.clickMargin(2);
  await fourfold.clickMargin(5);
  await fourfold.press("Run");
  await expect(fourfold.remark).toContainText("line 2");
  await expect(page.locator("#word")).toContainText("node 302");
  await fourfold.press("Go on");
  await expect(fourfold.remark).toContainText("line 5");
  await expect(page.locator("#word")).toContainText("node 303");
  await expect(fourfold.stack.first()).toHaveText("42");
  await fourfold.press("Go on");
  await expect(fourfold.stack.first()).toHaveText("84");
});
