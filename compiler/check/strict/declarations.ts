// Limits and spellings of the sections that declare things.
import type { Reporter } from "../../../grammar/reporter.js";
import { type PieceNode, slice, spanning, type Word } from "../../../grammar/tree.js";
import { TEXT_ONLY_WARNINGS, warningName } from "../entries.js";
import { NAME_LENGTH } from "../header.js";
import { LENGTHS, lengthOf, occurrences } from "../limits.js";
import { RULES } from "../rules.js";
import type { Scope } from "../scope.js";
import { controlName } from "../templates.js";

const MOST_GLOBALS = 98;
const SMS_LENGTH = 100;
const LEAST_KEY_COMMAS = 7;
const PREFIX = /^[\dRGS]+\^/;

/** The line of a word, from that word to its end, without a comment. */
function restOfLine(word: Word): Word {
  return { ...word, text: word.source.slice(word.column - 1).replace(/\s+\/\/.*|\s+$/, "") };
}

function checkLength(reporter: Reporter, word: Word, what: string, most: number): void {
  const length = lengthOf(word.text);
  if (length > most)
    reporter.report(
      RULES.strictLimit,
      word,
      `the manual allows ${most} characters in ${what}, and this has ${length}`,
      `shorten it by ${length - most}`,
    );
}

export function reportForm(reporter: Reporter, at: Word, what: string, suggestion: string): void {
  reporter.report(RULES.strictForm, at, `the manual does not show ${what}`, suggestion);
}

function checkHeader({ tree: { header }, reporter }: Scope): void {
  if (header.length === 0) return;
  checkLength(reporter, header[0], "the project's name", NAME_LENGTH);
  for (const format of header.slice(3, 5).filter(({ text }) => /[DMYHS]/.test(text)))
    reportForm(reporter, format, "capitals in a format", `write ${format.text.toLowerCase()}`);
  if (header[6]?.text === "Log_false") reportForm(reporter, header[6], "Log_false", "write LOG_false");
}

function checkColumns({ tree, reporter }: Scope): void {
  for (const { name, type, mask } of [...tree.table, ...tree.log]) {
    const line = restOfLine(name);
    if (line.text.split(";").length < 8)
      reportForm(reporter, line, "a column without its last ;", `write ${line.text};`);
    const [foreign] = type.text === "O" ? [] : occurrences(mask, /[^ -~]/gu);
    if (foreign) reportForm(reporter, foreign, "a mask with a character outside ASCII", "draw it with PrintText");
  }
}

function checkTexts({ tree, reporter, globals }: Scope): void {
  if (globals.size > MOST_GLOBALS)
    reporter.report(
      RULES.strictLimit,
      tree.globals.at(-1)?.name ?? tree.header[0],
      `the manual allows ${MOST_GLOBALS} globals, and there are ${globals.size}`,
      "remove one",
    );
  for (const { value } of tree.messages) {
    const prefix = slice(value, 0, PREFIX.exec(value.text)?.[0].length ?? 0);
    if (prefix.text !== "") checkLength(reporter, value, "a message with its prefix", LENGTHS.message.most);
    if (/\d/.test(prefix.text)) reportForm(reporter, prefix, "numbers in a message's prefix", "use only R, G and S");
  }
  for (const { name, value } of tree.warnings) {
    if (TEXT_ONLY_WARNINGS.has(warningName(name.text)) && PREFIX.test(value.text))
      reportForm(reporter, value, `a prefix for ${name.text}`, `write ${name.text}:${value.text.replace(PREFIX, "")}`);
  }
  for (const { pieces } of tree.sms)
    if (pieces.length > 0) checkLength(reporter, spanning(pieces[0], pieces[pieces.length - 1]), "an SMS", SMS_LENGTH);
}

function checkPrintout(scope: Scope, pieces: readonly PieceNode[]): void {
  const tables = new Set<number | undefined>();
  for (const piece of pieces) {
    const { kind, inner, args } = piece;
    const name = kind === "control" ? controlName(inner.text) : undefined;
    if (name !== undefined && name !== inner.text && inner.text !== "LR")
      reportForm(scope.reporter, piece, piece.text, `write ${name.length > 1 ? `#(${name})` : name}`);
    const column = kind === "field" ? inner : args[0];
    if (kind === "loopStart") tables.clear();
    else if (column) tables.add(scope.tableOf(column.text));
    else if (kind === "loopEnd" && tables.size > 1)
      reportForm(scope.reporter, piece, "a loop with fields of both tables", "print the table's fields before [r");
  }
}

export function checkDeclarations(scope: Scope): void {
  const { tree, reporter } = scope;
  checkHeader(scope);
  checkColumns(scope);
  checkTexts(scope);
  for (const { pieces } of tree.printouts) checkPrintout(scope, pieces);
  for (const line of tree.keyboard.map(({ key }) => restOfLine(key)))
    if (line.text.split(",").length <= LEAST_KEY_COMMAS)
      reportForm(reporter, line, "a key without the icon mode's flag", `write ${line.text},,`);
  for (const line of tree.menu.map(({ name }) => restOfLine(name)))
    if (line.text.endsWith(";"))
      reportForm(reporter, line, "a ; after the last item", `write ${line.text.slice(0, -1)}`);
}
