// Splitting a line of source into tokens, by the rules of its dialect. The editor and the manual both use this.

export type DialectName = "cmforth" | "f83" | "fig" | "polyforth" | "forth" | "ga";

export type Kind = "comment" | "string" | "number" | "definer" | "definition" | "control" | "word";

export interface Token {
  kind: Kind;
  from: number;
  to: number;
}

/** What one line passes on to the next. */
export interface LexState {
  /** The character that will end a comment which is still open. */
  closer?: string;
  isInDefinition: boolean;
  isHex: boolean;
  /** In aforth, a comment in parentheses ends with its line. */
  isAforth: boolean;
}

interface Dialect {
  /** The words after which the rest of the line is a comment. */
  lineComments: Set<string>;
  /** Each word that opens a comment, with the character that closes it. */
  comments: Record<string, string>;
  /** Those of them whose comment may go on in later lines. */
  longComments: Set<string>;
  /** Each word that opens a string, with the character that closes it. */
  strings: Record<string, string>;
  /** The words that start a definition which has code, and those that end one. */
  starters: Set<string>;
  enders: Set<string>;
  /** The other words that define the name after them. */
  definers: Set<string>;
  /** The words that take the next one as a name, so that it has no effect there. */
  quoters: Set<string>;
  /** The words that take the next one as a character. */
  characters: Set<string>;
  control: Set<string>;
  /** The form of a number, in upper case. */
  number: Record<"decimal" | "hex", RegExp>;
}

/** `form` is given the pattern for one digit. */
function numbers(form: (digit: string) => string): Dialect["number"] {
  return { decimal: new RegExp(`^(${form("\\d")})$`), hex: new RegExp(`^(${form("[0-9A-F]")})$`) };
}

function words(text: string): Set<string> {
  return new Set(text.split(" "));
}

const CONTROL = "IF ELSE THEN BEGIN UNTIL WHILE REPEAT AGAIN EXIT [ ]";
const DO_LOOPS = "DO LOOP +LOOP LEAVE";
const DEFINERS = "CONSTANT VARIABLE CREATE";
const NONE = new Set<string>();

const PLAIN: Dialect = {
  lineComments: words("\\"),
  comments: { "(": ")" },
  longComments: NONE,
  strings: { '."': '"', 'ABORT"': '"' },
  starters: words(":"),
  enders: words(";"),
  definers: words(DEFINERS),
  quoters: words("' ['] COMPILE [COMPILE]"),
  characters: NONE,
  control: words(CONTROL),
  number: numbers((digit) => `-?${digit}+`),
};

const DIALECTS: Record<DialectName, Dialect> = {
  cmforth: {
    ...PLAIN,
    definers: words(`${DEFINERS} REMEMBER`),
    control: words(`${CONTROL} ${DO_LOOPS} FOR NEXT TIMES DOES RECURSIVE`),
  },
  f83: {
    ...PLAIN,
    lineComments: words("\\ \\S"),
    comments: { "(": ")", "(S": ")" },
    strings: { ...PLAIN.strings, '"': '"', ',"': '"', ".(": ")" },
    starters: words(": CODE"),
    enders: words("; END-CODE C;"),
    definers: words(`${DEFINERS} 2CONSTANT 2VARIABLE DEFER VOCABULARY LABEL CASE: TASK:`),
    characters: words("ASCII CONTROL"),
    control: words(`${CONTROL} ${DO_LOOPS} ?DO ?LEAVE DOES> ;CODE RECURSE RECURSIVE IMMEDIATE`),
    number: numbers((digit) => `-?${digit}(${digit}|[-,./])*`),
  },
  fig: {
    ...PLAIN,
    strings: { '."': '"' },
    starters: words(": CODE"),
    enders: words("; END-CODE"),
    definers: words(`${DEFINERS} USER VOCABULARY`),
    control: words(`${CONTROL} ${DO_LOOPS} ENDIF END <BUILDS DOES> ;CODE ;S IMMEDIATE CASE OF ENDOF ENDCASE`),
    number: numbers((digit) => `-?${digit}(${digit}|\\.)*`),
  },
  polyforth: {
    ...PLAIN,
    lineComments: NONE,
    comments: { "(": ")", "{": "}" },
    longComments: words("{"),
    definers: words(`${DEFINERS} 2CONSTANT 2VARIABLE USER VOCABULARY BACKGROUND UCODE`),
    quoters: words("' ['] COMPILE [COMPILE] \\"),
    control: words(`${CONTROL} ${DO_LOOPS} /LOOP FOR NEXT DOES> IMMEDIATE`),
    number: numbers((digit) => `-?(${digit}(${digit}|[-+,./:])*|X[0-9A-F][0-9A-F,.]*)`),
  },
  forth: {
    ...PLAIN,
    longComments: words("("),
    strings: { ...PLAIN.strings, 'S"': '"', 'C"': '"', 'S\\"': '"', ".(": ")" },
    definers: words(
      `${DEFINERS} 2CONSTANT 2VARIABLE FCONSTANT FVARIABLE VALUE 2VALUE FVALUE DEFER BUFFER: MARKER SYNONYM VOCABULARY ` +
        "BEGIN-STRUCTURE FIELD: CFIELD: FFIELD: 2FIELD: +FIELD",
    ),
    quoters: words("' ['] POSTPONE [COMPILE] [DEFINED] [UNDEFINED] SEE HELP LOCATE"),
    characters: words("CHAR [CHAR]"),
    control: words(
      `${CONTROL} ${DO_LOOPS} ?DO UNLOOP CASE OF ENDOF ENDCASE DOES> RECURSE IMMEDIATE :NONAME {: :} [: ;] [IF] [ELSE] [THEN]`,
    ),
    number: numbers((digit) => `-?${digit}+\\.?|#-?\\d+\\.?|\\$-?[0-9A-F]+\\.?|%-?[01]+\\.?|'.'|[-+]?\\d+\\.?\\d*E[-+]?\\d*`),
  },
  ga: {
    ...PLAIN,
    longComments: words("("),
    strings: {},
    // A colon only sets a label, and a semicolon is the opcode that returns.
    starters: NONE,
    enders: NONE,
    definers: words(": EQU"),
    quoters: words("'"),
    control: words(
      "NODE CHIP INCLUDE ORG BOOT WIRE ASM /A /B /IO /P ; IF -IF THEN ELSE FOR NEXT UNEXT BEGIN UNTIL -UNTIL WHILE -WHILE " +
        "AGAIN END REPEAT AHEAD LEAP ZIF",
    ),
    number: numbers(() => "-?(0X[0-9A-F]+|0O[0-7]+|0B[01]+|\\d+([-,]\\d+)*)"),
  },
};

