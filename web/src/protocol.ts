// What the page and its worker say to each other.

/** The name of the system that has no machine. */
export const HOST_FORTH = "forth";

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** How to build a computer. */
export interface Plan {
  system: string;
  preset: string;
  /** The bare chip's program. */
  code: string;
  /** The texts that a program may include, by name. */
  includes: Map<string, string>;
  images: NamedBytes[];
  disk?: NamedBytes;
  /** Where the host Forth asks for letters while a program runs. */
  mailbox?: string;
}

export interface Field {
  name: string;
  bits: string;
  meaning: string;
}

export interface NodeStatus {
  node: number;
  verb: "runs" | "idles" | "fetches" | "reads" | "writes" | "polls" | "hangs";
  /** Whether it waits for the north, the east, the south and the west. */
  sides: boolean[];
}

/** A cell of memory, with the name of the word that it belongs to or points to. */
interface Cell {
  address: number;
  value: number;
  name: string | null;
}

/** The 8086 and F83's inner interpreter, as `crates/web/src/threading.rs` gives them. */
export interface Threading {
  pc: number;
  /** The machine code of the present word. */
  code: { address: number; text: string }[];
  /** None if the program is no F83. `next` has the addresses of NEXT's instructions, and `word` is a code field. */
  forth: { next: number[]; thread: Cell[]; word: Cell } | null;
}

/** The present, as `crates/web/src/view.rs` gives it. */
export interface View {
  cycles: number;
  seconds: number;
  isInPast: boolean;
  /** None while the host Forth runs. */
  depth: number | null;
  stack: string[];
  /** Only the host Forth has them. */
  floats?: string[];
  returns: string[];
  word: string;
  listing: string[];
  isSource: boolean;
  mark: number | null;
  instruction: string;
  registers: string[];
  fields: Field[];
  node: number | null;
  grid: NodeStatus[];
  newest: string | null;
  indicators: Record<string, number>;
  screen: string[] | null;
  /** The editor's line that has compiled what is running. */
  line: number | null;
  threading: Threading | null;
}

export const NO_VIEW: View = {
  cycles: 0,
  seconds: 0,
  isInPast: false,
  depth: 0,
  stack: [],
  returns: [],
  word: "",
  listing: [],
  isSource: false,
  mark: null,
  instruction: "",
  registers: [],
  fields: [],
  node: null,
  grid: [],
  newest: null,
  indicators: {},
  screen: null,
  line: null,
  threading: null,
};

/** A word, as the editor describes it. */
export interface Word {
  name: string;
  effect: string;
  sentence: string;
  /** Where it is, or how to load it. */
  note: string;
}

/** A line that is marked in the editor's margin. */
export interface Breakpoint {
  line: number;
  /** The words whose definitions start on it. */
  words: string[];
  /** It starts inside a definition. */
  isContinued: boolean;
  /** It has nothing but the end of that definition. */
  isEnd: boolean;
}

/** How far a step goes: to the next word in the user's definitions, to any next word, or by one machine instruction. */
export type Stride = "own" | "word" | "instruction";

export type Activity = "running" | "waiting" | "stopped" | "ended";

export type Request =
  | { type: "start"; plan: Plan; epoch: number; stopped: boolean; breakpoints: Breakpoint[] }
  | { type: "run"; source: string; breakpoints: Breakpoint[] }
  | { type: "type"; lines: string }
  | { type: "step"; back: boolean; stride: Stride; source?: string }
  | { type: "breakpoints"; breakpoints: Breakpoint[] }
  | { type: "glossary"; system: string }
  | { type: "include"; name: string; text: string }
  | { type: "keys"; keys: string }
  | { type: "speed"; isPeriod: boolean }
  | { type: "node"; node?: number }
  | { type: "input"; name: string; value: number }
  | { type: "classify"; files: NamedBytes[] }
  | { type: "stop" | "resume" | "interrupt" | "download" | "shown" }
  /** A busy worker is told this in place of "start". */
  | { type: "leave" };

export interface Letter {
  /** It counts the requests. */
  serial: number;
  request: Request;
}

/** What has happened since the last frame. The next is not sent until the page has shown this one. */
export interface Frame {
  type: "frame";
  /** Which computer it is of. */
  epoch: number;
  activity: Activity;
  isAtPrompt: boolean;
  view: View;
  output: Uint8Array;
  /** The terminal is to show only `output`, since the machine has gone to another time. */
  replaces: boolean;
  /** The dots of the machine's own screen: a byte each, or four on the PC. */
  picture: Uint8Array;
  remarks: string[];
  /** The names in the dictionary, when the guest has come to wait. */
  names?: string[];
  /** The disk, if it has been written. */
  disk?: Uint8Array;
}

export type Dropped = { kind: "source"; name: string; text: string } | ({ kind: "blocks" | "image" } & NamedBytes);

export type Reply =
  | Frame
  | { type: "files"; files: Dropped[] }
  | { type: "glossary"; system: string; words: Word[] }
  | { type: "disk"; bytes: Uint8Array }
  | { type: "error"; message: string };
