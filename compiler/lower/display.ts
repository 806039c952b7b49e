// Screen functions that only show.
import { type Setting, TEXT_BYTES } from "../../image/program/layout.js";
import { packPlace } from "../../image/program/opcodes.js";
import { ifFlag, op, type Step } from "../code.js";
import type { Lowering, Lowerings } from "./context.js";
import { expression, tagDigits } from "./expressions.js";

export function label(place: number, text: string): Step[] {
  return [op("TEXT", text.slice(0, TEXT_BYTES)), op("DRAW", place)];
}

const tagPart =
  (start: number, length: number, ...then: Step[]): Lowering =>
  (args, { context }) => [
    ...tagDigits(context, args.at(3)),
    op("SLICE", start, length),
    ...then,
    op("DRAW", args.place),
  ];

const statusMark =
  (setting: Setting, icon: string): Lowering =>
  (args, { context }) => {
    const { offset, length } = context.variables.setting(setting);
    return [op("VARIABLE", offset, length), ...ifFlag([op("PICTURE", args.point(), icon)])];
  };

const testAntenna: Lowering = (_, { context }) => {
  const rows: [Step, Step[]][] = [
    [op("TEXT", "Antenna"), [op("SYSTEM", "antenna"), ...ifFlag([op("TEXT", "OK")], [op("TEXT", "none")])]],
    [op("TEXT", "Tuning %"), [op("SYSTEM", "tuning")]],
    [op("TEXT", "Sync"), [op("WARNING_TEXT", context.program.header.synchronized ? "w_WSSACTIVE" : "w_WSSNOACTIVE")]],
    [op("WARNING_TEXT", "w_MEMORY"), [op("SYSTEM", "memoryFree")]],
  ];
  return rows.flatMap(([name, value], row) => {
    const y = 10 + 12 * row;
    return [name, op("DRAW", packPlace(2, y, 2)), ...value, op("DRAW", packPlace(96, y, 2))];
  });
};

export const DISPLAYS = {
  PrintText: (args, { context }) => label(args.place, context.text(args.text(3))),
  PrintField: (args) => [
    args.at(3).kind === "lastTag" ? op("SYSTEM", "tag") : op("FIELD shown", args.column(3)),
    op("DRAW", args.place),
  ],
  PrintExp: (args, { context }) => [...expression(context, args.at(3)), op("DRAW", args.place)],
  PrintGlobal: (args) => [op("GLOBAL", args.number(3)), op("DRAW", args.place)],
  PrintVersion: (args) => [op("SYSTEM", "version"), op("DRAW", args.place)],
  PrintAnimalMark: tagPart(0, 1),
  PrintRetagging: tagPart(1, 1),
  PrintUserInfo: tagPart(2, 2),
  PrintReserved: tagPart(4, 2),
  PrintAddInfo: tagPart(6, 1),
  PrintCountryNumber: tagPart(7, 4),
  PrintAnimalNo: tagPart(11, 12),
  PrintCountryCode: tagPart(7, 4, op("CONVERT", "countryCode")),
  PrintCountryName: tagPart(7, 4, op("CONVERT", "countryName")),
  DrawLine: (args) => [op("LINE line", args.point(0), args.point(2))],
  DrawRec: (args) => [op("LINE box", args.point(0), args.point(2))],
  IconBT: statusMark("bluetoothOn", "bluetooth"),
  IconRS: statusMark("rs232On", "rs232"),
  IconGSM: statusMark("gsmOn", "gsm"),
  ArrowUp: (args) => [op("PICTURE", args.point(), "arrowUp")],
  ArrowDown: (args) => [op("PICTURE", args.point(), "arrowDown")],
  TestAntenna: testAntenna,
  Continue: () => [op("LISTEN")],
} satisfies Lowerings;
