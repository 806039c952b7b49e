// Where in a program a line stands. The editor needs this at once, so it cannot wait for the parser in the worker.
import type { Text } from "@codemirror/state";
import type { Area } from "../../compiler/catalogue/index.js";
import type { LineKind } from "../../grammar/lexer.js";
import { SECTION_NAMES, type SectionName } from "../../grammar/tree.js";

export interface Outline {
  section?: SectionName;
  area?: Area;
  inPrintout?: boolean;
}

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
const SECTIONS = new Map<string, SectionName>([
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

export function outlineAt(document: Text, lineNumber: number): Outline {
  const outline: Outline = {};
  for (const line of document.iterLines(1, lineNumber)) pass(outline, line);
  return outline;
}
