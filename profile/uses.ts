// Where a program names each column.
import { callsOf } from "../compiler/lower/context.js";
import { reachedMacros } from "../compiler/lower/index.js";
import type { Call, Piece, Program } from "../compiler/model.js";
import type { SurveyedColumn } from "../image/pack/survey.js";
import { LOG } from "../image/schema/schema.js";

export interface Use {
  /** Counted through the table's columns and then the log's. */
  column: number;
  function: string;
  line: number;
  /** Undefined on the start screen. */
  macro: string | undefined;
}

export function columnName({ table, name }: SurveyedColumn): string {
  return `${table === LOG ? "log" : "table"}.${name}`;
}

function usesIn({ name, args, line }: Call, macro: string | undefined): Use[] {
  return args.flatMap((argument) => {
    if (argument?.kind === "call") return usesIn(argument.call, macro);
    return argument?.kind === "column" ? [{ column: argument.column, function: name, line, macro }] : [];
  });
}

/** On the start screen and in the macros that the menu leads to. */
export function usesOf(program: Program): Use[] {
  return [
    ...reachedMacros(program).flatMap((macro) => callsOf(macro).flatMap((call) => usesIn(call, macro.name))),
    ...program.startScreen.flatMap((call) => usesIn(call, undefined)),
  ];
}

function columnsIn(pieces: readonly Piece[]): number[] {
  return pieces.flatMap((piece) => {
    if (piece.kind === "records") return columnsIn(piece.body);
    return "column" in piece ? [piece.column] : [];
  });
}

/** A default value counts too: the reader then fills the column by itself. */
export function usedColumns(program: Program): Set<number> {
  const templates = [...program.sms.values(), ...Array.from(program.printouts.values(), ({ pieces }) => pieces)];
  return new Set([
    ...usesOf(program).map(({ column }) => column),
    ...templates.flatMap(columnsIn),
    ...program.defaults.flatMap((value, column) => (value ? [column] : [])),
  ]);
}
