// The marks on the line where the machine has stopped, and on the line that has an error.

import { setDiagnostics } from "@codemirror/lint";
import { type EditorState, type Extension, type Line, StateEffect, StateField, type TransactionSpec } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

import { outlineOf } from "./language";

/** A class on at most one line. The effect gives the start of that line. */
function lineMark(name: string): { move: ReturnType<typeof StateEffect.define<number | null>>; field: Extension } {
  const move = StateEffect.define<number | null>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(set, { effects, docChanged }) {
      const position = effects.find((effect) => effect.is(move))?.value;
      if (position === undefined) return docChanged ? Decoration.none : set;
      return position === null ? Decoration.none : Decoration.set(Decoration.line({ class: name }).range(position));
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  return { move, field };
}

const stopped = lineMark("stopped-line");
const faulty = lineMark("error-line");

export const marks: Extension = [stopped.field, faulty.field];

export function markStop(line: Line | undefined): TransactionSpec {
  return { effects: stopped.move.of(line?.from ?? null) };
}

/** The editor's line that a report names. It is the last of the places, since the others are in files that it loads. */
export function lineInReport(report: string): number | undefined {
  const place = [...report.matchAll(/^(?:Line |line:)(\d+)(?::\d+)?: (?!warning:)/gm)].at(-1);
  return place && Number(place[1]);
}

/** The word of a line that a report's first line names, or else all of the line. */
function culprit(state: EditorState, line: Line, report: string): { from: number; to: number } {
  const [first = ""] = report.toUpperCase().split("\n");
  const named = first.replace(/^LINE[ :][\d:]+ /, "").split(/\s+/);
  const tokens = (outlineOf(state)[line.number - 1]?.tokens ?? []).filter((token) => token.kind !== "comment");
  const having = (name = ""): typeof tokens => {
    const spellings = [name, name.replace(/\?$/, ""), name.replace(/^['`"](.+)['`"]$/, "$1")];
    return tokens.filter(({ from, to }) => spellings.includes(line.text.slice(from, to).toUpperCase()));
  };
  // The period systems give the name first, and the host Forth and the assembler give it last.
  const token = having(named[0])[0] ?? having(named.at(-1))[0];
  return token ? { from: line.from + token.from, to: line.from + token.to } : line;
}

export function markError(state: EditorState, line: Line | undefined, report = ""): TransactionSpec[] {
  const places = line ? [culprit(state, line, report)] : [];
  const diagnostics = places.map(({ from, to }) => ({ from, to, severity: "error" as const, message: report }));
  return [setDiagnostics(state, diagnostics), { effects: faulty.move.of(line?.from ?? null) }];
}
