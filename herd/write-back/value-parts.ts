// The parts in which files write each type of value, the most usual first.
import { parseMask } from "../../image/schema/mask.js";
import { type Column, isTagColumn } from "../../image/schema/schema.js";
import { BIT_ORDERS, type BitOrder, reorderedHex } from "../../image/schema/tag-hex.js";
import { fixedPointOf } from "../../image/schema/value.js";
import type { CellContext } from "../files/cell.js";
import { cellWriter, SPELL_TAG, tagDigitsOf } from "../files/cell-writer.js";
import { spreadsheetDays } from "../files/date-text.js";
import { padded } from "../files/pattern.js";

type Render = (cell: string) => string;
/** Roles are separated by spaces. A part with none repeats what others say, as a weekday does. */
export type CellPart = [roles: string, render: Render];

/** The languages whose month names an import reads. */
const LANGUAGES = ["en-US", "de", "fr", "es", "it", "nl", "pt", "nb", "sv", "da", "pl", "ru", "el"];

const slice =
  (start: number, end?: number): Render =>
  (cell) =>
    cell.slice(start, end);
const unpadded =
  (start: number, end?: number): Render =>
  (cell) =>
    String(Number(cell.slice(start, end)));

const inEachCase = ([roles, render]: CellPart): CellPart[] => [
  [roles, render],
  [roles, (cell) => render(cell).toUpperCase()],
  [roles, (cell) => render(cell).toLowerCase()],
];

function tagParts(column: Column): CellPart[] {
  const all = "country high middle low";
  const hex = (Object.keys(BIT_ORDERS) as BitOrder[]).map(
    (order): CellPart => [all, (digits) => reorderedHex(SPELL_TAG.hex(digits), order)],
  );
  const parts: CellPart[] = [
    [all, SPELL_TAG[23]],
    [all, SPELL_TAG.iso],
    [all, (digits) => digits.slice(0, 7) + digits.slice(8)],
    ...[...hex, [all, SPELL_TAG.dotted] as CellPart].flatMap(inEachCase),
    ["country", slice(8, 11)],
    ["country", unpadded(8, 11)],
    ["high middle low", slice(11)],
    ["high", slice(11, 15)],
    ["middle", slice(15, 19)],
    ["low", slice(19)],
    ["", slice(0, 1)],
  ];
  return parts.map(([roles, render]) => [roles, (cell) => render(tagDigitsOf(column, cell))]);
}

function nameOf(field: "month" | "weekday", language: string, length: "short" | "long"): Render {
  // Beside a day, some languages put the month in another grammatical case.
  const format = new Intl.DateTimeFormat(language, { day: "numeric", [field]: length, timeZone: "UTC" });
  return (cell) => {
    const name = format.formatToParts(Date.parse(cell)).find(({ type }) => type === field);
    return name?.value.replace(".", "") ?? "";
  };
}

function nameParts(): CellPart[] {
  const lengths = ["short", "long"] as const;
  return [
    ...LANGUAGES.flatMap((language) => lengths.map((length): CellPart => ["month", nameOf("month", language, length)])),
    ...lengths.map((length): CellPart => ["", nameOf("weekday", LANGUAGES[0], length)]),
  ].flatMap((part) => inEachCase(part).slice(0, 2));
}

function dateParts(hasWords: boolean): CellPart[] {
  return [
    ["year", slice(0, 4)],
    ["day", slice(8)],
    ["month", slice(5, 7)],
    ["day", unpadded(8)],
    ["month", unpadded(5, 7)],
    ["year", slice(2, 4)],
    ["year month day", (cell) => String(spreadsheetDays(cell))],
    ...(hasWords ? nameParts() : []),
  ];
}

const hourOf = (cell: string): number => Number(cell.slice(0, 2));
const clockHour = (cell: string): number => hourOf(cell) % 12 || 12;

const TIME_PARTS: readonly CellPart[] = [
  ["hour", slice(0, 2)],
  ["hour", unpadded(0, 2)],
  ["hour", (cell) => String(clockHour(cell))],
  ["hour", (cell) => padded(clockHour(cell))],
  ["minute", slice(3, 5)],
  ["second", slice(6)],
  // A file without seconds still gets those that a reader recorded.
  ["minute second", (cell) => cell.slice(3).replace(/:00$/, "")],
  ...inEachCase(["", (cell) => (hourOf(cell) < 12 ? "AM" : "PM")]).slice(1),
];

function numberParts(whole: number, marks: readonly string[]): CellPart[] {
  const zeroPadded: Render = (cell) => cell.replace(/^\d+/, (digits) => digits.padStart(whole, "0"));
  const forms: Render[] = [String, (cell) => cell.replace(/\.?0*$/, ""), zeroPadded];
  return [...marks, ""].flatMap((mark) =>
    forms.map((form): CellPart => ["value", (cell) => form(cell).replace(".", mark)]),
  );
}

/** As the LCD shows it: `12-345` under `00-000`. */
function withLiterals(column: Column): Render {
  const { items } = parseMask(column.mask);
  return (cell) => {
    const characters = [...cell];
    const shown = items.map((item) => {
      if (item.kind === "box") return characters.shift() ?? "";
      return item.kind === "literal" && characters.length > 0 ? item.character : "";
    });
    return shown.join("") + characters.join("");
  };
}

function textParts(column: Column, context: CellContext, marks: readonly string[]): CellPart[] {
  if (column.type === "O") return inEachCase(["value", String]);
  if (column.type === "G" || column.type === "M")
    return [["value", String], ...inEachCase(["value", cellWriter(column, context, { text: true })])];
  const { length } = parseMask(column.mask).boxes;
  const forms: Render[] = [
    String,
    withLiterals(column),
    (cell) => cell.padStart(length, "0"),
    ...marks.map(
      (mark): Render =>
        (cell) =>
          cell.replace(/[.,]/, mark),
    ),
  ];
  return forms.map((form) => ["value", form]);
}

/**
 * @param likelyMark The decimal mark to prefer where the column has only whole numbers.
 * @param hasWords Whether some cell could have the name of a month. The names take time to load.
 */
export function partsOf(column: Column, context: CellContext, likelyMark: string, hasWords: boolean): CellPart[] {
  if (isTagColumn(column)) return tagParts(column);
  if (column.type === "D") return dateParts(hasWords);
  if (column.type === "T") return [...TIME_PARTS];
  const marks = [...new Set([likelyMark, ".", ","])];
  const fixedPoint = fixedPointOf(column);
  return fixedPoint ? numberParts(fixedPoint.whole, marks) : textParts(column, context, marks);
}
