// Whether what a call stores in a column, or compares it with, can be a value of that column.
import type { Word } from "../../grammar/tree.js";
import { parseMask } from "../../image/schema/mask.js";
import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type FunctionSpec, SPELLED } from "../catalogue/spec.js";
import { FILTER } from "../model.js";
import { RULES } from "./rules.js";
import type { Scope } from "./scope.js";

export function checkGlobalUse(scope: Scope, at: Word, global: number, column: Column, use: "store" | "compare"): void {
  const text = scope.globals.get(global);
  if (global === FILTER || column.type === "G") return;
  if (column.type === "M") {
    if (!scope.messages.has(global) && !scope.isDamaged("MESSAGE", String(global)))
      scope.reporter.report(
        RULES.unknownGlobal,
        at,
        `${column.name} holds messages, and message ${global} is not declared`,
        `add the line ${global}:text to the MESSAGE section`,
      );
  } else if (text !== undefined && use === "store") scope.cell(text, column, at, `global ${global}`);
  else if (text !== undefined && "problem" in scope.read(text, column))
    scope.reporter.report(
      RULES.showsNothing,
      at,
      `no value of ${column.name} can equal global ${global}, "${text}"`,
      "name another global or column",
    );
}

function holdsFormatted(column: Column, format: string): boolean {
  const { capacity, boxes } = parseMask(column.mask);
  const digits = format.replace(/[^a-z]/g, "").length;
  return column.type === "S" && !fixedPointOf(column) && capacity >= (boxes.includes("&") ? format.length : digits);
}

export type Value = Exclude<FunctionSpec["yields"], "global" | undefined> | "tag";

const HOLDERS: Record<Value, { needs: string; fits(column: Column, scope: Scope): boolean }> = {
  number: { needs: "an S, Z or A column", fits: ({ type }) => "SZA".includes(type) },
  date: {
    needs: "a D column, or an S column as long as a date",
    fits: (column, { formats }) => column.type === "D" || holdsFormatted(column, formats.date),
  },
  time: {
    needs: "a T column, or an S column as long as a time",
    fits: (column, { formats }) => column.type === "T" || holdsFormatted(column, formats.time),
  },
  tagType: {
    needs: "an S column under &&&, or an O column with the options HDX and FDX",
    fits: (column, scope) =>
      "SO".includes(column.type) &&
      ["HDX", "FDX"].every((type) => {
        const reading = scope.read(type, column);
        return "cell" in reading && reading.cell === type;
      }),
  },
  tag: { needs: "an R, H, A, Z or S column", fits: (column) => SPELLED.includes(column.type) && !fixedPointOf(column) },
};

export function checkStoredValue(scope: Scope, at: Word, value: Value, column: Column): void {
  const { needs, fits } = HOLDERS[value];
  if (!fits(column, scope))
    scope.reporter.report(
      RULES.valueMisfit,
      at,
      `${at.text} cannot go into ${column.name}, of type ${column.type}`,
      `it needs ${needs}`,
    );
}
