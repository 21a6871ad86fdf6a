// Completing a word, and describing the one under the pointer or at the cursor.

import { type Completion, type CompletionContext, type CompletionResult, autocompletion } from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap } from "@codemirror/view";

import { html } from "../dom";
import type { Word } from "../protocol";
import { tokenAt } from "./language";
import type { Vocabulary } from "./vocabulary";

/** The list opens by itself only after so many characters, since many Forth words have just one. */
const SHORTEST_PREFIX = 2;

function description({ name, effect, sentence, note }: Word): HTMLElement {
  return html("p", {}, html("code", {}, html("b", {}, name), ` ${effect}`), ` ${sentence} `, html("small", {}, note));
}

/** The words that the token at a position may stand for, with the place of its name. */
function wordsAt(vocabulary: Vocabulary, state: EditorState, position: number): { from: number; to: number; words: Word[] } {
  const token = tokenAt(state, position);
  // A string or a comment starts with the word that opens it.
  const [name = ""] = token?.text.split(/\s/) ?? [];
  const from = token?.from ?? position;
  const to = from + name.length;
  return { from, to, words: name && position <= to ? vocabulary.find(state, name) : [] };
}

function complete(vocabulary: Vocabulary, context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const token = tokenAt(state, pos);
  if (token && ["comment", "string", "definition"].includes(token.kind)) return null;
  const from = token?.from ?? pos;
  const typed = state.sliceDoc(from, pos).toUpperCase();
  if (!explicit && (typed.length < SHORTEST_PREFIX || token?.kind === "number")) return null;

  const matching = (words: Word[]): Word[] =>
    words.filter((word) => word.name.toUpperCase().startsWith(typed)).sort((a, b) => a.name.length - b.name.length);
  const own = matching(vocabulary.ownWords(state));
  const isHidden = (word: Word): boolean => own.some(({ name }) => name.toUpperCase() === word.name.toUpperCase());
  const words = [...own, ...matching(vocabulary.systemWords()).filter((word) => !isHidden(word))];
  if (!explicit && words.length === 1 && words[0]?.name.length === typed.length) return null;
  const option = (word: Word): Completion => ({ label: word.name, detail: word.effect, info: () => description(word) });
  // CodeMirror's own fuzzy matching suits identifiers, but not names such as +! and >R.
  return { from, options: words.map(option), filter: false, getMatch: () => [0, typed.length] };
}

/** `line` is an element that always describes the word at the cursor, for those who have no pointer to hover with. */
export function help(vocabulary: Vocabulary, line: HTMLElement): Extension {
  const atCursor = (state: EditorState): Word[] => wordsAt(vocabulary, state, state.selection.main.head).words;
  const idle = [...line.childNodes];
  const announce = (view: EditorView): boolean => {
    const texts = atCursor(view.state).map((word) => description(word).textContent);
    view.dispatch({ effects: EditorView.announce.of(texts.join(" ") || "No known word is at the cursor.") });
    line.scrollIntoView({ block: "nearest" });
    return true;
  };
  return [
    // Nothing is selected at first, so Enter after a whole word still starts a new line.
    autocompletion({ override: [(context) => complete(vocabulary, context)], selectOnOpen: false, icons: false }),
    hoverTooltip((view, position) => {
      const { from, to, words } = wordsAt(vocabulary, view.state, position);
      const create = (): { dom: HTMLElement } => ({ dom: html("div", { class: "word-help" }, ...words.map(description)) });
      return words.length > 0 ? { pos: from, end: to, above: true, create } : null;
    }),
    keymap.of([{ key: "F1", run: announce }]),
    EditorView.updateListener.of(({ state, selectionSet, docChanged, transactions, view }) => {
      // The editor is reconfigured when the glossary arrives.
      if (!selectionSet && !docChanged && !transactions.some((it) => it.reconfigured)) return;
      const words = view.hasFocus ? atCursor(state).slice(0, 1) : [];
      line.replaceChildren(...(words.length > 0 ? words.map(description) : idle));
    }),
  ];
}
