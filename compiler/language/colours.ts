// Colours a line with the compiler's own lexer.
import { type LineKind, type Token, tokenize } from "../../grammar/lexer.js";
import { canonicalName } from "../catalogue/index.js";
import { type Outline, readLine } from "./outline.js";

export const STYLES = [
  "comment",
  "heading",
  "keyword",
  "string",
  "number",
  "macroName",
  "propertyName",
  "atom",
] as const;
export type Style = (typeof STYLES)[number];

const BY_TYPE: Partial<Record<string, Style>> = {
  comment: "comment",
  opener: "keyword",
  string: "string",
  text: "string",
  label: "string",
  field: "propertyName",
  menuId: "number",
  control: "atom",
  printerData: "atom",
  global: "macroName",
  execute: "macroName",
  rbracket: "macroName",
  loopStart: "keyword",
  loopEnd: "keyword",
};

function styleOf(kind: LineKind, { type, text }: Token, index: number): Style | undefined {
  if (type === "keyword") return /^[A-Z]/.test(text) ? "heading" : "keyword";
  if (type === "value")
    return kind === "entry" ? "string" : /_(true|false|file|section|frame\d?)$/.test(text) ? "atom" : undefined;
  if (type === "cell") return index === 0 ? "propertyName" : index === 2 ? "atom" : index < 10 ? "number" : "string";
  if (type === "name") return /^\d+$/.test(text) ? "number" : "atom";
  if (type !== "word") return BY_TYPE[type];
  if (/^\d+$/.test(text)) return "number";
  if (kind === "key") return index === 0 ? "propertyName" : "atom";
  return canonicalName(text) || kind === "print" ? "macroName" : /^(table|log)\b/.test(text) ? "propertyName" : "atom";
}

/** Characters of one style. `start` and `end` count from 0. */
export interface Run {
  start: number;
  end: number;
  style: Style;
}

/** Also moves the outline past the line. */
export function runsOf(outline: Outline, source: string): Run[] {
  if (source.trim().startsWith("//")) return [{ start: 0, end: source.length, style: "comment" }];
  const line = readLine(outline, source);
  return (line ? tokenize(line.kind, line) : []).flatMap((token, index) => {
    const style = line && styleOf(line.kind, token, index);
    return style ? [{ start: token.column - 1, end: token.column - 1 + token.text.length, style }] : [];
  });
}
