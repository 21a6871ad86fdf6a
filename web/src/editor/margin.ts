// The margin: line numbers, and the breakpoints that a click or F9 puts there.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type BlockInfo, EditorView, GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";

import { html } from "../dom";
import { outlineOf } from "./language";
import { hasCode } from "./outline";

const DOT = new (class extends GutterMarker {
  override toDOM(): Node {
    return html("span", { class: "breakpoint" });
  }
})();

const NO_DOTS = RangeSet.of<GutterMarker>([]);

/** Replaces the breakpoints by those on these lines. */
export const setBreakpoints = StateEffect.define<number[]>();

function dotsOn(state: EditorState, lines: number[]): RangeSet<GutterMarker> {
  return RangeSet.of([...new Set(lines)].map((line) => DOT.range(state.doc.line(line).from)), true);
}

function positionsOf(set: RangeSet<GutterMarker>): number[] {
  const positions = [];
  for (const cursor = set.iter(); cursor.value; cursor.next()) positions.push(cursor.from);
  return positions;
}

const dots = StateField.define<RangeSet<GutterMarker>>({
  create: () => NO_DOTS,
  update(set, { effects, changes, docChanged, startState, state }) {
    const given = effects.find((effect) => effect.is(setBreakpoints));
    if (given) return dotsOn(state, given.value);
    if (!docChanged) return set;
    // A breakpoint follows the start of its line, and goes when all of that line does.
    const kept = positionsOf(set).filter((from) => {
      const { to } = startState.doc.lineAt(from);
      return changes.mapPos(from, 1) < changes.mapPos(to, -1);
    });
    return dotsOn(state, kept.map((from) => state.doc.lineAt(changes.mapPos(from, 1)).number));
  },
});

/** The marked lines, from 1. */
export function markedLines(state: EditorState): number[] {
  return positionsOf(state.field(dots, false) ?? NO_DOTS).map((position) => state.doc.lineAt(position).number);
}

/** A line that is blank or only a comment passes its breakpoint to the next that has code. */
function toggle(view: EditorView, position: number): boolean {
  const [marked, wanted] = [markedLines(view.state), view.state.doc.lineAt(position).number];
  const withCode = outlineOf(view.state).findIndex((line, index) => index + 1 >= wanted && hasCode(line)) + 1;
  const line = marked.includes(wanted) ? wanted : withCode;
  if (line === 0) return true;
  const isSet = marked.includes(line);
  const lines = isSet ? marked.filter((other) => other !== line) : [...marked, line];
  const news = `Breakpoint ${isSet ? "removed from" : "set on"} line ${line}.`;
  view.dispatch({ effects: [setBreakpoints.of(lines), EditorView.announce.of(news)] });
  return true;
}

export function toggleAtCursor(view: EditorView): boolean {
  return toggle(view, view.state.selection.main.head);
}

export function margin(hasDebugger: boolean): Extension {
  if (!hasDebugger) return [dots, lineNumbers()];
  const domEventHandlers = { click: (view: EditorView, line: BlockInfo) => toggle(view, line.from) };
  return [
    dots,
    gutter({ class: "cm-breakpoints", markers: (view) => view.state.field(dots), renderEmptyElements: true, domEventHandlers }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: toggleAtCursor }]),
    EditorView.updateListener.of(({ state, startState, transactions, view }) => {
      // A screen reader cannot see the margin, so it is told when the cursor comes to a marked line.
      const [line, before] = [state, startState].map((it) => it.doc.lineAt(it.selection.main.head).number);
      if (line !== before && markedLines(state).includes(line ?? 0) && transactions.some((it) => it.isUserEvent("select"))) {
        view.dispatch({ effects: EditorView.announce.of(`Line ${line} has a breakpoint.`) });
      }
    }),
  ];
}
