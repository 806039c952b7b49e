import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadImage, saveImage } from "../../image/file.js";
import { NO_COLUMN, NO_RECORD, StoreFull } from "../../image/store/api.js";
import { scaled } from "../support/long.js";
import { column, Design, KB, mountAudited, seeded, tag } from "./support.js";

const pad = (number, width) => String(number).padStart(width, "0");
const letters = (random, length) => Array.from({ length }, () => "AZaz09 -é"[random(9)]).join("");

/** Each kind of column, with a usual value and one unlike the loaded data. */
const KINDS = [
  [column("TAG", "R"), (r) => tag(5000 + r(900)), (r) => `0${r(8)}000000${pad(r(1000), 3)}${pad(r(2 ** 38), 12)}`],
  [column("ID", "S", "&&&&&&"), (r) => `A${pad(r(700), 4)}`, (r) => letters(r, 1 + r(6))],
  [column("NOTE", "S", "&".repeat(25)), (r) => ["lame", "ok", "7"][r(3)], (r) => letters(r, 1 + r(25))],
  [column("KG", "S", "###.#"), (r) => `${30 + r(20)}.${r(10)}`, (r) => `${r(1000)}.${r(10)}`],
  [column("LONG", "Z", "0".repeat(14)), (r) => `${99999999900 + r(300)}`, (r) => `${1 + r(10 ** (1 + r(9)))}`],
  [column("BORN", "D"), (r) => `2025-03-${10 + r(20)}`, (r) => `${1900 + r(200)}-0${1 + r(9)}-0${1 + r(9)}`],
  [column("AT", "T"), (r) => `08:${10 + r(50)}:00`, (r) => `${pad(r(24), 2)}:${pad(r(60), 2)}:${pad(r(60), 2)}`],
  [column("SEX", "O", "", ["F", "M", "W"]), (r) => "FM"[r(2)], () => "W"],
  [column("PEN", "G"), (r) => `${r(4)}`, (r) => `${r(99)}`],
];

/** The store beside plain arrays of rows, in which a removed record leaves undefined. */
class Trial {
  constructor(kinds, indexed, loaded, memory, seed) {
    this.random = seeded(seed);
    this.kinds = kinds.flat().map((kind) => KINDS[kind]);
    const indexes = [...this.kinds.keys()].filter((at) => indexed[at]).map((at) => ({ column: at, reason: "asked" }));
    const tables = kinds.map((list) => list.map((kind) => KINDS[kind][0]));
    this.design = new Design(tables, indexes);
    this.model = loaded.map((count, table) => Array.from({ length: count }, () => this.newRow(table, 200)));
    this.committed = this.model.map((rows) => [...rows]);
    // The smallest memory that holds the data makes the tight codes and a full memory common.
    for (let size = memory; !this.store; size += KB)
      try {
        Object.assign(this, this.design.mount(this.model, size));
      } catch (error) {
        if (!/does not fit/.test(error.message)) throw error;
      }
  }

  cell(column, oneOddIn) {
    const { random } = this;
    return random(12) === 0 ? "" : this.kinds[column][random(oneOddIn) === 0 ? 2 : 1](random);
  }

  newRow(table, oneOddIn) {
    return this.design.columnsOf(table).map((column) => this.cell(column, oneOddIn));
  }

  pick(list) {
    return list[this.random(list.length)];
  }

  live(table) {
    return [...this.model[table].keys()].filter((record) => this.model[table][record]);
  }

  key(table, column, record) {
    const cell = this.model[table][record][column - this.design.columnsOf(table)[0]];
    return this.keyOf(this.design.where(column, cell));
  }

  keyOf({ column, value }) {
    return Buffer.from(value.subarray(this.design.codecs[column].kind === "tag" ? 2 : 0)).toString("hex");
  }

  matching(table, conditions) {
    return this.live(table).filter((at) =>
      conditions.every((one) => this.key(table, one.column, at) === this.keyOf(one)),
    );
  }

  condition(table) {
    const columns = this.design.columnsOf(table);
    const place = this.random(columns.length);
    const known = this.random(4) > 0 && this.pick(this.model[table])?.[place];
    return this.design.where(columns[place], known || this.cell(columns[place], 8));
  }

  commit() {
    this.store.commit();
    this.committed = this.model.map((rows) => [...rows]);
  }

  undo() {
    this.model = this.committed.map((rows) => [...rows]);
  }

