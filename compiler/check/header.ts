// The HEADER: eight parameters by position, then keywords in any order.
import { didYouMean, nearest, type Reporter } from "../../grammar/reporter.js";
import type { SyntaxTree, Word } from "../../grammar/tree.js";
import { DATE_FIELDS, fieldOrder, TIME_FIELDS } from "../../herd/files/pattern.js";
import type { Formats } from "../../image/schema/schema.js";
import type { Header } from "../model.js";
import { checkLength, LENGTHS, lengthOf } from "./limits.js";
import { RULES } from "./rules.js";

export const NAME_LENGTH = 12;
const POSITIONS = "name, date, time, date format, time format, separator, LOG_true or LOG_false, decimal point";
const LOG_POSITION = 6;
const LOG_WORDS = new Map([
  ["LOG_true", true],
  ["Log_true", true],
  ["LOG_false", false],
  ["Log_false", false],
]);
const SEPARATOR_NAMES = new Map([
  ["\\t", "\t"],
  ["\\s", " "],
]);

export const HEADER_KEYWORDS = new Map<string, Partial<Header>>([
  ["BT_true", { bluetooth: true }],
  ["BT_false", { bluetooth: false }],
  ["GL_file", { globalsFromFile: true }],
  ["GL_section", { globalsFromFile: false }],
  ["animal_true", { animalsOnly: true }],
  ["animal_false", { animalsOnly: false }],
  ["SM_true", { speedMode: true }],
  ["SM_false", { speedMode: false }],
  ["SYNC_true", { synchronized: true }],
  ["SYNC_false", { synchronized: false }],
  ["BioControl_frame", { frame: "BioControl_frame" }],
  ["ISO_EID_frame", { frame: "ISO_EID_frame" }],
  ["ISO_EID_DT_frame", { frame: "ISO_EID_DT_frame" }],
  ["EID_frame3", { frame: "EID_frame3" }],
  ["EID_frame4", { frame: "EID_frame4" }],
]);

const DEFAULT_HEADER: Header = {
  name: "",
  log: false,
  bluetooth: true,
  globalsFromFile: false,
  animalsOnly: false,
  speedMode: false,
  frame: "BioControl_frame",
  synchronized: false,
};
/** Stand in for formats that are wrong, so that the rest can still be checked. */
const USUAL_FORMATS: Formats = { date: "dd/mm/yyyy", time: "hh:mm:ss", separator: ",", decimalPoint: "." };

const FORMAT_RULES = {
  date: { fields: DATE_FIELDS, complete: /^dmy$/, stray: /[dmy\d]/, needs: "dd, mm and yyyy or yy" },
  time: { fields: TIME_FIELDS, complete: /^hms?$/, stray: /[hms\d]/, needs: "hh, mm and, if you like, ss" },
};

function checkFormat(reporter: Reporter, word: Word, kind: "date" | "time"): string {
  const { fields, complete, stray, needs } = FORMAT_RULES[kind];
  const format = word.text.replace(fields, (field) => field.toLowerCase());
  const between = format.replace(fields, "");
  const isComplete = complete.test([...fieldOrder(format, fields)].sort().join(""));
  if (!isComplete || stray.test(between.toLowerCase()) || /[^ -~]/.test(between)) {
    const suggestion = `write ${needs} once each, with ASCII separators between, as ${USUAL_FORMATS[kind]}`;
    reporter.report(RULES.headerValue, word, `${word.text} is not a ${kind} format`, suggestion);
    return USUAL_FORMATS[kind];
  }
  checkLength(reporter, word, LENGTHS.format);
  return format;
}

