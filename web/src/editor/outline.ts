// What the editor reads in a whole program: each line's tokens, and the words that it defines.

import type { Breakpoint, Word } from "../protocol";
import { type DialectName, type Token, lexLine, startState, startsCode } from "./lexer";

export interface OutlinedLine {
  text: string;
  tokens: Token[];
  /** It starts inside a definition. */
  isContinued: boolean;
}

export function outline(dialect: DialectName, lines: Iterable<string>): OutlinedLine[] {
  const state = startState();
  return Array.from(lines, (text) => ({ text, isContinued: state.isInDefinition, tokens: lexLine(dialect, text, state) }));
}

function textOf(line: OutlinedLine, token: Token | undefined): string {
  return token ? line.text.slice(token.from, token.to) : "";
}

export function hasCode(line: OutlinedLine): boolean {
  return line.tokens.some((token) => token.kind !== "comment");
}

function withoutBrackets(comment: string): string {
  return comment.replace(/^[\\({]\s*|\s*[)}]$/g, "");
}

/** The comment lines directly above a line, as one text. */
function commentAbove(lines: OutlinedLine[], index: number): string {
  const parts = [];
  for (let line; (line = lines[--index]) && line.tokens.length > 0 && !hasCode(line); ) {
    parts.unshift(withoutBrackets(line.text.trim()));
  }
  return parts.join(" ");
}

/** The program's own words, each with its stack comment, and the comment above it or else after it. */
export function definitions(lines: OutlinedLine[]): Word[] {
  return lines.flatMap((line, index) =>
    line.tokens.flatMap((token, place) => {
      if (token.kind !== "definition") return [];
      const [next, last] = [line.tokens[place + 1], line.tokens.at(-1)];
      const hasEffect = next?.kind === "comment" && /^\(.*\s--?\s/.test(textOf(line, next));
      const after = last?.kind === "comment" && !(hasEffect && last === next) ? withoutBrackets(textOf(line, last)) : "";
      const [name, effect] = [textOf(line, token), hasEffect ? textOf(line, next) : ""];
      return [{ name, effect, sentence: commentAbove(lines, index) || after, note: `Defined on line ${index + 1}.` }];
    }),
  );
}

/** What the worker needs to know of a marked line. Lines count from 1. */
export function breakpointAt(dialect: DialectName, lines: OutlinedLine[], number: number): Breakpoint[] {
  const line = lines[number - 1];
  if (!line) return [];
  const code = line.tokens.filter((token) => token.kind !== "comment");
  const names = code.filter((token, place) => token.kind === "definition" && startsCode(dialect, textOf(line, code[place - 1])));
  const isEnd = code.length === 1 && textOf(line, code[0]) === ";";
  return [{ line: number, words: names.map((token) => textOf(line, token)), isContinued: line.isContinued, isEnd }];
}
