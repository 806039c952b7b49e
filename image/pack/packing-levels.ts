// The builder takes the first packing level at which the project fits, so room to grow is given up only as memory runs out.
import type { Unused } from "./distinct-values.js";

export interface PackingLevel {
  name: "roomy" | "snug" | "tight" | "solid";
  /** The part of the memory that may be in use for this packing to be taken. */
  maxFill: number;
  checkBits: number;
  unused: Unused;
  /** Cells hold whatever the hints allow, and a column with few values yet is coded from its hints alone. */
  trustsHints: boolean;
  /** Spare dictionary entries: enough for the herd to fill the memory, this part of those in use, or this many. */
  spare: { forGrowth: boolean; part: number; least: number; years: number };
  /** Leaves of the log's indexes start with room, because its entries arrive in no order. */
  logLeafFill: number;
  undoPagesPerIndex: number;
  /** Two slots a page. Ten slots let a scan and one entry wear each no more than once in five scans. */
  rootPages: number;
  reservePagesPerIndex: number;
}

const ROOMY: PackingLevel = {
  name: "roomy",
  maxFill: 0.5,
  checkBits: 8,
  unused: "choices",
  trustsHints: true,
  spare: { forGrowth: true, part: 0.5, least: 8, years: 4 },
  logLeafFill: 7 / 8,
  undoPagesPerIndex: 6,
  rootPages: 16,
  reservePagesPerIndex: 2,
};

const SNUG: PackingLevel = {
  ...ROOMY,
  name: "snug",
  maxFill: 0.96,
  checkBits: 4,
  trustsHints: false,
  spare: { forGrowth: true, part: 0.125, least: 4, years: 1 },
  logLeafFill: 1,
};

const TIGHT: PackingLevel = {
  ...SNUG,
  name: "tight",
  maxFill: 0.99,
  checkBits: 2,
  unused: "empty",
  spare: { forGrowth: false, part: 0, least: 2, years: 0 },
  undoPagesPerIndex: 4,
  rootPages: 5,
  reservePagesPerIndex: 1,
};

export const SOLID: PackingLevel = {
  ...TIGHT,
  name: "solid",
  maxFill: 1,
  checkBits: 1,
  unused: "none",
  spare: { forGrowth: false, part: 0, least: 0, years: 0 },
  undoPagesPerIndex: 3,
};

export const PACKING_LEVELS: readonly PackingLevel[] = [
  ROOMY,
  { ...ROOMY, maxFill: 0.88, checkBits: 4 },
  SNUG,
  TIGHT,
  SOLID,
];

/** Fewer values than this say little about those to come. */
export const FEW_VALUES = 100;

/** A table with no rows costs nothing to keep roomy, however full the memory is. */
export function packingForTable(packing: PackingLevel, rows: number): PackingLevel {
  const { unused, trustsHints, spare } = ROOMY;
  return rows === 0 ? { ...packing, unused, trustsHints, spare } : packing;
}
