// Frames, printouts and SMS: all of them text emitted to a sink.
import { type ByteText, TEXT_REFERENCE } from "../../image/program/cursor.js";
import { packFormat } from "../../image/program/line-format.js";
import { TABLE, type TableId } from "../../image/schema/schema.js";
import { Label, op, Routine, type Step, unlessFlag, warn } from "../code.js";
import type { Frame, Piece } from "../model.js";
import type { Arguments, Context, Scope } from "./context.js";
import { globalFor, tagDigits } from "./expressions.js";
import { TABLE_MODES } from "./records.js";

export const EMIT = op("EMIT");

export function send(bytes: ByteText): Step[] {
  const longest = TEXT_REFERENCE - 1;
  return Array.from({ length: Math.ceil(bytes.length / longest) }, (_, at) =>
    op("SEND", bytes.slice(at * longest, (at + 1) * longest)),
  );
}

const tag = (start: number, length: number): Step[] => [op("SYSTEM", "tag"), op("SLICE", start, length), EMIT];
const stamp = (date: string, between: ByteText, time: string): Step[] => [
  ...[op("TEXT", date), op("CLOCK dateAs"), EMIT, ...send(between)],
  ...[op("TEXT", time), op("CLOCK timeAs"), EMIT],
];
// Frames give the country three digits where the reader's own 23 give it four.
const isoFrame = (): Step[] => [...send("\x02"), ...tag(0, 7), ...tag(8, 15)];

const FRAMES: Record<Frame, (separator: ByteText) => Step[]> = {
  BioControl_frame: (separator) => [
    ...send("|"),
    op("SYSTEM", "tag"),
    EMIT,
    ...send(separator),
    ...stamp("yyyy-mm-dd", separator, "hh:mm:ss"),
  ],
  ISO_EID_frame: isoFrame,
  ISO_EID_DT_frame: () => [...isoFrame(), ...stamp("yymmdd", "", "hhmmss")],
  EID_frame3: () => [...send("LA "), ...tag(8, 3), ...send(" "), ...tag(11, 12)],
  EID_frame4: () => [...tag(0, 4), ...send("0"), ...tag(4, 3), ...tag(8, 15)],
};

/** What happens to every tag before its routine runs. It starts with the tag in A, and must leave the flag set. */
export function tagEntryPoint(context: Context): Routine {
  const { header, schema } = context.program;
  const animalsOnly = [op("SLICE", 0, 1), op("CONTAINS", "1"), ...unlessFlag([warn("w_NOANIMAL"), op("ABORT")])];
  const frame = [
    op("SINK", "switchedOn"),
    ...FRAMES[header.frame](context.serialText(schema.formats.separator)),
    ...send("\r\n"),
  ];
  return new Routine([...(header.animalsOnly ? animalsOnly : []), ...(header.bluetooth ? frame : [])]);
}

interface Sheet {
  context: Context;
  encode(text: string): ByteText;
  /** What a loop without fields, and `[ex.range]`, count. */
  table: TableId;
  /** Of the log, only the current animal's records count. */
  joined?: boolean;
  /** A loop has begun, so `[ex.count]` counts its records. */
  looped: boolean;
}

const loopMode = ({ table, joined }: Sheet): "table" | "log" | "joined" => (joined ? "joined" : TABLE_MODES[table]);

function loadPiece(sheet: Sheet, piece: Exclude<Piece, { kind: "text" | "byte" | "records" }>): Step[] {
  const { context, table } = sheet;
  switch (piece.kind) {
    case "field":
      return [op("GM".includes(context.columns[piece.column].type) ? "FIELD shown" : "FIELD plain", piece.column)];
    case "global":
      return [op("GLOBAL", piece.global)];
    case "date":
    case "time":
      return [op(`CLOCK ${piece.kind}`)];
    case "count":
      return [sheet.looped ? op("SYSTEM", "loopCount") : op("COUNT place", table)];
    case "range":
      return [op(`RANGE ${loopMode(sheet)}`)];
    default: {
      const digits = tagDigits(context, { kind: "column", column: piece.column });
      const whole = { dec: digits, hex: [...digits, op("CONVERT", "hex")], prt: [op("FIELD plain", piece.column)] }[
        piece.kind
      ];
      return [...whole, op("SLICE", piece.start, piece.length)];
    }
  }
}

function lowerPieces(sheet: Sheet, pieces: readonly Piece[]): Step[] {
  return pieces.flatMap((piece) => {
    if (piece.kind === "text") return send(sheet.encode(piece.text));
    if (piece.kind === "byte") return send(String.fromCharCode(piece.value));
    if (piece.kind !== "records") return [...loadPiece(sheet, piece), EMIT];
    sheet.looped = true;
    const inside = piece.table === undefined ? { ...sheet } : { ...sheet, table: piece.table, joined: piece.joined };
    const [again, end] = [new Label(), new Label()];
    const body = lowerPieces(inside, piece.body);
    return [op(`EACH ${loopMode(inside)}`, end), again, ...body, op("EACH next", again), end];
  });
}

export function messageText(context: Context, pieces: readonly Piece[]): Step[] {
  return [
    op("SINK", "sms"),
    ...lowerPieces({ context, encode: (text) => context.text(text), table: TABLE, looped: false }, pieces),
  ];
}

function printout(context: Context, name: string, selected: TableId): Step[] {
  const { pieces = [], rs232 } = context.program.printouts.get(name) ?? {};
  const { table = selected, joined } = pieces.find((piece) => piece.kind === "records") ?? {};
  const sink = rs232 ? op("PRINTER", packFormat(rs232)) : op("SINK", "switchedOn");
  return [
    op("WARN busy", "w_WAIT"),
    sink,
    ...lowerPieces({ context, encode: (text) => context.serialText(text), table, joined, looped: false }, pieces),
  ];
}

/** @param at where the printout's name stands among the arguments */
export function print({ context }: Scope, args: Arguments, at: number): Step[] {
  const name = args.text(at);
  const column = args.has(at + 1) ? args.column(at + 1) : undefined;
  const table = column === undefined ? TABLE : context.tableOf(column);
  const call = op(
    "CALL",
    context.shared(`print ${table} ${name}`, () => printout(context, name, table)),
  );
  if (column !== undefined)
    return [...globalFor(context, args.number(at + 2), column), op("SELECT equal", column), call];
  // An action area may print twice, and the first selection must not hold for the second.
  return args.call.name === "Print" && context.columns.length > 0 ? [op("SELECT view", 0), call] : [call];
}
