// Running the host Forth: its prompt, and the console that a running program calls back.

import { FRAME_TIME, MOST_OUTPUT, planOf } from "../driver";
import { type Activity, NO_VIEW, type Plan, type Reply, type Request, type View } from "../protocol";
import * as wasm from "../wasm/fourfold_web";
import type { Inbox } from "./inbox";
import { LineEditor } from "./line";

const GREETING = "Fourfold Forth. HELP describes a word, and Ctrl-C gets back to the prompt.\n";
/** In milliseconds: the shortest and longest waits for a letter, and the longest run where no letter can arrive during one. */
const SHORTEST_WAIT = 5;
const LONGEST_WAIT = 1000;
const LONGEST_DEAF_RUN = 10_000;
const DEAF =
  "This page cannot reach a running program, because the browser allows it no service worker. " +
  "So a program may run for only ten seconds, and cannot wait for keys.";
const NEWLINE = 10;

export class HostDriver {
  private readonly forth: wasm.HostForth;
  private readonly storage: wasm.HostStorage;
  private readonly editor = new LineEditor((text) => this.say(text));
  private mailbox?: string;
  private activity: Activity = "waiting";
  /** The stacks can be read only between runs. */
  private view: View = NO_VIEW;
  private names?: string[];
  private output: number[] = [];
  private isAtMargin = true;
  private remarks: string[] = [];
  private isNews = true;
  private isShown = true;
  /** The present run is to end, and any letters after the one that said so are for what follows it. */
  private isInterrupted = false;
  private runStart = 0;
  private lastExchange = 0;
  private busyTime = 0;

  constructor(
    plan: Plan,
    private readonly epoch: number,
    private readonly post: (reply: Reply) => void,
    private readonly inbox: Inbox,
  ) {
    this.forth = new wasm.HostForth(planOf(plan), this);
    this.storage = this.forth.storage();
    this.mailbox = plan.mailbox;
    this.say(GREETING);
    this.look();
  }

  close(): void {
    this.sendFrame();
    this.storage.free();
    this.forth.free();
  }

  /** A request that comes between runs. */
  obey(request: Request): void {
    if (this.activity === "ended" && !["shown", "download", "include"].includes(request.type)) {
      this.remarks.push("The program has ended. Reset starts the Forth again.");
      this.isNews = true;
    } else if (request.type === "run" || request.type === "type" || request.type === "interrupt") {
      this.editor.clear();
      this.startLine();
      if (this.forth.is_defining()) this.forth.abort();
      if (request.type === "run") this.interpret(() => this.forth.run_program(request.source));
      else if (request.type === "type") this.editor.add(`${request.lines}\n`);
      else this.look();
    } else {
      this.obeyAtAnyTime(request);
    }
    if (this.activity === "running" || (this.activity === "stopped" && this.editor.hasKey)) this.activity = "waiting";
    for (let line; this.activity === "waiting" && (line = this.editor.takeLine()) !== undefined; ) {
      const typed = line;
      this.interpret(() => this.forth.run_line(typed));
    }
    if (this.isNews && this.isShown) this.sendFrame();
  }

  /** Says whether the request is one that needs no prompt. */
  private obeyAtAnyTime(request: Request): boolean {
    switch (request.type) {
      case "shown":
        this.isShown = true;
        return true;
      case "keys":
        this.editor.add(request.keys);
        this.activity = "running";
        break;
      case "stop":
      case "resume":
        this.activity = request.type === "stop" ? "stopped" : "running";
        break;
      case "include":
        this.storage.add_include(request.name, request.text);
        break;
      case "download":
        this.post({ type: "disk", bytes: this.storage.disk() });
        break;
      default:
        return false;
    }
    this.isNews = true;
    return true;
  }

  /** `run` gives the report of an error. Its first line is the cause, and any later ones give the place or a hint. */
  private interpret(run: () => string | undefined): void {
    this.runStart = this.lastExchange = performance.now();
    [this.activity, this.isInterrupted, this.isNews] = ["running", false, true];
    this.view = { ...this.view, depth: null, stack: [], floats: [] };
    const report = run();
    this.busyTime += performance.now() - this.runStart;
    this.activity = this.forth.has_ended() ? "ended" : "waiting";
    if (this.forth.has_ended()) {
      this.remarks.push("The program has ended.");
    } else if (report === undefined) {
      this.say(this.forth.is_defining() ? " compiled\n" : " ok\n");
    } else {
      this.startLine();
      this.say(`${report.split("\n")[0]}\n`);
      if (report.includes("\n")) this.remarks.push(report);
    }
    if (this.isInterrupted) this.editor.clear();
    this.look();
  }

