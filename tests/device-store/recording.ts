// Makes calls of the TypeScript store, and notes each as calls.c takes it, with the writes and the answer to expect.
import { FAULTS, ImageFault } from "../../image/fault.js";
import { StoreFull } from "../../image/store/api.js";
import { crc32 } from "../../image/store/checksum.js";
import { MemoryEeprom, PowerCut } from "../../image/store/memory-eeprom.js";
import { mountStore } from "../../image/store/mount.js";

const VALUE_BYTES = 25;
const FULL = 255;

export const writeText = (address, bytes) => `${address}+${bytes.length}:${crc32(0, bytes).toString(16)} `;

export function encodeCall({ code, table = 0, column = 0, other = 0, sort = 0, count = 0, way = 1, ...rest }) {
  const bytes = Buffer.alloc(11 + 2 * VALUE_BYTES);
  bytes.set([code.charCodeAt(0), table, column, other, sort, count, way < 0 ? 1 : 0]);
  bytes.writeInt32LE(rest.number ?? 0, 7);
  bytes.set(rest.value ?? [], 11);
  bytes.set(rest.otherValue ?? [], 11 + VALUE_BYTES);
  return bytes;
}

function answerText(reason, result) {
  const bytes = Buffer.alloc(5 + VALUE_BYTES);
  bytes[4] = reason;
  if (typeof result === "number") bytes.writeInt32LE(result);
  else if (result) bytes.set(result, 5);
  return bytes.toString("hex");
}

function viewOf({ table, sort, count = 0, column, value, other, otherValue }) {
  const conditions = [
    { column, value },
    { column: other, value: otherValue },
  ];
  return { table, sortColumn: sort, conditions: conditions.slice(0, count) };
}

const CALLS = {
  n: (store, { table }) => store.count(table),
  q: (store, call) => store.countEqual(call),
  o: (store, { table, number }) => store.ordinal(table, number),
  f: (store, call) => store.find(call),
  s: (store, call) => store.step(viewOf(call), call.number, call.way),
  i: (store, { table }) => store.insert(table),
  d: ({ draft }) => (draft ? 2 * draft.record + draft.table : -1),
  b: (store) => store.freeBytes(),
  u: (store) => store.usedBytes(),
  g: (store, { column, number }) => store.get(column, number),
  v: (store, { number, count }) => store.readVariable(number, count),
  S: (store, { column, number, value }) => store.set(column, number, value),
  R: (store, { table, number }) => store.remove(table, number),
  D: (store, { table, number }) => store.setDraft(table, number),
  X: (store, { table }) => store.clear(table),
  J: (store, { number, column, other }) => store.removeWithRelated(number, column, other),
  V: (store, { number, value }) => store.writeVariable(number, value),
  C: (store) => store.commit(),
  U: (store) => store.rollback(),
};

export class Recording extends MemoryEeprom {
  calls = [];
  expected = [];
  /** What the calls ended in: "full", "cut" and the faults. */
  outcomes = new Set();

  constructor(bytes, label) {
    super(bytes.slice());
    this.label = label;
    this.initial = bytes;
  }

  write(address, bytes) {
    this.line += writeText(address, bytes);
    super.write(address, bytes);
    if (!this.comingCut || this.comingCut.writes-- > 0) return;
    const start = address & ~3;
    for (let at = start; at < ((address + bytes.length + 3) & ~3); at++)
      this.bytes[at] = this.comingCut.junk[(at - start) % VALUE_BYTES];
    this.comingCut = undefined;
    throw new PowerCut();
  }

  cutAfter(writes, junk) {
    this.comingCut = { writes, junk };
    this.note({ code: "!", number: writes, value: junk }, "");
  }

  call(code, operands = {}) {
    const call = { code, ...operands };
    this.line = "";
    try {
      if (code === "M") this.store = mountStore(this);
      const result = CALLS[code]?.(this.store, call);
      this.note(call, this.line + answerText(0, result));
      return result;
    } catch (error) {
      const known = [StoreFull, PowerCut, ImageFault].findIndex((kind) => error instanceof kind);
      if (known < 0) throw error;
      const reason = error instanceof StoreFull ? FULL : FAULTS.indexOf(error.fault) + 1;
      this.outcomes.add(["full", "cut", error.fault][known]);
      this.note(call, this.line + (error instanceof PowerCut ? "" : answerText(reason)));
      throw error;
    }
  }

  note(call, line) {
    this.calls.push(call);
    this.expected.push(line);
  }
}
