// Lays a record out on the LCD: a title, and five lines of a label and a field to each screen.
import type { Formats } from "../../image/schema/schema.js";
import { LCD } from "../catalogue/spec.js";
import { COUNTS } from "../check/limits.js";
import { longest } from "../check/widths.js";
import type { StarterColumn } from "./columns.js";

export interface Field {
  column: StarterColumn;
  /** The HDS function that shows or edits it. */
  call: string;
}

export interface Icon {
  label: string;
  /** With `x,y` for its place. */
  call: string;
}

const LINES = 5;
const FIRST_LINE = 9;
const LINE_HEIGHT = 11;
const ICON_X = LCD.width - 16;
/** Of fonts 0, 1 and 2. */
const FONT_WIDTHS = [4, 5, 6];
/** The cursor is a frame around its field. */
const FRAME = 2;
const SHORTEST_LABEL = 6;

function characters({ type, options, mask }: StarterColumn, formats: Formats): number {
  if (type === "D" || type === "T") return (type === "D" ? formats.date : formats.time).length;
  return type === "O" ? longest(options) : mask.length;
}

function labelOf({ name, label: heading }: StarterColumn, room: number): string {
  // A name made from the heading is its best short form, but one in another script gives no name.
  const isUsable = heading !== undefined && (heading.length <= room || !/[a-z]/i.test(heading));
  const words = (isUsable ? heading : name[0] + name.slice(1).toLowerCase()).replaceAll("_", " ");
  const label = /^[ev]id$/i.test(words)
    ? name
    : words[0].replace(/[a-z]/, (letter) => letter.toUpperCase()) + words.slice(1);
  return label.length <= room
    ? label
    : label
        .slice(0, room + 1)
        .replace(/ \S*$/, "")
        .slice(0, room);
}

/** Fields line up where they can; a long one starts further left, in a smaller font if it must. */
function fieldLines(fields: readonly Field[], formats: Formats): string[] {
  const labelWidth = (length: number, font: number): number => length * FONT_WIDTHS[font] + FRAME + 1;
  const aligned = labelWidth(longest(fields.map(({ column }) => labelOf(column, 11))), 1) + 2;
  return fields.flatMap(({ column, call }, line) => {
    const leftmost = (font: number): number => LCD.width - FRAME - characters(column, formats) * FONT_WIDTHS[font];
    const wanted = labelWidth(labelOf(column, SHORTEST_LABEL + 2).length, 1);
    const font = leftmost(2) >= wanted ? 2 : 1;
    const x = Math.min(aligned, leftmost(font));
    const labelFont = x >= wanted ? 1 : 0;
    const label = labelOf(column, Math.floor((x - FRAME) / FONT_WIDTHS[labelFont]));
    const y = FIRST_LINE + line * LINE_HEIGHT;
    return [
      `PrintText(0,${y + 2 - labelFont},${labelFont},"${label}")`,
      `${call}(${x},${y + 2 - font},${font},${column.name})`,
    ];
  });
}

function iconLines({ label, call }: Icon): string[] {
  return [
    `PrintText(${ICON_X - 2 * FRAME - label.length * FONT_WIDTHS[1]},${LCD.height - 10},1,"${label}")`,
    call.replace("x,y", `${ICON_X},${LCD.height - 14}`),
  ];
}

/** The icon comes last, if the nine screens leave a line for it. */
export function screens(title: string, fields: readonly Field[], icon: Icon | undefined, formats: Formats): string[] {
  const count = Math.min(COUNTS.screens.most, Math.ceil((fields.length + Number(icon !== undefined)) / LINES));
  return Array.from({ length: count }, (_, screen) => {
    const shown = fields.slice(screen * LINES, (screen + 1) * LINES);
    const calls = [
      `PrintText(0,0,0,"${title}")`,
      `PrintText(44,0,0,"RECORDS")`,
      "PrintExp(76,0,0,count(*))",
      ...(count > 1 ? [`PrintText(116,0,0,"${screen + 1}/${count}")`] : []),
      "DrawLine(0,6,127,6)",
      ...fieldLines(shown, formats),
      ...(icon && screen === count - 1 && shown.length < LINES ? iconLines(icon) : []),
    ];
    return ["begin_screen", ...calls.map((call) => `  ${call}`), "end_screen"];
  }).flat();
}
