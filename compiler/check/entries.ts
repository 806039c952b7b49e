// The sections of numbered or named texts: GLOBAL (or its file), MESSAGE and WARNING.
import { parseLine } from "../../grammar/line.js";
import { didYouMean, Reporter } from "../../grammar/reporter.js";
import { type EntryNode, linesOf, slice, type Word } from "../../grammar/tree.js";
import { WARNING_NAMES } from "../../image/program/warnings.js";
import { FILTER, type Notice } from "../model.js";
import { COUNTS, checkCount, checkLength, LENGTHS, occurrences } from "./limits.js";
import { RULES } from "./rules.js";
import { type Scope, wholeNumber } from "./scope.js";
import type { Saved } from "./strict/encoding.js";

export const GLOBALS_FILE = "global in.txt";

export interface GlobalsFile {
  name: string;
  text: string;
  saved?: Saved;
}

const HIGHEST = { global: FILTER - 1, message: 99 };
const WARNING_SYNONYMS = new Map([
  ["W_EQUAL", "w_EQUAL"],
  ["w_DEL_RELATION", "w_DELR"],
]);
export const warningName = (spelling: string): string => WARNING_SYNONYMS.get(spelling) ?? spelling;

/** These take a new text, but keep their own time, lights and sound. */
export const TEXT_ONLY_WARNINGS = new Set([
  "w_READING",
  "w_SHUTOFF",
  "w_DEL_REC",
  "w_ON",
  "w_OFF",
  "w_MEMORY",
  "w_NOANIMAL",
  "w_COUNTRY",
  "w_DEL_LOG",
  "w_DELR",
  "w_DEL_TABLE",
]);

function checkComment(reporter: Reporter, value: Word): void {
  const [comment] = occurrences(value, /(?<=\s)\/\/.*/g);
  if (comment)
    reporter.report(
      RULES.ambiguous,
      comment,
      "this is part of the text, not a comment",
      "put a comment on a line of its own",
    );
}

function numbered(
  scope: Scope,
  entries: readonly EntryNode[],
  kind: keyof typeof HIGHEST,
  reporter: Reporter,
): [number, EntryNode][] {
  const earlier = new Map<string, Word>();
  return entries.flatMap((entry): [number, EntryNode][] => {
    const number = wholeNumber(entry.name);
    checkComment(reporter, entry.value);
    if (number !== undefined && number <= HIGHEST[kind])
      return scope.isFirst(earlier, entry.name, kind, String(number), reporter) ? [[number, entry]] : [];
    const suggestion = `use 0 to ${HIGHEST[kind]}${kind === "global" && number === FILTER ? ": 99 stands for FILTER" : ""}`;
    reporter.report(RULES.badNumber, entry.name, `a ${kind} cannot have the number ${entry.name.text}`, suggestion);
    return [];
  });
}

/** The first line decides whether the lines carry their numbers or count from 0. */
function fileEntries(text: string, reporter: Reporter): EntryNode[] {
  const lines = linesOf(text).filter((line) => !line.text.startsWith("//"));
  const filled = lines.filter((line) => line.text !== "");
  const isNumbered = (line: Word): boolean => /^\d+\s*:/.test(line.text);
  if (filled.length > 0 && !isNumbered(filled[0]))
    return countedEntries(lines.slice(0, lines.indexOf(filled[filled.length - 1]) + 1), reporter);
  return filled.flatMap((line) => {
    const result = isNumbered(line) ? parseLine("entry", line) : undefined;
    if (result && "node" in result) return [result.node];
    reporter.report(
      RULES.badNumber,
      line,
      "this global has no number, though the first has one",
      "number every line, as 0:text, or none",
    );
    return [];
  });
}

function countedEntries(lines: readonly Word[], reporter: Reporter): EntryNode[] {
  // One line past the last number is enough to report that there are too many.
  return lines.slice(0, HIGHEST.global + 2).map((value, number) => {
    if (value.text === "")
      reporter.report(
        RULES.ambiguous,
        value,
        `this empty line is global ${number}`,
        "remove it, or number every line, as 0:text",
      );
    return { name: { ...value, text: String(number) }, value };
  });
}

