import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSource } from "../../cli/source.js";
import { build, exportTable, openImage, runScenario } from "../../index.js";
import { ROOT } from "../support/cli.js";

/** The lines that each example's scenario adds to its exports. */
const ADDED = {
  lambing: [
    "10000000826070123400104,10000000826070123402001,Ewe,4.6,Unaided,14/03/2026",
    "10000000826070123400104,10000000826070123402002,Ram,4.1,Unaided,14/03/2026",
  ],
  owce: [
    expect.stringMatching(/^10000000616100234500702;Śnieżka;.*;52,5$/),
    "10000000616100234500790;Żółtka;Maciorka;;;",
  ],
  pens: [304, 311, 318].map((lamb) => `10000000826051234600${lamb},L${lamb},5,21/09/2026`),
  treatments: [12, 15].map((cow) => expect.stringMatching(`^100000003722145876300${cow},4,12.5,11/05/2026,14:05:`)),
  weighing: ["10000000982000412750203,03/08/2026,412.5"],
};

test("each example but the flock has a test", () => {
  expect(readdirSync(join(ROOT, "examples")).filter((name) => name !== "flock")).toEqual(Object.keys(ADDED));
});

test.each(Object.entries(ADDED))(
  "%s builds without a warning, and its scenario stores the right rows",
  (name, added) => {
    const path = (file) => join(ROOT, "examples", name, file);
    const tables = ["table", "log"].filter((table) => existsSync(path(`${table}.csv`)));
    const files = tables.map((table) => [table, { name: table, bytes: readFileSync(path(`${table}.csv`)) }]);
    const exported = (image) =>
      tables.flatMap((table) => {
        const bytes = exportTable(openImage(image), table, { onWarning: expect.unreachable });
        return new TextDecoder().decode(bytes).split(/\r?\n/);
      });
    const { image, diagnostics } = build(readSource(path(`${name}.hds`)), Object.fromEntries(files));
    expect(diagnostics).toEqual([]);
    const before = exported(image);
    const after = exported(runScenario(image, readFileSync(path("scenario.txt"), "utf8")).image);
    expect(after.filter((line) => !before.includes(line))).toEqual(added);
  },
);
