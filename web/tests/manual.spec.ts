// The manual, as it is built into the site.

import { readdirSync } from "node:fs";

import { STEPS } from "../src/steps/all";
import { expect, test } from "./page";

test("each system links to its own page and its glossary", async ({ fourfold, page, request }) => {
  const titles: Record<string, RegExp> = { fig: /FIG-Forth/, chip: /polyFORTH on the chip/, evb002: /board/, forth: /host Forth/ };
  for (const system of Object.keys(STEPS)) {
    await fourfold.visit(system);
    const headingOf = async (id: string): Promise<string | undefined> => {
      const response = await request.get((await page.locator(id).getAttribute("href")) ?? "");
      return /<h1.*<\/h1>/.exec(await response.text())?.[0];
    };
    expect(await headingOf("#system-page")).toMatch(titles[system] ?? new RegExp(system, "i"));
    expect(await headingOf("#glossary-page")).toMatch(/glossary/i);
  }
});

test("the manual opens beside the page, with its picture, and leads to coloured source", async ({ fourfold, page, context }) => {
  await fourfold.visit("f83");
  const opening = context.waitForEvent("page");
  await page.getByRole("link", { name: "Manual", exact: true }).click();
  const manual = await opening;
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("Fourfold");
  await expect.poll(() => manual.locator("main img").first().evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  await manual.getByRole("navigation").locator("a[href$='docs/tutorial.html']").click();
  await manual.getByRole("link", { name: "scores.fs" }).first().click();
  await expect(manual.locator(".source .forth-definition", { hasText: "WIPE-SCORES" })).toBeVisible();
  await manual.getByRole("link", { name: "Run the machines" }).click();
  await expect(manual.locator("#terminal")).toBeVisible();
});

test("every page is there, and every link and picture leads to a file and an anchor", async ({ page }) => {
  await page.goto("");
  const { reached, dead } = await page.evaluate(async () => {
    const documents = new Map<string, Document | undefined>();
    const links = new Map([[new URL("manual/index.html", location.href).href, "the page"]]);
    const dead = [];
    for (const [link, from] of links) {
      const [address = "", anchor] = link.split("#");
      if (!documents.has(address)) {
        const response = await fetch(address);
        const parsed = response.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : undefined;
        documents.set(address, parsed);
        for (const element of address.endsWith(".html") ? (parsed?.querySelectorAll("[href], [src]") ?? []) : []) {
          const target = new URL(element.getAttribute("href") ?? element.getAttribute("src") ?? "", address);
          if (target.origin === location.origin) links.set(target.href, links.get(target.href) ?? address);
        }
      }
      const found = documents.get(address);
      if (!found || (anchor && !found.getElementById(decodeURIComponent(anchor)))) dead.push(`${link} in ${from}`);
    }
    return { reached: [...documents.keys()].map((address) => new URL(address).pathname), dead };
  });
  expect(dead).toEqual([]);
  const pages = readdirSync("../docs", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".md"));
  expect(reached).toEqual(expect.arrayContaining(pages.map((path) => `/manual/docs/${path.replace(/md$/, "html")}`)));
});

test("its pages fit a phone's width", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const path of ["index", "docs/debugger", "docs/performance", "docs/glossary/fig", "examples/f83/scores.fs"]) {
    await page.goto(`manual/${path}.html`);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(360);
  }
});
