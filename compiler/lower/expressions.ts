// Steps that leave a value in the register A.
import { TEXT_BYTES } from "../../image/program/layout.js";
import { parseMask } from "../../image/schema/mask.js";
import { LOG, type TableId } from "../../image/schema/schema.js";
import { TAG_DIGITS } from "../../image/schema/tag.js";
import type { FunctionName } from "../catalogue/index.js";
import { op, type Step } from "../code.js";
import { type Argument, FILTER } from "../model.js";
import { Arguments, type Context } from "./context.js";

export function holdsWholeTags(context: Context, column: number): boolean {
  return "RH".includes(context.columns[column].type);
}

/** The tag last read, as much of it as the column keeps. */
export function lastTagFor(context: Context, column: number): Step[] {
  if (holdsWholeTags(context, column)) return [op("SYSTEM", "tag")];
  const kept = Math.min(parseMask(context.columns[column].mask).boxes.length, TAG_DIGITS);
  return [op("SYSTEM", "tag"), op("SLICE", TAG_DIGITS - kept, kept)];
}

/** A tag column, or `#`, as 23 digits. */
export function tagDigits(context: Context, source: Argument): Step[] {
  if (source.kind !== "column") return [op("SYSTEM", "tag")];
  const hex = context.columns[source.column].type === "H";
  return [op("FIELD plain", source.column), ...(hex ? [op("CONVERT", "decimal")] : [])];
}

/** A global as the column holds it: its number in a G or an M column, and its text in any other. */
export function globalFor(context: Context, global: number, column: number | undefined): Step[] {
  if (column === undefined || !"GM".includes(context.columns[column].type)) return [op("GLOBAL", global)];
  return [global === FILTER ? op("SYSTEM", "filter") : op("TEXT", String(global))];
}

function countOf(args: Arguments): Step[] {
  const counted = args.at(0);
  return [counted.kind === "table" ? op("COUNT all", counted.table) : op("COUNT_COLUMN filled", args.column(0))];
}

export function tableOfArgument(context: Context, args: Arguments, at: number): TableId {
  return args.at(at).kind === "table" ? args.table(at) : context.tableOf(args.column(at));
}

/** @param column where the value is going, if into a column */
type Expression = (args: Arguments, context: Context, column: number | undefined) => Step[];

export const EXPRESSIONS = {
  count: countOf,
  incCount: (args) => [...countOf(args), op("CONVERT", "increment")],
  countequ: (args, context) => [
    ...globalFor(context, args.number(1), args.column(0)),
    op("COUNT_COLUMN equal", args.column(0)),
  ],
  noofrec: (args, context) => [op("COUNT place", tableOfArgument(context, args, 0))],
  amountRecJoined: () => [op("COUNT inView", LOG)],
  numberRecJoined: () => [op("COUNT placeInView", LOG)],
  mFull: () => [op("SYSTEM", "memoryFull")],
  mEmpty: () => [op("SYSTEM", "memoryFree")],
  date: () => [op("CLOCK date")],
  time: () => [op("CLOCK time")],
  tagtype: () => [op("SYSTEM", "tagType")],
  global: (args, context, column) => globalFor(context, args.number(0), column),
} satisfies Partial<Record<FunctionName, Expression>>;

export function expression(context: Context, value: Argument, column?: number): Step[] {
  switch (value.kind) {
    case "call": {
      const lower: Expression = EXPRESSIONS[value.call.name as keyof typeof EXPRESSIONS];
      return lower(new Arguments(value.call), context, column);
    }
    case "lastTag":
      return column === undefined ? [op("SYSTEM", "tag")] : lastTagFor(context, column);
    case "text":
      return [
        op(
          "TEXT",
          column === undefined ? context.text(value.value).slice(0, TEXT_BYTES) : context.cellText(column, value.value),
        ),
      ];
    default:
      throw new TypeError(`a ${value.kind} is no expression`);
  }
}
