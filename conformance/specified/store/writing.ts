// What the cases of transactions, changes and jobs share.
import { PAGE } from "../kit/bytes.js";
import type { SpecifiedCase, Step } from "../kit/case.js";
import { POOL } from "../kit/image.js";
import type { Memory } from "../kit/memory.js";
import { listing, names } from "../samples.js";

export const LIST = listing("table", 0, "list");
export const SLOTS = POOL * PAGE;
export const SPARE = (POOL + 1) * PAGE;
export const FIRST_TRANSACTION = { sequence: 0, undoHead: 0 };
export const FULL = { shows: "No free memory!", fault: "none" } as const;
export const add = (value: string, table = "table", column = 0): string =>
  `INSERT ${table}; TEXT '${value}'; STORE action ${column}`;
export const edit = (value: string, column = 0): string => `MOVE first table; TEXT '${value}'; STORE action ${column}`;
export const remove = (value: string): string => `TEXT '${value}'; SEEK exact 0; DELETE record table`;
export const table = names("Ada Bo");

/** Read does this, and the memory must then hold what is expected. */
export const after = (given: SpecifiedCase, onRead: string, ...expected: Step[]): SpecifiedCase => ({
  ...given,
  onRead,
  steps: ["read", ...expected],
});
export const holds = (...checks: [find: (memory: Memory) => unknown, expected: unknown][]): Step => ({
  memory: (memory) => checks.map(([find, expected]) => [find(memory), expected]),
});
export const preserved = (memory: Memory): number[][] => memory.undoEntries(FIRST_TRANSACTION);
