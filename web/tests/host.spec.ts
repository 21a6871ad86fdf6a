// The host Forth.

import { expect, test } from "./page";

test.beforeEach(({ fourfold }) => fourfold.visit("forth"));

test("it answers at its prompt, and shows both its stacks in full", async ({ fourfold, page }) => {
  await fourfold.type(": BIG 1 62 LSHIFT");
  await expect(fourfold.terminal).toContainText("compiled");
  await page.keyboard.type("1+ ; 7 BIH");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("G 15E-1\n");
  await expect(fourfold.stack).toHaveText(["4611686018427387905", "7"]);
  await expect(page.locator("#floats")).toHaveText("1.5");
  await fourfold.type(". F.");
  await expect(fourfold.terminal).toContainText("4611686018427387905 1.5");
  await expect(page.locator("#step")).toBeDisabled();
});

for (const [kind, loop] of Object.entries({ silent: "BEGIN AGAIN", printing: "BEGIN 12345 . AGAIN", sleeping: "BEGIN 1000 MS AGAIN" })) {
  test(`a ${kind} endless loop can be held, let go and interrupted, and the words stay`, async ({ fourfold, page }) => {
    await fourfold.run(`: SQ DUP * ;\n: SPIN ${loop} ;\n' SPIN CATCH`);
    await expect(fourfold.activity).toHaveText("Running");
    await fourfold.press("Stop");
    await expect(fourfold.activity).toHaveText("Stopped");
    await fourfold.press("Go on");
    await expect(fourfold.activity).toHaveText("Running");
    await page.locator("#terminal").click();
    await page.keyboard.press("Control+c");
    await expect(fourfold.terminal).toContainText("Interrupted.");
    await fourfold.type("101 SQ .");
    await expect(fourfold.terminal).toContainText("10201");
  });
}

test("an endless loop gives way to Run, to Reset and to another system", async ({ fourfold }) => {
  const spin = async (): Promise<void> => {
    await fourfold.run(": SPIN BEGIN AGAIN ; SPIN");
    await expect(fourfold.activity).toHaveText("Running");
  };
  await spin();
  await fourfold.run("111 11 * .");
  await expect(fourfold.terminal).toContainText("1221");
  await spin();
  await fourfold.press("Reset");
  await expect(fourfold.terminal).not.toContainText("1221");
  await spin();
  await fourfold.visit("fig");
});

test("a program can wait for keys and lines", async ({ fourfold, page }) => {
  await fourfold.run('." key?" KEY 1000 + .  PAD 20 ACCEPT  PAD SWAP TYPE ." !"  : POLL BEGIN KEY? UNTIL KEY 2000 + . ; POLL');
  await expect(fourfold.terminal).toContainText("key?");
  await expect(fourfold.activity).toHaveText("Waiting for input");
  await fourfold.type("Ahello");
  await expect(fourfold.terminal).toContainText("1065 hello hello!");
  await page.keyboard.type("B");
  await expect(fourfold.terminal).toContainText(/2066\s+ok\s*$/);
});

test("it includes and reads dropped files, and keeps its disk", async ({ fourfold, page }) => {
  const main = 'INCLUDE sq.fs\nS" sq.fs" SLURP-FILE NIP SQ .\n77 5 BLOCK C! UPDATE FLUSH\n';
  await fourfold.drop({ "main.fs": Buffer.from(main), "sq.fs": Buffer.from(": SQ DUP * ;\n") });
  await fourfold.expectProgram(main);
  await fourfold.press("Run");
  // The file has 13 bytes.
  await expect(fourfold.terminal).toContainText("169");
  await expect(page.locator("#disk-name")).toContainText("kept in this browser");
  await page.reload();
  await fourfold.reach("forth");
  await fourfold.run("5 BLOCK C@");
  await expect(fourfold.stack).toHaveText(["77"]);
});

test("it has the browser's clock, and BYE ends it until Reset", async ({ fourfold, page }) => {
  await fourfold.type("TIME&DATE . BYE");
  await expect(fourfold.terminal).toContainText(`${await page.evaluate(() => new Date().getFullYear())}`);
  await expect(fourfold.activity).toHaveText("Ended");
  await fourfold.press("Reset");
  await expect(fourfold.activity).toHaveText("Waiting for input");
});

test.describe("in a browser that allows no service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("an endless loop is ended for the user, and the words stay", async ({ fourfold }) => {
    await fourfold.run(": SQ DUP * ;\n: SPIN BEGIN AGAIN ; SPIN");
    await expect(fourfold.remark).toContainText("ten seconds");
    await fourfold.run("101 SQ . KEY");
    await expect(fourfold.terminal).toContainText(/10201\s+Interrupted/);
  });
});
