// The computer on the desk: which it is, what is in it, and the worker that runs it.

import { find, setText } from "./dom";
import type { Editor } from "./editor/editor";
import { Mailbox } from "./host/mailbox";
import { showPanels } from "./panels";
import type { Picture } from "./pictures/picture";
import type { Activity, Breakpoint, Dropped, Frame, NamedBytes, Reply, Request } from "./protocol";
import { download, storeDisk, storedDisk } from "./storage";
import { SYSTEMS, type System, allExamples, pictureOf } from "./systems";
import { GuestTerminal } from "./terminal";

const CTRL_C = "\x03";

/** What a computer was started with. */
interface Setup {
  system: System;
  images: NamedBytes[];
  disk?: NamedBytes;
  /** The bare chip's program. */
  code: string;
}

export function remark(text: string): void {
  setText(find("remark"), text);
}

export class Desk {
  activity: Activity = "stopped";
  /** The guest has finished all that it was given, and waits for a line. */
  isAtPrompt = false;
  readonly terminal = new GuestTerminal(find("terminal"), (keys) => this.press(keys));
  /** The examples, and the source files that have been dropped. */
  private readonly includes = allExamples();
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  /** By epoch. A plan may fail, so a computer is on the desk only once it has sent a frame. */
  private readonly setups: Setup[] = [];
  private epoch = -1;
  private picture?: Picture;
  private readonly mailbox = new Mailbox();
  private lettersSent = 0;
  /** How many computers have been asked for. One that has been overtaken is not started. */
  private starts = 0;

  constructor(
    private readonly editor: Editor,
    private readonly onFiles: (files: Dropped[]) => void,
    private readonly onChange: () => void,
  ) {
    this.worker.onmessage = (event: MessageEvent<Reply>) => void this.hear(event.data);
    this.worker.onerror = () => remark("The emulator could not be started. It needs WebAssembly.");
  }

  get setup(): Setup {
    return this.setups[this.epoch] ?? { system: SYSTEMS[0], images: [], code: "" };
  }

  send(request: Request): void {
    const letter = { serial: ++this.lettersSent, request };
    this.worker.postMessage(letter);
    this.mailbox.add(letter);
  }

  /** With no disk given, it gets the one that this browser has kept. The breakpoints are for the bare chip's program. */
  async start(setup: Setup, stopped = false, breakpoints: Breakpoint[] = []): Promise<void> {
    const [{ system, images, code }, turn] = [setup, ++this.starts];
    const mailbox = system.hasDebugger ? undefined : await this.mailbox.open();
    const disk = setup.disk ?? (await storedDisk(system.name));
    if (turn !== this.starts) return;
    const plan = { system: system.name, preset: system.id, code, includes: this.includes, images, disk, mailbox };
    this.send({ type: "start", plan, epoch: this.setups.push({ ...setup, disk }) - 1, stopped, breakpoints });
  }

  /** Lets programs include this file, on the present computer and on later ones. */
  addInclude(name: string, text: string): void {
    this.includes.set(name, text);
    this.send({ type: "include", name, text });
  }

  private press(keys: string): void {
    remark("");
    this.send(keys === CTRL_C ? { type: "interrupt" } : { type: "keys", keys });
  }

  private diskName({ system, disk }: Setup): string {
    return disk?.name ?? `${system.name}.blk`;
  }

  private async hear(reply: Reply): Promise<void> {
    if (reply.type === "error") this.tell(reply.message);
    else if (reply.type === "glossary") this.editor.setGlossary(reply.system, reply.words);
    else if (reply.type === "files") this.onFiles(reply.files);
    else if (reply.type === "disk") download({ name: this.diskName(this.setup), bytes: reply.bytes });
    else await this.show(reply);
  }

  /** If the text is the report of an error, the editor marks its line. */
  private tell(text: string): void {
    remark(text);
    this.editor.showError(text);
  }

  private async show(frame: Frame): Promise<void> {
    if (frame.epoch !== this.epoch) this.furnish(frame.epoch);
    const setup = this.setup;
    if (frame.disk) {
      setup.disk = { name: this.diskName(setup), bytes: frame.disk };
      void this.keep(setup);
    }
    if (frame.remarks.length > 0) this.tell(frame.remarks.join("\n"));
    if (frame.names) this.editor.vocabulary.setNames(frame.names);
    this.editor.showStop(frame.activity === "stopped" ? frame.view.line : null);
    if (frame.replaces) this.terminal.clear();
    const written = this.terminal.write(frame.output);
    showPanels(frame.view, frame.activity);
    this.picture?.show(frame.view, frame.picture);
    const images = setup.images.map((image) => `Running ${image.name}. `).join("");
    setText(find("disk-name"), `${images}Disk: ${setup.disk ? `${setup.disk.name}, kept in this browser` : "the system's own"}`);
    [this.activity, this.isAtPrompt] = [frame.activity, frame.isAtPrompt];
    this.onChange();
    await written;
    this.send({ type: "shown" });
  }

  private keep({ system, disk }: Setup): Promise<void> {
    return storeDisk(system.name, disk).catch(() => remark("This browser cannot keep the disk. Download it before you leave."));
  }

  /** A new computer has started. */
  private furnish(epoch: number): void {
    // The old one's disk can be large.
    if (this.epoch >= 0) this.setup.disk = undefined;
    this.epoch = epoch;
    const { system, disk } = this.setup;
    if (disk) void this.keep(this.setup);
    this.terminal.clear();
    this.editor.vocabulary.setNames(undefined);
    this.picture = pictureOf(system, {
      setInput: (name, value) => this.send({ type: "input", name, value }),
      chooseNode: (node) => this.send({ type: "node", node }),
    });
    find("picture").replaceChildren(this.picture.element);
    setText(find("machine-name"), system.machine);
    document.body.dataset.system = system.id;
  }
}
