// The page's controls.

import { Desk, remark } from "./desk";
import { find, html, setText } from "./dom";
import { Editor } from "./editor/editor";
import type { Dropped, NamedBytes, Stride } from "./protocol";
import { Guide } from "./steps/guide";
import type { Step } from "./steps/step";
import { linkTo, readLink, storeDisk, storeSource, storedDisk, storedSource } from "./storage";
import { SYSTEMS, type System, exampleName, exampleText, systemWith } from "./systems";

const LARGEST_FILE = 32 << 20;

const editor = new Editor(find("source"), find("word-help"), {
  onEdit: keepSource,
  onBreakpoints: () => desk.send({ type: "breakpoints", breakpoints: editor.breakpoints() }),
});
const guide = new Guide((step) => runStep(step));
const stride = find("stride", HTMLSelectElement);
const speed = find("speed", HTMLSelectElement);
const examples = find("examples", HTMLSelectElement);
const chooser = find("file", HTMLInputElement);
const desk = new Desk(
  editor,
  (files) => void takeFiles(files),
  () => setText(find("stop"), desk.activity === "stopped" ? "Go on" : "Stop"),
);
let system: System = SYSTEMS[0];

/** The system's own program goes in the editor, unless another is given. */
async function choose(next: System, source?: string, images: NamedBytes[] = []): Promise<void> {
  system = next;
  find(`choose-${system.id}`, HTMLInputElement).checked = true;
  setText(find("about"), system.about);
  const options = system.examples.map((path) => html("option", { value: path }, exampleName(path)));
  examples.replaceChildren(html("option", { value: "" }, "Examples"), ...options);
  find("system-page", HTMLAnchorElement).href = `manual/docs/${system.page}.html`;
  setText(find("system-page"), `About ${system.label}`);
  find("glossary-page", HTMLAnchorElement).href = `manual/docs/glossary/${system.name}.html`;
  ["back", "step", "stride", "speed", "breakpoint"].forEach((id) => find(id).toggleAttribute("disabled", !system.hasDebugger));
  stride.value = "own";
  guide.open(system.id, system.dialect);
  remark("");
  const text = source ?? (await storedSource(next.name)) ?? exampleText(next.examples[0] ?? "");
  if (system !== next) return;
  editor.open(system, text);
  if (source === undefined) history.replaceState(null, "", linkTo(system.id));
  // A linked program is not run until the user says so.
  const code = system.isBare && source === undefined ? editor.text : "";
  if (code) editor.load();
  await desk.start({ system, images, code }, system.isBare);
  desk.send({ type: "glossary", system: next.name });
}

function restart(change: { images?: NamedBytes[]; disk?: NamedBytes } = {}, stopped = false): Promise<void> {
  if (system.isBare) editor.load();
  return desk.start({ system, images: desk.setup.images, code: editor.text, ...change }, stopped, system.isBare ? editor.breakpoints() : []);
}

/** Only what the user has typed is kept, so an example or a link cannot replace it unasked. */
function keepSource(): void {
  storeSource(system.name, editor.text).catch(() => remark("This browser cannot keep the program."));
}

function run(): void {
  remark("");
  if (system.isBare) return void restart();
  editor.load();
  desk.send({ type: "run", source: editor.text, breakpoints: editor.breakpoints() });
}

/** Says whether it has run. A step that writes to a disk which this browser keeps asks first. */
async function runStep({ code, writes, isProgram, breakpoint, stride: wanted }: Step): Promise<boolean> {
  const kept = writes && (await storedDisk(system.name));
  if (kept && !confirm(`This step writes ${writes} of ${kept.name}, which is kept in this browser. Go on?`)) return false;
  remark("");
  if (wanted) stride.value = wanted;
  if (isProgram) {
    editor.replace(code, breakpoint ? [breakpoint] : []);
    run();
  } else {
    desk.send({ type: "type", lines: code });
  }
  return true;
}

async function step(back: boolean): Promise<void> {
  remark("");
  if (system.isBare && !back && (desk.setup.code !== editor.text || desk.activity === "ended")) await restart({}, true);
  // At the prompt there is nothing to step through, so a step starts the editor's program.
  const starts = !system.isBare && !back && desk.isAtPrompt;
  if (starts) editor.load();
  if (starts) desk.send({ type: "breakpoints", breakpoints: editor.breakpoints() });
  desk.send({ type: "step", back, stride: stride.value as Stride, source: starts ? editor.text : undefined });
}

async function mayReplaceDisk(): Promise<boolean> {
  const old = await storedDisk(system.name);
  return !old || confirm(`This replaces ${old.name}, which is kept in this browser. Go on?`);
}

/** A name may tell which system a file is for. */
function systemFor(name: string): System {
  const id = /\.(com|exe)$/i.test(name) ? "f83" : /\.(ga|aforth|af3)$/i.test(name) ? "ga144" : undefined;
  return id === undefined || id === system.name ? system : (systemWith(id) ?? system);
}