export function checkGlobals(scope: Scope, fromFile: boolean, file: GlobalsFile | undefined): void {
  const { tree } = scope;
  let { reporter } = scope;
  let entries = tree.globals;
  if (fromFile) {
    if (entries.length > 0)
      reporter.report(
        RULES.ignored,
        entries[0].name,
        `under GL_file the globals come from ${GLOBALS_FILE}, not from this section`,
        "empty the section, or write GL_section",
      );
    const keyword = tree.header.find((word) => word.text === "GL_file");
    scope.lacksGlobalsFile = !file;
    if (keyword && !file)
      reporter.report(
        RULES.noGlobalsFile,
        keyword,
        `the HEADER says GL_file, but there is no "${GLOBALS_FILE}" beside the program`,
        "put it there with a global on each line, or write GL_section",
      );
    if (!file) return;
    reporter = new Reporter(file.name, reporter.diagnostics);
    entries = fileEntries(file.text, reporter);
  }
  for (const [number, { value }] of numbered(scope, entries, "global", reporter)) {
    checkLength(reporter, value, LENGTHS.global);
    scope.globals.set(number, scope.keep(value, reporter));
  }
}

/** Splits `2S1RG^text`. A `^` after anything that does not look like a prefix is text. */
function checkNotice(scope: Scope, value: Word): { notice: Notice; prefix: Word; text: Word } {
  const prefix = slice(value, 0, /^(?:[\dRGS ]*|[\drgs]+|[\dA-Z]{1,6})\^/.exec(value.text)?.[0].length ?? 0);
  const text = slice(value, prefix.text.length);
  const letters = prefix.text.replace(/[ ^]/g, "");
  const notice: Notice = { text: scope.keep(text), red: letters.includes("R"), green: letters.includes("G") };
  if (!/^\d?(?:S\d?|R|G)*$/.test(letters))
    scope.reporter.report(
      RULES.badPrefix,
      prefix,
      `${prefix.text} is not a prefix`,
      "write seconds (0 to 9), S with the beeps (0 to 9), R and G, as 2S1RG^",
    );
  if (/^\d/.test(letters)) notice.seconds = Number(letters[0]);
  const sound = /S(\d?)/.exec(letters);
  if (sound) notice.beeps = Number(sound[1] || 1);
  return { notice, prefix, text };
}

export function checkMessages(scope: Scope): Map<number, Notice> {
  const entries = numbered(scope, scope.tree.messages, "message", scope.reporter);
  checkCount(
    scope.reporter,
    entries.map(([, entry]) => entry.name),
    COUNTS.messages,
  );
  const messages = new Map<number, Notice>();
  for (const [number, { value }] of entries) {
    const { notice, text } = checkNotice(scope, value);
    checkLength(scope.reporter, text, LENGTHS.message);
    messages.set(number, notice);
    scope.messages.set(number, notice.text);
  }
  return messages;
}

export function checkWarnings(scope: Scope): Map<string, Notice> {
  const { reporter } = scope;
  const warnings = new Map<string, Notice>();
  for (const entry of scope.tree.warnings) {
    const name = warningName(entry.name.text);
    const { notice, prefix, text } = checkNotice(scope, entry.value);
    if (!WARNING_NAMES.some((known) => known === name))
      reporter.report(
        RULES.unknownWarning,
        entry.name,
        `there is no standard warning ${name}`,
        didYouMean(name, WARNING_NAMES, "docs/language.md lists them"),
      );
    else if (warnings.has(name))
      reporter.report(RULES.neverRuns, entry.name, `this replaces an earlier ${name}`, "remove one of the two");
    checkComment(reporter, text);
    checkLength(reporter, entry.value, LENGTHS.warning);
    checkCount(reporter, occurrences(text, /\//g), COUNTS.lineBreaks);
    if (TEXT_ONLY_WARNINGS.has(name) && prefix.text !== "")
      reporter.report(RULES.ignored, prefix, `only the text of ${name} can be changed`, "remove the prefix");
    warnings.set(name, TEXT_ONLY_WARNINGS.has(name) ? { text: notice.text, red: false, green: false } : notice);
  }
  return warnings;
}
