// The program's editor.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { diagnosticCount } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { type ChangeDesc, Compartment, EditorState, type Line, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate, highlightSpecialChars, keymap, tooltips } from "@codemirror/view";

import type { Breakpoint, Word } from "../protocol";
import type { System } from "../systems";
import { help } from "./help";
import { dialect, language, outlineOf } from "./language";
import { margin, markedLines, setBreakpoints, toggleAtCursor } from "./margin";
import { lineInReport, markError, markStop, marks } from "./marks";
import { breakpointAt } from "./outline";
import { Vocabulary } from "./vocabulary";

export interface EditorEvents {
  /** The user has changed the text. */
  onEdit(): void;
  onBreakpoints(): void;
}

export class Editor {
  readonly vocabulary = new Vocabulary();
  private readonly view: EditorView;
  private readonly colours = new Compartment();
  private readonly help;
  private system = "";
  /** The program as the machine has it, and how it has been edited since. The machine's line numbers are of that text. */
  private loaded?: { state: EditorState; edits: ChangeDesc };
  private stoppedLine: number | null = null;

  constructor(
    private readonly parent: HTMLElement,
    helpLine: HTMLElement,
    private readonly events: EditorEvents,
  ) {
    this.view = new EditorView({ parent });
    this.help = help(this.vocabulary, helpLine);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh with a system's program. Undo does not reach the last system's. */
  open(system: System, text: string): void {
    [this.system, this.loaded, this.stoppedLine] = [system.name, undefined, null];
    this.vocabulary.setGlossary([]);
    const extensions = [
      this.colours.of(language(system.dialect, () => false)),
      margin(system.hasDebugger),
      marks,
      this.help,
      // The editor clips what is inside it, so that it can be resized.
      tooltips({ parent: this.parent }),
      history(),
      search(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      // Ctrl-Enter runs the program. Tab is not bound, so it leaves the editor.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ "aria-labelledby": "program-title", "aria-describedby": "editor-keys", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.follow(update)),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** Replaces the program in a way that can be undone. It does not count as the user's edit. */
  replace(text: string, breakpoints: number[] = []): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: setBreakpoints.of(breakpoints),
      annotations: [Transaction.remote.of(true), isolateHistory.of("full")],
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** The glossary of a system that is no longer chosen is ignored. */
  setGlossary(system: string, words: Word[]): void {
    if (system !== this.system) return;
    this.vocabulary.setGlossary(words);
    const colours = language(this.view.state.facet(dialect), (name) => /[A-Z]/.test(name) && this.vocabulary.isInGlossary(name));
    this.view.dispatch({ effects: this.colours.reconfigure(colours) });
  }

  toggleBreakpoint(): void {
    toggleAtCursor(this.view);
  }

  /** Notes that the machine is being given the present text. */
  load(): void {
    const { state } = this.view;
    this.loaded = { state, edits: state.changes().desc };
    this.view.dispatch(...markError(state, undefined));
  }

  /** The marked lines, by their numbers in the program as the machine has it. */
  breakpoints(): Breakpoint[] {
    if (!this.loaded) return [];
    const [now, { state, edits }] = [this.view.state, this.loaded];
    return markedLines(now).flatMap((number) => {
      const { from, to } = now.doc.line(number);
      const [start, end] = [edits.invertedDesc.mapPos(from, 1), edits.invertedDesc.mapPos(to, -1)];
      // A line that is wholly new has no code in the machine.
      return start < end ? breakpointAt(state.facet(dialect), outlineOf(state), state.doc.lineAt(start).number) : [];
    });
  }

  /** Where a line of the program that the machine has is now, unless it has been deleted. */
  private lineNow(number: number | null | undefined): Line | undefined {
    if (!this.loaded || !number || number > this.loaded.state.doc.lines) return undefined;
    const { from, to } = this.loaded.state.doc.line(number);
    const [start, end] = [this.loaded.edits.mapPos(from, 1), this.loaded.edits.mapPos(to, -1)];
    return start < end ? this.view.state.doc.lineAt(start) : undefined;
  }

  /** Marks the line that a report names, if it names one. */
  showError(report: string): void {
    const line = this.lineNow(lineInReport(report));
    if (!line) return;
    this.view.dispatch(...markError(this.view.state, line, report));
    this.reveal(line);
  }

  showStop(number: number | null): void {
    if (number === this.stoppedLine) return;
    this.stoppedLine = number;
    const line = this.lineNow(number);
    this.view.dispatch(markStop(line));
    if (line) this.reveal(line);
  }

  /** Scrolls the editor but not the page, since the user may be watching the terminal. */
  private reveal(line: Line): void {
    const [{ top, bottom }, scroller] = [this.view.lineBlockAt(line.from), this.view.scrollDOM];
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
  }

  private follow({ changes, docChanged, state, startState, transactions }: ViewUpdate): void {
    if (docChanged) {
      this.stoppedLine = null;
      if (this.loaded) this.loaded.edits = this.loaded.edits.composeDesc(changes.desc);
      if (!transactions.some((it) => it.annotation(Transaction.remote))) this.events.onEdit();
      if (diagnosticCount(state) > 0) this.view.dispatch(...markError(state, undefined));
    }
    if (markedLines(state).join() !== markedLines(startState).join()) this.events.onBreakpoints();
  }
}
