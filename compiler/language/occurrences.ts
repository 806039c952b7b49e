// Every place where a program declares or uses a name. Each line is read on its own, and a line with a mistake is read
// as far as it can be, so that a rename does not miss it.
import { type Token, tokenize } from "../../grammar/lexer.js";
import { parseLine } from "../../grammar/line.js";
import { piece } from "../../grammar/nodes.js";
import { type CallNode, split, trimmed, type Word } from "../../grammar/tree.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { CATALOGUE, canonicalName } from "../catalogue/index.js";
import { unquoted } from "../check/arguments.js";
import { alignArguments } from "../check/calls.js";
import { tableNamed } from "../check/scope.js";
import type { ProgramLine } from "./outline.js";

export type NameKind = "table column" | "log column" | "macro" | "menu" | "printout" | "sms" | "global";

export interface Occurrence extends Word {
  kind: NameKind;
  /** The same for all occurrences of one thing. */
  id: string;
  isDeclaration: boolean;
}

/** A word that names the first of these kinds that has such a name. */
interface Mention {
  word: Word;
  kinds: readonly NameKind[];
  isDeclaration?: boolean;
}

const COLUMN_KINDS = ["table column", "log column"] as const;

const use = (word: Word, ...kinds: NameKind[]): Mention[] => [{ word, kinds }];
const declaration = (word: Word | undefined, kind: NameKind): Mention[] =>
  word ? [{ word: trimmed(word), kinds: [kind], isDeclaration: true }] : [];

/** `NAME`, `table.NAME` or `log.NAME`. A bare name is sought in TABLE first, unless the function prefers the LOG. */
function columnUse(word: Word, preferred: TableId = TABLE): Mention[] {
  const parts = split(word, ".");
  const written = parts.length === 2 ? tableNamed(parts[0].text) : undefined;
  if (written !== undefined) return use(parts[1], COLUMN_KINDS[written]);
  return use(word, COLUMN_KINDS[preferred], COLUMN_KINDS[preferred === LOG ? TABLE : LOG]);
}

const anyUse = (word: Word): Mention[] =>
  columnUse(word).map(({ word, kinds }) => ({ word, kinds: [...kinds, "printout", "sms"] }));

function inCall(call: CallNode): Mention[] {
  const name = canonicalName(call.name.text);
  const args = name && alignArguments(CATALOGUE[name], call);
  if (!args) return call.args.flatMap((node) => (node.kind === "call" ? inCall(node) : anyUse(node)));
  return CATALOGUE[name].parameters.flatMap((parameter, at) => {
    const node = args[at];
    if (!node) return [];
    if (node.kind === "call") return inCall(node);
    if (parameter.kind === "column") return columnUse(node, parameter.table);
    const { kind } = parameter;
    return kind === "printout" || kind === "sms" || kind === "global" ? use(unquoted(node), kind) : [];
  });
}

function inCallLine(line: ProgramLine, tokens: readonly Token[]): Mention[] {
  const parsed = parseLine("call", line);
  if ("node" in parsed) return inCall(parsed.node);
  const isArgument = ({ type }: Token, at: number): boolean =>
    at > 0 && type === "word" && tokens[at + 1]?.type !== "lparen";
  return tokens.filter(isArgument).flatMap(anyUse);
}

function inTemplate(tokens: readonly Token[]): Mention[] {
  return tokens.flatMap((token, at) => {
    if (token.type === "field") return columnUse(piece([token]).inner);
    if (token.type === "global") return use(piece([token]).inner, "global");
    return token.type === "word" && tokens[at - 1]?.type === "lparen" ? columnUse(token) : [];
  });
}

function inMenu([first, ...rest]: readonly Token[]): Mention[] {
  const uses = rest.flatMap((token, at) => {
    if (token.type === "menuId") return use(token, "menu");
    return token.type === "name" && rest[at - 1]?.type === "colon" ? use(trimmed(token), "macro") : [];
  });
  return first.type === "menuId" ? [...declaration(first, "menu"), ...uses] : uses;
}

function mentionsIn(line: ProgramLine): Mention[] {
  const tokens = tokenize(line.kind, line);
  const first = (type: string): Token | undefined => (tokens[0].type === type ? tokens[0] : undefined);
  switch (line.kind) {
    case "marker": {
      const name = tokens.find(({ type }) => type === "name");
      return first("opener") ? declaration(name, tokens[0].text === "begin_macro" ? "macro" : "printout") : [];
    }
    case "column":
      return declaration(first("cell"), line.section === "LOG" ? "log column" : "table column");
    case "entry":
      return line.section === "GLOBAL" ? declaration(first("name"), "global") : [];
    case "sms":
      return [...declaration(first("name"), "sms"), ...inTemplate(tokens)];
    case "print":
      return inTemplate(tokens);
    case "menu":
      return inMenu(tokens);
    case "call":
      return inCallLine(line, tokens);
    default:
      return [];
  }
}

/** M01 is M1, and global 07 is global 7. */
function idOf(kind: NameKind, { text }: Word): string {
  return `${kind} ${kind === "menu" || kind === "global" ? text.replace(/^(M?)0+(?=\d)/, "$1") : text}`;
}

/** In the order of their places. Uses of names that nothing declares are left out. */
export function occurrencesIn(lines: readonly ProgramLine[]): Occurrence[] {
  const mentions = lines.flatMap(mentionsIn).filter(({ word }) => word.text !== "");
  const declared = new Set(
    mentions.flatMap(({ word, kinds, isDeclaration }) => (isDeclaration ? idOf(kinds[0], word) : [])),
  );
  return mentions.flatMap(({ word, kinds, isDeclaration = false }) => {
    const kind = kinds.find((candidate) => declared.has(idOf(candidate, word)));
    const { text, line, column, source } = word;
    return kind ? [{ text, line, column, source, kind, id: idOf(kind, word), isDeclaration }] : [];
  });
}

/** The cursor may also stand just after the name. `line` and `column` count from 1. */
export function occurrenceAt(all: readonly Occurrence[], line: number, column: number): Occurrence | undefined {
  return all.find((one) => one.line === line && one.column <= column && column <= one.column + one.text.length);
}
