// Warns of items that run off the LCD or into each other.
import { parseMask } from "../../image/schema/mask.js";
import type { Column } from "../../image/schema/schema.js";
import { FONTS } from "../../vm/rom/fonts.js";
import { LCD } from "../catalogue/spec.js";
import type { CheckedCall } from "./calls.js";
import { lengthOf } from "./limits.js";
import { RULES } from "./rules.js";
import type { Scope } from "./scope.js";
import { longest } from "./widths.js";

/** Each font's height without the rows below the baseline, which the next line may share. */
const INK_HEIGHTS = [5, 7, 8, 11, 11, 14];
/** A screen cannot hold more legible items than this, and comparing all pairs of more would be slow. */
const MOST_COMPARED = 200;

interface Box {
  call: CheckedCall;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The characters on each line that a mask draws. */
function maskLines(mask: string): number[] {
  const lines = [0];
  for (const item of parseMask(mask).items) {
    if (item.kind === "break") lines.push(0);
    else lines[lines.length - 1]++;
  }
  return lines;
}

/** Where the length is only known on the reader, one character is certain. */
function columnLines(scope: Scope, column: Column): number[] {
  if (column.type === "D") return [scope.formats.date.length];
  if (column.type === "T") return [scope.formats.time.length];
  if (column.type === "O") return [longest(column.options)];
  return column.mask === "" ? [1] : maskLines(column.mask);
}

function expressionLength(scope: Scope, { spec, args: [global] }: CheckedCall): number {
  if (spec.yields === "date" || spec.yields === "time") return scope.formats[spec.yields].length;
  if (spec.yields === "global" && global?.kind === "number") return lengthOf(scope.globals.get(global.value) ?? " ");
  return spec.yields === "tagType" ? 3 : 1;
}

function textLines(scope: Scope, call: CheckedCall): number[] {
  const last = call.args.at(-1);
  const kind = call.spec.parameters.at(-1)?.kind;
  if (call.name === "SetDate" || call.name === "SetTime")
    return [scope.formats[call.name === "SetDate" ? "date" : "time"].length];
  if (typeof call.spec.size === "number") return [call.spec.size];
  if (call.inner) return [expressionLength(scope, call.inner)];
  if (last?.kind === "text") return kind === "mask" ? maskLines(last.value) : [lengthOf(last.value.trimEnd())];
  if (last?.kind === "number" && kind === "global") return [lengthOf(scope.globals.get(last.value) ?? " ")];
  if (last?.kind === "number" && call.column) return [last.value];
  return call.column ? columnLines(scope, call.column) : [1];
}

function boxesOf(scope: Scope, call: CheckedCall): Box[] {
  const { spec, args } = call;
  const [x, y, third] = args.map((argument) => (argument?.kind === "number" ? argument.value : undefined));
  if (spec.parameters[0]?.name !== "x" || x === undefined || y === undefined) return [];
  if (typeof spec.size === "object") return [{ call, x, y, ...spec.size }];
  if (third === undefined || (args[3] === undefined && spec.parameters.length > 3)) return [];
  const font = FONTS[third];
  const indent = args[3]?.kind === "text" && call.name === "PrintText" ? Math.max(args[3].value.search(/\S/), 0) : 0;
  const lineBox = (length: number, line: number): Box => {
    // A glyph's last column is the gap to the next.
    const width = (length - indent) * font.width - 1;
    return { call, x: x + indent * font.width, y: y + line * font.height, width, height: INK_HEIGHTS[third] };
  };
  return textLines(scope, call)
    .map(lineBox)
    .filter((box) => box.width > 0);
}

function checkEdges(scope: Scope, { call, x, y, width, height }: Box): boolean {
  const [right, below] = [x + width - LCD.width, y + height - LCD.height];
  if (right <= 0 && below <= 0) return true;
  const [excess, edge, way, room] = right > 0 ? [right, "right", "left", x] : [below, "bottom", "up", y];
  const suggestion =
    excess <= room ? `move it ${excess} ${way}, or make it smaller` : "shorten it, or use a smaller font";
  scope.reporter.report(
    RULES.offScreen,
    call.node,
    `this runs ${excess} pixel${excess === 1 ? "" : "s"} past the ${edge} edge of the LCD`,
    suggestion,
  );
  return false;
}

const overlaps = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export function checkLayout(scope: Scope, calls: readonly CheckedCall[]): void {
  const earlier: Box[] = [];
  for (const call of calls) {
    const boxes = boxesOf(scope, call);
    boxes.every((box) => checkEdges(scope, box));
    const other = earlier.find((placed) => boxes.some((box) => overlaps(box, placed)));
    if (other) {
      const extent = `that one covers x ${other.x} to ${other.x + other.width - 1} and y ${other.y} to ${other.y + other.height - 1}`;
      scope.reporter.report(
        RULES.overlap,
        call.node,
        `this overlaps the ${other.call.name} on line ${other.call.line}`,
        `move it: ${extent}`,
      );
    }
    if (earlier.length < MOST_COMPARED) earlier.push(...boxes);
  }
}
