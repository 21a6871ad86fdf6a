// The dialect of the editor's program, and its colours.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type EditorState, type Extension, Facet, type Text } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";

import { type DialectName, type Kind, type LexState, type Token, lexLine, startState } from "./lexer";
import { type OutlinedLine, outline } from "./outline";

export const dialect = Facet.define<DialectName, DialectName>({ combine: ([first]) => first ?? "forth" });

const TAGS = {
  comment: tags.comment,
  string: tags.string,
  number: tags.number,
  definer: tags.definitionKeyword,
  definition: tags.definition(tags.variableName),
  control: tags.controlKeyword,
  word: tags.variableName,
} satisfies Record<Kind, unknown>;

/** The classes are those of `colours.css`, which the manual uses too. */
const colours = syntaxHighlighting(tagHighlighter(Object.entries(TAGS).map(([kind, tag]) => ({ tag, class: `forth-${kind}` }))));

/** `isWord` says whether the system has a word of some name. */
export function language(name: DialectName, isWord: (text: string) => boolean): Extension {
  const parser = StreamLanguage.define<LexState & { rest: Token[] }>({
    name,
    startState: () => ({ ...startState(), rest: [] }),
    token(stream, state) {
      if (stream.sol()) state.rest = lexLine(name, stream.string, state, isWord).reverse();
      const next = state.rest.at(-1);
      if (!next || stream.pos < next.from) {
        stream.pos = next?.from ?? stream.string.length;
        return null;
      }
      stream.pos = next.to;
      state.rest.pop();
      return `forth-${next.kind}`;
    },
    tokenTable: Object.fromEntries(Object.entries(TAGS).map(([kind, tag]) => [`forth-${kind}`, tag])),
    languageData: { commentTokens: name === "polyforth" ? { block: { open: "{", close: "}" } } : { line: "\\" } },
  });
  return [dialect.of(name), parser, colours];
}

const outlines = new WeakMap<Text, { name: DialectName; lines: OutlinedLine[] }>();

/** It is worked out once for each version of the text. */
export function outlineOf(state: EditorState): OutlinedLine[] {
  const name = state.facet(dialect);
  const known = outlines.get(state.doc);
  const lines = known?.name === name ? known.lines : outline(name, state.doc.iterLines());
  outlines.set(state.doc, { name, lines });
  return lines;
}

/** The token that a position is in or touches, with its text and its place in the document. */
export function tokenAt(state: EditorState, position: number): (Token & { text: string }) | undefined {
  const line = state.doc.lineAt(position);
  const column = position - line.from;
  const token = outlineOf(state)[line.number - 1]?.tokens.find(({ from, to }) => from <= column && column <= to);
  return token && { kind: token.kind, from: line.from + token.from, to: line.from + token.to, text: line.text.slice(token.from, token.to) };
}
