// Every step of every system's first ten minutes.

import { STEPS } from "../src/steps/all";
import { type Fourfold, expect, test } from "./page";

/** What the terminal ends with, apart from a prompt; or a check of something else. */
type Outcome = RegExp | Check;
type Check = (fourfold: Fourfold) => Promise<void>;

function topOfStack(node: number, top: string, activity = "Ended"): Check {
  return async ({ page, stack, activity: badge }) => {
    await expect(badge).toHaveText(activity);
    await expect(page.locator("#word")).toContainText(`node ${node}`);
    await expect(stack.first()).toHaveText(top);
  };
}

async function stopsInCube(fourfold: Fourfold): Promise<void> {
  await expect(fourfold.activity).toHaveText("Stopped");
  await expect(fourfold.page.locator("#word")).toHaveText("CUBE");
  await expect(fourfold.stack).toHaveText(["5"]);
  await fourfold.press("Go on");
  await expect(fourfold.terminal).toContainText("125");
}

const START = [/42/, /144/];
const OUTCOMES: Record<string, Outcome[]> = {
  cmforth: [
    ...START,
    /5 4 3 2 1 0/,
    /104040/,
    /50/,
    /1009/,
    ({ page }) => expect(page.getByRole("group", { name: "B port" })).toContainText("5555H"),
    /<4> 1 4 9 16/,
    stopsInCube,
  ],
  f83: [...START, /1 4 9 16/, /\(LIT\) 99 > \?BRANCH.*;/, /666/, /333/, /10 turns/, stopsInCube],
  fig: [...START, /49 64 81/, /-25 1/, ({ page }) => expect(page.getByRole("group", { name: "Port 1 out" }).locator(".lit")).toHaveCount(2), /333/, /666/, stopsInCube],
  polyforth: [...START, /3 2 1 0 31/, /: D2\*.*/, /333/, /10 turns/, stopsInCube],
  chip: [...START, /3 2 1 0 31/, /PASSES \d{4}\.\d/, /10 turns/, stopsInCube],
  ga144: [
    topOfStack(303, "42"),
    /ABCDE/,
    /9876543210/,
    ({ page }) => expect(page.locator("[data-node='303'][data-verb=reads]")).toHaveText("→"),
    /hij/,
    async (fourfold) => {
      await topOfStack(303, "3", "Stopped")(fourfold);
      await fourfold.press("Go on");
      await expect(fourfold.stack.first()).toHaveText("6");
    },
  ],
  evb002: [
    async ({ page, terminal, stack }) => {
      await expect(terminal).toContainText("H");
      await page.locator("[data-node='10303']").click();
      await expect(stack.first()).toHaveText("42");
    },
    topOfStack(400, "42"),
    topOfStack(10400, "21", "Stopped"),
  ],
  forth: [...START, /2432902008176640000/, /175/, /1\.414213562373\d*/, /-10/, /204/, /TUCK.*\(.*--.*\).*/],
};

test("every system that can be chosen has steps, and every step has an outcome here", async ({ fourfold, page }) => {
  await fourfold.visit("cmforth");
  const ids = await page.getByRole("radio").evaluateAll((inputs) => inputs.map((input) => input.id.replace("choose-", "")));
  expect(Object.keys(STEPS).sort()).toEqual(ids.sort());
  for (const [system, steps] of Object.entries(STEPS)) expect(OUTCOMES[system], system).toHaveLength(steps.length);
});

for (const [system, steps] of Object.entries(STEPS)) {
  for (const order of ["in order", "backwards"]) {
    test(`the steps of ${system} run ${order}`, async ({ fourfold, page }) => {
      page.on("dialog", (dialog) => void dialog.accept());
      await fourfold.visit(system);
      const numbered = [...steps.entries()];
      for (const [index, { title }] of order === "in order" ? numbered : numbered.reverse()) {
        await test.step(title, async () => {
          await fourfold.press(order === "in order" && index > 0 ? "Next step" : `Step ${index + 1}: ${title}`);
          await expect(page.locator("#lesson-title")).toContainText(title);
          await fourfold.press("Run this step");
          const outcome = OUTCOMES[system]?.[index];
          if (typeof outcome === "function") await outcome(fourfold);
          else await expect(fourfold.terminal).toHaveText(new RegExp(`${outcome?.source}\\s*(ok|\\d OK)?\\s*$`, "s"));
          await expect(fourfold.activity).not.toHaveText("Running");
          await expect(fourfold.remark).not.toContainText(/Line \d+: (?!warning)|Hint/);
        });
      }
    });
  }
}

test("a step asks before it writes to a disk that the browser keeps", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await fourfold.run("77 90 BLOCK ! UPDATE FLUSH");
  await expect(page.locator("#disk-name")).toContainText("kept in this browser");
  await page.getByRole("button", { name: "Source on screens" }).click();
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await fourfold.press("Run this step");
  await asked;
  await fourfold.run("90 BLOCK @");
  await expect(fourfold.stack).toHaveText(["77"]);
});

test("the steps stay closed once the user has closed them", async ({ fourfold, page }) => {
  await fourfold.visit("f83");
  await page.getByText("The first ten minutes").click();
  await page.reload();
  await fourfold.reach("f83");
  await expect(page.locator("#lesson")).toBeHidden();
});
