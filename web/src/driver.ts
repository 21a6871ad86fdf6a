// Running one computer in slices, so that a request is never kept waiting, and telling the page what it does.

import type { Activity, Plan, Reply, Request, Stride, View } from "./protocol";
import * as wasm from "./wasm/fourfold_web";

/** In milliseconds: the longest run, the least time between frames, and the pause between runs at period speed. */
const SLICE = 12;
export const FRAME_TIME = 40;
const PAUSE = 8;
/** No more is run until the page has taken so much output. */
export const MOST_OUTPUT = 1 << 15;

export function planOf(plan: Plan): wasm.Plan {
  const own = new wasm.Plan(plan.system);
  own.set_preset(plan.preset);
  own.code = plan.code;
  own.now = Date.now() / 1000 - new Date().getTimezoneOffset() * 60;
  plan.includes.forEach((text, name) => own.add_include(name, text));
  plan.images.forEach((image) => own.add_image(image.name, image.bytes));
  if (plan.disk) own.set_disk(plan.disk.name, plan.disk.bytes);
  return own;
}

/** A step that is under way. The program's definitions are loaded at full speed first, and then `rest` is typed. */
interface Step {
  stride: Stride;
  rest?: { text: string; first: number };
}

export class Driver {
  private readonly computer: wasm.Computer;
  private activity: Activity = "stopped";
  /** Only background tasks have work. */
  private isListening = false;
  private isPeriod = false;
  private step?: Step;
  /** The last breakpoint that was met, and when. */
  private met?: { line: number; cycles: number };
  private output: number[] = [];
  private replaces = false;
  private remarks: string[] = [];
  private isNews = true;
  private isShown = true;
  private lastRun = 0;
  private lastFrame = 0;
  private timer?: ReturnType<typeof setTimeout>;
  /** A message, unlike a timer, comes back without delay. */
  private readonly channel = new MessageChannel();
  private isDue = false;

  constructor(
    plan: Plan,
    private readonly epoch: number,
    private readonly post: (reply: Reply) => void,
    fail: (error: unknown) => void,
  ) {
    this.computer = new wasm.Computer(planOf(plan));
    this.channel.port1.onmessage = () => {
      try {
        this.tick();
      } catch (error) {
        fail(error);
      }
    };
  }

  close(): void {
    clearTimeout(this.timer);
    this.channel.port1.onmessage = null;
    this.sendFrame();
    this.computer.free();
  }

  obey(request: Request): void {
    this.isNews ||= request.type !== "shown";
    if (["run", "type", "interrupt", "stop"].includes(request.type)) this.step = undefined;
    switch (request.type) {
      case "run":
        this.comeToPrompt();
        this.computer.type_source(request.source, 1);
        this.computer.set_breakpoints(JSON.stringify(request.breakpoints));
        this.activity = "running";
        break;
      case "type":
        this.comeToPrompt();
        this.computer.type_lines(request.lines);
        this.activity = "running";
        break;
      case "breakpoints":
        this.computer.set_breakpoints(JSON.stringify(request.breakpoints));
        break;
      case "step":
        if (request.back) this.back(request.stride);
        else this.startStep(request.stride, request.source);
        break;
      case "include":
        this.computer.add_include(request.name, request.text);
        break;
      case "keys":
        this.computer.type_keys(request.keys);
        this.activity = "running";
        break;
      case "interrupt":
        this.interrupt();
        break;
      case "stop":
        this.activity = this.activity === "ended" ? "ended" : "stopped";
        break;
      case "resume":
        this.activity = "running";
        break;
      case "speed":
        this.isPeriod = request.isPeriod;
        break;
      case "node":
        this.computer.choose_node(request.node);
        break;
      case "input":
        this.computer.set_input(request.name, request.value);
        break;
      case "download":
        this.post({ type: "disk", bytes: this.computer.disk() });
        break;
      case "shown":
        this.isShown = true;
        break;
    }
    this.wake();
  }

  private interrupt(): void {
    if (this.computer.interrupt()) this.showTranscript();
    this.activity = "running";
  }

  /** A program that is under way gives way to the next. */
  private comeToPrompt(): void {
    if (!this.computer.is_at_prompt()) this.interrupt();
  }

  /** With `source`, the step starts that program. */
  private startStep(stride: Stride, source?: string): void {
    if (this.step) return;
    this.step = { stride };
    this.activity = "running";
    if (source === undefined || !this.computer.is_at_prompt()) return;
    const lines = source.split("\n");
    const definitions = lines.findLastIndex((line) => /(^|\s);\s*(\\\s.*)?$/.test(line)) + 1;
    this.computer.type_source(lines.slice(0, definitions).join("\n"), 1);
    // The interpreter takes thousands of instructions to come to the program, so the first step goes straight there.
    if (stride === "instruction") this.step.stride = "own";
    this.step.rest = { text: lines.slice(definitions).join("\n"), first: definitions + 1 };
  }

