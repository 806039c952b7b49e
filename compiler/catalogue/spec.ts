// The shape of a catalogue entry, and the parameters that many entries share.
import { COLUMN_TYPES, type ColumnType, type TableId } from "../../image/schema/schema.js";

export type Area = "screen" | "control" | "action" | "expression";

export interface Named {
  name: string;
  /** Parameters that are optional `together` are all given or all left out. */
  optional?: "alone" | "together";
}

export interface ColumnParameter extends Named {
  kind: "column";
  types: readonly ColumnType[];
  /** The only table that the column may come from. */
  table?: TableId;
  /** `#` may stand here. */
  orLastTag?: true;
  /** `*`, `table.*` or `log.*` may stand here. */
  orTable?: true;
  /** The function changes the column's value. */
  changes?: true;
  /** The value comes from the antenna. */
  takesTag?: true;
}

export type Parameter =
  | ColumnParameter
  | (Named & { kind: "number"; min: number; max: number })
  /** `use` says what happens between the global and the call's column, if it has one. */
  | (Named & { kind: "global"; use?: "store" | "compare" })
  | (Named & { kind: "text" | "mask" | "table" | "expression" | "printout" | "sms" });

export interface FunctionSpec {
  area: Area;
  parameters: readonly Parameter[];
  meaning: string;
  /** A line for the sample program of the language reference. */
  example: string;
  /** Whether the manual describes the behaviour, or gives so little that we worked it out. */
  basis: "stated" | "inferred";
  synonyms?: readonly string[];
  /** Runs the control area and the action area. */
  special?: true;
  /** A special action that looks the tag up, which rules out EditReadNew and EditReadSeek in its macro. */
  seeksTag?: true;
  /** Holds for the whole macro, wherever it stands in the action area. */
  declaration?: true;
  onStartScreen?: true;
  /** What the same macro must also have. */
  needs?: "Join" | "Copy";
  /** What an expression gives. */
  yields?: "number" | "date" | "time" | "tagType" | "global";
  onlyInPrintExp?: true;
  /** The room taken on the LCD where no argument decides it: characters of text, or the pixels of a picture. */
  size?: number | { width: number; height: number };
}

export type Specs = Record<string, FunctionSpec>;

export function number(name: string, min: number, max: number): Parameter {
  return { kind: "number", name, min, max };
}

export function column(
  types: readonly ColumnType[] = COLUMN_TYPES,
  traits: Partial<ColumnParameter> = {},
): ColumnParameter {
  return { kind: "column", name: "column", types, ...traits };
}

export function together(...parameters: Parameter[]): Parameter[] {
  return parameters.map((parameter) => ({ ...parameter, optional: "together" }));
}

export const LCD = { width: 128, height: 64 };
export const ANY = COLUMN_TYPES;
/** Columns whose value is a run of characters. */
export const SPELLED: readonly ColumnType[] = ["S", "R", "H", "A", "Z"];

export const FONT = number("font", 0, 5);
export const POINT = [number("x", 0, LCD.width - 1), number("y", 0, LCD.height - 1)];
export const PLACE = [...POINT, FONT];
export const PART = [number("start", 0, 24), number("length", 1, 25)];
export const COUNTER = number("counter", 0, 9);
export const DB: Parameter = { kind: "table", name: "db" };
export const GLOBAL: Parameter = { kind: "global", name: "global" };
export const EXPRESSION: Parameter = { kind: "expression", name: "expression" };
export const CHANGED = column(ANY, { changes: true });
export const TAG_SOUGHT = column(SPELLED, { takesTag: true });
export const TAG_STORED = column(SPELLED, { takesTag: true, changes: true });
export const EQUALS_GLOBAL: Parameter[] = [column(), { kind: "global", name: "global", use: "compare" }];
export const PRINTOUT: Parameter[] = [{ kind: "printout", name: "printout" }, ...together(...EQUALS_GLOBAL)];
