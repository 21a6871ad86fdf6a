// The card that offers a system's first ten minutes, a step at a time.

import { find, html, setText } from "../dom";
import { type DialectName, piecesOf } from "../editor/lexer";
import { storeGuideOpen, storedGuideOpen } from "../storage";
import { STEPS } from "./all";
import type { Step } from "./step";

export class Guide {
  private readonly card = find("guide", HTMLDetailsElement);
  private steps: Step[] = [];
  private dialect: DialectName = "forth";
  private index = 0;
  private readonly done = new Set<Step>();

  /** `run` says whether the step has been run. */
  constructor(run: (step: Step) => Promise<boolean>) {
    this.card.open = storedGuideOpen();
    // The click comes before the card opens or closes.
    this.card.querySelector("summary")?.addEventListener("click", () => storeGuideOpen(!this.card.open));
    find("lesson-next").addEventListener("click", () => this.choose((this.index + 1) % this.steps.length));
    find("lesson-run").addEventListener("click", () => {
      const step = this.steps[this.index];
      if (!step) return;
      void run(step).then((hasRun) => {
        if (hasRun) this.done.add(step);
        this.showProgress();
      });
    });
  }

  open(id: string, dialect: DialectName): void {
    [this.steps, this.dialect] = [STEPS[id] ?? [], dialect];
    this.done.clear();
    this.card.hidden = this.steps.length === 0;
    const button = ({ title }: Step, index: number): HTMLElement => {
      const element = html("button", { title, "aria-label": `Step ${index + 1}: ${title}` }, `${index + 1}`);
      element.addEventListener("click", () => this.choose(index));
      return element;
    };
    find("lesson-list").replaceChildren(...this.steps.map(button));
    this.choose(0);
  }

  /** Closes the card for this visit only. */
  fold(): void {
    this.card.open = false;
  }

  private choose(index: number): void {
    const step = this.steps[index];
    if (!step) return;
    this.index = index;
    setText(find("lesson-title"), `${index + 1}. ${step.title}`);
    find("lesson-text").replaceChildren(...step.text.split("`").map((part, place) => (place % 2 === 1 ? html("code", {}, part) : part)));
    const pieces = piecesOf(this.dialect, step.code).flatMap((line) => [...line, { text: "\n", kind: undefined }]);
    find("lesson-code").replaceChildren(...pieces.map(({ text, kind }) => (kind ? html("span", { class: `forth-${kind}` }, text) : text)));
    setText(find("lesson-next"), index + 1 < this.steps.length ? "Next step" : "First step");
    this.showProgress();
  }

  private showProgress(): void {
    const isDone = (index: number): boolean => this.steps.some((step, place) => place === index && this.done.has(step));
    [...find("lesson-list").children].forEach((button, index) => {
      button.ariaCurrent = index === this.index ? "step" : null;
      button.classList.toggle("done", isDone(index));
    });
    find("lesson-run").classList.toggle("primary", !isDone(this.index));
    find("lesson-next").classList.toggle("primary", isDone(this.index) && this.index + 1 < this.steps.length);
  }
}
