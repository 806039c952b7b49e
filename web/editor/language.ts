// Colours a program with the compiler's own lexer.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { canonicalName } from "../../compiler/catalogue/index.js";
import { type LineKind, type Token, tokenize } from "../../grammar/lexer.js";
import { type Outline, pass } from "./outline.js";

const LONGEST_COLOURED = 2000;
const STYLES = ["comment", "heading", "keyword", "string", "number", "macroName", "propertyName", "atom"] as const;
type Style = (typeof STYLES)[number];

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

interface State {
  outline: Outline;
  /** The rest of the line: where each run ends, and its style. */
  runs: { end: number; style: Style | undefined }[];
}

function runsOf(outline: Outline, source: string): State["runs"] {
  const text = source.trim();
  if (text.startsWith("//")) return [{ end: source.length, style: "comment" }];
  const kind = text.length > LONGEST_COLOURED ? undefined : pass(outline, text);
  if (!kind) return [];
  const tokens = tokenize(kind, { text, source, line: 0, column: source.indexOf(text) });
  return tokens.flatMap((token, index) => [
    { end: token.column, style: undefined },
    { end: token.column + token.text.length, style: styleOf(kind, token, index) },
  ]);
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.runs = runsOf(state.outline, stream.string);
  const run = state.runs.find(({ end }) => end > stream.pos);
  stream.pos = run?.end ?? stream.string.length;
  return run?.style ?? null;
}

export const hds = [
  StreamLanguage.define<State>({
    name: "hds",
    startState: () => ({ outline: {}, runs: [] }),
    copyState: ({ outline, runs }) => ({ outline: { ...outline }, runs }),
    token,
    languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", '"'] } },
  }),
  syntaxHighlighting(HighlightStyle.define(STYLES.map((style) => ({ tag: tags[style], class: `hds-${style}` })))),
];
