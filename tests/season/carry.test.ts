import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { summarizeDiff } from "../../herd/merge/describe.js";
import { diffImages } from "../../herd/merge/diff.js";
import { readSnapshot } from "../../herd/merge/snapshot.js";
import { runScenario } from "../../vm/scenario/run.js";
import {
  built,
  csv,
  DOSE,
  dose,
  ewe,
  file,
  image,
  KG,
  PEN,
  PROGRAM,
  range,
  rowsOf,
  SEX,
  shortTag,
  tag,
  used,
  VID,
  variableOf,
} from "./support.js";

const BASE = image(range(4).map(ewe), [dose(1), dose(2)]);
const FIELD = used(BASE, ({ table, log, setVariable }) => {
  table.set(0, KG, "102.5");
  table.set(1, PEN, "1");
  table.add([tag(9, "1104000"), "Søye", "W", "", "2"]);
  table.remove(3);
  log.add(dose(9));
  log.set(0, DOSE, "6");
  for (const [name, text] of [
    ["sleepMinutes", "5"],
    ["counter 3", "33"],
    ["counter 1", "11"],
    ["global 2", "Moor"],
  ])
    setVariable(name, text);
});
const [ANIMALS, EVENTS] = rowsOf(FIELD);
const changed = (...pairs) => pairs.reduce((text, [from, to]) => text.replaceAll(from, to), PROGRAM);
const carried = (text, options = {}) => built(text, { from: FIELD, ...options });

