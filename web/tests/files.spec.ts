// What is dropped in, kept, downloaded and linked.

import { readFile } from "node:fs/promises";

import { expect, test } from "./page";

function blockFile(secondScreen: string): Buffer {
  return Buffer.from(" ".repeat(1024) + secondScreen.padEnd(1024));
}

test("a dropped source file goes in the editor, whatever its encoding", async ({ fourfold }) => {
  await fourfold.visit("cmforth");
  await fourfold.drop({ "a.fs": Buffer.from("\uFEFF( é )\r\n6 7 * .\r\n", "utf16le") });
  await fourfold.expectProgram("( é )\n6 7 * .\n");
});

test("a dropped program for the chip can include another", async ({ fourfold }) => {
  await fourfold.visit("cmforth");
  const main = "node 708\ninclude uart.ga\ninclude letter.ga\n: main letter emit warm ;\n";
  await fourfold.drop({ "main.ga": Buffer.from(main), "letter.ga": Buffer.from(": letter 90 ;\n") });
  await fourfold.expectProgram(main);
  await fourfold.press("Run");
  await expect(fourfold.terminal).toContainText("Z");
});

test("a Forth program can include a dropped file, and an error there is told with its places", async ({ fourfold }) => {
  await fourfold.visit("f83");
  const main = "INCLUDE lib/square.fs\n12 SQ .\nINCLUDE bad.fs\n";
  await fourfold.drop({ "main.fs": Buffer.from(main), "square.fs": Buffer.from(": SQ DUP * ;"), "bad.fs": Buffer.from("\nNOPE") });
  await fourfold.expectProgram(main);
  await fourfold.press("Run");
  await expect(fourfold.terminal).toContainText("144");
  await expect(fourfold.remark).toContainText(/bad\.fs:2: NOPE[^]*Line 3: included from here/);
});

test("an error in a screen is told with the disk, the screen and the line", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  await fourfold.drop({ "work.blk": blockFile(`${" ".repeat(128)}NOPE`) });
  await expect(page.locator("#disk-name")).toContainText("work.blk");
  await fourfold.run("1 LOAD");
  await expect(fourfold.remark).toContainText(/work\.blk: screen 1, line 2: NOPE[^]*Line 1: while loading/);
});

for (const system of ["cmforth", "f83", "fig"]) {
  test(`a block file dropped on ${system} can be loaded`, async ({ fourfold, page }) => {
    await fourfold.visit(system);
    await fourfold.drop({ "work.blk": blockFile("111 11 * .") });
    await expect(page.locator("#disk-name")).toContainText("work.blk");
    await fourfold.run("1 LOAD");
    await expect(fourfold.terminal).toContainText("1221");
  });
}

test("a dropped .COM file runs under DOS", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  // MOV AH,9  MOV DX,108h  INT 21h  RET
  const code = Buffer.from("B409BA0801CD21C3", "hex");
  await fourfold.drop({ "HELLO.COM": Buffer.concat([code, Buffer.from("from DOS$")]) });
  await expect(fourfold.terminal).toContainText("from DOS");
  await expect(fourfold.activity).toHaveText("Ended");
  await expect(page.locator("[data-register=DX]")).toHaveText("0108");
  await expect(page.locator(".next")).toBeHidden();
});

test("a dropped ROM runs in place of ours", async ({ fourfold, page }) => {
  await fourfold.visit("fig");
  // LDX #$1234  BRA *, and the reset vector.
  const rom = Buffer.alloc(8192, 0xff);
  rom.set([0x8e, 0x12, 0x34, 0x20, 0xfe]);
  rom.set([0xe0, 0x00], 8190);
  await fourfold.drop({ "own.rom": rom });
  await expect(page.locator("#registers")).toContainText("X=1234");
});

test("a file that cannot be used is named, and the machine goes on", async ({ fourfold }) => {
  await fourfold.visit("fig");
  await fourfold.run("5");
  await fourfold.drop({ "bad.hex": Buffer.from(":0100000000FE\n:00000001FF\n") });
  await expect(fourfold.remark).toContainText("bad.hex");
  await fourfold.run("6");
  await expect(fourfold.stack).toHaveText(["6", "5"]);
});

test("a disk outlasts the page, can be downloaded, and is not replaced unasked", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  await fourfold.run("90 3 BLOCK ! UPDATE FLUSH");
  await expect(page.locator("#disk-name")).toContainText("kept in this browser");
  await page.reload();
  await fourfold.reach("cmforth");

  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await fourfold.drop({ "other.blk": blockFile("") });
  await asked;
  await fourfold.run("3 BLOCK @ 255 AND");
  await expect(fourfold.stack).toHaveText(["90"]);

  const download = page.waitForEvent("download");
  await fourfold.press("Download disk");
  const bytes = await readFile(await (await download).path());
  expect(bytes[3 * 1024]).toBe(90);
});

test("a link carries a program, which waits for Run and stays text", async ({ fourfold, page }) => {
  const markup = "<img src=x id=sly>";
  const source = `( </textarea>${markup} )\n: T ." ${markup}" ; T\n${markup}`;
  await fourfold.visit("f83");
  await fourfold.editor.fill(source);
  await fourfold.press("Copy link");
  await expect(page).toHaveURL(/program=/);
  const link = page.url();
  await fourfold.editor.fill("");
  await page.goto("about:blank");

  await page.goto(link);
  await fourfold.reach("f83");
  await fourfold.expectProgram(source);
  await expect(fourfold.terminal).not.toContainText("sly");
  await fourfold.press("Run");
  await expect(fourfold.remark).toContainText(/Line 3: <img/i);
  await expect(fourfold.terminal).toContainText(markup);
  await expect(page.locator("#sly")).toHaveCount(0);
});

test("a damaged link says so", async ({ fourfold, page }) => {
  await page.goto("#system=fig&program=@@@");
  await fourfold.reach("fig");
  await expect(fourfold.remark).toContainText("damaged");
});

test("a link of the first release still opens its program", async ({ fourfold, page }) => {
  await page.goto("#system=f83&program=FwAgygiiAiCqAKIBUIDcAoAjN8UB0QA");
  await fourfold.reach("f83");
  await fourfold.expectProgram(": SQ DUP * ;\n111 SQ .");
  await fourfold.press("Run");
  await expect(fourfold.terminal).toContainText("12321");
});

test("a disk and a program that the first release has kept are still there", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await page.evaluate(async (bytes) => {
    const opening = indexedDB.open("keyval-store");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction("keyval", "readwrite");
    transaction.objectStore("keyval").put({ name: "old.blk", bytes: Uint8Array.from(bytes) }, "disk cmforth");
    transaction.objectStore("keyval").put("1 LOAD", "source cmforth");
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, [...blockFile("111 11 * .")]);
  await fourfold.visit("cmforth");
  await fourfold.expectProgram("1 LOAD");
  await fourfold.press("Run");
  await expect(fourfold.terminal).toContainText("1221");
});
