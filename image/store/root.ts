// The root is what nearly every change alters. Writing it commits a transaction.
import { type Eeprom, PAGE_BYTES } from "./api.js";
import { getNumber, putNumber } from "./bytes.js";
import { crc32 } from "./checksum.js";
import { damaged, invalid } from "./faults.js";
import { FIRST_ROOT_START, GROUP_BYTES, JOB, ROOT, ROOT_TABLE } from "./format.js";
import type { Header } from "./header.js";
import { idLimit, type Layout } from "./layout.js";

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

const WORDS = ["undoHead", "untouched", "freeRun", "freeListed"] as const;
const COUNTS = ["used", "live", "firstHole", "wideUsed", "wideFree"] as const;

export function encodeRoot(root: Root): Uint8Array {
  const bytes = new Uint8Array(ROOT.bytes);
  putNumber(bytes, ROOT.sequence, 4, root.sequence);
  for (const name of WORDS) putNumber(bytes, ROOT[name], 2, root[name]);
  bytes[ROOT.job] = root.job;
  bytes[ROOT.jobFirst] = root.jobFirst;
  bytes[ROOT.jobSecond] = root.jobSecond;
  putNumber(bytes, ROOT.jobRecord, 4, root.jobRecord);
  root.tables.forEach((counts, table) => {
    const start = ROOT.tables + table * ROOT_TABLE.bytes;
    for (const name of COUNTS) putNumber(bytes, start + ROOT_TABLE[name], 4, counts[name]);
  });
  putNumber(bytes, ROOT.crc, 4, crc32(0, bytes, 0, ROOT.crc));
  return bytes;
}

function decodeCounts(bytes: Uint8Array, start: number): TableCounts {
  return {
    used: getNumber(bytes, start + ROOT_TABLE.used, 4),
    live: getNumber(bytes, start + ROOT_TABLE.live, 4),
    firstHole: getNumber(bytes, start + ROOT_TABLE.firstHole, 4),
    wideUsed: getNumber(bytes, start + ROOT_TABLE.wideUsed, 4),
    wideFree: getNumber(bytes, start + ROOT_TABLE.wideFree, 4),
  };
}

export function decodeRoot(bytes: Uint8Array): Root {
  return {
    sequence: getNumber(bytes, ROOT.sequence, 4),
    undoHead: getNumber(bytes, ROOT.undoHead, 2),
    untouched: getNumber(bytes, ROOT.untouched, 2),
    freeRun: getNumber(bytes, ROOT.freeRun, 2),
    freeListed: getNumber(bytes, ROOT.freeListed, 2),
    job: bytes[ROOT.job],
    jobFirst: bytes[ROOT.jobFirst],
    jobSecond: bytes[ROOT.jobSecond],
    jobRecord: getNumber(bytes, ROOT.jobRecord, 4),
    tables: [decodeCounts(bytes, ROOT.tables), decodeCounts(bytes, ROOT.tables + ROOT_TABLE.bytes)],
  };
}

export function isSoundRoot(bytes: Uint8Array): boolean {
  return crc32(0, bytes, 0, ROOT.crc) === getNumber(bytes, ROOT.crc, 4);
}

/** Of the root beside the header and the copies in the ring, the first sound one with the highest sequence number. */
export function readNewestRoot(eeprom: Eeprom, header: Header): Root {
  const bytes = new Uint8Array(ROOT.bytes);
  let newest: Root | undefined;
  for (let copy = -1; copy < 2 * header.rootSlots; copy++) {
    eeprom.read(copy < 0 ? FIRST_ROOT_START : header.rootsStart + copy * ROOT.bytes, bytes);
    if (isSoundRoot(bytes) && (!newest || getNumber(bytes, ROOT.sequence, 4) > newest.sequence))
      newest = decodeRoot(bytes);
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
