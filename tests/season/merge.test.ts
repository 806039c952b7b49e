import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { prepare } from "../../compiler/build.js";
import { decisionsFile, readDecisions } from "../../herd/merge/decisions-file.js";
import { isMuch } from "../../herd/merge/lost-records.js";
import { mergeImages } from "../../herd/merge/merge.js";
import { repack, worstChangeOf } from "../../herd/merge/repack.js";
import { imageId, isAsBuilt } from "../../herd/merge/stamp.js";
import { runScenario } from "../../vm/scenario/run.js";
import {
  BATCH,
  built,
  csv,
  DOSE,
  dose,
  EID,
  ewe,
  file,
  HEADING,
  image,
  KG,
  merged,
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

const EWES = range(12).map(ewe);
const DOSES = [dose(1), dose(2), dose(2), dose(3), dose(4), dose(5), dose(6), dose(7)];
const BASE = image(EWES, DOSES);
const office = (rows = EWES) => csv([HEADING, ...rows]);
const weighed = (record, weight, base = BASE) => used(base, ({ table }) => table.set(record, KG, weight));
const logged = (...rows) => used(BASE, ({ log }) => log.add(...rows));
const newLog = (result) => rowsOf(result.image)[1].slice(DOSES.length);
const kinds = ({ conflicts }) => conflicts.map(({ kind, table }) => `${kind} ${table}`);

describe("the table", () => {
  it("names a reader that has changed nothing among the sides", () => {
    const none = { added: 0, changed: 0, removed: 0 };
    const { sides } = merged(BASE, { idle: BASE, busy: used(BASE, ({ table }) => table.add(ewe(20))) });
    expect(sides.map(({ name, table }) => [name, table])).toEqual([
      ["idle", none],
      ["busy", { ...none, added: 1 }],
    ]);
  });

  it("takes each side's fields, additions and removals", () => {
    const a = used(BASE, ({ table }) => {
      table.set(0, KG, "61.5");
      table.add(ewe(20));
    });
    const b = used(BASE, ({ table }) => {
      table.set(0, PEN, "1");
      table.remove(9);
    });
    const result = merged(BASE, {
      a,
      b,
      office: office([...EWES.with(0, ewe(1).with(VID, "Dolly")), ewe(21)].reverse()),
    });
    const first = [tag(1), "Dolly", "F", "61.5", "1"];
    expect(rowsOf(result.image)).toEqual([[first, ...EWES.slice(1).toSpliced(8, 1), ewe(20), ewe(21)], DOSES]);
    expect(result.sides[1].table).toEqual({ added: 0, changed: 1, removed: 1 });
    expect(result.warnings).toEqual([]);
  });

  it("lists a field that was changed two ways, and settles it", () => {
    const sides = { a: weighed(2, "50.0"), b: weighed(2, "51.0"), c: weighed(3, "52.0") };
    const { image: none, conflicts } = merged(BASE, sides);
    const choices = [
      { side: "a", value: "50.0" },
      { side: "b", value: "51.0" },
      { side: "base", value: "43.0" },
    ];
    expect([none, conflicts]).toMatchObject([
      undefined,
      [{ kind: "field", animal: shortTag(3), column: "KG", choices }],
    ]);
    const weightWith = (options) => rowsOf(merged(BASE, sides, options).image)[0][2][KG];
    expect([["a"], ["c", "b"], ["base"]].map((prefer) => weightWith({ prefer }))).toEqual(["50.0", "51.0", "43.0"]);
    const decisions = { [conflicts[0].id]: "b" };
    expect(weightWith({ prefer: ["a"], decisions })).toBe("51.0");
    expect(kinds(merged(BASE, sides, { prefer: ["c"] }))).toEqual(["field table"]);
    expect(kinds(merged(BASE, { ...sides, b: weighed(2, "59.0") }, { decisions }))).toEqual(["field table"]);
  });

  it("keeps an animal's log records when an edit wins over its deletion", () => {
    const a = used(BASE, ({ table, log }) => {
      table.remove(1);
      log.remove(1, 2);
    });
    const sides = { a, b: weighed(1, "70.0") };
    expect(merged(BASE, sides).conflicts).toMatchObject([
      { kind: "delete", column: "KG", choices: [{ value: "(deleted)" }, { value: "KG=70.0" }, { value: "KG=42.0" }] },
    ]);
    expect(rowsOf(merged(BASE, sides, { prefer: ["a"] }).image)).toEqual(rowsOf(a));
    expect(rowsOf(merged(BASE, sides, { prefer: ["b"] }).image)).toEqual(rowsOf(sides.b));
    expect(merged(BASE, { a, b: logged(dose(2, "9")) }).warnings).toEqual([
      expect.stringMatching(/keeps 1 record of animals that are removed/),
    ]);
  });

  it("keeps both animals of a collision in a unique column", () => {
    const a = used(BASE, ({ table }) => table.add(ewe(20).with(VID, "X")));
    const b = used(BASE, ({ table }) => table.set(0, VID, "X"));
    expect(merged(BASE, { a, b }).conflicts).toMatchObject([
      { kind: "unique", column: "VID", animal: `${shortTag(1)} and ${shortTag(20)}` },
    ]);
    const numbersWith = (side) => rowsOf(merged(BASE, { a, b }, { prefer: [side] }).image)[0].map((row) => row[VID]);
    expect(["a", "b"].map(numbersWith).map((numbers) => [numbers[0], numbers[12]])).toEqual([
      ["E1", "X"],
      ["X", ""],
    ]);
  });

  it("accepts a repeated key that a reader has", () => {
    const a = used(BASE, ({ table }) => table.add(ewe(1).with(KG, "9.0"), ewe(30).with(VID, "E2")));
    expect(rowsOf(merged(BASE, { a, b: weighed(0, "8.0") }).image)[0]).toEqual(
      rowsOf(a)[0].with(0, ewe(1).with(KG, "8.0")),
    );
  });

  it("makes one animal of a tag that two sides added, with its scanned flags", () => {
    const a = used(BASE, ({ table }) => table.add([tag(20, "1104000"), "", "F", "4.5", ""]));
    const result = merged(BASE, { office: office([...EWES, [shortTag(20), "L1", "F", "", "1"]]), a });
    expect(rowsOf(result.image)[0].slice(12)).toEqual([[tag(20, "1104000"), "L1", "F", "4.5", "1"]]);
  });

  it("follows an animal that gets its first tag, but not a number that goes to a new tag", () => {
    const base = image([...EWES, ["", "N1", "F", "", ""]]);
    const tagged = used(base, ({ table }) => table.set(12, EID, tag(50)));
    expect(rowsOf(merged(base, { tagged, b: weighed(12, "3.0", base) }).image)[0].slice(12)).toEqual([
      [tag(50), "N1", "F", "3.0", ""],
    ]);
    const retagged = used(BASE, ({ table }) => table.set(4, EID, tag(50)));
    expect(kinds(merged(BASE, { retagged, b: weighed(4, "3.0") }))).toEqual(["delete table"]);
  });

  it("keeps the fields of an animal that a cleared reader has scanned again", () => {
    const a = used(BASE, ({ table }) => {
      table.clear();
      table.add([tag(3), "", "", "9.0", ""], ewe(20));
    });
    expect(kinds(merged(BASE, { a }))).toEqual(["lost table"]);
    expect(rowsOf(merged(BASE, { a }, { prefer: ["base"] }).image)[0]).toEqual([
      ...EWES.with(2, ewe(3).with(KG, "9.0")),
      ewe(20),
    ]);
  });

  it("asks for a key where there is none", () => {
    const base = image(EWES, [], PROGRAM.replace("EID;R;2", "EID;R;0").replace("VID;S;2", "VID;S;0"));
    const sides = { a: weighed(1, "1.0", base), b: used(base, ({ table }) => table.set(1, SEX, "W")) };
    expect(() => merged(base, sides)).toThrow(/the table has no key.*--key/);
    expect(merged(base, { a: sides.a }).warnings).toEqual([expect.stringContaining("no key")]);
    for (const key of ["vid", false] as const)
      expect(rowsOf(merged(base, sides, { key }).image)[0]).toEqual(EWES.with(1, [tag(2), "E2", "W", "1.0", "0"]));
  });
});

describe("the log", () => {
  it("keeps identical records, of one reader and of two", () => {
    const result = merged(BASE, {
      a: logged(dose(2), dose(2), dose(8)),
      b: logged(dose(2), dose(9)),
      c: logged(dose(2)),
    });
    expect(newLog(result)).toEqual([2, 2, 8, 2, 9, 2].map((number) => dose(number)));
    expect(result.warnings[0]).toMatch(/both are kept/);
  });

  it("adds nothing twice for the same image, an earlier image of a reader, or an earlier merge", () => {
    const [noon, b] = [logged(dose(8), dose(9)), logged(dose(11))];
    const evening = used(noon, ({ log }) => log.add(dose(10)));
    expect(newLog(merged(BASE, { noon, again: noon }))).toEqual([dose(8), dose(9)]);
    expect(newLog(merged(BASE, { noon, evening }))).toEqual([dose(8), dose(9), dose(10)]);
    const first = merged(BASE, { noon, b }).image ?? BASE;
    expect(newLog(merged(BASE, { first, evening }))).toEqual([dose(8), dose(9), dose(11), dose(10)]);
  });

  it("keeps two readers' identical runs if their tables show that they are two", () => {
    const [a, b] = [0, 1].map((record) => weighed(record, "1.0", logged(dose(8), dose(9))));
    expect(newLog(merged(BASE, { a, b }))).toHaveLength(4);
  });

  it("merges edits and deletions of old records", () => {
    const edit = (record, column, cell) => used(BASE, ({ log }) => log.set(record, column, cell));
    const withoutTwin = used(BASE, ({ log }) => log.remove(2));
    for (const record of [0, 4, 7]) {
      const result = merged(BASE, { a: edit(record, DOSE, "7"), b: edit(record, BATCH, "B2"), withoutTwin });
      expect(rowsOf(result.image)[1]).toEqual(
        DOSES.with(record, DOSES[record].with(DOSE, "7").with(BATCH, "B2")).toSpliced(2, 1),
      );
      expect(kinds(merged(BASE, { a: edit(record, DOSE, "7"), b: edit(record, DOSE, "8") }))).toEqual(["field log"]);
    }
    expect(kinds(merged(BASE, { a: edit(4, DOSE, "7"), b: used(BASE, ({ log }) => log.remove(4)) }))).toEqual([
      "delete log",
    ]);
  });

  it("does not take a cleared reader's new records for edits of the old ones", () => {
    const again = DOSES.map((row) => row.with(DOSE, "6"));
    const a = used(BASE, ({ log }) => {
      log.clear();
      log.add(...again);
    });
    const b = weighed(0, "1.0");
    expect(kinds(merged(BASE, { a, b }))).toEqual(["lost log"]);
    expect(rowsOf(merged(BASE, { a, b }, { prefer: ["b"] }).image)[1]).toEqual([...DOSES, ...again]);
    expect(rowsOf(merged(BASE, { a, b }, { prefer: ["a"] }).image)[1]).toEqual(again);
  });
});

describe("the office's file", () => {
  it("leaves alone the columns and the tag flags that it lacks", () => {
    const base = image(EWES.with(0, ewe(1).with(EID, tag(1, "1104000"))));
    const text = csv([
      ["Notes", "KG", "EID", "Owner", "Price"],
      ...range(12).map((n) => ["x", n === 2 ? "" : ewe(n)[KG], shortTag(n), "y", "1"]),
    ]);
    const result = merged(base, { office: text });
    expect(rowsOf(result.image)[0]).toEqual(rowsOf(base)[0].with(1, ewe(2).with(KG, "")));
    expect(result.warnings).toEqual([expect.stringContaining("no column for VID, SEX, PEN")]);
  });

  it("is matched by the key that it has, and refused without one", () => {
    const text = csv([["VID", "KG"], ...EWES.map((row) => [row[VID], "1.0"]).reverse()]);
    expect(rowsOf(merged(BASE, { office: text }).image)[0]).toEqual(EWES.map((row) => row.with(KG, "1.0")));
    expect(() => merged(BASE, { office: "SEX,KG\nF,1.0\n" })).toThrow(/no column for the key EID or VID/);
  });

  it("is a conflict as a partial list", () => {
    const sides = { office: office([ewe(1).with(KG, "1.0"), ewe(2)]), a: weighed(5, "2.0") };
    expect(merged(BASE, sides).conflicts).toMatchObject([
      { kind: "lost", message: expect.stringContaining("lacks 10 of the base's 12") },
    ]);
    expect(rowsOf(merged(BASE, sides, { prefer: ["a"] }).image)[0]).toEqual(
      rowsOf(sides.a)[0].with(0, ewe(1).with(KG, "1.0")),
    );
    expect(
      [
        [1, 1],
        [1, 2],
        [2, 4],
        [2, 5],
        [12, 100],
        [13, 100],
      ].map(([gone, all]) => isMuch(gone, all)),
    ).toEqual([true, false, true, false, false, true]);
  });

  it("is a conflict with a heading that has no values", () => {
    const sides = { office: office(EWES.map((row) => row.with(KG, "")).with(0, ewe(1).with(KG, "1.0"))) };
    expect(merged(BASE, sides).conflicts).toMatchObject([{ kind: "lost", column: "KG" }]);
    expect(rowsOf(merged(BASE, sides, { prefer: ["base"] }).image)[0]).toEqual(EWES.with(0, ewe(1).with(KG, "1.0")));
    expect(rowsOf(merged(BASE, sides, { prefer: ["office"] }).image)[0][1][KG]).toBe("");
  });

  it("removes no animal for a row that is skipped", () => {
    const text = office(EWES.with(3, ewe(4).with(KG, "heavy")));
    expect(() => merged(BASE, { office: text })).toThrow(/has errors/);
    expect(merged(BASE, { office: text }, { skipBadRows: true }).image).toBe(BASE);
  });

  it("names a character that the reader cannot show", () => {
    expect(() => merged(BASE, { office: office(EWES.with(1, ewe(2).with(VID, "Жук"))) })).toThrow(
      /office, line 3, column VID.*"Ж"/,
    );
  });

  it("does not undo the last merge when it was not brought up to date", () => {
    const a = used(weighed(0, "77.0"), ({ table }) => {
      table.add(ewe(20));
      table.remove(5);
    });
    const second = merged(BASE, { a, office: office() }).image ?? BASE;
    const carried = built(PROGRAM.replace("EWES", "EWES 2"), { from: second }).image;
    const sides = { office: office(EWES.with(0, ewe(1).with(SEX, "W"))) };
    for (const base of [second, carried]) {
      expect(merged(base, sides, { earlier: [BASE] }).conflicts).toMatchObject([
        { kind: "stale", message: expect.stringContaining("2 records") },
      ]);
      const kept = merged(base, sides, { earlier: [a, BASE], prefer: ["base"] });
      expect(rowsOf(kept.image)[0]).toEqual(rowsOf(a)[0].with(0, [tag(1), "E1", "W", "77.0", "0"]));
    }
    expect(merged(second, { office: office(rowsOf(second)[0] as string[][]) }, { earlier: [BASE] })).toMatchObject({
      image: second,
      warnings: [],
    });
    const updated = rowsOf(second)[0] as string[][];
    const withSold = (row) => merged(second, { office: office([...updated, row]) }, { earlier: [BASE] });
    expect(withSold(ewe(6))).toMatchObject({
      image: second,
      warnings: [expect.stringContaining("still lists 1 animal")],
    });
    expect(kinds(withSold(ewe(6).with(KG, "1.0")))).toEqual(["stale table"]);
    expect(merged(second, sides).warnings).toEqual([expect.stringContaining("not checked")]);
  });
});

describe("the base", () => {
  const a = weighed(0, "77.0");
  const second = merged(BASE, { a }).image ?? BASE;

  it("must be the image that the side's reader was loaded with", () => {
    expect([BASE, a, second].map(isAsBuilt)).toEqual([true, false, true]);
    expect(() => merged(second, { a })).toThrow(/a does not come from the base base: it comes from an earlier image/);
    expect(() => merged(BASE, { later: weighed(1, "1.0", second) })).toThrow(/loaded with another image/);
    expect(() => merged(a, { BASE })).toThrow(/give it first/);
    expect(() => merged(BASE, { other: image(EWES, [], PROGRAM.replace("###.#", "##.##")) })).toThrow(
      /has the column KG \(S ##.##\)/,
    );
    expect(merged(BASE, { rebuilt: image([...EWES, ewe(13)], DOSES) }).warnings[0]).toMatch(
      /does not come from the base/,
    );
  });

  it("can be carried into a new program with a reader that missed the change", () => {
    const text = PROGRAM.replace("PEN;G;0;1;1;00;;", "PEN;G;0;1;1;00;;\nSCORE;S;0;1;1;$;3;");
    const noon = logged(dose(8));
    const late = used(weighed(1, "1.0", noon), ({ log }) => log.add(dose(9)));
    const [base, current, missed] = [BASE, merged(BASE, { a, noon }).image, late].map(
      (from) => built(text, { from }).image,
    );
    const sides = Object.entries({ current, missed }).map(([name, bytes]) => ({ name, bytes, descends: true }));
    const [animals, events] = rowsOf(mergeImages({ name: "base", bytes: base }, sides).image);
    expect([animals[0][KG], animals[1][KG], events]).toEqual(["77.0", "1.0", [...DOSES, dose(8), dose(9)]]);
  });

  it("is not another reader's image", () => {
    expect(kinds(merged(a, { b: weighed(1, "1.0") }, { earlier: [BASE] }))).toEqual(["stale table"]);
  });

  it("may be a used image that was packed afresh", () => {
    const fresh = repack(a);
    expect([isAsBuilt(fresh), imageId(fresh) === imageId(a), rowsOf(fresh)]).toEqual([true, false, rowsOf(a)]);
  });

  it("may have format 1", () => {
    const [fresh, worked] = ["fresh", "used"].map((name) =>
      readFileSync(new URL(`../release/0.1.0/${name}.img`, import.meta.url)),
    );
    const result = merged(fresh, { worked }, { prefer: ["worked"] });
    expect(rowsOf(result.image)).toEqual(rowsOf(worked));
    const scenario = readFileSync(new URL("../release/0.1.0/used.scenario", import.meta.url), "utf8");
    expect(rowsOf(runScenario(repack(fresh), scenario).image)).toEqual(rowsOf(runScenario(fresh, scenario).image));
  });

  it.each(["flock/flock", "lambing/lambing", "weighing/weighing"])(
    "gives the journal of %s its room from the code",
    (name) => {
      const { project } = prepare({
        file: name,
        text: readFileSync(new URL(`../../examples/${name}.hds`, import.meta.url), "utf8"),
      });
      expect(worstChangeOf(project.program)).toEqual(project.worstChange);
    },
  );
});

describe("settings and globals", () => {
  const set = (name, text) => used(BASE, ({ setVariable }) => setVariable(name, text));

  it("are merged one by one", () => {
    const { image: result } = merged(BASE, {
      a: set("counter 3", "40"),
      b: set("global 2", "Moor"),
      c: set("pin", "1111"),
    });
    expect(["counter 3", "counter 1", "global 2", "pin"].map((name) => variableOf(result, name))).toEqual([
      "40",
      "",
      "Moor",
      "1111",
    ]);
  });

  it("conflict without showing a PIN", () => {
    const sides = { a: set("pin", "1111"), b: set("pin", "2222") };
    expect(JSON.stringify(merged(BASE, sides).conflicts)).toMatch(/^(?!.*1111).*"settings"/);
    expect(variableOf(merged(BASE, sides, { prefer: ["b"] }).image, "pin")).toBe("2222");
  });

  it("warn of entries whose global another side has changed", () => {
    const b = used(BASE, ({ table }) => table.set(0, PEN, "2"));
    expect(merged(BASE, { a: set("global 2", "Moor"), b }).warnings).toEqual([
      'b put global 2 in 1 field of the table as "Hill", and it now reads "Moor"',
    ]);
  });
});

describe("a file of decisions", () => {
  const names = ["day/a.img", "b.img", "base"];
  const named = (text) => used(BASE, ({ table }) => table.set(0, VID, text));
  const { conflicts } = merged(BASE, { "day/a.img": named("=1+1"), "b.img": named("Åse") });
  const text = new TextDecoder().decode(decisionsFile(conflicts, names));

  it("keeps users' text as text, and is read however a spreadsheet saves it", () => {
    expect(text).toContain(",'=1+1,Åse,E1");
    for (const separator of [",", ";", "\t"])
      expect(readDecisions(file("d", text.replace(",,", ", A.img,").replaceAll(",", separator)), names)).toEqual({
        [conflicts[0].id]: "day/a.img",
      });
  });

  it("names the line of a choice that is no side", () => {
    expect(() => readDecisions(file("d", text.replace(",,", ",c.img,")), names)).toThrow(
      /d, line 2: "c.img" is not a side/,
    );
    expect(() => readDecisions(file("d", office()), names)).toThrow(/not a file of decisions/);
  });
});
