// A file with a row for each event fills both tables: one record for each animal, and a log in order of time.
import type { Column, Row } from "../../image/schema/schema.js";
import { keyOf } from "./row-reader.js";
import type { SheetRow } from "./sheet.js";

export interface Entry {
  record: Row;
  row: SheetRow;
}

/** Holds the records back until the file has been read. */
export interface Collector {
  add(entry: Entry): void;
  entries(): Entry[];
}

/** The first unique column identifies an animal. */
export const keyColumnOf = (columns: readonly Column[]): number => columns.findIndex(({ unique }) => unique > 0);

/** Each column takes an animal's last value. `onReplaced` is called when that replaces a different one. */
export function animalCollector(
  columns: readonly Column[],
  onReplaced: (row: SheetRow, at: number) => void,
): Collector {
  const keyAt = keyColumnOf(columns);
  const animals = new Map<string | number | Entry, Entry>();
  return {
    add(entry) {
      const { record, row } = entry;
      // A visit whose tag was not read is an event of no animal.
      if (record.every((cell) => cell === "")) return;
      // Rows without a key cannot be matched, so each is an animal of its own.
      const key = record[keyAt] === "" ? entry : keyOf(columns[keyAt], record[keyAt]);
      const known = animals.get(key);
      if (!known) return void animals.set(key, entry);
      known.record = known.record.map((cell, at) => {
        if (at !== keyAt && cell !== "" && record[at] !== "" && record[at] !== cell) onReplaced(row, at);
        return record[at] || cell;
      });
    },
    entries: () => [...animals.values()],
  };
}

/** Sorts by the first date column and the first time column. Ties keep the file's order. */
export function eventCollector(columns: readonly Column[]): Collector {
  const [date, time] = ["D", "T"].map((type) => columns.findIndex((column) => column.type === type));
  const events: (Entry & { moment: string })[] = [];
  return {
    // Times without dates may run past midnight, so then the file's order is the better guide.
    add: (entry) =>
      events.push({ ...entry, moment: date < 0 ? "" : `${entry.record[date]} ${entry.record[time] ?? ""}` }),
    entries: () => events.sort((a, b) => Number(a.moment > b.moment) - Number(a.moment < b.moment)),
  };
}