  insert(table) {
    const row = this.newRow(table, 15);
    const record = this.design.add(this.store, table, row);
    expect(this.model[table][record]).toBeUndefined();
    this.model[table][record] = row;
  }

  edit(table, record) {
    const columns = this.design.columnsOf(table);
    const place = this.random(columns.length);
    const cell = this.cell(columns[place], 4);
    this.store.set(columns[place], record, this.design.value(columns[place], cell));
    this.model[table][record] = this.model[table][record].with(place, cell);
  }

  remove(table, record) {
    this.store.remove(table, record);
    this.model[table][record] = undefined;
  }

  seek(table) {
    const condition = this.condition(table);
    const found = this.store.find(condition);
    const count = this.store.countEqual(condition);
    const expected = this.matching(table, [condition]);
    expect([found, count]).toEqual([expected[0] ?? NO_RECORD, expected.length]);
  }

  browse(table, record) {
    const sortColumn = this.random(3) ? this.pick(this.design.columnsOf(table)) : NO_COLUMN;
    const conditions = Array.from({ length: this.random(3) }, () => this.condition(table));
    const rank = (at) => (sortColumn === NO_COLUMN ? "" : this.key(table, sortColumn, at)) + pad(at, 6);
    const ranks = this.matching(table, conditions).map(rank).sort();
    const view = { table, sortColumn, conditions };
    const steps = [NO_RECORD, record].flatMap((from) => [1, -1].map((way) => this.store.step(view, from, way)));
    const here = rank(record);
    const expected = [ranks[0], ranks.at(-1), ranks.find((one) => one > here), ranks.findLast((one) => one < here)];
    expect(steps).toEqual(expected.map((one) => (one ? Number(one.slice(-6)) : NO_RECORD)));
  }

  look(table, record) {
    const live = this.live(table);
    expect(this.design.row(this.store, table, record)).toEqual(this.model[table][record]);
    expect(this.store.count(table)).toBe(live.length);
    expect(this.store.ordinal(table, record)).toBe(live.indexOf(record) + 1);
  }

  act() {
    const table = this.random(2);
    const record = this.pick(this.live(table));
    const choice = this.random(200);
    if (record === undefined || choice < 70) this.insert(table);
    else if (choice < 110) this.edit(table, record);
    else if (choice < 145) this.remove(table, record);
    else if (choice < 160) this.seek(table);
    else if (choice < 172) this.browse(table, record);
    else if (choice < 190) this.look(table, record);
    else if (choice < 197) {
      this.store.rollback();
      this.undo();
    } else if (choice < 199) {
      if (choice === 198) this.eeprom = loadImage(saveImage(this.eeprom));
      this.store = mountAudited(this.eeprom);
      this.undo();
    } else if (this.random(4) === 0) {
      this.store.clear(table);
      this.model[table] = [];
      this.commit();
    }
    if (this.random(3) > 0) this.commit();
  }

  run(steps) {
    let refusals = 0;
    for (let step = 0; step < steps; step++)
      try {
        this.act();
      } catch (error) {
        if (!(error instanceof StoreFull)) throw error;
        this.store.rollback();
        this.undo();
        refusals++;
      }
    const store = mountAudited(this.eeprom);
    for (const table of [0, 1]) expect(this.design.rows(store, table)).toEqual(this.committed[table].filter(Boolean));
    return refusals;
  }
}

describe("the store beside a plain array", () => {
  it("agrees on random inserts, edits, deletes, seeks, sorts, filters, rollbacks and restarts", () => {
    const kinds = fc.array(fc.nat(KINDS.length - 1), { minLength: 1, maxLength: 8, size: "max" });
    const loaded = fc.constantFrom(0, 3, 130, 400);
    let refusals = 0;
    fc.assert(
      fc.property(
        fc.tuple(kinds, kinds),
        fc.array(fc.boolean(), { minLength: 16, maxLength: 16 }),
        fc.tuple(loaded, loaded),
        fc.constantFrom(12 * KB, 12 * KB, 40 * KB, 512 * KB),
        fc.nat(),
        (...given) => {
          refusals += new Trial(...given).run(500);
        },
      ),
      {
        seed: Number(process.env.HDS_SEED ?? 1),
        numRuns: Number(process.env.HDS_RUNS ?? scaled(3, 30)),
        endOnFailure: true,
      },
    );
    expect(refusals).toBeGreaterThan(0);
  });
});
