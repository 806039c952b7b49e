// Lays a macro's items out on the LCD: a title line, and below it a label and a field on each line.
import type { Formats } from "../../image/schema/schema.js";
import { LCD } from "../catalogue/spec.js";
import { COUNTS } from "../check/limits.js";
import { longest } from "../check/widths.js";
import type { StarterColumn } from "./columns.js";
import { shortened } from "./short-names.js";
import type { Task } from "./tasks.js";

export interface Field {
  column: StarterColumn;
  /** The HDS function that shows or edits it. */
  call: string;
  /** In place of the column's heading. */
  label?: string;
  /** A time to show after a date. */
  beside?: StarterColumn;
}

export interface Icon {
  label: string;
  /** With `x,y` for its place. */
  call: string;
}

export type Item = Field | Icon | { hint: string };

export interface Display {
  formats: Formats;
  columns: readonly StarterColumn[];
}

/** An item with its size settled. `draw` takes its top, and the x where the screen's fields would line up. */
interface Line {
  height: number;
  labelWidth: number;
  draw(y: number, aligned: number): string[];
}

const TOP = 9;
const LINE_HEIGHT = 11;
const ICON_SIZE = 14;
/** Of fonts 0, 1 and 2. */
const FONT_WIDTHS = [4, 5, 6];
/** The cursor is a frame around its field. */
const FRAME = 2;
const LONGEST_LABEL = 16;
/** A field that leaves less room for its label goes on a line of its own. */
const SHORTEST_LABEL = 9;

function characters(column: StarterColumn, { formats, columns }: Display): number {
  const { type, options, mask } = column;
  if (type === "D" || type === "T") return (type === "D" ? formats.date : formats.time).length;
  if (column.phrases) return longest(columns.flatMap((other) => (other.type === type && other.phrases) || []));
  return type === "O" ? longest(options) : mask.replace("_", "").length;
}

function labelOf({ column, label }: Field, room: number, { columns }: Display): string {
  const others = columns.filter(({ name }) => name !== column.name).map(({ words }) => words);
  const text = label ?? shortened(column.words, others, room).join(" ");
  return /^[ev]id$/i.test(text) ? text.toUpperCase() : text.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

const printText = (x: number, y: number, font: number, text: string): string =>
  `PrintText(${x},${y},${font},"${text}")`;

function fieldLine(field: Field, display: Display, isTight: boolean): Line {
  const { column, call, beside } = field;
  const own = characters(column, display);
  const length = beside ? own + 1 + characters(beside, display) : own;
  const leftmost = (font: number): number => LCD.width - FRAME - length * FONT_WIDTHS[font];
  const roomBefore = (x: number, font: number): number => Math.floor((x - FRAME - 1) / FONT_WIDTHS[font]);
  const drawField = (x: number, y: number, font: number): string[] => [
    `${call}(${x},${y},${font},${column.reference})`,
    ...(beside ? [`${call}(${x + (own + 1) * FONT_WIDTHS[font]},${y},${font},${beside.reference})`] : []),
  ];
  const wanted = labelOf(field, LONGEST_LABEL, display).length;
  const least = isTight ? 5 : Math.min(wanted, SHORTEST_LABEL);
  if (roomBefore(leftmost(1), 0) < least) {
    const font = [2, 1].find((one) => leftmost(one) >= FRAME) ?? 0;
    const label = labelOf(field, LCD.width / FONT_WIDTHS[0], display);
    return {
      height: LINE_HEIGHT + 7,
      labelWidth: 0,
      draw: (y) => [printText(0, y, 0, label), ...drawField(FRAME, y + 9 - font, font)],
    };
  }
  // The largest fonts that leave the label whole.
  const font = roomBefore(leftmost(2), 1) >= wanted ? 2 : 1;
  return {
    height: LINE_HEIGHT,
    labelWidth: wanted * FONT_WIDTHS[1] + 2 * FRAME + 1,
    draw(y, aligned) {
      const x = Math.min(aligned, leftmost(font));
      const labelFont = roomBefore(x, 1) >= wanted ? 1 : 0;
      const label = labelOf(field, roomBefore(x, labelFont), display);
      return [printText(0, y + 2 - labelFont, labelFont, label), ...drawField(x, y + 2 - font, font)];
    },
  };
}

function iconLine({ label, call }: Icon): Line {
  const x = LCD.width - FRAME - ICON_SIZE;
  const labelX = x - 2 * FRAME - label.length * FONT_WIDTHS[1];
  return {
    height: ICON_SIZE + 1,
    labelWidth: 0,
    draw: (y) => [printText(labelX, y + 3, 1, label), call.replace("x,y", `${x},${y}`)],
  };
}

function lineOf(item: Item, display: Display, isTight: boolean): Line {
  if ("hint" in item) return { height: 8, labelWidth: 0, draw: (y) => [printText(0, y + 2, 0, item.hint)] };
  return "column" in item ? fieldLine(item, display, isTight) : iconLine(item);
}

function paginated(lines: readonly Line[]): Line[][] {
  const screens: Line[][] = [];
  let bottom = LCD.height;
  for (const line of lines) {
    if (bottom + line.height > LCD.height) {
      screens.push([]);
      bottom = TOP;
    }
    screens.at(-1)?.push(line);
    bottom += line.height;
  }
  return screens;
}

/** Items that the nine screens have no room for are not shown. */
export function screensOf({ label, items, counted }: Task, display: Display): string[] {
  const laidOut = (isTight: boolean): Line[][] => paginated(items.map((item) => lineOf(item, display, isTight)));
  const roomy = laidOut(false);
  const screens = roomy.length > COUNTS.screens.most ? laidOut(true).slice(0, COUNTS.screens.most) : roomy;
  return screens.flatMap((lines, screen) => {
    const aligned = Math.max(...lines.map(({ labelWidth }) => labelWidth));
    const topOf = (at: number): number => lines.slice(0, at).reduce((y, { height }) => y + height, TOP);
    const calls = [
      printText(0, 0, 0, label.toUpperCase()),
      printText(52, 0, 0, counted === "log" ? "EVENTS" : "RECORDS"),
      `PrintExp(84,0,0,count(${counted}.*))`,
      ...(screens.length > 1 ? [printText(116, 0, 0, `${screen + 1}/${screens.length}`)] : []),
      "DrawLine(0,6,127,6)",
      ...lines.flatMap((line, at) => line.draw(topOf(at), aligned)),
    ];
    return ["begin_screen", ...calls.map((call) => `  ${call}`), "end_screen"];
  });
}
