// Random tables, and random use of them.
import { ImageFault } from "../../image/fault.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { RowBuffer } from "../../image/pack/rows.js";
import { NO_COLUMN, NO_RECORD, StoreFull } from "../../image/store/api.js";
import { PowerCut } from "../../image/store/memory-eeprom.js";
import { seeded } from "../store/support.js";
import { Recording } from "./recording.js";

const VARIABLE_BYTES = 300;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function randomShape(random, widest) {
  const kind = ["text", "binary", "tag"][random(3)];
  const width = kind === "tag" ? 8 : kind === "binary" ? 1 + random(5) : 1 + random(25);
  return widest ? { kind: "text", width: 25 } : { kind, width };
}

/** Mostly from a run of `spread` values, as herds have them, and one time in `oneOddIn` anything at all. */
function randomValue(random, { kind, width, spread }, oneOddIn) {
  const value = new Uint8Array(width);
  if (random(12) === 0) return value;
  if (random(oneOddIn) === 0) return value.fill(1, 0, 1 + random(width)).map((used) => used * (1 + random(255)));
  const number = 999_999_700 + random(spread);
  if (kind === "text") value.set(Buffer.from(`A${number}`.slice(-width)));
  else for (let at = 0; at < width; at++) value[width - 1 - at] = at < 4 ? number >>> (8 * at) : 0x80 + at;
  return value;
}

export class Workload {
  /** @param plan The columns and records of both tables, the least memory, and whether all columns are the widest. */
  constructor(seed, plan) {
    const random = seeded(seed);
    this.random = random;
    const newColumn = () => ({ ...randomShape(random, plan.widest), spread: [3, 40, 900, 70_000][random(4)] });
    const tables = plan.columns.map((count) => times(count, newColumn));
    // The first columns are alike, so that they can be joined and may share a dictionary.
    tables[1][0] = tables[0][0];
    this.shapes = tables.flat();
    this.columns = tables.map((shapes, table) => shapes.map((_, at) => at + table * tables[0].length));
    this.recording = new Recording(this.pack(tables, plan), `seed ${seed}`);
    this.call = (code, operands) => this.recording.call(code, operands);
  }

  pack(tables, { records, memory }) {
    const { random } = this;
    const project = {
      program: new Uint8Array(random(300)).fill(7),
      variables: new Uint8Array(VARIABLE_BYTES),
      tables: tables.map((shapes, table) => {
        const rows = new RowBuffer(shapes);
        times(records[table], () => rows.append(Buffer.concat(shapes.map((shape) => randomValue(random, shape, 200)))));
        return { rows, columns: shapes.map((shape, at) => ({ name: `C${at}`, shape, hints: {} })) };
      }),
      indexes: [...this.shapes.keys()]
        .filter((column) => column === 0 || random(this.shapes.length) < 2)
        .map((column) => ({ column, reason: "asked" })),
      worstChange: { records: [1, 1], fields: 6, variableBytes: 25 },
    };
    // The smallest memory that holds the data makes the tight codes and a full memory common.
    for (let size = memory; ; size += 1024 * Math.ceil(size / 16384))
      try {
        return loadImage(packImage({ ...project, memory: size })).bytes;
      } catch (error) {
        if (!/does not fit/.test(error.message)) throw error;
      }
  }

  pick(list) {
    return list[this.random(list.length)];
  }

  condition(table, oneOddIn = 10) {
    const column = this.pick(this.columns[table]);
    return { column, value: randomValue(this.random, this.shapes[column], oneOddIn) };
  }

  someRecord(table) {
    const number = this.random(this.call("n", { table }) + 1) - 1;
    return this.call("s", { table, sort: NO_COLUMN, number, way: 1 });
  }

  insert(table) {
    const number = this.call("i", { table });
    for (const column of this.columns[table])
      this.call("S", { column, number, value: randomValue(this.random, this.shapes[column], 30) });
    return number;
  }

  browse(table, record) {
    const { random } = this;
    const [first, second] = [this.condition(table), this.condition(table)];
    const sort = random(3) ? this.pick(this.columns[table]) : NO_COLUMN;
    const view = { table, sort, count: random(3), ...first, other: second.column, otherValue: second.value };
    this.call("s", { ...view, number: random(3) ? record : NO_RECORD, way: random(2) ? 1 : -1 });
  }

  /** Each with its share of the calls. */
  actions(table, number) {
    const { call, random } = this;
    const bytes = (length) => Uint8Array.from(times(length, () => random(256)));
    const count = 1 + random(25);
    const variable = { number: random(VARIABLE_BYTES - count + 1), count, value: bytes(count) };
    const withoutDraft = (code, operands) => call("d") < 0 && call(code, operands);
    return [
      [70, () => this.insert(table)],
      [40, () => call("S", { number, ...this.condition(table, 4) })],
      [30, () => call("R", { table, number })],
      [12, () => call("f", this.condition(table))],
      [12, () => call("q", this.condition(table))],
      [14, () => this.browse(table, number)],
      [10, () => call("g", { number, ...this.condition(table) })],
      [8, () => call("o", { table, number })],
      [4, () => call(this.pick(["b", "u", "v", "V", "V"]), variable)],
      [4, () => call("U")],
      [2, () => call("M")],
      [3, () => call("D", { table, number: random(3) ? NO_RECORD : number })],
      [3, () => table === 0 && withoutDraft("J", { number, column: 0, other: this.columns[1][0] })],
      [1, () => random(3) === 0 && withoutDraft("X", { table })],
      [5, () => this.recording.cutAfter(random(20), bytes(25))],
    ];
  }

  act() {
    const table = this.random(2);
    const record = this.someRecord(table);
    const actions = this.actions(table, record).flatMap(([share, action]) => Array(share).fill(action));
    if (record === NO_RECORD) this.insert(table);
    else this.pick(actions)();
    if (this.random(3) > 0) this.call("C");
  }

  /** Recovers from a full memory and from power cuts as a reader does. Gives false when the image has a fault. */
  attempt(work) {
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof ImageFault) return false;
      if (!(error instanceof StoreFull || error instanceof PowerCut)) throw error;
      return this.attempt(() => this.call(error instanceof StoreFull ? "U" : "M"));
    }
  }

  run(steps, work = () => this.act()) {
    let intact = this.attempt(() => this.call("M"));
    for (let step = 0; intact && step < steps; step++) intact = this.attempt(work);
    return intact;
  }
}
