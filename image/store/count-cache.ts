// Screens show counts after every key, and a count may read a whole table. These remember the last few in RAM.
import type { Condition } from "./api.js";
import { countEqual, meets } from "./queries.js";
import { compareValues, type Records } from "./records.js";

const COUNT_MEMOS = 4;

export class CountCache {
  private counts: { records: Records; condition: Condition; count: number }[] = [];
  /** How many records come before one slot. */
  private place: { records: Records; slot: number; before: number } | undefined;

  forget(): void {
    this.counts = [];
    this.place = undefined;
  }

  /** Called with -1 before a record changes or goes, and with 1 after it has changed or come. */
  adjust(records: Records, record: number, change: 1 | -1): void {
    for (const memo of this.counts)
      if (memo.records === records && meets(records, [memo.condition], record)) memo.count += change;
    if (this.place?.records === records && record < this.place.slot) this.place.before += change;
  }

  countEqual(records: Records, { column, value }: Condition): number {
    const field = records.volume.layout.fields[column];
    const known = this.counts.find(
      ({ condition }) => condition.column === column && compareValues(field, condition.value, value) === 0,
    );
    if (known) return known.count;
    const condition = { column, value: value.slice() };
    const { count, isSlow } = countEqual(records, condition);
    if (isSlow) this.counts = [{ records, condition, count }, ...this.counts.slice(0, COUNT_MEMOS - 1)];
    return count;
  }

  ordinal(records: Records, record: number): number {
    const { used, live, firstHole } = records.volume.root.tables[records.table.id];
    if (used === live || record < firstHole) return record + 1;
    if (this.place?.records !== records || this.place.slot > used)
      this.place = { records, slot: firstHole, before: firstHole };
    const { place } = this;
    while (place.slot < record) if (!records.isHole(place.slot++)) place.before++;
    while (place.slot > record) if (!records.isHole(--place.slot)) place.before--;
    return place.before + 1;
  }
}
