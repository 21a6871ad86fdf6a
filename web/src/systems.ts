// The computers that can be chosen, and their examples.

import type { Picture, Switches } from "./pictures/picture";
import { ChipPicture } from "./pictures/chip";
import { NovixPicture } from "./pictures/novix";
import { ThreadPicture } from "./pictures/thread";
import { WirelessWorldPicture } from "./pictures/wireless-world";

export interface System {
  /** As in a link. */
  id: string;
  label: string;
  /** As on the command line. The two polyFORTHs share their disk and their program by it. */
  name: string;
  machine: string;
  about: string;
  onChip?: boolean;
  /** The program is assembled and loaded, and there is no prompt. */
  isBare?: boolean;
  /** Paths from the project's root. */
  examples: string[];
  picture: (switches: Switches) => Picture;
}

const SOURCES = import.meta.glob<string>(["../../examples/**/*.{fs,ga}", "../../xtask/workloads/{sieve,calls}/*.fs"], {
  query: "?raw",
  import: "default",
  eager: true,
});

function examples(folder: string, names: string): string[] {
  return names.split(" ").map((name) => `examples/${folder}${name}`);
}

function workloads(name: string): string[] {
  return ["sieve", "calls"].map((kind) => `xtask/workloads/${kind}/${name}.fs`);
}

export function exampleName(path: string): string {
  const [, folder, kind] = path.split("/");
  return folder === "workloads" ? `${kind}.fs` : (path.split("/").pop() ?? path);
}

/** A workload only defines its words. */
export function exampleText(path: string): string {
  return (SOURCES[`../../${path}`] ?? "") + (path.startsWith("xtask/") ? "\n1 PASSES\n" : "");
}

export function allExamples(): Map<string, string> {
  return new Map(Object.entries(SOURCES).map(([path, text]) => [exampleName(path.slice("../../".length)), text]));
}

const STARS = "examples/stars.fs";

export const SYSTEMS: [System, ...System[]] = [
  {
    id: "cmforth",
    label: "cmFORTH",
    name: "cmforth",
    machine: "Novix NC4000",
    about: "Charles Moore's Forth chip of 1985. Its instructions are Forth phrases, and most take one cycle.",
    examples: [STARS, ...examples("", "sieve.fs mandelbrot.fs optimiser.fs root.fs")],
    picture: () => new NovixPicture(),
  },
  {
    id: "f83",
    label: "F83",
    name: "f83",
    machine: "8086 with DOS",
    about: "Forth-83 after the model of Laxen and Perry, with its assembler, editor and multitasker.",
    examples: [STARS, ...examples("f83/", "crc.fs tasks.fs scores.fs"), ...workloads("f83")],
    picture: () => new ThreadPicture({ IP: "SI", W: "BX", SP: "SP", RP: "BP" }),
  },
  {
    id: "fig",
    label: "FIG-Forth",
    name: "fig",
    machine: "Wireless World 6809",
    about: "Brian Woodroffe's build-it-yourself computer of 1983, with FIG-Forth in an 8K ROM.",
    examples: [STARS, ...examples("fig/", "lamps.fs"), ...workloads("fig")],
    picture: (switches) => new WirelessWorldPicture(switches),
  },
  {
    id: "polyforth",
    label: "polyFORTH",
    name: "polyforth",
    machine: "pF/144 virtual machine",
    about: "The Forth of the GreenArrays evaluation board, with its virtual machine run directly.",
    examples: [STARS, ...workloads("polyforth")],
    picture: () => new ThreadPicture({ P: "P", I: "I", SP: "SP", RP: "R" }),
  },
  {
    id: "chip",
    label: "polyFORTH on the chip",
    name: "polyforth",
    machine: "GreenArrays GA144",
    about: "The same polyFORTH, with its virtual machine as F18 code on a few of the chip's 144 computers.",
    onChip: true,
    examples: [STARS, ...examples("polyforth/", "ganglia.fs")],
    picture: (switches) => new ChipPicture(switches, true),
  },
  {
    id: "ga144",
    label: "GA144",
    name: "ga144",
    machine: "GreenArrays GA144",
    about: "The bare chip: 144 computers with no clock. Run assembles the program and loads the nodes.",
    isBare: true,
    examples: examples("ga144/", "pipeline.ga hello.ga port-execution.ga"),
    picture: (switches) => new ChipPicture(switches, false),
  },
];

export function systemWith(id: string | null | undefined): System | undefined {
  return SYSTEMS.find((system) => system.id === id);
}
