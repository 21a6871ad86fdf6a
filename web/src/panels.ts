// The live view of the stacks, the registers and the word that is running.

import { find, html, setText } from "./dom";
import type { Activity, View } from "./protocol";

const ACTIVITIES: Record<Activity, string> = {
  running: "Running",
  waiting: "Waiting for input",
  stopped: "Stopped",
  ended: "Ended",
};

function showList(list: HTMLElement, items: string[]): void {
  items.forEach((item, index) => setText(list.children[index] ?? list.appendChild(html("li")), item));
  [...list.children].slice(items.length).forEach((extra) => extra.remove());
}

function showListing(view: View): void {
  const listing = find("listing");
  const gap = view.isSource ? " " : "\n";
  listing.classList.toggle("source", view.isSource);
  listing.replaceChildren(...view.listing.flatMap((text, index) => [index === view.mark ? html("mark", {}, text) : text, gap]));
  const mark = listing.querySelector("mark");
  if (mark) listing.scrollTop = mark.offsetTop - listing.clientHeight / 2;
}

function duration(seconds: number): string {
  if (seconds < 1e-3) return `${(seconds * 1e6).toFixed(2)} µs`;
  return seconds < 1 ? `${(seconds * 1e3).toFixed(2)} ms` : `${seconds.toFixed(2)} s`;
}

export function showPanels(view: View, activity: Activity): void {
  const badge = find("activity");
  setText(badge, view.isInPast && activity === "stopped" ? "In the past" : ACTIVITIES[activity]);
  badge.className = activity;
  const unit = view.grid.length > 0 ? "ns" : `${view.floats ? "steps" : "cycles"}, ${duration(view.seconds)}`;
  setText(find("cycles"), `${view.cycles.toLocaleString("en")} ${unit}`);
  setText(find("registers"), view.registers.join("  "));
  setText(find("depth"), view.node === null && view.depth !== null ? `<${view.depth}>` : "");
  showList(find("stack"), view.stack);
  showList(find("returns"), view.returns);
  setText(find("word"), view.node === null ? view.word : `${view.word} in node ${String(view.node).padStart(3, "0")}`);
  showListing(view);
  setText(find("newest"), view.newest ?? "Define a word, such as  : SQUARE DUP * ;");
}
