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

const LINES = 5;
const FIRST_LINE = 9;
const LINE_HEIGHT = 11;
const ICON_PITCH = 16;
/** Of fonts 0, 1 and 2. */
const FONT_WIDTHS = [4, 5, 6];
/** The cursor is a frame around its field. */
const FRAME = 2;
const SHORTEST_LABEL = 6;

function characters({ type, options, mask }: StarterColumn, formats: Formats): number {
  if (type === "D" || type === "T") return (type === "D" ? formats.date : formats.time).length;
  return type === "O" ? longest(options) : mask.length;
}

function labelOf({ name, facts }: StarterColumn, room: number): string {
  // Letters beyond ASCII could ask for another code page than the values do.
  const isUsable = /^[ !#-.0-~]+$/.test(facts.heading) && facts.heading.length <= room;
  const words = (isUsable ? facts.heading : name[0] + name.slice(1).toLowerCase()).replaceAll("_", " ");
  const label = /^[ev]id$/i.test(words) ? name : words[0].toUpperCase() + words.slice(1);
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

/** `icons` are calls with `x,y` for their place. They come last, if the nine screens leave a line for them. */
export function screens(title: string, fields: readonly Field[], icons: readonly string[], formats: Formats): string[] {
  const count = Math.min(COUNTS.screens.most, Math.ceil((fields.length + Math.min(icons.length, 1)) / LINES));
  return Array.from({ length: count }, (_, screen) => {
    const shown = fields.slice(screen * LINES, (screen + 1) * LINES);
    const placed = (icon: string, at: number): string =>
      icon.replace("x,y", `${LCD.width - (icons.length - at) * ICON_PITCH},${LCD.height - 14}`);
    const calls = [
      `PrintText(0,0,0,"${title}")`,
      `PrintText(44,0,0,"RECORDS")`,
      "PrintExp(76,0,0,count(*))",
      ...(count > 1 ? [`PrintText(116,0,0,"${screen + 1}/${count}")`] : []),
      "DrawLine(0,6,127,6)",
      ...fieldLines(shown, formats),
      ...(screen === count - 1 && shown.length < LINES ? icons.map(placed) : []),
    ];
    return ["begin_screen", ...calls.map((call) => `  ${call}`), "end_screen"];
  }).flat();
}
