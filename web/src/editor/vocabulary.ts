// The words that the editor knows: the program's own, the system's glossary, and those defined at the prompt.

import type { EditorState } from "@codemirror/state";

import type { Word } from "../protocol";
import { outlineOf } from "./language";
import { definitions } from "./outline";

export class Vocabulary {
  /** By name in upper case. Several vocabularies may have a word of one name. */
  private glossary = new Map<string, Word[]>();
  /** The names in the guest's dictionary when it first waited for a line, and those that it has gained since. */
  private firstNames?: Set<string>;
  private laterNames: string[] = [];

  setGlossary(words: Word[]): void {
    this.glossary = new Map();
    for (const word of words) {
      const key = word.name.toUpperCase();
      this.glossary.set(key, [...(this.glossary.get(key) ?? []), word]);
    }
  }

  /** With none, a new computer has started. */
  setNames(names: string[] | undefined): void {
    this.firstNames = names && (this.firstNames ?? new Set(names));
    // A cmFORTH header keeps three letters, and the rest come as underscores.
    this.laterNames = (names ?? []).filter((name) => !this.firstNames?.has(name) && !name.endsWith("_"));
  }

  isInGlossary(name: string): boolean {
    return this.glossary.has(name.toUpperCase());
  }

  /** The user's words, the newest first. Each name comes once. */
  ownWords(state: EditorState): Word[] {
    const typed = this.laterNames
      .filter((name) => !this.isInGlossary(name))
      .map((name) => ({ name, effect: "", sentence: "", note: "Defined since the system started." }));
    const byName = new Map([...typed, ...definitions(outlineOf(state))].map((word) => [word.name.toUpperCase(), word]));
    return [...byName.values()].reverse();
  }

  /** The most usual word of each name. */
  systemWords(): Word[] {
    return [...this.glossary.values()].flatMap((words) => words.slice(0, 1));
  }

  /** The user's word of a name hides the system's. Of those, any that are spelt exactly so hide the others. */
  find(state: EditorState, name: string): Word[] {
    const own = this.ownWords(state).find((word) => word.name.toUpperCase() === name.toUpperCase());
    const all = this.glossary.get(name.toUpperCase()) ?? [];
    const exact = all.filter((word) => word.name === name);
    return own ? [own] : exact.length > 0 ? exact : all;
  }
}