  private goOnStepping(step: Step): void {
    if (step.rest) {
      this.run(false);
      if (this.activity === "stopped") {
        // A breakpoint has been met among the definitions, so the rest of the program has to wait behind them.
        this.computer.add_source(step.rest.text, step.rest.first);
        this.step = undefined;
        return;
      }
      const remarks = this.computer.take_remarks();
      this.remarks.push(...remarks);
      if (remarks.length > 0) this.step = undefined;
      if (!this.step || !this.computer.is_at_prompt()) return;
      this.computer.type_source(step.rest.text, step.rest.first);
      [step.rest, this.activity] = [undefined, "running"];
    }
    const answer = step.stride === "instruction" ? this.computer.step_instruction(SLICE) : this.computer.step(step.stride === "own", SLICE);
    this.isNews = true;
    if (answer !== undefined) this.endStep(answer, !answer.includes("\n"));
  }

  private back(stride: Stride): void {
    this.endStep(stride === "instruction" ? this.computer.back_instruction() : this.computer.back(stride === "own"), true);
    this.showTranscript();
  }

  private endStep(answer: string, isTold: boolean): void {
    const [remark] = answer.split("\n");
    if (isTold && remark?.endsWith(".")) this.remarks.push(remark);
    [this.step, this.activity] = [undefined, "stopped"];
  }

  private showTranscript(): void {
    this.computer.take_output();
    this.output = Array.from(this.computer.transcript());
    this.replaces = true;
  }

  private wake(): void {
    if (!this.isDue) this.channel.port2.postMessage(null);
    this.isDue = true;
  }

  private tick(): void {
    this.isDue = false;
    const isPaced = !this.step && (this.isPeriod || this.isListening);
    const canRun = (): boolean => this.activity === "running" && this.output.length < MOST_OUTPUT;
    if (canRun() && this.step) this.goOnStepping(this.step);
    else if (canRun()) this.run(isPaced);
    const wait = this.lastFrame + FRAME_TIME - performance.now();
    if (this.isNews && this.isShown && (wait <= 0 || this.activity !== "running")) this.sendFrame();

    clearTimeout(this.timer);
    if (canRun() && !isPaced) this.wake();
    else if (canRun() || (this.isNews && this.isShown)) this.timer = setTimeout(() => this.wake(), PAUSE);
  }

  private run(isPaced: boolean): void {
    const now = performance.now();
    const owed = (Math.min(now - this.lastRun, 4 * PAUSE) / 1000) * this.computer.hertz();
    const activity = this.computer.run(isPaced ? owed : Number.MAX_SAFE_INTEGER, SLICE);
    this.lastRun = now;
    this.isListening = activity === wasm.Activity.Listening;
    if (activity === wasm.Activity.Waiting) this.activity = "waiting";
    if (activity === wasm.Activity.Ended) this.activity = "ended";
    const line = this.computer.take_breakpoint();
    if (line !== undefined) {
      this.remarks.push(`Stopped at the breakpoint on line ${line}.`);
      this.met = { line, cycles: this.view().cycles };
      [this.activity, this.isListening] = ["stopped", false];
    }
    this.collectOutput();
    this.isNews = true;
  }

  private collectOutput(): void {
    this.computer.take_output().forEach((byte) => this.output.push(byte));
  }

  private view(): View {
    const view = JSON.parse(this.computer.view()) as View;
    return view.cycles === this.met?.cycles ? { ...view, line: this.met.line } : view;
  }

  private sendFrame(): void {
    this.collectOutput();
    const activity = this.activity === "running" && this.isListening && !this.step ? "waiting" : this.activity;
    this.post({
      type: "frame",
      epoch: this.epoch,
      activity,
      isAtPrompt: this.computer.is_at_prompt(),
      view: this.view(),
      names: activity === "waiting" ? this.computer.names() : undefined,
      output: Uint8Array.from(this.output.splice(0)),
      replaces: this.replaces,
      picture: this.computer.picture(),
      remarks: [...new Set([...this.computer.take_remarks(), ...this.remarks.splice(0)])],
      disk: this.computer.take_disk_change() ? this.computer.disk() : undefined,
    });
    [this.replaces, this.isNews, this.isShown, this.lastFrame] = [false, false, false, performance.now()];
  }
}
