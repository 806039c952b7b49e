// The host's check of a whole image: all that a reader leaves until a record is used, and that the parts agree.
import { readAnchorAt } from "./store/anchor.js";
import { PAGE_BYTES } from "./store/api.js";
import { entryCount } from "./store/dictionary.js";
import { damaged } from "./store/faults.js";
import { indexedFields, indexTree } from "./store/indexes.js";
import type { Field, TableLayout, Vector } from "./store/layout.js";
import { nodeCapacity } from "./store/node.js";
import { checkPages } from "./store/pool.js";
import { compareValues, Records } from "./store/records.js";
import { HOLE, NARROW } from "./store/slot.js";
import { walkTree } from "./store/tree.js";
import { basePages, pageMap } from "./store/vector.js";
import type { Volume } from "./store/volume.js";
import { nextFreeWide } from "./store/wide.js";

/** Things numbered from 0 that must each have exactly one owner. */
class Claims {
  private readonly taken: Uint8Array;
  private count = 0;

  constructor(
    size: number,
    private readonly name: string,
  ) {
    this.taken = new Uint8Array(size);
  }

  claim(first: number, count = 1): void {
    for (let at = first; at < first + count; at++) {
      if (this.taken[at] !== 0) throw damaged(this.name);
      this.taken[at] = 1;
    }
    this.count += count;
  }

  checkAllTaken(): void {
    if (this.count !== this.taken.length) throw damaged(this.name);
  }
}

function claimVector(volume: Volume, vector: Vector, pages: Claims): void {
  pages.claim(vector.basePage, basePages(volume, vector));
  const lastCounts: number[] = [];
  walkTree(volume, pageMap(vector), (page, level, entries) => {
    if (lastCounts[level] < nodeCapacity(pageMap(vector).leafBytes)) throw damaged("a page map");
    lastCounts[level] = entries.length;
    pages.claim(page);
    if (level === 0) for (const entry of entries) pages.claim(entry);
  });
}

function auditRecords(records: Records): void {
  const { volume, table } = records;
  const { used, live, firstHole, wideUsed, wideFree } = volume.root.tables[table.id];
  const wide = new Claims(wideUsed, "the list of wide records");
  const coded = table.fields.filter((field) => field.dictionaryAnchor !== 0);
  let holes = 0;
  for (let record = 0; record < used; record++) {
    const pointer = records.check(record);
    if (pointer >= 0) wide.claim(pointer);
    if (pointer === HOLE && record < firstHole) throw damaged("the count of records");
    if (pointer === HOLE) holes++;
    if (pointer === NARROW)
      for (const field of coded)
        if (records.checkedEntry(field) >= entryCount(volume, field)) throw damaged(`a value of record ${record + 1}`);
  }
  if (used - holes !== live) throw damaged("the count of records");
  for (let free = wideFree; free > 0; free = nextFreeWide(volume, table, free - 1)) wide.claim(free - 1);
  wide.checkAllTaken();
}

function auditIndex(records: Records, field: Field, pages: Claims): void {
  const { volume } = records;
  const previousValue = new Uint8Array(field.width);
  let previous = -1;
  let count = 0;
  walkTree(volume, indexTree(volume.layout, field), (page, level, entries) => {
    pages.claim(page);
    if (level > 0) return;
    for (const record of entries) {
      const value = records.peek(field, record);
      if (!value || (compareValues(field, value, previousValue) || record - previous) <= 0)
        throw damaged(`the index of column ${field.column + 1}`);
      previousValue.set(value);
      previous = record;
    }
    count += entries.length;
  });
  if (count !== volume.root.tables[field.table].live) throw damaged(`the index of column ${field.column + 1}`);
}

function auditTable(volume: Volume, table: TableLayout, pages: Claims): void {
  const records = new Records(volume, table);
  claimVector(volume, table.slots, pages);
  claimVector(volume, table.wide, pages);
  auditRecords(records);
  for (const field of indexedFields(table.fields)) auditIndex(records, field, pages);
}

function claimFreeRuns(volume: Volume, pages: Claims): void {
  let run = volume.root.freeRun;
  for (let left = volume.root.freeListed; left > 0; ) {
    checkPages(volume, run, 1);
    const [next, count] = readAnchorAt(volume, run * PAGE_BYTES);
    if (count === 0 || count > left) throw damaged("the list of free pages");
    pages.claim(run, count);
    left -= count;
    run = next;
  }
}

/** The volume must be mounted. */
export function auditVolume(volume: Volume): void {
  const pages = new Claims(volume.root.untouched, "the use of pages");
  pages.claim(0, volume.header.poolStart);
  for (const table of volume.layout.tables) auditTable(volume, table, pages);
  claimFreeRuns(volume, pages);
  pages.checkAllTaken();
}
