import { readFileSync } from "node:fs";
import { join } from "node:path";
import { auditVolume } from "../../image/audit.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { hintsFor } from "../../image/pack/project.js";
import { RowBuffer } from "../../image/pack/rows.js";
import { TABLE } from "../../image/schema/schema.js";
import { valueCodec } from "../../image/schema/value.js";
import { NO_COLUMN, NO_RECORD, StoreFull } from "../../image/store/api.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { mountStore, mountVolume, openVolume } from "../../image/store/mount.js";
import { withFlockFiles } from "../../scripts/flock-files.js";
import { codePageCharset } from "../../text/codepages.js";

export const KB = 1024;

/** Gives whole numbers below `n`. */
export function seeded(seed) {
  let state = Math.imul(seed, 2654435761) || 1;
  return (n) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * n);
  };
}

export const column = (name, type, mask = "", options = []) => ({ name, type, mask, options });

const range = (count) => [...Array(count).keys()];
const DECLARED = { globals: [...range(12), 20, 21, 22], messages: range(4) };

/** Tables of canonical cells, as the store sees them. */
export class Design {
  constructor(tables, indexes) {
    this.tables = tables;
    this.indexes = indexes;
    this.codecs = tables.flat().map((one) => valueCodec(one, codePageCharset(1252)));
  }

  columnsOf(table) {
    return range(this.tables[table].length).map((place) => place + (table ? this.tables[0].length : 0));
  }

  value(column, cell) {
    const bytes = new Uint8Array(this.codecs[column].width);
    this.codecs[column].write(cell, bytes, 0);
    return bytes;
  }

  where(column, cell) {
    return { column, value: this.value(column, cell) };
  }

  project(data, memory) {
    const tables = this.tables.map((columns, table) => {
      const codecs = this.columnsOf(table).map((number) => this.codecs[number]);
      const rows = new RowBuffer(codecs);
      const bytes = new Uint8Array(rows.rowBytes);
      for (const row of data[table] ?? []) {
        for (const [place, codec] of codecs.entries()) codec.write(row[place], bytes, rows.offsets[place]);
        rows.append(bytes);
      }
      return {
        rows,
        columns: columns.map((one, at) => ({ ...one, shape: codecs[at], hints: hintsFor(one, DECLARED) })),
      };
    });
    const worstChange = { records: [1, 1], fields: 6, variableBytes: 8 };
    // The sizes of the flock program and its variables.
    const [program, variables] = [new Uint8Array(1300).fill(7), new Uint8Array(64)];
    return { program, variables, memory, tables, indexes: this.indexes, worstChange };
  }

  pack(data, memory = 512 * KB) {
    return packImage(this.project(data, memory));
  }

  mount(data, memory) {
    const eeprom = loadImage(this.pack(data, memory));
    return { eeprom, store: mountStore(eeprom) };
  }

  add(store, table, row) {
    const record = store.insert(table);
    for (const [place, number] of this.columnsOf(table).entries())
      store.set(number, record, this.value(number, row[place]));
    return record;
  }

  row(store, table, record) {
    return this.columnsOf(table).map((number) => this.codecs[number].read(store.get(number, record), 0));
  }

  rows(store, table) {
    return walk(store, everything(table)).map((record) => this.row(store, table, record));
  }
}

export const everything = (table) => ({ table, sortColumn: NO_COLUMN, conditions: [] });

export function walk(store, view, direction = 1) {
  const records = [];
  for (let at = store.step(view, NO_RECORD, direction); at !== NO_RECORD; at = store.step(view, at, direction))
    records.push(at);
  return records;
}

export const copyOf = (eeprom) => new MemoryEeprom(eeprom.bytes.slice());

/** Powers on and checks everything, down to each page having one owner. */
export function mountAudited(eeprom) {
  const volume = openVolume(eeprom);
  const store = mountVolume(volume);
  auditVolume(volume);
  return store;
}

/** Repeats a change, each in its own transaction, until the memory is full. Gives how many fitted. */
export function untilFull(store, change, most = Infinity) {
  let done = 0;
  try {
    for (; done < most; done++) {
      change(done);
      store.commit();
    }
  } catch (error) {
    if (!(error instanceof StoreFull)) throw error;
    store.rollback();
  }
  return done;
}

export const wideRecords = (eeprom) => openVolume(eeprom).root.tables[TABLE].wideUsed;

const BREEDS = ["Texel", "Suffolk", "Lleyn", "Romney", "Cheviot", "Dorper", "Merino", "Cross"];

/** The tables and indexes of examples/flock/flock.hds. */
export const FLOCK = new Design(
  [
    [
      column("EID", "R"),
      column("VID", "S", "&&&&&&"),
      column("DOB", "D"),
      column("SEX", "O", "", ["F", "M", "W"]),
      column("BREED", "O", "", BREEDS),
      column("DAM", "R"),
      column("WEIGHT", "S", "###.#"),
      column("PEN", "G"),
      column("NOTE", "M"),
    ],
    [
      column("LEID", "R"),
      column("EVENT", "G"),
      column("VALUE", "S", "###.#"),
      column("LDATE", "D"),
      column("LTIME", "T"),
    ],
  ],
  [
    { column: 0, reason: "unique" },
    { column: 2, reason: "sort" },
    { column: 7, reason: "filter" },
    { column: 9, reason: "join" },
  ],
);
export const [EID, VID, DOB, SEX, BREED, DAM, WEIGHT, PEN, NOTE, LEID] = range(10);

/** The files that examples/flock/make-flock.mjs writes. */
export function flockFiles(animals, events, seed = 1) {
  return withFlockFiles(animals, events, String(seed), (folder) =>
    ["table.csv", "log.csv"].map((name) => readFileSync(join(folder, name), "latin1")),
  );
}

export const flockRows = (animals, events, seed = 1) => rowsIn(flockFiles(animals, events, seed));

export function rowsIn(files) {
  return files.map((text) =>
    text
      .replace(/(\d\d)\/(\d\d)\/(\d{4})/g, "$3-$2-$1")
      .split("\r\n")
      .slice(0, -1)
      .map((line) => line.split(",")),
  );
}

export const tag = (number) => `10000000982${String(number).padStart(12, "0")}`;

/** The nth lamb of a new season: a new run of tags, new visual numbers and new dates. */
export function lamb(nth, dam = "") {
  const born = new Date(Date.UTC(2026, 2, 1 + Math.floor(nth / 100))).toISOString().slice(0, 10);
  const visual = `L${String(50000 + nth)}`;
  return [tag(777_000_000 + nth), visual, born, nth % 2 ? "F" : "M", "Cross", dam, "", String(nth % 12), ""];
}
