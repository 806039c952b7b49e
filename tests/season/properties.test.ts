import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, it } from "vitest";
import { exportTable } from "../../herd/export.js";
import { openImage } from "../../herd/herd.js";
import { scaled } from "../support/long.js";
import {
  csv,
  DOSE,
  dose,
  EID,
  ewe,
  HEADING,
  image,
  KG,
  merged,
  PEN,
  range,
  rowsOf,
  SEX,
  shortTag,
  tag,
  used,
  VID,
} from "./support.js";

const daff = createRequire(import.meta.url)("daff");
const RUNS = { seed: 12, numRuns: scaled(25, 300) };

const EWES = range(8).map(ewe);
const DOSES = [1, 2, 2, 3, 4, 4, 5, 6].map((number) => dose(number));
const BASE = image(EWES, DOSES);

// Few animals and few values, so that the sides often meet.
const record = fc.nat(EWES.length - 1);
const field = (column: number, ...cells: string[]) => fc.tuple(record, fc.constant(column), fc.constantFrom(...cells));
const plainEdit = fc.oneof(field(KG, "1.0", "2.0"), field(SEX, "M", "W"), field(PEN, "1", "2"));
const newEwe = fc.tuple(
  fc.integer({ min: 20, max: 23 }),
  fc.constantFrom("", "X", "E1"),
  fc.constantFrom("", "3.0", "4.0"),
);
const work = fc.record({
  edits: fc.array(fc.oneof(plainEdit, plainEdit, field(KG, ""), field(VID, "X", "E1", "E2", "")), { maxLength: 3 }),
  added: fc.uniqueArray(newEwe, { maxLength: 2, selector: ([number]) => number }),
  removed: fc.uniqueArray(record, { maxLength: 1 }),
  logged: fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 3 }),
  corrected: fc.uniqueArray(fc.constantFrom(0, 3), { maxLength: 1 }),
});
const works = fc.array(work, { minLength: 2, maxLength: 3 });

/** Each reader's log begins with a record of its own, so that none looks like an earlier image of another. */
function readersOf(days) {
  const entries = days.map(({ edits, added, removed, logged, corrected }, nth) => [
    `r${nth}`,
    used(BASE, ({ table, log }) => {
      for (const [at, column, cell] of edits) table.set(at, column, cell);
      table.add(...added.map(([number, visual, weight]) => [tag(number), visual, "F", weight, ""]));
      table.remove(...removed);
      for (const at of corrected) log.set(at, DOSE, `7${nth}`);
      log.add(dose(90 + nth), ...logged.map((number) => dose(number)));
    }),
  ]);
  return Object.fromEntries(entries) as Record<string, Uint8Array>;
}

const sorted = (rows) => rows.map((row) => row.join()).sort();
const byTag = (rows) => new Map<string, string[]>(rows.map((row) => [row[EID], row]));

it("gives the base when nothing has changed, and the side when only one has", () => {
  fc.assert(
    fc.property(work, fc.constantFrom("23", "15", "hex"), (day, tags) => {
      const { r0 } = readersOf([day]);
      const office = new TextDecoder().decode(
        exportTable(openImage(BASE), "table", { heading: true, tags, text: true }),
      );
      expect(merged(BASE, { idle: used(BASE, () => {}), office }).image).toBe(BASE);
      expect(rowsOf(merged(BASE, { office, r0, again: r0 }).image)).toEqual(rowsOf(r0));
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 5 },
  );
});

it("changes nothing but the order of records with the order of the sides", () => {
  fc.assert(
    fc.property(works, (days) => {
      const readers = readersOf(days);
      const outcomes = [readers, Object.fromEntries(Object.entries(readers).reverse())].map((sides) => ({
        conflicts: merged(BASE, sides)
          .conflicts.map(({ id }) => id)
          .sort(),
        rows: rowsOf(merged(BASE, sides, { prefer: ["r1", "r0", "base"] }).image).map(sorted),
      }));
      expect(outcomes[0]).toEqual(outcomes[1]);
    }),
    RUNS,
  );
});

it("has every change of every side in the result or in a conflict, and no other change", () => {
  const kinds = new Set<string>();
  fc.assert(
    fc.property(works, (days) => {
      const readers = readersOf(days);
      const { image: result, settled } = merged(BASE, readers, { prefer: ["base"] });
      for (const { kind } of settled) kinds.add(kind);
      const [animals, events] = rowsOf(result);
      const [before, after] = [byTag(EWES), byTag(animals)];
      const sides = Object.values(readers).map((reader) => byTag(rowsOf(reader)[0]));
      const inConflict = (eid: string, column?: number) =>
        settled.some(
          (conflict) =>
            conflict.table === "table" &&
            conflict.animal.includes(shortTag(Number(eid.slice(11)))) &&
            (conflict.kind === "delete" || conflict.column === HEADING[column ?? -1]),
        );
      expect(after.size).toBe(animals.length);
      for (const eid of new Set([before, after, ...sides].flatMap((rows) => [...rows.keys()]))) {
        const isRemoved = before.has(eid) && sides.some((side) => !side.has(eid));
        expect(after.has(eid)).toBe(!isRemoved || inConflict(eid));
        for (const [column, cell] of after.get(eid)?.entries() ?? []) {
          const old = before.get(eid)?.[column] ?? "";
          const changes = sides.map((side) => side.get(eid)?.[column] ?? old).filter((value) => value !== old);
          if (!inConflict(eid, column)) expect([...new Set(changes.length > 0 ? changes : [old])]).toEqual([cell]);
        }
      }
      const corrections = DOSES.map((row, at) => {
        const by = [...days.keys()].filter((nth) => days[nth].corrected.includes(at as 0 | 3));
        expect(settled.some(({ table, animal }) => table === "log" && animal.startsWith(`record ${at + 1} `))).toBe(
          by.length > 1,
        );
        return by.length === 1 ? row.with(DOSE, `7${by[0]}`) : row;
      });
      expect(events).toEqual([
        ...corrections,
        ...Object.values(readers).flatMap((reader) => rowsOf(reader)[1].slice(DOSES.length)),
      ]);
    }),
    { ...RUNS, numRuns: 2 * RUNS.numRuns },
  );
  expect([...kinds].sort()).toEqual(["delete", "field", "unique"]);
});

it("agrees with daff on edits, additions and removals", () => {
  const outcomes = new Set<boolean>();
  const sheet = fc.tuple(fc.array(plainEdit, { maxLength: 4 }), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(sheet, sheet, (...changes) => {
      // daff lets a removal win over an edit without a conflict, so each side removes a row that no side edits.
      const rows = [...EWES, ewe(9), ewe(10)];
      const [local, remote] = changes.map(([edits, adds, removes], nth) => {
        const edited = rows.map((row) => [...row]);
        for (const [at, column, cell] of edits) edited[at][column] = cell;
        return [HEADING, ...edited.toSpliced(8 + nth, Number(removes)), ...(adds ? [ewe(20 + nth)] : [])];
      });
      const ours = merged(image(rows), { local: csv(local), remote: csv(remote) });
      const flags = new daff.CompareFlags();
      flags.addPrimaryKey("EID");
      const tables = [[HEADING, ...rows], local, remote].map((data) => new daff.TableView(structuredClone(data)));
      expect(ours.conflicts.length).toBe(new daff.Merger(...tables, flags).apply());
      if (ours.image) expect(sorted(rowsOf(ours.image)[0])).toEqual(sorted(tables[1].getData().slice(1)));
      outcomes.add(ours.image === undefined);
    }),
    { ...RUNS, numRuns: 2 * RUNS.numRuns },
  );
  expect(outcomes.size).toBe(2);
});
