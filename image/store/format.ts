// The numbers of docs/format-store.md. Everything is little-endian, and bit fields fill each byte from its lowest bit.
import { offsetsOf } from "./fixed-record.js";

export const MAGIC = [0x48, 0x44, 0x53, 0x1a] as const;
/** The version that the builder writes. Every earlier one, from 1, is still read. */
export const FORMAT_VERSION = 2;

/** The fixed records: the size in bytes of each field, in order. */
export const FIELDS = {
  header: {
    magic: 4,
    version: 1,
    tableColumns: 1,
    logColumns: 1,
    anchors: 1,
    programLength: 4,
    variableBytes: 2,
    poolStart: 2,
    poolEnd: 2,
    undoPages: 2,
    rootPages: 1,
    reservePages: 1,
    unused: 2,
    staticCrc: 4,
    crc: 4,
  },
  root: {
    sequence: 4,
    undoHead: 2,
    untouched: 2,
    freeRun: 2,
    freeListed: 2,
    job: 1,
    jobFirst: 1,
    jobSecond: 1,
    unused: 1,
    jobRecord: 4,
    /** Two of `rootTable`. */
    tables: 40,
    crc: 4,
  },
  rootTable: { used: 4, live: 4, firstHole: 4, wideUsed: 4, wideFree: 4 },
  tableEntry: {
    slotBits: 2,
    markOffset: 2,
    markBits: 1,
    checkBits: 1,
    idBytes: 1,
    unused: 1,
    slotBase: 2,
    wideBase: 2,
  },
  columnEntry: {
    kind: 1,
    width: 1,
    indexAnchor: 1,
    dictionaryAnchor: 1,
    bitOffset: 2,
    limit: 2,
    cells: 1,
    bits: 1,
    cellOffset: 1,
    lowBits: 1,
    dictionary: 4,
  },
} as const;

export const HEADER = offsetsOf(FIELDS.header);
export const ROOT = offsetsOf(FIELDS.root);
export const ROOT_TABLE = offsetsOf(FIELDS.rootTable);
export const TABLE_ENTRY = offsetsOf(FIELDS.tableEntry);
export const COLUMN_ENTRY = offsetsOf(FIELDS.columnEntry);

/** A slot of the root ring holds the root twice, so that one flipped bit cannot undo a confirmed change. */
export const ROOT_SLOT_BYTES = 2 * ROOT.bytes;

export const JOB = { none: 0, draft: 1, clear: 2, removeRelated: 3 } as const;

export const VALUE_KINDS = ["text", "binary", "tag"] as const;

export const FIRST_ROOT_START = HEADER.bytes;
export const TABLES_START = FIRST_ROOT_START + ROOT.bytes;
export const COLUMNS_START = TABLES_START + 2 * TABLE_ENTRY.bytes;

/** A checksum and three 16-bit words. Anchors 0-3 are the table's slots and wide records, then the log's. */
export const ANCHOR_BYTES = 8;
export const VECTOR_ANCHORS = 4;

export const NODE = { crc: 0, count: 2, level: 3, entries: 4 } as const;
export const PAGE_NUMBER_BYTES = 2;
export const MAX_TREE_HEIGHT = 6;

/** A power cut garbles whole aligned groups of this many bytes. */
export const GROUP_BYTES = 4;
/** An undo entry's address, length and checksum. */
export const UNDO_OVERHEAD = 8;
/** A commit moves the undo head on to the next page if no more than this is left of its own. */
export const UNDO_SKIP_BYTES = 64;
/** A vector of slots may take its next page once its end is this near. */
export const GROW_AHEAD_BYTES = 64;

export const MAX_COLUMNS = 45;
export const MAX_VALUE_BYTES = 25;
export const MAX_SLOT_BITS = 16384;
export const MAX_ENTRY_BITS = 16;
export const MAX_LOW_BITS = 30;
export const MAX_CHECK_BITS = 16;
export const MAX_MEMORY = 16 * 1024 * 1024;
export const MAX_UNDO_PAGES = 1024;

/** Changes to one record wait in RAM, a column number and a value each, until they would pass this many bytes. */
export const PENDING_BYTES = 128;
