// One herd, saved in every shape and spelling at once, must always read as that herd.
import fc from "fast-check";
import { expect, it } from "vitest";
import { scaled } from "../support/long.js";
import { bytesOf, read, targetOf } from "./support.js";

const TARGET = targetOf([
  "EID;R;0;1;0;0000",
  "VID;S;0;1;1;&&&&&&&&",
  "BORN;D;0;1;1",
  "WEIGHT;S;0;1;1;####.#",
  "SEX;O;0;1;1;Ewe,Ram",
]);
const NAMES = [...TARGET.columns.map(({ name }) => name), "Old note"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const optional = (value) => fc.option(value, { nil: "", freq: 4 });
const hex = (digits, width) => Number(digits).toString(16).toUpperCase().padStart(width, "0");

const anyAnimal = fc.tuple(
  fc
    .tuple(fc.constantFrom("982", "036", "826", "124"), fc.nat(27_000_000_000))
    .map(([country, number]) => `10000000${country}${String(10 * number + 1).padStart(12, "0")}`),
  optional(fc.constantFrom("007", "7", "Zoë", "Big Ben", "A 1", "12345678", "Müller")),
  optional(fc.nat(9000).map((days) => new Date(Date.UTC(2001, 0, days + 1)).toISOString().slice(0, 10))),
  optional(fc.nat(15_000).map((tenths) => (tenths / 10).toFixed(1))),
  optional(fc.constantFrom("Ewe", "Ram")),
  optional(fc.constantFrom("lame", "sold in May", "3")),
);

const TAGS = [
  (country, number) => country + number,
  (country, number) => `${Number(country)}${number}`,
  (country, number) => `${country} ${number}`,
  (country, number) => `${country}.${number}`,
  (country, number) => `LA ${country} ${number}`,
  (country, number) => `A 00000 0 ${country} ${number}`,
  (country, number) => `_10000000${country}${number}`,
  (country, number) => `${hex(country, 3)}.${hex(number, 10)}`,
];
const DATES = [
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${Number(d)}.${Number(m)}.${y.slice(2)}`,
  (y, m, d) => `${y}-${m}-${d} 00:00:00`,
  (y, m, d) => `${Number(d)} ${MONTHS[m - 1]} ${y}`,
  (y, m, d) => `${MONTHS[m - 1]} ${d}, ${y}`,
];
const WEIGHTS = [(kg) => kg, (kg) => kg.replace(".", ","), (kg) => String(Number(kg)), (kg) => `${kg}0`];

const anyStyle = fc.record({
  tag: fc.nat(TAGS.length - 1),
  date: fc.nat(DATES.length - 1),
  weight: fc.nat(WEIGHTS.length - 1),
  order: fc.option(fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 })),
  separator: fc.constantFrom(",", ";", "\t", "  ", "    "),
  alignsRight: fc.array(fc.boolean(), { minLength: 6, maxLength: 6 }),
  title: fc.constantFrom("", "Spring weighing\n", "Hill Farm, 2024\n\n"),
  isRuled: fc.boolean(),
  end: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf8", "utf-16le", "win1252"),
});

function spelled([tag, vid, born, weight, sex, note], style) {
  const date = born && DATES[style.date](...born.split("-"));
  const eid = TAGS[style.tag](tag.slice(8, 11), tag.slice(11));
  return [eid, vid, date, weight && WEIGHTS[style.weight](weight), sex.toUpperCase(), note];
}

function saved(animals, style) {
  const { separator, alignsRight } = style;
  const isFixed = separator[0] === " ";
  const hasHeading = isFixed || style.order !== null;
  const rows = [...(hasHeading ? [NAMES] : []), ...animals.map((animal) => spelled(animal, style))];
  const table = rows.map((row) => (style.order ?? [0, 1, 2, 3, 4]).map((at) => row[at]));
  const widths = table[0].map((_, at) => Math.max(...table.map((row) => row[at].length)));
  const rule = widths.map((width) => "-".repeat(width));
  if (hasHeading && style.isRuled) table.splice(1, 0, rule);
  const written = (cell, at) => {
    if (isFixed) return alignsRight[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
    return cell.includes(separator) ? `"${cell}"` : cell;
  };
  const text = (hasHeading ? style.title : "") + table.map((row) => `${row.map(written).join(separator)}\n`).join("");
  return bytesOf(text.replaceAll("\n", style.end), style.encoding);
}

it("reads the same herd from any shape and spelling", () => {
  const property = fc.property(fc.array(anyAnimal, { minLength: 1, maxLength: 6 }), anyStyle, (animals, style) => {
    const bytes = saved(animals, style);
    const expected = { errors: [], rows: animals.map((animal) => animal.slice(0, 5)) };
    expect(read(bytes, TARGET), Buffer.from(bytes).toString().replace(/\0/g, "")).toMatchObject(expected);
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: scaled(50, 400) * Number(process.env.EFFORT ?? 1),
  });
});
