// The editor's colours, its help and its marks.

import { FORTHS, expect, test } from "./page";

/** A program for each dialect, with its pieces of some kinds. */
const COLOURS: Record<string, { program: string; comment: string[]; number: string[]; string?: string[]; definition: string[] }> = {
  cmforth: {
    program: ': A ( n) 3 FOR ." ( x" NEXT ; \\ 4 five\nHEX 1F DECIMAL 1F',
    comment: ["( n)", "\\ 4 five"],
    number: ["3", "1F"],
    string: ['." ( x"'],
    definition: ["A"],
  },
  f83: {
    program: ": A ASCII ( 1.5 2DUP ; \\ 4\n: MAKE CREATE 7 , ; DEFER B",
    comment: ["\\ 4"],
    number: ["1.5", "7"],
    string: ["("],
    definition: ["A", "MAKE", "B"],
  },
  fig: { program: "5 VARIABLE A ( open\n6 ' ( 1+", comment: ["( open"], number: ["5", "6"], definition: ["A"] },
  polyforth: {
    program: ": A \\ IF 4 x1F ; { one\n5 } 6",
    comment: ["{ one", "5 }"],
    number: ["4", "x1F", "6"],
    definition: ["A"],
  },
  forth: {
    program: ': A {: b :} S\\" \\" 1" $FF 2E ; ( one\n5 ) x1F',
    comment: ["( one", "5 )"],
    number: ["$FF", "2E"],
    string: ['S\\" \\" 1"'],
    definition: ["A"],
  },
  ga144: {
    program: "node 101-103 \\ 4\n: a 0x1f 2* : b ( one\n5 ) ;",
    comment: ["\\ 4", "( one", "5 )"],
    number: ["101-103", "0x1f"],
    definition: ["a", "b"],
  },
};

for (const [system, { program, ...kinds }] of Object.entries(COLOURS)) {
  test(`${system} is coloured by the rules of its dialect`, async ({ fourfold }) => {
    await fourfold.visit(system);
    await fourfold.editor.fill(program);
    for (const [kind, pieces] of Object.entries({ string: [], ...kinds })) {
      await expect(fourfold.editor.locator(`.forth-${kind}`), kind).toHaveText(pieces);
    }
    const colour = (kind: string): Promise<string> => fourfold.editor.locator(`.forth-${kind}`).first().evaluate((it) => getComputedStyle(it).color);
    expect(await colour("comment")).not.toBe(await colour("number"));
  });
}

for (const system of ["cmforth", "f83", "fig", "polyforth", "forth"]) {
  test(`${system} describes a word under the pointer, and at the cursor`, async ({ fourfold, page }) => {
    const description = /^EMIT \(.*\) [A-Z].*\./;
    await fourfold.visit(system);
    await fourfold.editor.fill("42 emit");
    await expect(page.locator("#word-help")).toHaveText(description);
    await fourfold.editor.getByText("emit").hover();
    await expect(page.locator(".cm-tooltip-hover")).toHaveText(description);
  });
}

test("the chip's ROM routines are described too", async ({ fourfold, page }) => {
  await fourfold.visit("ga144");
  await fourfold.editor.fill("node 303 triangle");
  await expect(page.locator("#word-help")).toHaveText(/^triangle \(.*\) [A-Z].*\./);
});

test("the user's own word is described from its comments, as text", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("\\ Print <b id=sly>twice.\n: EMIT ( c -- )  DUP . . ;\n7 emit");
  await fourfold.line(3).getByText("emit").hover();
  await expect(page.locator(".cm-tooltip-hover")).toHaveText("EMIT ( c -- ) Print <b id=sly>twice. Defined on line 2.");
  await expect(page.locator("#sly")).toHaveCount(0);
});

test("completion offers the user's words and then the system's", async ({ fourfold, page }) => {
  const options = page.locator(".cm-completionLabel");
  await fourfold.visit("f83");
  await fourfold.type(": SPARROWS ;");
  await expect(fourfold.terminal).toContainText(/SPARROWS ;\s+ok/);
  await fourfold.editor.fill(": SPANNER ;\n");
  await page.keyboard.type("spa");
  await expect(options).toContainText(["SPANNER", "SPARROWS", "SPACE", "SPACES"]);
  await expect(async () => {
    await page.keyboard.press("ArrowDown");
    await expect(page.locator(".cm-completionInfo")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await expect(page.locator(".cm-completionInfo")).toContainText("Defined on line 1");
  await page.keyboard.press("Enter");
  await fourfold.expectProgram(": SPANNER ;\nSPANNER");
});

test("completion takes punctuation as part of a name, and leaves Enter and comments alone", async ({ fourfold, page }) => {
  const options = page.locator(".cm-completionLabel");
  await fourfold.visit("f83");
  await fourfold.editor.fill("");
  await page.keyboard.type("+L");
  await expect(options).toContainText(["+LOOP"]);
  await page.keyboard.type("\n( SPA");
  await page.keyboard.press("Control+Space");
  await fourfold.expectProgram("+L\n( SPA");
  await expect(options).toHaveCount(0);
});

for (const system of [...FORTHS, "forth"]) {
  test(`${system} has an error's line and word marked until the next edit`, async ({ fourfold, page }) => {
    await fourfold.visit(system);
    await fourfold.run("1 2 +\n3 NOPE 4\n5");
    await expect(page.locator(".error-line")).toHaveText("3 NOPE 4");
    await expect(page.locator(".cm-lintRange-error")).toHaveText("NOPE");
    await fourfold.editor.press("x");
    await expect(page.locator(".error-line, .cm-lintRange-error")).toHaveCount(0);
  });

  test(`${system} follows an unknown word with a hint, from the editor and at the prompt`, async ({ fourfold }) => {
    await fourfold.visit(system);
    await fourfold.run("1 2 SWPA");
    await expect(fourfold.remark).toContainText(/SWPA[^]*SWAP/);
    await fourfold.type("1 DORP");
    await expect(fourfold.remark).toContainText("DROP");
  });
}

test("an error in an included file marks the line that includes it", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.drop({ "main.fs": Buffer.from("1\n2\nINCLUDE bad.fs\n"), "bad.fs": Buffer.from("NOPE") });
  await fourfold.expectProgram("1\n2\nINCLUDE bad.fs\n");
  await fourfold.press("Run");
  await expect(page.locator(".error-line")).toHaveText("INCLUDE bad.fs");
});

test("the assembler's error is marked", async ({ fourfold, page }) => {
  await fourfold.visit("ga144");
  await fourfold.run("node 303\n: main nope ;");
  await expect(page.locator(".error-line")).toHaveText(": main nope ;");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nope");
});

test("an example can be undone, and only what the user has typed is kept", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.editor.fill("( mine )");
  await page.getByLabel("Examples", { exact: true }).selectOption({ label: "crc.fs" });
  await expect(fourfold.editor).not.toContainText("mine");
  await fourfold.editor.press("Control+z");
  await fourfold.expectProgram("( mine )");
  await page.getByLabel("Examples", { exact: true }).selectOption({ label: "crc.fs" });
  await page.reload();
  await fourfold.expectProgram("( mine )");
});

test("cmFORTH warns of a name that hides another, and that is no error", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  await fourfold.run(": PRIME 1 ;\n: PRICE 2 ;\n111 11 * .");
  await expect(fourfold.terminal).toContainText("1221");
  await expect(fourfold.remark).toContainText(/Line 2: warning.*PRICE/);
  await expect(page.locator(".error-line")).toHaveCount(0);
});
