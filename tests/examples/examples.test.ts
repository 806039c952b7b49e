import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../support/cli.js";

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
    const work = new Workspace();
    const example = (file) => join(ROOT, "examples", name, file);
    const tables = ["table", "log"].filter((table) => readdirSync(example("")).includes(`${table}.csv`));
    const flags = (path) => tables.flatMap((table) => [`--${table}`, path(`${table}.csv`)]);
    const exported = (image) => {
      expect(work.hds("export", image, ...flags(String))).toMatchObject({ status: 0, stderr: "" });
      return tables.flatMap((table) => work.text(`${table}.csv`).split(/\r?\n/));
    };
    const built = work.hds("build", example(`${name}.hds`), ...flags(example), "-o", "before.img");
    expect(built).toMatchObject({ status: 0, stderr: "" });
    const played = work.hds("run", "before.img", "--script", example("scenario.txt"), "--save", "after.img");
    expect(played).toMatchObject({ status: 0, stderr: "" });
    const before = exported("before.img");
    expect(exported("after.img").filter((line) => !before.includes(line))).toEqual(added);
  },
);
