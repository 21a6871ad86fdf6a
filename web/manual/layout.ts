// What every page of the manual has around its text.

import { escapeHtml } from "./source.ts";

export interface Chapter {
  path: string;
  title: string;
  href: string;
  isCurrent: boolean;
}

interface Page {
  title: string;
  body: string;
  /** The way from the page up to the manual's folder. */
  top: string;
  contents: Chapter[];
}

/** The parts of the contents, each with the pages that belong in it. A page goes in the first that it matches. */
const PARTS: [string, RegExp][] = [
  ["Glossaries", /^docs\/glossary\//],
  ["Systems", /^docs\/(cmforth|f83|fig|polyforth|ga144|forth)\.md$/],
  ["The machines in detail", /^docs\/(nc4000|i8086|dos|pc-|ww6809|hobby-|polyforth-|ga-|ga144-|forth-)/],
  ["For developers", /^(CONTRIBUTING|docs\/(architecture|library|performance|compatibility))\.md$/],
  ["Using Fourfold", /./],
];
const ORDER = ["Systems", "Using Fourfold", "Glossaries", "The machines in detail", "For developers"];

function navigation(contents: Chapter[]): string {
  const item = ({ title, href, isCurrent }: Chapter): string =>
    `<li><a href="${href}"${isCurrent ? ' aria-current="page"' : ""}>${escapeHtml(title)}</a></li>`;
  const partOf = ({ path }: Chapter): string | undefined => PARTS.find(([, pattern]) => pattern.test(path))?.[0];
  return ORDER.map((part) => `<h2>${part}</h2>\n<ul>${contents.filter((it) => partOf(it) === part).map(item).join("")}</ul>`).join("\n");
}

export function layOut({ title, body, top, contents }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self' 'unsafe-inline'; img-src 'self'">
<title>${escapeHtml(title)} · Fourfold manual</title>
<link rel="icon" href="${top}icon.svg">
<link rel="stylesheet" href="${top}manual.css">
</head>
<body>
<header>
<a class="home" href="${top}index.html"><img src="${top}icon.svg" alt="">Fourfold manual</a>
<a class="to-contents" href="#manual-contents">Contents</a>
<a href="${top}../index.html">Run the machines</a>
</header>
<main>
${body}
</main>
<nav id="manual-contents" aria-label="Contents">
${navigation(contents)}
</nav>
</body>
</html>
`;
}
