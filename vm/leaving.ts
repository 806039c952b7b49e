// A macro cannot be left while a record of this visit has an empty not-null field. Its `leave` hook checks one record.
import { LOG, TABLE, type TableId } from "../image/schema/schema.js";
import { NO_RECORD } from "../image/store/api.js";
import type { Records } from "./data/records.js";

/** Goes to the first added record that the hook refuses, if there is one. */
function addedRecordsPass(records: Records, table: TableId, hookPasses: () => boolean): boolean {
  const { lowest = 0, highest = NO_RECORD } = records.added[table] ?? {};
  for (let at = lowest - 1; at < highest; ) {
    at = records.after(table, at);
    if (at === NO_RECORD || at > highest) break;
    const before = records.current;
    records.current = table === TABLE ? [at, NO_RECORD] : [NO_RECORD, at];
    const passes = hookPasses();
    records.current = before;
    if (passes) continue;
    records.moveTo(table, at);
    return false;
  }
  return true;
}

/** An older record counts only if the user has searched for it: one that merely shows must not force a value. */
export function mayLeave(records: Records, hookPasses: () => boolean): boolean {
  return (
    addedRecordsPass(records, TABLE, hookPasses) &&
    addedRecordsPass(records, LOG, hookPasses) &&
    (!records.wasFound || hookPasses())
  );
}
