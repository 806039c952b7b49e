// Whatever the file, init's program passes the strict check and builds, and each row and column is loaded or named.
import fc from "fast-check";
import { expect, it } from "vitest";
import { scaled } from "../support/long.js";
import { start } from "./starter.js";

const HEADINGS = [
  ..."EID|Tag|Dam|Old EID|Date|Time|Timestamp|Born|Weight (kg)|Sex|Notes|Pen no|Name|END|log|2024|Kg|kg|%||".split("|"),
  ..."Größe|Вес|重量|a=b|#2|it's //x|Total|Visit Capture Method Name|Visit Capture Method Code".split("|"),
];
const KINDS = [
  ["982000035423300", "982 000035423301", "036000012345678", "3D6.00021C8444", "9.82E+14", "lost"],
  ["100011122233", "100011122234", "35423300"],
  ["2024-03-25", "25/03/2024", "02/04/24", "03/25/2024", "2024-03-25 08:30:05", "24-3-1", "45376"],
  ["8:30", "08:30:05.250", "25:61"],
  ["41.5", "38", "41,5", "1,250", "-0.25", "$9.76", "41.5 kg", "007", "0.123456789012345678"],
  ["F", "M", "f", "Zoë", "Зорька", "牛", "🐑", "=1+1", 'a"b', "a;b", "END", "x // y", "Total", "kg"],
  ["Raised on the ewe at pasture", "RS^Treat feet and sell later", "a/b c/d e/f g/h i/j k/l", "Cross-bred heifer", "1"],
  ["-", "NA"],
];
const anyColumn = fc.record({
  heading: fc.constantFrom(...HEADINGS),
  values: fc.constantFrom(...KINDS).chain((kind) => fc.subarray([...kind, ""], { minLength: 1, maxLength: 3 })),
});
const anyFile = fc.record({
  columns: fc.array(anyColumn, { minLength: 1, maxLength: 6 }),
  picks: fc.array(fc.nat(728), { minLength: 1, maxLength: 9 }),
  separator: fc.constantFrom(",", ";", "\t"),
});

it("writes a program that builds, and accounts for every row and column", () => {
  const property = fc.property(anyFile, ({ columns, picks, separator }) => {
    const rows = picks.map((pick, row) => [
      `982000000001${String(pick % 7 === 0 ? 0 : row).padStart(3, "0")}`,
      ...columns.map(({ values }, at) => values[(Math.floor(pick / 3 ** at) % 3) % values.length]),
    ]);
    const written = (cell) => (/[,;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    const lines = [["RFID", ...columns.map(({ heading }) => heading), "Last"], ...rows.map((row) => [...row, "1"])];
    const file = lines.map((cells) => cells.map(written).join(separator)).join("\n");
    const { table, options, log, rows: animals, warnings } = start(file);
    expect((options.events ? log : animals).length, `${file}\n${warnings.join("\n")}`).toBe(rows.length);
    expect(lines[0].filter((heading, at) => !table.some((row) => row.heading === (heading || `#${at + 1}`)))).toEqual(
      [],
    );
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: scaled(8, 150) });
});
