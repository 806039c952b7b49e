// The syntax tree: what a program says, with every word's place, before any name or number is judged.

/** A stretch of one line. Lines and columns count from 1. */
export interface Word {
  text: string;
  line: number;
  column: number;
  /** The whole line. */
  source: string;
}

export interface CallNode extends Word {
  kind: "call";
  name: Word;
  args: ArgumentNode[];
}

/** An argument that is left empty is `bare` with no text; a `quoted` one's text has its quotation marks. */
export type ArgumentNode = CallNode | (Word & { kind: "bare" | "quoted" });

export interface ColumnNode {
  name: Word;
  type: Word;
  unique: Word;
  editable: Word;
  nullable: Word;
  mask: Word;
  initial: Word;
}

/** `name:value`: a global, a message or a warning. */
export interface EntryNode {
  name: Word;
  value: Word;
}

export interface PieceNode extends Word {
  kind: "text" | "field" | "control" | "printerData" | "global" | "execute" | "loopStart" | "loopEnd";
  /** What stands inside the brackets; for `execute`, the function's name. */
  inner: Word;
  args: Word[];
}

/** An SMS or a printout. */
export interface TemplateNode {
  name: Word;
  pieces: PieceNode[];
}

export interface KeyNode {
  key: Word;
  press: Word;
  /** Event and flag for navigation, for editing and for icons. */
  modes: { event: Word; flag: Word }[];
}

export interface MenuItemNode {
  label: Word;
  target: Word;
}

export type MenuLineNode = { name: Word; macro: Word } | { name: Word; items: MenuItemNode[] };

export type BlockKind = "action" | "control" | "screen";

export interface BlockNode {
  kind: BlockKind;
  begin: Word;
  calls: CallNode[];
}

export interface MacroNode {
  name: Word;
  blocks: BlockNode[];
  /** The first words of its lines that did not parse. */
  damaged: Set<string>;
}

/** A line that opens or closes something. `name` follows `begin_macro:` and `begin_printout:`. */
export interface MarkerNode {
  keyword: Word;
  name?: Word;
}

export const SECTION_NAMES = [
  "HEADER",
  "TABLE",
  "LOG",
  "GLOBAL",
  "MESSAGE",
  "GSM",
  "PRINT",
  "KEYBOARD",
  "MACRO",
  "MENU",
  "START_SCREEN",
  "WARNING",
] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

export interface SectionNode {
  begin: Word;
  /** The first words of its lines that did not parse: uses of these names are no further mistakes. */
  damaged: Set<string>;
}

export interface SyntaxTree {
  sections: Map<SectionName, SectionNode>;
  header: Word[];
  table: ColumnNode[];
  log: ColumnNode[];
  globals: EntryNode[];
  messages: EntryNode[];
  warnings: EntryNode[];
  sms: TemplateNode[];
  printouts: TemplateNode[];
  keyboard: KeyNode[];
  macros: MacroNode[];
  menu: MenuLineNode[];
  startScreens: BlockNode[];
}

export function slice(word: Word, start: number, end = word.text.length): Word {
  return { text: word.text.slice(start, end), line: word.line, column: word.column + start, source: word.source };
}

export function trimmed(word: Word): Word {
  const start = word.text.length - word.text.trimStart().length;
  return slice(word, start, start + word.text.trim().length);
}

/** From the start of one word to the end of another on its line. */
export function spanning(first: Word, last: Word): Word {
  const text = first.source.slice(first.column - 1, last.column - 1 + last.text.length);
  return { text, line: first.line, column: first.column, source: first.source };
}

/** The trimmed parts between separators. */
export function split(word: Word, separator: string): Word[] {
  let start = 0;
  return word.text.split(separator).map((part) => {
    const result = trimmed(slice(word, start, start + part.length));
    start += part.length + separator.length;
    return result;
  });
}

/** The lines of a file with any line end, each without the white space around it. */
export function linesOf(text: string): Word[] {
  // DOS editors end a file with Ctrl-Z, and a Windows file copied in text mode gains a second CR.
  const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r{0,2}\n|\r/);
  return lines.map((source, at) => trimmed({ text: source, line: at + 1, column: 1, source }));
}
