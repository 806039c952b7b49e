// Writes an EEPROM from docs/format-store.md alone. It shares no code with the builder, and checks nothing.
import { afterCrc16, beforeCrc32, bytesOf, crc16, crc32, PAGE, packBits, padded, range } from "./bytes.js";
import * as records from "./records.js";
import { type ColumnEntry, fieldBits, type Row, SlotFormat, type TablePlan } from "./slots.js";

const { anchorBytes, encode, nodeBytes } = records;
type Words = [number, number, number?];

export interface StorePlan {
  table?: TablePlan;
  log?: TablePlan;
  variables?: string;
  /** Pages that were never used; 12 if not given. */
  sparePages?: number;
  /** The length of each free run, in the list's order. */
  freeRuns?: number[];
  /** Fields that replace what the writer would put there. The checksums are valid all the same. */
  header?: records.Fields<typeof records.HEADER>;
  root?: records.Fields<typeof records.ROOT>;
  tableEntry?: records.Fields<typeof records.TABLE_ENTRY>;
  columnEntries?: Record<number, records.Fields<typeof records.COLUMN_ENTRY>>;
  anchors?: Record<number, Words>;
}

/** The pool always starts here, so that cases can name its pages. */
export const POOL = 36;

function sortKey(row: Row, at: number, column: ColumnEntry): string {
  const cell = Array.isArray(row) ? row[at] : typeof row === "object" && "wide" in row ? row.wide[at] : "";
  if (typeof cell === "object") throw new TypeError("an indexed column needs its values spelled out");
  return (cell ?? "").padEnd(column.width, "\0").slice(column.kind === 2 ? 2 : 0);
}

class Pool {
  readonly pages: number[][] = [];

  get next(): number {
    return POOL + this.pages.length;
  }

  add(bytes: readonly number[]): number {
    return POOL + this.pages.push([...bytes]) - 1;
  }

  addRun(bytes: readonly number[]): number[] {
    return range(Math.ceil(bytes.length / PAGE)).map((at) => this.add(bytes.slice(at * PAGE, (at + 1) * PAGE)));
  }

  /** The leaves come first, and the root last. */
  addTree(entries: readonly number[], entryBytes: number, leastHeight = 0, leaves: readonly number[] = []): Words {
    let [listed, level] = [[...entries], 0];
    for (; listed.length > 1 || (listed.length > 0 && level < Math.max(leastHeight, 1)); level++) {
      const [size, sizes, nodes] = level ? [2, [], [] as number[]] : [entryBytes, leaves, [] as number[]];
      while (listed.length > 0)
        nodes.push(this.add(nodeBytes(level, listed.splice(0, sizes[nodes.length] ?? 252 / size), size)));
      listed = nodes;
    }
    return [listed[0] ?? 0, level];
  }
}

/** Lays down a table's slots, wide records, page map and indexes, in this order. */
function addTable(pool: Pool, plan: TablePlan) {
  const { rows = [], freeWide = 0, height } = plan;
  const format = new SlotFormat(plan);
  const wide: number[][] = [];
  const slots = rows.flatMap((row, record) => {
    if (Array.isArray(row)) return format.narrow(record, row);
    if (row === "hole") return format.pointing(record);
    return format.pointing(record, "pointer" in row ? row.pointer : wide.push(format.wideRecord(record, row.wide)) - 1);
  });
  const wideFree = freeWide && wide.length + 1;
  for (let left = freeWide - 1; left >= 0; left--)
    wide.push(format.freeWideRecord(wide.length, left && wide.length + 2));
  const [slotBase, slotPages, wideBase] = [pool.next, pool.addRun(packBits(slots)), pool.next];
  const widePages = pool.addRun(wide.flat());
  const { basePages = slotPages.length } = plan;
  const [mapRoot, mapHeight] = pool.addTree(slotPages.slice(basePages), 2, height);
  const live = range(rows.length).filter((record) => rows[record] !== "hole");
  const indexes = format.columns.map((column, at) => {
    if (!column.index) return undefined;
    const key = (record: number): string => sortKey(rows[record], at, column);
    const sorted = live.toSorted((left, right) => Number(key(left) > key(right)) - Number(key(left) < key(right)));
    return pool.addTree(sorted, format.entry.idBytes, height, column.index === true ? [] : column.index);
  });
  return {
    columns: format.columns,
    entry: { ...format.entry, slotBase, wideBase },
    vectors: [
      [mapRoot, mapHeight, basePages],
      [0, 0, widePages.length],
    ] as Words[],
    indexes,
    counts: [rows.length, live.length, [...rows, "hole"].indexOf("hole"), wide.length, wideFree],
  };
}

