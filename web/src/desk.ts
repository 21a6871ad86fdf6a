// The computer on the desk: which it is, what is in it, and the worker that runs it.

import { find, setText } from "./dom";
import { showPanels } from "./panels";
import type { Picture } from "./pictures/picture";
import type { Activity, Dropped, Frame, NamedBytes, Reply, Request } from "./protocol";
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
  readonly terminal = new GuestTerminal(find("terminal"), (keys) => this.press(keys));
  /** The examples, and the source files that have been dropped. */
  private readonly includes = allExamples();
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  /** By epoch. A plan may fail, so a computer is on the desk only once it has sent a frame. */
  private readonly setups: Setup[] = [];
  private epoch = -1;
  private picture?: Picture;

  constructor(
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
    this.worker.postMessage(request);
  }

  /** With no disk given, it gets the one that this browser has kept. */
  async start(setup: Setup, stopped = false): Promise<void> {
    const { system, images, code } = setup;
    const disk = setup.disk ?? (await storedDisk(system.name));
    const plan = { system: system.name, preset: system.id, code, includes: this.includes, images, disk };
    this.send({ type: "start", plan, epoch: this.setups.push({ ...setup, disk }) - 1, stopped });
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
    if (reply.type === "error") remark(reply.message);
    else if (reply.type === "files") this.onFiles(reply.files);
    else if (reply.type === "disk") download({ name: this.diskName(this.setup), bytes: reply.bytes });
    else await this.show(reply);
  }

  private async show(frame: Frame): Promise<void> {
    if (frame.epoch !== this.epoch) this.furnish(frame.epoch);
    const setup = this.setup;
    if (frame.disk) {
      setup.disk = { name: this.diskName(setup), bytes: frame.disk };
      void this.keep(setup);
    }
    if (frame.remarks.length > 0) remark(frame.remarks.join("\n"));
    if (frame.replaces) this.terminal.clear();
    const written = this.terminal.write(frame.output);
    showPanels(frame.view, frame.activity);
    this.picture?.show(frame.view, frame.picture);
    const images = setup.images.map((image) => `Running ${image.name}. `).join("");
    setText(find("disk-name"), `${images}Disk: ${setup.disk ? `${setup.disk.name}, kept in this browser` : "the system's own"}`);
    this.activity = frame.activity;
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
    this.picture = pictureOf(system, {
      setInput: (name, value) => this.send({ type: "input", name, value }),
      chooseNode: (node) => this.send({ type: "node", node }),
    });
    find("picture").replaceChildren(this.picture.element);
    setText(find("machine-name"), system.machine);
    document.body.dataset.system = system.id;
  }
}
