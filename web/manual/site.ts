// The manual's files: the README, every page under `docs`, and whatever those link to. A source file or a folder
// gets a page of its own, so that no link needs the repository. A link that leads nowhere gets a warning.

import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { posix } from "node:path";

import { type Chapter, layOut } from "./layout.ts";
import { renderMarkdown } from "./markdown.ts";
import { renderFolder, renderSource } from "./source.ts";

const FRONT = "README.md";
const STYLES = ["web/src/colours.css", "web/manual/manual.css"];
const ICON = "web/src/icon.svg";
const PICTURE = /\.(png|svg|jpe?g|gif)$/;
/** What a build leaves among the sources. */
const BUILT = /^(\..*|target|node_modules|dist|wasm|test-results)$/;

class Site {
  readonly files = new Map<string, string | Uint8Array>();
  /** Everything that has been linked to, by its path from the project's root. A loop over it sees later additions. */
  private readonly wanted = new Set<string>();
  private readonly places = new Map([[FRONT, "index.html"]]);
  private readonly pages: { path: string; title: string; body: string }[] = [];

  constructor(
    private readonly root: string,
    private readonly warn: (message: string) => void,
  ) {
    const docs = readdirSync(posix.join(root, "docs"), { recursive: true, encoding: "utf8" });
    // The README's links come first, so that they decide the order of the contents.
    this.add(FRONT);
    docs.filter((path) => path.endsWith(".md")).forEach((path) => this.wanted.add(`docs/${path}`));
    for (const path of this.wanted) this.add(path);

    const chapters = this.pages.filter(({ path }) => /^(docs\/.*|CONTRIBUTING)\.md$/.test(path));
    for (const { path, title, body } of this.pages) {
      const contents = chapters.map((it): Chapter => ({ ...it, href: this.link(path, it.path), isCurrent: it.path === path }));
      const top = "../".repeat(this.placeOf(path).split("/").length - 1);
      this.files.set(this.placeOf(path), layOut({ title, body, top, contents }));
    }
    this.files.set("manual.css", STYLES.map((path) => this.read(path).toString()).join("\n"));
    this.files.set("icon.svg", this.read(ICON));
  }

  private read(path: string): Buffer {
    return readFileSync(posix.join(this.root, path));
  }

  private isFolder(path: string): boolean {
    return statSync(posix.join(this.root, path)).isDirectory();
  }

  private isCopied(path: string): boolean {
    return PICTURE.test(path) || (!this.isFolder(path) && this.read(path).includes(0));
  }

  /** Where a file of the project is in the manual. Many servers hide a name that starts with a dot. */
  private placeOf(path: string): string {
    const work = (): string => (this.isFolder(path) ? `${path}/index.html` : this.isCopied(path) ? path : `${path.replace(/\.md$/, "")}.html`);
    const place = this.places.get(path) ?? work().replace(/(^|\/)\./g, "$1_");
    this.places.set(path, place);
    return place;
  }

  private link(from: string, to: string): string {
    const relative = posix.relative(posix.dirname(`/${this.placeOf(from)}`), `/${this.placeOf(to)}`);
    return relative.split("/").map(encodeURIComponent).join("/");
  }

  /** What a link in a page of Markdown becomes. */
  private follow(from: string, href: string): string {
    const [target = "", anchor] = href.split("#");
    if (target === "" || /^[a-z]+:/.test(target)) return href;
    const path = posix.join(posix.dirname(from), decodeURIComponent(target)).replace(/\/$/, "");
    if (path.startsWith("..") || !existsSync(posix.join(this.root, path))) {
      this.warn(`${from} links to ${href}, which is not in the project`);
      return href;
    }
    if (path !== FRONT) this.wanted.add(path);
    return this.link(from, path) + (anchor === undefined ? "" : `#${anchor}`);
  }

  private add(path: string): void {
    if (this.isFolder(path)) {
      const names = readdirSync(posix.join(this.root, path)).filter((name) => !BUILT.test(name));
      names.forEach((name) => this.wanted.add(`${path}/${name}`));
      const entry = (name: string): [string, string] => [this.isFolder(`${path}/${name}`) ? `${name}/` : name, this.link(path, `${path}/${name}`)];
      this.pages.push({ path, title: path, body: renderFolder(path, names.map(entry)) });
    } else if (this.isCopied(path)) {
      this.files.set(this.placeOf(path), this.read(path));
    } else if (path.endsWith(".md")) {
      this.pages.push({ path, ...renderMarkdown(path, this.read(path).toString(), (href) => this.follow(path, href)) });
    } else {
      this.pages.push({ path, title: path, body: renderSource(path, this.read(path).toString()) });
    }
  }
}

/** Each file by its path in the manual's folder. */
export function buildManual(root: string, warn: (message: string) => void): Map<string, string | Uint8Array> {
  return new Site(root, warn).files;
}
