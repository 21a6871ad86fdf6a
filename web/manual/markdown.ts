// A page of Markdown as HTML. Headings get the anchors that GitHub gives them, since the pages' links rely on those.

import { slug } from "github-slugger";
import MarkdownIt from "markdown-it";
import anchor from "markdown-it-anchor";

import { colouredLines, dialectOf } from "./source.ts";

/** `follow` turns the target of a link or a picture into its address in the site. */
export function renderMarkdown(path: string, text: string, follow: (href: string) => string): { title: string; body: string } {
  // A fence such as "forth sum.ga" names the file that it shows.
  const highlight = (code: string, language: string, name: string): string =>
    language === "forth" ? colouredLines(dialectOf(name) === "ga" ? "ga" : (dialectOf(`${path}.fs`) ?? "forth"), code).join("\n") : "";
  const markdown = new MarkdownIt({ html: true, highlight }).use(anchor, { slugify: (title: string) => slug(title), tabIndex: false });
  // A wide table scrolls by itself, so that the page need not.
  markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>\n';
  markdown.renderer.rules.table_close = () => "</table></div>\n";

  const tokens = markdown.parse(text, {});
  for (const token of tokens.flatMap((block) => block.children ?? [])) {
    const attribute = { link_open: "href", image: "src" }[token.type];
    if (attribute) token.attrSet(attribute, follow(String(token.attrGet(attribute))));
  }
  const heading = tokens[tokens.findIndex((token) => token.type === "heading_open") + 1];
  const title = heading?.children?.map((token) => token.content).join("") ?? path;
  return { title, body: markdown.renderer.render(tokens, markdown.options, {}) };
}
