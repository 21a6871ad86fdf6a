// The keys that wait for the host Forth, and the line that they are edited into. The machines' Forths echo for themselves.

const RUB_OUT = "\b \b";
/** What a cursor key or a function key sends. */
// eslint-disable-next-line no-control-regex
const ESCAPE_SEQUENCE = /^\x1B(\[[0-9;]*[~A-Za-z]|O.)/;

export class LineEditor {
  private keys = "";
  private line: string[] = [];

  constructor(private readonly echo: (text: string) => void) {}

  add(keys: string): void {
    this.keys += keys.replace(/\r?\n/g, "\r");
  }

  clear(): void {
    [this.keys, this.line] = ["", []];
  }

  get hasKey(): boolean {
    return this.keys !== "";
  }

  takeKey(): string | undefined {
    const [key] = ESCAPE_SEQUENCE.exec(this.keys) ?? this.keys;
    this.keys = this.keys.slice(key?.length);
    return key;
  }

  /** Edits the line with the keys that wait, and gives it if one of them is Return. */
  takeLine(): string | undefined {
    for (let key; (key = this.takeKey()); ) {
      if (key === "\r") {
        this.echo(" ");
        return this.line.splice(0).join("");
      }
      if (key === "\b" || key === "\x7F") {
        if (this.line.pop()) this.echo(RUB_OUT);
      } else if (key >= " " || key === "\t") {
        const shown = key === "\t" ? " " : key;
        this.line.push(shown);
        this.echo(shown);
      }
    }
    return undefined;
  }
}
