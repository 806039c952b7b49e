// The TextMate grammar that colours HDS in VS Code. Its words come from the lexer, the checker and the catalogue.
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { HEADER_KEYWORDS } from "../../compiler/check/header.js";
import { KEY_MODES } from "../../compiler/check/keyboard.js";
import { SECTIONS } from "../../compiler/language/outline.js";
import { BLOCK_MARKERS } from "../../grammar/macros.js";
import type { SectionName } from "../../grammar/tree.js";
import { KEY_GROUPS } from "../../image/program/keys.js";
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { COLUMN_TYPES } from "../../image/schema/schema.js";

interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Record<number, { name: string }>;
  patterns?: Rule[];
}

const SCOPES = {
  comment: "comment.line.double-slash",
  section: "keyword.control.section",
  block: "keyword.control",
  name: "entity.name.function",
  function: "support.function",
  column: "variable.other.property",
  type: "storage.type",
  constant: "constant.language",
  number: "constant.numeric",
  string: "string.quoted.double",
  text: "string.unquoted",
  escape: "constant.character.escape",
};
type Scope = keyof typeof SCOPES;

const scopeName = (scope: Scope): string => `${SCOPES[scope]}.hds`;
const anyOf = (words: Iterable<string>): string => `(?:${[...new Set(words)].join("|")})`;

/** Each group of the pattern takes the next scope. */
function rule(match: string, ...scopes: Scope[]): Rule {
  return { match, captures: Object.fromEntries(scopes.map((scope, at) => [at + 1, { name: scopeName(scope) }])) };
}

const words = (list: Iterable<string>, scope: Scope): Rule => rule(`\\b(${anyOf(list)})\\b`, scope);
/** A marker stands alone on its line, except for a comment. */
const alone = (pattern: string): string => `^\\s*(${pattern})(?=\\s*(?://|$))`;

const LINE_COMMENT = rule("^\\s*(//.*)", "comment");
const COMMENT = rule("(?:^|\\s)(//.*)", "comment");
const ANY_COMMENT = rule("(//.*)", "comment");
const FIELD = rule("(<[^<>]+>)", "column");
const NUMBER = rule("\\b(\\d+)\\b", "number");
/** A marker's comment, where other lines run to their end as text. */
const afterMarker = rule("\\G\\s*(//.*)", "comment");
const opener = (part: string): string => `^\\s*(begin_${part})\\b\\s*:?\\s*(.*?)(?=\\s+//|\\s*$)`;

const CALLS: Rule[] = [
  ANY_COMMENT,
  rule(opener("macro"), "block", "name"),
  rule(alone(anyOf([...BLOCK_MARKERS, "end_macro"])), "block"),
  rule('("[^"]*"|“[^”]*”)', "string"),
  rule("\\b((?i:table|log)\\.[^\\s(),]+)", "column"),
  // A column may be named as a function is, so a name counts only before a bracket or alone on its line.
  ...[(names: string) => `\\b(${names})(?=\\s*\\()`, alone].map((at) =>
    rule(at(anyOf(FUNCTION_NAMES.flatMap((name) => [name, ...(CATALOGUE[name].synonyms ?? [])]))), "function"),
  ),
  words(["FILTER", "table", "log"], "constant"),
  NUMBER,
  rule("(?<=[(,])\\s*([\\p{L}_][^(),]*?)(?=\\s*[,)])", "column"),
];

const PRINTOUT: Rule = {
  begin: opener("printout"),
  end: `${alone("end_printout")}|(?=^\\s*begin_printout\\b)`,
  captures: rule("", "block", "name").captures,
  patterns: [
    afterMarker,
    LINE_COMMENT,
    FIELD,
    rule("(#\\([^()]*\\))", "escape"),
    rule("(\\[(?:gl|ex)\\.[^\\]]*\\])", "function"),
    rule("(\\[(?!r(?![a-z]))[^\\[\\]<#]*\\])", "text"),
    rule("(\\[r(?![a-z])|r\\])", "block"),
    rule("((?:(?!r\\])[^#<\\[])+)", "text"),
  ],
};

const COLUMNS: Rule[] = [
  COMMENT,
  rule(
    `^\\s*([^;/][^;]*);\\s*(${anyOf(COLUMN_TYPES)})\\s*;([\\d\\s]*);([\\d\\s]*);([\\d\\s]*);`,
    "column",
    "type",
    "number",
    "number",
    "number",
  ),
  rule("(?<=;)((?:(?!\\s//)[^;])+)", "text"),
];

const entries = (name: string, scope: Scope): Rule[] => [
  afterMarker,
  LINE_COMMENT,
  rule(`^\\s*(${name})\\s*:(.*)`, scope, "text"),
];
const keyWords = KEY_MODES.flatMap(({ events }) => [...events].flat(2));

const INSIDE: Record<SectionName, Rule[]> = {
  HEADER: [COMMENT, rule(alone(anyOf(["(?:LOG|Log)_(?:true|false)", ...HEADER_KEYWORDS.keys()])), "constant")],
  TABLE: COLUMNS,
  LOG: COLUMNS,
  GLOBAL: entries("\\d+", "number"),
  MESSAGE: entries("\\d+", "number"),
  WARNING: [...entries(anyOf(Object.keys(WARNING_TEXTS)), "constant"), rule(":(.*)", "text")],
  GSM: [afterMarker, LINE_COMMENT, rule("^\\s*([^:]+):", "name"), FIELD, rule("([^<]+)", "text")],
  PRINT: [PRINTOUT, ANY_COMMENT],
  KEYBOARD: [
    ANY_COMMENT,
    rule(`^\\s*(${anyOf(KEY_GROUPS)})(?=\\s*,)`, "column"),
    words(["Short", "Long", ...keyWords], "constant"),
  ],
  MACRO: CALLS,
  START_SCREEN: CALLS,
  MENU: [
    COMMENT,
    rule("\\{([^{}]+)(?=,)", "text"),
    rule("\\b(M\\d+)\\b", "number"),
    rule("(?<=:)\\s*([^{};\\s](?:(?!\\s//)[^{};])*)", "name"),
  ],
};

function section([spelling, name]: [string, SectionName]): Rule {
  // A section without its END ends at the next. The HEADER's first line, the project's name, may be any word.
  const next = name === "HEADER" ? "" : `|(?=${alone(anyOf(SECTIONS.keys()))})`;
  return {
    name: `meta.section.${name.toLowerCase()}.hds`,
    begin: alone(spelling),
    end: alone("END") + next,
    captures: rule("", "section").captures,
    patterns: INSIDE[name],
  };
}

export async function generate(): Promise<Record<string, string>> {
  const grammar = {
    comment: "Generated by scripts/generators/textmate.ts. Do not edit.",
    name: "HDS",
    scopeName: "source.hds",
    patterns: [...[...SECTIONS].map(section), PRINTOUT, ANY_COMMENT],
  };
  return { "editors/vscode/hds.tmLanguage.generated.json": `${JSON.stringify(grammar, null, 2)}\n` };
}
