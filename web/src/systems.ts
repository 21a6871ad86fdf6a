// The computers that can be chosen, and their examples. All but the host Forth come from the library's table of systems.

import type { DialectName } from "./editor/lexer";
import type { Picture, Switches } from "./pictures/picture";
import { ChipPicture } from "./pictures/chip";
import { HostPicture } from "./pictures/host";
import { NovixPicture } from "./pictures/novix";
import { PcPicture } from "./pictures/pc";
import { ThreadPicture } from "./pictures/thread";
import { WirelessWorldPicture } from "./pictures/wireless-world";
import { HOST_FORTH } from "./protocol";
import { PRESETS } from "./wasm/presets";

interface Preset {
  /** As in a link. */
  id: string;
  label: string;
  /** As on the command line. The two polyFORTHs share their disk and their program by it. */
  name: string;
  machine: string;
  about: string;
  /** The program is assembled and loaded, and there is no prompt. */
  isBare: boolean;
  /** Paths from the project's root. */
  examples: readonly string[];
}

export interface System extends Preset {
  dialect: DialectName;
  hasDebugger: boolean;
  /** Its page of the manual, in `docs` and without the extension. */
  page: string;
}

const HOST: Preset = {
  id: HOST_FORTH,
  label: "Host Forth",
  name: HOST_FORTH,
  machine: "WebAssembly",
  about: "Forth-2012 with 64-bit cells and every word set. It runs directly in the browser, with no emulated machine.",
  isBare: false,
  examples: ["examples/stars.fs", "xtask/workloads/sieve/forth.fs", "xtask/workloads/calls/forth.fs"],
};

const DIALECTS: Record<string, DialectName> = { cmforth: "cmforth", f83: "f83", fig: "fig", polyforth: "polyforth", ga144: "ga" };
/** The presets that have a page of their own, and not just their system's. */
const PAGES: Record<string, string> = { chip: "polyforth-chip", evb002: "ga144-boards" };

function systemOf(preset: Preset): System {
  const { id, name } = preset;
  return { ...preset, dialect: DIALECTS[name] ?? "forth", hasDebugger: name !== HOST_FORTH, page: PAGES[id] ?? name };
}

const SOURCES = import.meta.glob<string>(["../../examples/**/*.{fs,ga}", "../../xtask/workloads/{sieve,calls}/*.fs"], {
  query: "?raw",
  import: "default",
  eager: true,
});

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

export const SYSTEMS: readonly [System, ...System[]] = [systemOf(PRESETS[0]), ...[...PRESETS.slice(1), HOST].map(systemOf)];

const PICTURES: Record<string, (switches: Switches) => Picture> = {
  cmforth: () => new NovixPicture(),
  f83: () => new PcPicture(),
  fig: (switches) => new WirelessWorldPicture(switches),
  polyforth: () => new ThreadPicture({ P: "P", I: "I", SP: "SP", RP: "R" }),
  chip: (switches) => new ChipPicture(switches, true),
  ga144: (switches) => new ChipPicture(switches, false),
  evb002: (switches) => new ChipPicture(switches, false, true),
  [HOST_FORTH]: () => new HostPicture(),
};

/** A computer with no picture of its own shows the cells that it is running. */
export function pictureOf(system: System, switches: Switches): Picture {
  return PICTURES[system.id]?.(switches) ?? new ThreadPicture({});
}

export function systemWith(id: string | null | undefined): System | undefined {
  return SYSTEMS.find((system) => system.id === id);
}
