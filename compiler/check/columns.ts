// The TABLE and LOG sections.
import { oneOf } from "../../grammar/reporter.js";
import { type ColumnNode, split, type Word } from "../../grammar/tree.js";
import { parseMask } from "../../image/schema/mask.js";
import {
  COLUMN_TYPES,
  type Column,
  type ColumnType,
  LOG,
  type Schema,
  TABLE,
  type TableId,
} from "../../image/schema/schema.js";
import type { ColumnDefault } from "../model.js";
import { COUNTS, checkCount, checkLength, LENGTHS, occurrences } from "./limits.js";
import { RULES } from "./rules.js";
import { type Scope, TABLE_NAMES } from "./scope.js";

const MASKED: readonly ColumnType[] = ["S", "R", "H", "A", "Z"];

export function checkMask(scope: Scope, word: Word): boolean {
  const { reporter } = scope;
  scope.keep(word);
  if (parseMask(word.text).boxes.length === 0) {
    reporter.report(
      RULES.badMask,
      word,
      "this mask has no boxes, so it cannot hold a value",
      "write a box for each character: & for any, or 0, # or $ for a digit",
    );
    return false;
  }
  const boxes = occurrences(word, /_.|[&0#$]/g).filter((item) => item.text.length === 1);
  return checkLength(reporter, word, LENGTHS.mask) && checkCount(reporter, boxes, COUNTS.boxes);
}

function checkOptions(scope: Scope, list: Word): string[] {
  const words = split(list, ",").filter((word) => word.text !== "");
  if (words.length === 0)
    scope.reporter.report(RULES.badMask, list, "an O column needs its options here", "list them with commas, as F,M");
  checkCount(scope.reporter, words, COUNTS.options);
  const options = new Set<string>();
  for (const word of words) {
    checkLength(scope.reporter, word, LENGTHS.option);
    if (options.has(word.text))
      scope.reporter.report(RULES.ignored, word, `the option ${word.text} is listed twice`, "remove one");
    options.add(scope.keep(word));
  }
  return [...options];
}

function checkChoice<Choice extends string>(
  scope: Scope,
  word: Word,
  what: string,
  choices: readonly Choice[],
  suggestion: string,
): Choice | undefined {
  const choice = choices.find((candidate) => candidate === word.text);
  return (
    choice ??
    scope.reporter.report(
      RULES.columnDefinition,
      word,
      `${what} is ${oneOf(choices)}, not ${word.text || "empty"}`,
      suggestion,
    )
  );
}

function checkName(scope: Scope, name: Word): boolean {
  checkLength(scope.reporter, name, LENGTHS.columnName);
  if (name.text !== "" && !/[,.]/.test(name.text)) return true;
  const message = name.text === "" ? "this column has no name" : "a column's name cannot hold a comma or a point";
  scope.reporter.report(RULES.columnDefinition, name, message, "use letters, digits and _");
  return false;
}

/** Undefined where too little is known of the column to judge its uses. */
function checkColumn(scope: Scope, node: ColumnNode): Column | undefined {
  const isNamed = checkName(scope, node.name);
  const type = checkChoice(
    scope,
    node.type,
    "a column's type",
    COLUMN_TYPES,
    "S holds text or a number, R a tag, D a date, O one of a list",
  );
  const unique = checkChoice(
    scope,
    node.unique,
    "the unique flag",
    ["0", "1", "2"],
    "1 makes the values unique, 2 all but the empty ones",
  );
  const editable = checkChoice(
    scope,
    node.editable,
    "the editable flag",
    ["0", "1"],
    "1 lets the user change the value",
  );
  const nullable = checkChoice(scope, node.nullable, "the null flag", ["0", "1"], "1 lets the field stay empty");
  if (!type) return undefined;
  const hasMask = MASKED.includes(type);
  const options = type === "O" ? checkOptions(scope, node.mask) : [];
  const isSound = hasMask ? checkMask(scope, node.mask) : type !== "O" || options.length > 0;
  if (isSound && type === "H" && parseMask(node.mask.text).boxes.some((box) => box !== "&"))
    scope.reporter.report(
      RULES.badMask,
      node.mask,
      "the mask of an H column takes only & boxes",
      `write ${"&".repeat(16)}`,
    );
  if (!isNamed || !isSound) return undefined;
  return {
    name: scope.keep(node.name),
    type,
    unique: unique === "1" ? 1 : unique === "2" ? 2 : 0,
    editable: editable === "1",
    nullable: nullable === "1",
    mask: hasMask ? node.mask.text : "",
    options,
  };
}

function checkDefault(scope: Scope, word: Word, column: Column): ColumnDefault | undefined {
  const isMoment = column.type === "D" || column.type === "T";
  if (word.text.replace(/\s/g, "") === "now()") {
    if (isMoment) return { kind: "now" };
    return scope.reporter.report(
      RULES.valueMisfit,
      word,
      `now() is for D and T columns, and ${column.name} is ${column.type}`,
      "change the type or the default",
    );
  }
  // A date of zeros is how an empty one looks on the LCD.
  if (column.type === "D" && !/[1-9A-Za-z]/.test(word.text)) return undefined;
  if (!checkLength(scope.reporter, word, LENGTHS.initial)) return undefined;
  const cell = scope.cell(scope.keep(word), column, word, "the default");
  return cell ? { kind: "cell", cell } : undefined;
}

function checkTable(
  scope: Scope,
  table: TableId,
  nodes: readonly ColumnNode[],
  defaults: (ColumnDefault | undefined)[],
): Column[] {
  const names = new Map<string, Word>();
  checkCount(
    scope.reporter,
    nodes.map((node) => node.name),
    COUNTS.columns,
  );
  return nodes.flatMap((node, at) => {
    const column = at < COUNTS.columns.most ? checkColumn(scope, node) : undefined;
    if (!column) scope.markDamaged(TABLE_NAMES[table], node.name.text);
    if (!column || !scope.isFirst(names, node.name, "column")) return [];
    scope.addColumn(table, column);
    defaults.push(checkDefault(scope, node.initial, column));
    return [column];
  });
}

export function checkColumns(scope: Scope): { schema: Schema; defaults: (ColumnDefault | undefined)[] } {
  const { tree, reporter, usesLog } = scope;
  const section = tree.sections.get("LOG");
  const keyword = tree.header.find((word) => /^log_true$/i.test(word.text));
  if (section && !usesLog && tree.log.length > 0)
    reporter.report(
      RULES.ignored,
      section.begin,
      "the HEADER says LOG_false, so there is no log",
      "write LOG_true to use this section",
    );
  if (keyword && tree.log.length === 0 && !section?.damaged.size)
    reporter.report(
      RULES.ignored,
      keyword,
      "no LOG section declares a column, so there is no log",
      "add one, or write LOG_false",
    );
  const defaults: (ColumnDefault | undefined)[] = [];
  const table = checkTable(scope, TABLE, tree.table, defaults);
  const log = checkTable(scope, LOG, usesLog ? tree.log : [], defaults);
  return { schema: { formats: scope.formats, tables: [table, log] }, defaults };
}