  private look(): void {
    this.view = { ...NO_VIEW, ...(JSON.parse(this.forth.view()) as Partial<View>), seconds: this.busyTime / 1000 };
    [this.names, this.isNews] = [this.forth.names(), true];
  }

  private say(text: string): void {
    this.add(new TextEncoder().encode(text));
  }

  private startLine(): void {
    if (!this.isAtMargin) this.say("\n");
  }

  private add(bytes: Uint8Array): void {
    bytes.forEach((byte) => this.output.push(byte));
    if (bytes.length > 0) [this.isAtMargin, this.isNews] = [bytes.at(-1) === NEWLINE, true];
  }

  private sendFrame(): void {
    this.post({
      type: "frame",
      epoch: this.epoch,
      activity: this.activity,
      isAtPrompt: this.view.depth !== null,
      view: this.view,
      output: Uint8Array.from(this.output.splice(0)),
      replaces: false,
      picture: new Uint8Array(),
      remarks: this.remarks.splice(0),
      names: this.names,
      disk: this.storage.take_disk_change() ? this.storage.disk() : undefined,
    });
    [this.isNews, this.isShown, this.names] = [false, false, undefined];
  }

  /** During a run: shows what is new, and obeys what the page has sent. It waits up to `wait` milliseconds for that. */
  private exchange(wait: number): void {
    if (this.isNews && (this.isShown || !this.mailbox)) this.sendFrame();
    const obey = (request: Request): boolean => {
      if (this.isInterrupted) return false;
      this.isInterrupted = ["interrupt", "run", "type", "leave"].includes(request.type);
      return request.type === "interrupt" || this.obeyAtAnyTime(request);
    };
    if (this.mailbox && !this.inbox.fetch(this.mailbox, wait, obey)) this.mailbox = undefined;
    if (!this.mailbox) {
      if (performance.now() - this.runStart > LONGEST_DEAF_RUN || this.activity !== "running") this.giveUp();
      else this.spin(Math.min(wait, FRAME_TIME));
    }
    this.lastExchange = performance.now();
  }

  private giveUp(): void {
    this.remarks.push(DEAF);
    this.isInterrupted = true;
  }

  private spin(milliseconds: number): void {
    for (const end = performance.now() + milliseconds; performance.now() < end; );
  }

  private waitFor<T>(take: () => T | undefined): T | undefined {
    for (let taken; !this.isInterrupted; this.exchange(LONGEST_WAIT)) {
      if ((taken = take()) !== undefined) {
        [this.activity, this.isNews] = ["running", true];
        return taken;
      }
      if (this.activity === "running") [this.activity, this.isNews] = ["waiting", true];
    }
    return undefined;
  }

  // The rest is `Console` in `crates/web/src/host/console.rs`.

  print(bytes: Uint8Array): boolean {
    this.add(bytes);
    while (this.output.length > MOST_OUTPUT && !this.isInterrupted) this.exchange(this.isShown && this.mailbox ? 0 : LONGEST_WAIT);
    return this.mayGoOn();
  }

  mayGoOn(): boolean {
    if (!this.isInterrupted && performance.now() - this.lastExchange > FRAME_TIME) this.exchange(0);
    while (this.activity === "stopped" && !this.isInterrupted) this.exchange(LONGEST_WAIT);
    return !this.isInterrupted;
  }

  waitForKey(): string | undefined {
    return this.waitFor(() => this.editor.takeKey());
  }

  waitForLine(): string | undefined {
    return this.waitFor(() => this.editor.takeLine());
  }

  hasKey(): boolean {
    return this.editor.hasKey;
  }

  sleep(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    // Waiting for a letter is the only way to rest inside a call.
    while (this.mailbox && !this.isInterrupted && end - performance.now() > SHORTEST_WAIT) this.exchange(end - performance.now());
    if (!this.isInterrupted) this.spin(end - performance.now());
  }

  timeAndDate(): Int32Array {
    const now = new Date();
    return Int32Array.of(now.getSeconds(), now.getMinutes(), now.getHours(), now.getDate(), now.getMonth() + 1, now.getFullYear());
  }

  millisecondsSince1970(): number {
    return performance.timeOrigin + performance.now();
  }

  millisecondsBusy(): number {
    return this.busyTime + performance.now() - this.runStart;
  }
}
