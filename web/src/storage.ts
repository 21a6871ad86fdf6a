// What lasts from one visit to the next, and what a link carries.

import { del, get, set } from "idb-keyval";
import lz from "lz-string";

import type { NamedBytes } from "./protocol";

const LONGEST_LINK = 100_000;

/** A browser that keeps nothing still runs the machines. */
export function storedDisk(system: string): Promise<NamedBytes | undefined> {
  return get<NamedBytes>(`disk ${system}`).catch(() => undefined);
}

export function storeDisk(system: string, disk: NamedBytes | undefined): Promise<void> {
  return disk ? set(`disk ${system}`, disk) : del(`disk ${system}`);
}

export function storedSource(system: string): Promise<string | undefined> {
  return get<string>(`source ${system}`).catch(() => undefined);
}

export function storeSource(system: string, text: string): Promise<void> {
  return set(`source ${system}`, text);
}

/** Whether the user has left the first ten minutes open. It is needed before the page is first drawn. */
export function storedGuideOpen(): boolean {
  try {
    return localStorage.getItem("fourfold guide") !== "closed";
  } catch {
    return true;
  }
}

export function storeGuideOpen(isOpen: boolean): void {
  try {
    localStorage.setItem("fourfold guide", isOpen ? "open" : "closed");
  } catch {
    // It will be open again next time.
  }
}

export function download({ name, bytes }: NamedBytes): void {
  const url = URL.createObjectURL(new Blob([bytes.slice()]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
}

export interface Link {
  system: string | null;
  /** `null` is a program that cannot be read. */
  source?: string | null;
}

export function linkTo(system: string, source?: string): string {
  const parts = new URLSearchParams({ system });
  if (source) parts.set("program", lz.compressToEncodedURIComponent(source));
  return `#${parts.toString()}`;
}

export function readLink(hash: string): Link {
  const parts = new URLSearchParams(hash.slice(1));
  const program = parts.get("program");
  if (program === null) return { system: parts.get("system") };
  try {
    const source = program.length <= LONGEST_LINK ? lz.decompressFromEncodedURIComponent(program) : null;
    return { system: parts.get("system"), source: source || null };
  } catch {
    return { system: parts.get("system"), source: null };
  }
}
