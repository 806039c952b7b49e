import type { Reporter } from "../../grammar/reporter.js";
import { slice, type Word } from "../../grammar/tree.js";
import { RULES } from "./rules.js";

interface Limit {
  most: number;
  /** What is measured or counted, as the messages name it. */
  of: string;
}

/** In characters. */
export const LENGTHS = {
  projectDate: { most: 12, of: "the project's date" },
  projectTime: { most: 10, of: "the project's time" },
  format: { most: 24, of: "a date or time format" },
  columnName: { most: 12, of: "a column's name" },
  mask: { most: 25, of: "a mask" },
  initial: { most: 25, of: "a default value" },
  option: { most: 10, of: "an option" },
  global: { most: 23, of: "a global" },
  message: { most: 30, of: "a message" },
  warning: { most: 30, of: "a warning with its prefix" },
  templateName: { most: 11, of: "the name of a printout or an SMS" },
  sms: { most: 612, of: "an SMS with its fields full" },
  menuLabel: { most: 12, of: "a menu label" },
  freeText: { most: 23, of: "a text used as an expression" },
  screenText: { most: 128, of: "the text of PrintText" },
} satisfies Record<string, Limit>;

export const COUNTS = {
  columns: { most: 45, of: "columns in a table" },
  boxes: { most: 20, of: "boxes in a mask" },
  options: { most: 20, of: "options in a column" },
  messages: { most: 99, of: "messages" },
  lineBreaks: { most: 3, of: "line breaks in a warning" },
  printouts: { most: 20, of: "printouts" },
  keyLines: { most: 12, of: "lines in KEYBOARD" },
  areaCalls: { most: 25, of: "functions in an action or control area" },
  changedColumns: { most: 25, of: "columns changed by a macro" },
  screens: { most: 9, of: "screens in a macro" },
  menuItems: { most: 10, of: "items in a menu" },
} satisfies Record<string, Limit>;

export const lengthOf = (text: string): number => [...text].length;

export function checkLength(reporter: Reporter, word: Word, limit: Limit, length = lengthOf(word.text)): boolean {
  if (length <= limit.most) return true;
  const message = `${limit.of} may have at most ${limit.most} characters, and this has ${length}`;
  reporter.report(RULES.tooLong, word, message, `shorten it by ${length - limit.most}`);
  return false;
}

/** Points at the first one past the limit. */
export function checkCount(reporter: Reporter, words: readonly Word[], limit: Limit): boolean {
  if (words.length <= limit.most) return true;
  const message = `there may be at most ${limit.most} ${limit.of}, and there are ${words.length}`;
  reporter.report(RULES.tooMany, words[limit.most], message, `remove ${words.length - limit.most}`);
  return false;
}

export function occurrences(word: Word, pattern: RegExp): Word[] {
  return [...word.text.matchAll(pattern)].map((match) => slice(word, match.index, match.index + match[0].length));
}