/** Whether a program has a line that includes or requires a file of this name. */
function includes(program: string, name: string): boolean {
  const names = (line: string): boolean => line.split(/[\s"/\\]+/).includes(name) || line.includes(`${name}"`);
  return program.split("\n").some((line) => /(^|\s)(included?|required?)(\s|$)/i.test(line) && names(line));
}

/** The editor's text has no name, so a first line has to say that it is aforth. */
function forEditor({ name, text }: { name: string; text: string }): string {
  return /\.aforth$/i.test(name) ? `\\ syntax: aforth\n${text}` : text;
}

async function takeFiles(files: Dropped[]): Promise<void> {
  const owner = files.map((file) => systemFor(file.name)).find((other) => other !== system);
  if (owner) await choose(owner);
  const sources = files.filter((file) => file.kind === "source");
  sources.forEach(({ name, text }) => desk.addInclude(name, text));
  // A file that another includes, or that the editor's program does, stays out of the editor.
  const programs = [editor.text, ...sources.map(({ text }) => text)];
  const texts = sources.filter(({ name }) => !programs.some((text) => includes(text, name))).map(forEditor);
  if (texts.length > 0) editor.replace(texts.join("\n"));
  // Of a pair of PROMs, "hi" comes before "lo".
  const images = files.filter((file) => file.kind !== "source").filter((file) => file.kind === "image");
  images.sort((a, b) => a.name.localeCompare(b.name));
  const blocks = files.filter((file) => file.kind !== "source").find((file) => file.kind === "blocks");
  const disk = blocks && (await mayReplaceDisk()) ? blocks : undefined;
  if (images.length > 0 && !system.hasDebugger) remark("The host Forth has no machine to run that file. Choose another system first.");
  else if (images.length > 0 || disk) await restart(images.length > 0 ? { images, disk } : { disk });
  else if (texts.length > 0) remark("The file is in the editor.");
  else if (sources.length > 0) remark("The program can include the file.");
}

async function open(list: FileList | null | undefined): Promise<void> {
  const files = [...(list ?? [])];
  const large = files.find((file) => file.size > LARGEST_FILE);
  if (large) return remark(`${large.name} is over 32 MB.`);
  const read = async (file: File): Promise<NamedBytes> => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  remark("");
  await Promise.all(files.map(read)).then(
    (named) => desk.send({ type: "classify", files: named }),
    () => remark("That cannot be read as a file."),
  );
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", linkTo(system.id, editor.text));
  try {
    await navigator.clipboard.writeText(location.href);
    remark("The link has been copied.");
  } catch {
    remark("The link is in the address bar.");
  }
}

async function followLink(): Promise<void> {
  const link = readLink(location.hash);
  if (link.source !== undefined) guide.fold();
  await choose(systemWith(link.system) ?? system, link.source ?? undefined);
  if (link.source === null) remark("The link's program is damaged.");
  else if (link.source) remark("This program has come with the link. Run starts it.");
}

async function newDisk(): Promise<void> {
  if (await mayReplaceDisk()) await storeDisk(system.name, undefined).then(() => restart());
}

const ACTIONS: Record<string, () => unknown> = {
  run,
  stop: () => desk.send({ type: desk.activity === "stopped" ? "resume" : "stop" }),
  back: () => step(true),
  step: () => step(false),
  reset: () => restart({}, system.isBare),
  open: () => chooser.click(),
  breakpoint: () => editor.toggleBreakpoint(),
  link: copyLink,
  download: () => desk.send({ type: "download" }),
  eject: newDisk,
};
Object.entries(ACTIONS).forEach(([id, action]) => find(id).addEventListener("click", action));

for (const choice of SYSTEMS) {
  const input = html("input", { type: "radio", name: "system", id: `choose-${choice.id}`, class: "unseen" });
  input.addEventListener("change", () => void choose(choice));
  find("systems").append(input, html("label", { for: input.id }, choice.label));
}
examples.addEventListener("change", () => {
  if (examples.value) editor.replace(exampleText(examples.value));
});
chooser.addEventListener("change", () => void open(chooser.files).then(() => (chooser.value = "")));
speed.addEventListener("change", () => desk.send({ type: "speed", isPeriod: speed.value === "period" }));

addEventListener("keydown", (event) => {
  const id = event.key === "Enter" && (event.ctrlKey || event.metaKey) ? "run" : { F7: "back", F8: "step" }[event.key];
  if (id) event.preventDefault();
  if (id) find(id).click();
});
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void open(event.dataTransfer.files);
});
addEventListener("hashchange", () => void followLink());

void followLink();
// On a phone that would bring up the keyboard.
if (matchMedia("(pointer: fine)").matches) desk.terminal.focus();
