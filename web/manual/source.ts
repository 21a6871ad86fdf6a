// The pages that show a source file or list a folder.

import MarkdownIt from "markdown-it";

import { type DialectName, piecesOf } from "../src/editor/lexer.ts";

export const { escapeHtml } = new MarkdownIt().utils;

/** The dialect that a file's path suggests. There is none if it is not Forth. */
export function dialectOf(path: string): DialectName | undefined {
  if (/\.(ga|aforth|af3)$/.test(path)) return "ga";
  if (!path.endsWith(".fs")) return undefined;
  return (["cmforth", "f83", "fig", "polyforth"] as const).find((name) => path.split(/[-/.]/).includes(name)) ?? "forth";
}

export function colouredLines(dialect: DialectName, text: string): string[] {
  return piecesOf(dialect, text).map((pieces) =>
    pieces.map(({ text, kind }) => (kind && kind !== "word" ? `<span class="forth-${kind}">${escapeHtml(text)}</span>` : escapeHtml(text))).join(""),
  );
}

/** Each line has an anchor such as `L12`, as on GitHub. */
export function renderSource(path: string, text: string): string {
  const dialect = dialectOf(path);
  const lines = dialect ? colouredLines(dialect, text.trimEnd()) : escapeHtml(text.trimEnd()).split("\n");
  const numbered = lines.map((line, index) => `<span class="line" id="L${index + 1}">${line}</span>`);
  return `<h1 class="path">${escapeHtml(path)}</h1>\n<pre class="source" tabindex="0">${numbered.join("\n")}</pre>`;
}

/** Each entry is a name and its link. */
export function renderFolder(path: string, entries: [string, string][]): string {
  const items = entries.map(([name, href]) => `<li><a href="${href}"><code>${escapeHtml(name)}</code></a></li>`);
  return `<h1 class="path">${escapeHtml(path)}</h1>\n<ul>\n${items.join("\n")}\n</ul>`;
}
