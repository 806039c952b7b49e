// The root is what nearly every change alters. Writing it commits a transaction.
import { type Eeprom, PAGE_BYTES } from "./api.js";
import { crc32 } from "./checksum.js";
import { damaged, invalid } from "./faults.js";
import { writeFields } from "./fixed-record.js";
import { FIELDS, FIRST_ROOT_START, GROUP_BYTES, JOB, ROOT, ROOT_TABLE } from "./format.js";
import type { Header } from "./header.js";
import { idLimit, type Layout } from "./layout.js";
import { rootFields, rootTableFields } from "./parsers.generated.js";

export interface TableCounts {
  /** Slots, holes among them. */
  used: number;
  live: number;
  /** No slot below this one is a hole. */
  firstHole: number;
  wideUsed: number;
  /** The first free wide record plus 1, or 0. */
  wideFree: number;
}

export interface Root {
  sequence: number;
  /** Where in the undo ring the next transaction starts, in groups. */
  undoHead: number;
  /** The first page that was never allocated. */
  untouched: number;
  /** The first run of freed pages, or 0, and the pages in all runs. */
  freeRun: number;
  freeListed: number;
  /** Work for the next mount. Its operands are a table, or for `removeRelated` the table's and the log's column. */
  job: number;
  jobFirst: number;
  jobSecond: number;
  jobRecord: number;
  tables: TableCounts[];
}

/** An 8-bit port keeps record numbers in 24 bits, with a sign. */
const JOB_RECORD_LIMIT = 2 ** 23;

const COUNTS_STARTS = [ROOT.tables, ROOT.tables + ROOT_TABLE.bytes];

export function encodeRoot({ tables, ...numbers }: Root): Uint8Array {
  const bytes = new Uint8Array(ROOT.bytes);
  writeFields(bytes, 0, FIELDS.root, numbers);
  for (const [table, start] of COUNTS_STARTS.entries()) writeFields(bytes, start, FIELDS.rootTable, tables[table]);
  writeFields(bytes, 0, FIELDS.root, { crc: crc32(0, bytes, 0, ROOT.crc) });
  return bytes;
}

export function decodeRoot(bytes: Uint8Array): Root {
  const { crc: _, ...numbers } = rootFields(bytes);
  return { ...numbers, tables: COUNTS_STARTS.map((start) => rootTableFields(bytes.subarray(start))) };
}

export function isValidRoot(bytes: Uint8Array): boolean {
  return crc32(0, bytes, 0, ROOT.crc) === rootFields(bytes).crc;
}

/** Of the root beside the header and the copies in the ring, the first valid one with the highest sequence number. */
export function readNewestRoot(eeprom: Eeprom, header: Header): Root {
  const bytes = new Uint8Array(ROOT.bytes);
  let newest: Root | undefined;
  for (let copy = -1; copy < 2 * header.rootSlots; copy++) {
    eeprom.read(copy < 0 ? FIRST_ROOT_START : header.rootsStart + copy * ROOT.bytes, bytes);
    if (isValidRoot(bytes) && (!newest || rootFields(bytes).sequence > newest.sequence)) newest = decodeRoot(bytes);
  }
  if (!newest) throw damaged("the root");
  return newest;
}

function jobInRange({ job, jobFirst, jobSecond, jobRecord }: Root, header: Header): boolean {
  if (jobRecord >= JOB_RECORD_LIMIT) return false;
  const [tableColumns, logColumns] = header.columnCounts;
  if (job !== JOB.removeRelated) return job < JOB.removeRelated && jobFirst < 2;
  return jobFirst < tableColumns && jobSecond >= tableColumns && jobSecond < tableColumns + logColumns;
}

export function checkRootRanges(root: Root, header: Header, layout: Layout): void {
  const countsInRange = layout.tables.every((table) => {
    const { used, live, firstHole, wideUsed, wideFree } = root.tables[table.id];
    return (
      used <= idLimit(table) &&
      used <= Math.floor((root.untouched * PAGE_BYTES * 8) / table.slotBits) &&
      live <= used &&
      firstHole <= used &&
      wideUsed <= idLimit(table) &&
      wideUsed * table.wideBytes <= root.untouched * PAGE_BYTES &&
      wideFree <= wideUsed
    );
  });
  const poolInRange = root.untouched <= header.poolEnd && header.poolStart + root.freeListed <= root.untouched;
  if (!countsInRange || !poolInRange || root.undoHead * GROUP_BYTES >= header.undoBytes || !jobInRange(root, header))
    throw invalid("a count in the root");
}
