// One argument against one parameter of the catalogue.
import { didYouMean, oneOf } from "../../grammar/reporter.js";
import { type ArgumentNode, slice, split, type Word } from "../../grammar/tree.js";
import { type Column, type ColumnType, TABLE } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import type { ColumnParameter } from "../catalogue/spec.js";
import type { Argument } from "../model.js";
import { RULES } from "./rules.js";
import { type Scope, TABLE_NAMES, tableNamed, wholeNumber } from "./scope.js";

const EDITORS: Record<ColumnType, string> = {
  S: "EditMaskedField",
  A: "EditMaskedField",
  Z: "EditMaskedField",
  R: "EditReadField",
  H: "EditReadField",
  D: "EditDataField",
  T: "EditTimeField",
  O: "EditChoiceField",
  G: "EditGlobalField",
  M: "EditGlobalField",
};

export const unquoted = (node: ArgumentNode): Word =>
  node.kind === "quoted" ? slice(node, 1, node.text.length - 1) : node;

export function checkNumber(
  scope: Scope,
  word: Word,
  { name, min, max }: { name: string; min: number; max: number },
): number | undefined {
  const value = wholeNumber(word);
  if (value !== undefined && value >= min && value <= max) return value;
  const suggestion =
    value === undefined ? "write a whole number, in digits" : `the nearest is ${value < min ? min : max}`;
  return scope.reporter.report(
    RULES.badArgument,
    word,
    `${name} is a number from ${min} to ${max}, not ${word.text || "empty"}`,
    suggestion,
  );
}

export function checkPart(scope: Scope, at: Word, end: number, available: number): void {
  if (end > available)
    scope.reporter.report(
      RULES.partOutOfRange,
      at,
      `this part ends at character ${end}, and the value has ${available}`,
      "the start counts from 0; lower it or the length",
    );
}

export function checkColumnType(
  scope: Scope,
  at: Word,
  user: string,
  column: Column,
  types: readonly ColumnType[],
): boolean {
  if (types.includes(column.type)) return true;
  const message = `${user} takes a column of type ${oneOf(types)}, and ${column.name} is of type ${column.type}`;
  const suggestion = user.startsWith("Edit")
    ? `did you mean ${EDITORS[column.type]}?`
    : "name another column, or change this one's type";
  scope.reporter.report(RULES.columnType, at, message, suggestion);
  return false;
}

/** `table`, `log`, `*`, `table.*` or `log.*` */
function tableArgument(word: Word): Extract<Argument, { kind: "table" }> | undefined {
  const parts = split(word, ".").map((part) => part.text);
  const table =
    word.text === "*"
      ? TABLE
      : parts.length === 1 || (parts.length === 2 && parts[1] === "*")
        ? tableNamed(parts[0])
        : undefined;
  return table === undefined ? undefined : { kind: "table", table };
}

export function checkTable(scope: Scope, word: Word): Argument | undefined {
  const argument = tableArgument(word);
  if (argument) return scope.hasTable(argument.table, word) ? argument : undefined;
  return scope.reporter.report(
    RULES.badArgument,
    word,
    `${word.text} is not a table`,
    didYouMean(word.text, ["table", "log"], "write table or log"),
  );
}

export function checkColumn(scope: Scope, word: Word, user: string, parameter: ColumnParameter): Argument | undefined {
  const { reporter } = scope;
  if (word.text === "#" && parameter.orLastTag) return { kind: "lastTag" };
  const whole = scope.columns.some((column) => column.name === word.text) ? undefined : tableArgument(word);
  // Even a program without columns can count its records.
  if (whole && parameter.orTable) return whole.table === TABLE ? whole : checkTable(scope, word);
  if (whole || word.text === "#")
    return reporter.report(
      RULES.badArgument,
      word,
      `${user} takes a column, not ${word.text}`,
      "write a column's name",
    );
  const column = scope.column(word, parameter.table);
  if (!column || !checkColumnType(scope, word, user, column, parameter.types)) return undefined;
  if (parameter.table !== undefined && parameter.table !== column.table) {
    const wanted = TABLE_NAMES[parameter.table];
    return reporter.report(
      RULES.columnType,
      word,
      `${user} takes a column of ${wanted} here, and ${column.name} is in ${TABLE_NAMES[column.table]}`,
      `write ${wanted.toLowerCase()}.NAME`,
    );
  }
  if (parameter.takesTag && fixedPointOf(column))
    return reporter.report(
      RULES.columnType,
      word,
      `a tag cannot go into ${column.name}, whose mask is a decimal number`,
      "use a column of type R",
    );
  return { kind: "column", column: column.index };
}

export function checkTemplateName(scope: Scope, word: Word, kind: "printout" | "sms"): Argument | undefined {
  const [section, what] = kind === "sms" ? (["GSM", "SMS"] as const) : (["PRINT", kind] as const);
  const names = scope.templateNames[kind];
  if (names.has(word.text)) return { kind: "text", value: word.text };
  if (scope.isDamaged(section, word.text)) return undefined;
  return scope.reporter.report(
    RULES.unknownTemplate,
    word,
    `no ${what} ${word.text} in the ${section} section`,
    didYouMean(word.text, names, "declare it there"),
  );
}