function addFreeRuns(pool: Pool, lengths: readonly number[]): records.Fields<typeof records.ROOT> {
  const first = pool.next;
  for (const [at, length] of lengths.entries()) {
    pool.add(anchorBytes(at + 1 < lengths.length ? pool.next + length : 0, length));
    for (let rest = 1; rest < length; rest++) pool.add([]);
  }
  return { freeRun: lengths.length > 0 ? first : 0, freePages: pool.next - first };
}

export function writeImage(plan: StorePlan, program: readonly number[]): Uint8Array {
  const { variables = "", sparePages = 12 } = plan;
  const pool = new Pool();
  const tables = [plan.table, plan.log].map((table) => addTable(pool, table ?? { columns: [] }));
  const free = addFreeRuns(pool, plan.freeRuns ?? []);
  const anchors = tables.flatMap(({ vectors }) => vectors);

  // Dictionaries lie end to end, up to the pool.
  const dictionaries: [address: number, bytes: number[]][] = [];
  const entries: records.Fields<typeof records.COLUMN_ENTRY>[] = [];
  for (const { columns, indexes } of tables) {
    let bitOffset = 0;
    for (const [at, column] of columns.entries()) {
      const { dictionary, width, limit } = column;
      const index = indexes[at];
      const indexAnchor = index ? anchors.push(index) - 1 : 0;
      let { dictionaryAnchor = 0, dictionaryAddress = 0 } = typeof dictionary === "number" ? entries[dictionary] : {};
      if (Array.isArray(dictionary)) {
        const bytes = dictionary.flatMap((value) => padded(value, width));
        dictionaryAddress = (dictionaries.at(-1)?.[0] ?? POOL * PAGE) - (limit + 1) * width;
        dictionaries.push([dictionaryAddress, bytes]);
        dictionaryAnchor = anchors.push([dictionary.length, crc16(bytes)]) - 1;
      }
      const changes = plan.columnEntries?.[entries.length];
      entries.push({ ...column, bitOffset, indexAnchor, dictionaryAnchor, dictionaryAddress, ...changes });
      bitOffset += fieldBits(column);
    }
  }

  const fixed = [
    ...tables.flatMap(({ entry }, at) => encode(records.TABLE_ENTRY, { ...entry, ...(at ? {} : plan.tableEntry) })),
    ...entries.flatMap((entry) => encode(records.COLUMN_ENTRY, entry)),
    ...program,
  ];
  const geometry = { poolStart: POOL, poolEnd: pool.next + sparePages, undoPages: 8, rootPages: 1 };
  const header = {
    ...{ magic: 0x1a534448, version: 2, tableColumns: tables[0].columns.length, logColumns: tables[1].columns.length },
    ...{ anchors: anchors.length, programLength: program.length, variableBytes: variables.length },
    ...{ ...geometry, staticCrc: crc32(fixed), ...plan.header },
  };
  const [[used, live, firstHole, wideUsed, wideFree], [logUsed, logLive, logFirstHole, logWideUsed, logWideFree]] =
    tables.map(({ counts }) => counts);
  const counts = {
    used,
    live,
    firstHole,
    wideUsed,
    wideFree,
    logUsed,
    logLive,
    logFirstHole,
    logWideUsed,
    logWideFree,
  };
  const start = [
    ...beforeCrc32(encode(records.HEADER, header)),
    ...records.rootBytes({ untouched: pool.next, ...free, ...counts, ...plan.root }),
    ...fixed,
    ...Array(-fixed.length & 7).fill(0),
    ...anchors.flatMap((words, at) => anchorBytes(...(plan.anchors?.[at] ?? words).map((word) => word ?? 0))),
    ...afterCrc16(bytesOf(variables)),
  ];
  const eeprom = new Uint8Array((geometry.poolEnd + geometry.undoPages + geometry.rootPages) * PAGE).fill(0xff);
  eeprom.set(start);
  for (const [address, bytes] of dictionaries) eeprom.set(bytes, address);
  for (const [at, bytes] of pool.pages.entries()) eeprom.set(bytes, (POOL + at) * PAGE);
  return eeprom;
}