describe("build --from", () => {
  it("carries everything into the same program, and keeps the memory size", () => {
    const { image: result, notes } = carried(PROGRAM);
    expect([summarizeDiff(diffImages(FIELD, result)), notes, readSnapshot(result).header.memory]).toEqual([
      [],
      [],
      32 * 1024,
    ]);
  });

  it("matches columns by name, and starts a new one with its default", () => {
    const text = changed(
      ["VID;S;2;1;1;&&&&&&;;\n", ""],
      [
        "PEN;G;0;1;1;00;;",
        "PEN;G;0;1;1;00;;\nSCORE;S;0;1;1;$;3;\nSEEN;D;0;1;1;0000000000;now();\nVID;S;2;1;1;&&&&&&&&;;",
      ],
    );
    const { image: result, notes } = carried(text);
    expect(rowsOf(result)).toEqual([ANIMALS.map((row) => [...row.toSpliced(VID, 1), "3", "", row[VID]]), EVENTS]);
    expect(notes).toEqual([
      'the new column SCORE starts as "3" in 4 records',
      "the new column SEEN starts empty in 4 records",
    ]);
  });

  it("needs leave to drop values, and follows a renamed column", () => {
    const text = changed(["KG", "WEIGHT"], ["BATCH;S;0;1;1;&&&&;;\n", ""]);
    expect(() => carried(text)).toThrow(expect.objectContaining({ columns: ["KG", "BATCH"] }));
    const { image: result, notes } = carried(text, { map: new Map([["WEIGHT", "KG"]]), drop: ["log.batch", "SEX"] });
    expect(rowsOf(result)).toEqual([ANIMALS, EVENTS.map((row) => row.slice(0, 3))]);
    expect(notes).toEqual([
      expect.stringMatching(/BATCH is dropped, with its 3 values/),
      expect.stringMatching(/SEX has no effect/),
    ]);
    expect(() => carried(text, { map: new Map([["WEIGHT", "KILO"]]) })).toThrow(/KILO, and the image's table has EID/);
    expect(() => carried(PROGRAM.replace("LOG_true", "LOG_false"))).toThrow(/--drop LEID,LDATE,DOSE,BATCH/);
  });

  it("converts values to a changed type or mask", () => {
    const text = changed(
      ["###.#", "####.###"],
      ["F,M,W", "W,M,F,R"],
      ["PEN;G;0;1;1;00", "PEN;S;0;1;1;&&&&&&"],
      ["\nEID;R;2;1;1;0000 0000 0000", "\nEID;H;2;1;1;&&&&&&&&&&&&&&&&"],
    );
    const rows = rowsOf(carried(text).image)[0];
    expect([rows[0].slice(1), rows[3]]).toEqual([
      ["E1", "F", "102.500", "Home"],
      ["9200F58000000009", "Søye", "W", "", "Moor"],
    ]);
  });

  it.each([
    ["###.#", "##.#", `${shortTag(1)}, column KG: "102.5" does not fit`],
    ["F,M,W", "F,M", `${shortTag(9)}, column SEX: "W" is not one of`],
    ["1:River\n", "", `${shortTag(2)}, column PEN: "1" is global "River"`],
    ["KG;S;0;1;1", "KG;S;0;1;0", `${shortTag(9)}, column KG: it is empty`],
    ["SEX;O;0;1;1;F,M,W;F", "SEX;O;2;1;1;F,M,W;", `${shortTag(3)}, column SEX: "F" is in 3 records`],
    ["LEID;R;0;1;1;0000 0000 0000", "LEID;A;0;1;1;0000", `log record 1 (${shortTag(1)}), column LEID`],
  ])("names the animal whose value no longer fits when %j becomes %j", (from, to, message) => {
    expect(() => carried(changed([from, to]))).toThrow(message);
  });

  it("accepts records that already break the old rules", () => {
    const from = used(BASE, ({ table }) => table.add(ewe(1)));
    expect(rowsOf(carried(changed(["&&&&&&;", "&&&&&&&;"]), { from }).image)).toEqual(rowsOf(from));
  });

  it("follows a global to its new number", () => {
    const { image: result, notes } = carried(changed(["1:River", "1:Lake\n5:River"]));
    expect([rowsOf(result)[0][1][PEN], notes]).toEqual(["5", [expect.stringContaining("is now number 5")]]);
  });

  it("finds counters and globals at their new places", () => {
    const text = changed(
      ["EditCounter(0,11,2,3)", "EditGlobal(0,11,2,0,&&&&&&)"],
      ["SetPin(0,44,2)", "EditCounter(0,44,2,3)"],
      ["2:Hill", "2:Top"],
    );
    const { image: result, notes } = carried(text);
    expect(
      ["sleepMinutes", "counter 3", "counter 1", "global 2", "global 0"].map((name) => variableOf(result, name)),
    ).toEqual(["5", "33", "11", "Moor", "Home"]);
    expect(notes).toEqual([`global 2 keeps the reader's text "Moor", not the program's "Top"`]);
    expect(() => runScenario(result, 'menu "Setup"\nexpect text "33"\nexpect text "Moor"')).not.toThrow();
    expect(variableOf(carried(text, { from: BASE }).image, "global 2")).toBe("Top");
  });

  it("says what has no place in the new program", () => {
    const { image: result, notes } = carried(
      PROGRAM.replace(/SetSleepTime.*SetPin\(0,44,2\)/s, 'PrintText(0,0,2,"-")'),
    );
    expect([variableOf(result, "sleepMinutes"), notes.map((note) => note.split(" was ")[0])]).toEqual([
      "5",
      ["counter 3", "counter 1", "global 2"],
    ]);
  });

  it("takes the table from a herd file and the rest from the image", () => {
    const { image: result, notes } = carried(PROGRAM, { table: file("new.csv", csv([ewe(7)])) });
    expect([rowsOf(result), notes]).toEqual([
      [[ewe(7)], EVENTS],
      [expect.stringContaining("replaces the image's table of 4 records")],
    ]);
  });

  it("carries a used image of format 1", () => {
    const read = (name) => readFileSync(new URL(`../release/0.1.0/${name}`, import.meta.url));
    const from = read("used.img");
    const { image: result } = build({ file: "treatments.hds", text: read("treatments.hds").toString() }, { from });
    const texts = (bytes) => Array.from(readSnapshot(bytes).variables.values(), ({ text }) => text);
    expect([rowsOf(result), openImage(result).globals, texts(result)]).toEqual([
      rowsOf(from),
      openImage(from).globals,
      texts(from),
    ]);
  });
});

describe("diff", () => {
  it("shows every kind of change", () => {
    expect(summarizeDiff(diffImages(BASE, FIELD), true)).toEqual([
      "Table: 1 added, 2 changed, 1 removed",
      `  + EID=${tag(9, "1104000")}, VID=Søye, SEX=W, PEN=2`,
      `  ~ ${shortTag(1)}  KG: 41.0 -> 102.5`,
      `  ~ ${shortTag(2)}  PEN: 0 -> 1`,
      `  - EID=${shortTag(4)}, VID=E4, SEX=F, KG=44.0, PEN=0`,
      "Log: 1 added, 1 changed",
      `  + LEID=${shortTag(9)}, LDATE=2026-03-01, DOSE=5, BATCH=B1`,
      `  ~ record 1 (${shortTag(1)})  DOSE: 5 -> 6`,
      "Globals: 1 text changed",
      "  ~ 2: Hill -> Moor",
      "Settings: 3 values changed",
      "  ~ sleepMinutes: 0 -> 5",
      "  ~ counter 3: (empty) -> 33",
      "  ~ counter 1: (empty) -> 11",
    ]);
  });

  it("compares by column name across programs, and ignores the order of records", () => {
    const rows = range(4).map((number) => ewe(number).toSpliced(SEX, 1));
    const other = image(rows.reverse(), [dose(2), dose(1)], changed(["SEX;O;0;1;1;F,M,W;F;\n", ""]));
    expect(summarizeDiff(diffImages(BASE, other))).toEqual(["Program: changed", "Table: column SEX removed"]);
  });
});
