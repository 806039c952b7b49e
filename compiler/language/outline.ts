// Where in a program a line stands. An editor needs this at each keystroke, so it does not wait for the parser.

import type { LineKind } from "../../grammar/lexer.js";
import { SECTION_NAMES, type SectionName, trimmed, type Word } from "../../grammar/tree.js";
import type { Area } from "../catalogue/index.js";

export interface Outline {
  section?: SectionName;
  area?: Area;
  inPrintout?: boolean;
}

export interface ProgramLine extends Word {
  kind: LineKind;
  /** The section that the line is in or begins. An END has none. */
  section: SectionName | undefined;
}

/** The parser refuses a longer line. */
const LONGEST_LINE = 2000;
const LINE_KINDS: Record<SectionName, LineKind> = {
  HEADER: "header",
  TABLE: "column",
  LOG: "column",
  GLOBAL: "entry",
  MESSAGE: "entry",
  WARNING: "entry",
  GSM: "sms",
  PRINT: "print",
  KEYBOARD: "key",
  MACRO: "call",
  START_SCREEN: "call",
  MENU: "menu",
};
const AREAS: Record<string, Area> = {
  screen: "screen",
  action_area: "action",
  entry_area: "action",
  control_area: "control",
  exit_area: "control",
};
export const SECTIONS = new Map<string, SectionName>([
  ...SECTION_NAMES.map((name) => [name, name] as const),
  ["PRINTER", "PRINT"],
  ["START SCREEN", "START_SCREEN"],
]);

/** Moves the outline past a line, and says how the line is read. */
export function pass(outline: Outline, line: string): LineKind | undefined {
  const word = line.replace(/\/\/.*/, "").trim();
  const [, edge, part] = /^(begin|end)_(\w+)\s*(?::|$)/.exec(word) ?? [];
  if (outline.inPrintout && part !== "printout") return "print";
  if (edge) Object.assign(outline, { area: edge === "begin" ? AREAS[part] : undefined, inPrintout: false });
  else if (word === "END") Object.assign(outline, { section: undefined, area: undefined });
  else if (SECTIONS.has(word) && outline.section !== "HEADER") outline.section = SECTIONS.get(word);
  else return outline.section && LINE_KINDS[outline.section];
  outline.inPrintout = edge === "begin" && part === "printout";
  return "marker";
}

export function outlineAfter(lines: Iterable<string>): Outline {
  const outline: Outline = {};
  for (const line of lines) pass(outline, line);
  return outline;
}

/** Moves the outline past a line. Undefined for a line that is blank, a comment, or outside any section. */
export function readLine(outline: Outline, source: string, line = 0): ProgramLine | undefined {
  const word = trimmed({ text: source, source, line, column: 1 });
  const isRead = word.text !== "" && !word.text.startsWith("//") && word.text.length <= LONGEST_LINE;
  const kind = isRead ? pass(outline, word.text) : undefined;
  return kind && { ...word, kind, section: outline.section };
}

export function programLines(sources: readonly string[]): ProgramLine[] {
  const outline: Outline = {};
  return sources.flatMap((source, at) => readLine(outline, source, at + 1) ?? []);
}