export function startState(): LexState {
  return { isInDefinition: false, isHex: false, isAforth: false };
}

/** Just after the character that closes a string or a comment, or -1. In `S\"` a backslash protects a quote. */
function endOf(line: string, from: number, closer: string, hasEscapes: boolean): number {
  for (let at = from; at < line.length; at += hasEscapes && line[at] === "\\" ? 2 : 1) {
    if (line[at] === closer) return at + 1;
  }
  return -1;
}

/** The tokens of one line. It updates `state` for the next. `isWord` tells a word such as `ADD` from a hexadecimal number. */
export function lexLine(name: DialectName, line: string, state: LexState, isWord?: (text: string) => boolean): Token[] {
  const dialect = DIALECTS[name];
  const tokens: Token[] = [];
  const finder = /\S+/g;
  const add = (kind: Kind, from: number, to: number): void => {
    if (to > from) tokens.push({ kind, from, to });
    finder.lastIndex = to;
  };
  const isNumber = (text: string): boolean => dialect.number[state.isHex ? "hex" : "decimal"].test(text) && !isWord?.(text);

  if (name === "ga" && /^\\ syntax: aforth/.test(line)) state.isAforth = true;
  if (state.closer) {
    const end = endOf(line, 0, state.closer, false);
    add("comment", 0, end < 0 ? line.length : end);
    if (end >= 0) state.closer = undefined;
  }
  /** What the word before has made of the next one. */
  let forced: Kind | undefined;
  for (let match; (match = finder.exec(line)); ) {
    const [from, to] = [match.index, finder.lastIndex];
    const word = state.isAforth && /^[(\\]/.test(match[0]) ? match[0].charAt(0) : match[0].toUpperCase();
    const closer = dialect.comments[word] ?? dialect.strings[word];
    if (forced) {
      add(forced, from, to);
      forced = undefined;
    } else if (dialect.lineComments.has(word)) {
      add("comment", from, line.length);
    } else if (closer) {
      const end = endOf(line, from + word.length, closer, word === 'S\\"');
      add(word in dialect.comments ? "comment" : "string", from, end < 0 ? line.length : end);
      if (end < 0 && dialect.longComments.has(word) && !state.isAforth) state.closer = closer;
    } else if (dialect.starters.has(word) || dialect.definers.has(word)) {
      add("definer", from, to);
      // Inside a definition it is only compiled, and takes its name when it runs.
      if (!state.isInDefinition) forced = "definition";
      state.isInDefinition ||= dialect.starters.has(word);
    } else if (dialect.enders.has(word)) {
      add("definer", from, to);
      state.isInDefinition = false;
    } else {
      add(dialect.control.has(word) ? "control" : isNumber(word) ? "number" : "word", from, to);
      // The tick is a directive only in FIG-Forth, and `CHAR` never is.
      const isDeferred = state.isInDefinition && (word === "CHAR" || (word === "'" && name !== "fig"));
      if (!isDeferred) forced = dialect.quoters.has(word) ? "word" : dialect.characters.has(word) ? "string" : undefined;
      if (word === ":NONAME" && name === "forth") state.isInDefinition = true;
      if (!state.isInDefinition && ["HEX", "DECIMAL", "OCTAL"].includes(word)) state.isHex = word === "HEX";
    }
  }
  return tokens;
}

/** Whether a word starts a definition that has code, as `:` does and `VARIABLE` does not. */
export function startsCode(name: DialectName, word: string): boolean {
  return DIALECTS[name].starters.has(word.toUpperCase());
}

/** Each line of a text as pieces to colour. The spaces between tokens have no kind. */
export function piecesOf(name: DialectName, text: string): { text: string; kind?: Kind }[][] {
  const state = startState();
  return text.split("\n").map((line) => {
    const tokens = lexLine(name, line, state);
    const gapBefore = (index: number): string => line.slice(tokens[index - 1]?.to ?? 0, tokens[index]?.from);
    const pieces = tokens.flatMap(({ kind, from, to }, index) => [{ text: gapBefore(index) }, { text: line.slice(from, to), kind }]);
    return [...pieces, { text: gapBefore(tokens.length) }];
  });
}
