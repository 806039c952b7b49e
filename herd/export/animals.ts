// How a log record names its animal.
import { type Column, isTagColumn, LOG, type Row, type Schema, TABLE } from "../../image/schema/schema.js";
import { keyOf } from "../merge/match.js";

/** The places of a TABLE column and of the LOG column that repeats its values. */
export interface Link {
  table: number;
  log: number;
}

/** HDS declares no such link. It is taken to be the animal's tag or, without tags, a unique ID of the same mask. */
export function linkOf({ tables }: Schema): Link | undefined {
  const identifies = (column: Column): number => Number(column.unique > 0) + 2 * Number(isTagColumn(column));
  const keys = tables[TABLE].filter(identifies).sort((a, b) => identifies(b) - identifies(a));
  for (const key of keys) {
    const log = tables[LOG].findIndex((column) =>
      isTagColumn(key) ? isTagColumn(column) : column.type === key.type && column.mask === key.mask,
    );
    if (log >= 0) return { table: tables[TABLE].indexOf(key), log };
  }
  return undefined;
}

/** Gives a function that finds the animal of a log record. */
export function animalFinder({ tables }: Schema, link: Link, animals: Iterable<Row>): (event: Row) => Row | undefined {
  const byKey = new Map<string, Row>();
  for (const animal of animals) {
    const key = keyOf(tables[TABLE][link.table], animal[link.table]);
    if (key !== "" && !byKey.has(key)) byKey.set(key, animal);
  }
  return (event) => byKey.get(keyOf(tables[LOG][link.log], event[link.log]));
}
