// Which of the file's rows is which of the image's records.
import type { Row } from "../../image/schema/schema.js";
import { groupBy, keyColumns, keyOf, matchRows, NO_MATCH } from "../merge/match.js";
import { type OfficeRow, type OfficeTable, presentColumns } from "./office-table.js";

export type Pairs = Map<Row, OfficeRow>;

export const isSame = ({ target }: OfficeTable, at: number, left: string, right: string): boolean =>
  left === right || keyOf(target.columns[at], left) === keyOf(target.columns[at], right);

/** Pairs more of the records with rows that have no partner yet, where all the columns at these places agree. */
function pairBy({ target, rows }: OfficeTable, records: readonly Row[], places: readonly number[], pairs: Pairs): void {
  const textOf = (record: Row): string => places.map((at) => `${keyOf(target.columns[at], record[at])}\n`).join("");
  const taken = new Set(pairs.values());
  const groups = groupBy(rows.filter((row) => !taken.has(row)).reverse(), ({ record }) => textOf(record));
  for (const record of records) {
    const row = pairs.has(record) ? undefined : groups.get(textOf(record))?.pop();
    if (row) pairs.set(record, row);
  }
}

/** Pairs as a merge does. In a table with no unique column, the tag at `tagPlace` is the key. */
export function pairAnimals(office: OfficeTable, records: readonly Row[], tagPlace: number): Pairs {
  const { target, rows } = office;
  const unique = keyColumns(target.columns);
  const options = { shared: presentColumns(office), keys: unique.length > 0 ? unique : [tagPlace] };
  const found = matchRows(
    target.columns,
    rows.map(({ record }) => record),
    records,
    options,
  );
  return new Map(records.flatMap((record, at) => (found[at] === NO_MATCH ? [] : [[record, rows[found[at]]]])));
}

/**
 * The office's log may go back years, so a row is never paired for merely being like a record. It must have the same
 * values, or the same animal, date and time.
 */
export function pairEvents(office: OfficeTable, records: readonly Row[], tagPlace: number): Pairs {
  const present = presentColumns(office);
  const first = (type: string): number => office.target.columns.findIndex((column) => column.type === type);
  const identity = [tagPlace, first("D"), first("T")];
  const pairs: Pairs = new Map();
  pairBy(office, records, present, pairs);
  const isKnown = (record: Row): boolean => identity.every((at) => present.includes(at) && record[at] !== "");
  pairBy(office, records.filter(isKnown), identity, pairs);
  return pairs;
}

/**
 * The columns that may be written. An import takes a heading in other words for the column in the same place. That
 * guess must not overwrite a column of the office's own, so it holds only where the values agree.
 */
export function writableColumns(office: OfficeTable, pairs: Pairs): number[] {
  return presentColumns(office).filter((at) => {
    if (!office.guessed.includes(at)) return true;
    const filled = [...pairs].filter(([, { row }]) => row.cells[office.layout.cells[at]]);
    const agreeing = filled.filter(
      ([record, row]) => record[at] !== "" && isSame(office, at, record[at], row.record[at]),
    );
    return filled.length === 0 || 4 * agreeing.length >= filled.length;
  });
}