function checkMark(reporter: Reporter, word: Word, kind: "separator" | "decimalPoint"): string {
  const mark = (kind === "separator" && SEPARATOR_NAMES.get(word.text)) || word.text;
  if (/^[\t -~]$/.test(mark) && !/["\dA-Za-z]/.test(mark)) return mark;
  const [name, suggestion] =
    kind === "separator"
      ? ["column separator", "write one character such as , or ; or else \\t or \\s"]
      : ["decimal point", "write . or ,"];
  reporter.report(RULES.headerValue, word, `${word.text} cannot be the ${name}`, suggestion);
  return USUAL_FORMATS[kind];
}

function checkPositional(reporter: Reporter, words: readonly Word[]): Formats {
  const [name, date, time, dateFormat, timeFormat, separator, log, decimalPoint] = words;
  if (lengthOf(name.text) > NAME_LENGTH)
    reporter.report(RULES.longName, name, `the project's name has more than ${NAME_LENGTH} characters`, "shorten it");
  checkLength(reporter, date, LENGTHS.projectDate);
  checkLength(reporter, time, LENGTHS.projectTime);
  if (!LOG_WORDS.has(log.text))
    reporter.report(
      RULES.headerValue,
      log,
      `the seventh parameter is LOG_true or LOG_false, not ${log.text}`,
      didYouMean(log.text, LOG_WORDS.keys(), `the order is ${POSITIONS}`),
    );
  const formats = {
    date: checkFormat(reporter, dateFormat, "date"),
    time: checkFormat(reporter, timeFormat, "time"),
    separator: checkMark(reporter, separator, "separator"),
    decimalPoint: checkMark(reporter, decimalPoint, "decimalPoint"),
  };
  if (separator.text === decimalPoint.text)
    reporter.report(
      RULES.ambiguous,
      decimalPoint,
      "the decimal point is also the column separator, so files must quote every fraction",
      "separate the columns with ; or \\t",
    );
  return formats;
}

function checkKeywords(reporter: Reporter, words: readonly Word[]): Partial<Header> {
  const chosen: Partial<Header> = {};
  const given = new Map<string, Word>();
  for (const word of words) {
    // A typing error is taken as what it was meant for, so that `GL_File` does not make every global undeclared.
    const setting = HEADER_KEYWORDS.get(nearest(word.text, HEADER_KEYWORDS.keys()) ?? "") ?? {};
    const [name] = Object.keys(setting);
    const earlier = given.get(name);
    if (!HEADER_KEYWORDS.has(word.text)) {
      const suggestion = didYouMean(
        word.text,
        HEADER_KEYWORDS.keys(),
        "after the decimal point come only BT_, GL_, animal_, SM_, SYNC_ and the frame",
      );
      reporter.report(RULES.headerValue, word, `${word.text} is not a HEADER parameter`, suggestion);
    } else if (earlier && earlier.text !== word.text) {
      reporter.report(
        RULES.headerValue,
        word,
        `${word.text} contradicts ${earlier.text} on line ${earlier.line}`,
        "remove one of the two",
      );
    } else given.set(name, word);
    Object.assign(chosen, setting);
  }
  return chosen;
}

export function checkHeader(tree: SyntaxTree, reporter: Reporter): { header: Header; formats: Formats } {
  const words = tree.header;
  const logAt = words.findIndex((word) => LOG_WORDS.has(word.text));
  const log = LOG_WORDS.get(words[logAt]?.text) ?? tree.log.length > 0;
  const isInOrder =
    words.length > LOG_POSITION + 1 &&
    (logAt < 0 || logAt === LOG_POSITION) &&
    !words.slice(LOG_POSITION, LOG_POSITION + 2).some((word) => HEADER_KEYWORDS.has(word.text));
  const section = tree.sections.get("HEADER");
  if (section && !isInOrder) {
    const message =
      logAt >= 0 && logAt !== LOG_POSITION
        ? `${words[logAt].text} must be the HEADER's seventh parameter, and is number ${logAt + 1}`
        : "the HEADER lacks one of its first eight parameters";
    reporter.report(
      RULES.headerIncomplete,
      words[logAt] ?? section.begin,
      message,
      `the order is ${POSITIONS}; a tab is written \\t and a space \\s`,
    );
  }
  const formats = isInOrder ? checkPositional(reporter, words) : USUAL_FORMATS;
  const keywords = isInOrder ? words.slice(LOG_POSITION + 2) : words.filter((word) => HEADER_KEYWORDS.has(word.text));
  return {
    header: { ...DEFAULT_HEADER, ...checkKeywords(reporter, keywords), name: words[0]?.text ?? "", log },
    formats,
  };
}
