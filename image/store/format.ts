// The numbers of docs/format-store.md. Everything is little-endian, and bit fields fill each byte from its lowest bit.

export const MAGIC = [0x48, 0x44, 0x53, 0x1a] as const;
/** The version that the builder writes. Every earlier one, from 1, is still read. */
export const FORMAT_VERSION = 2;

export const HEADER = {
  version: 4,
  tableColumns: 5,
  logColumns: 6,
  anchors: 7,
  programLength: 8,
  variableBytes: 12,
  poolStart: 14,
  poolEnd: 16,
  undoPages: 18,
  rootPages: 20,
  reservePages: 21,
  staticCrc: 24,
  crc: 28,
  bytes: 32,
} as const;

export const ROOT = {
  sequence: 0,
  undoHead: 4,
  untouched: 6,
  freeRun: 8,
  freeListed: 10,
  job: 12,
  jobFirst: 13,
  jobSecond: 14,
  jobRecord: 16,
  tables: 20,
  crc: 60,
  bytes: 64,
} as const;
export const ROOT_TABLE = { used: 0, live: 4, firstHole: 8, wideUsed: 12, wideFree: 16, bytes: 20 } as const;
/** A slot of the root ring holds the root twice, so that one flipped bit cannot undo a confirmed change. */
export const ROOT_SLOT_BYTES = 2 * ROOT.bytes;

export const JOB = { none: 0, draft: 1, clear: 2, removeRelated: 3 } as const;

export const TABLE_ENTRY = {
  slotBits: 0,
  markOffset: 2,
  markBits: 4,
  checkBits: 5,
  idBytes: 6,
  slotBase: 8,
  wideBase: 10,
  bytes: 12,
} as const;

export const COLUMN_ENTRY = {
  kind: 0,
  width: 1,
  indexAnchor: 2,
  dictionaryAnchor: 3,
  bitOffset: 4,
  limit: 6,
  cells: 8,
  bits: 9,
  cellOffset: 10,
  lowBits: 11,
  dictionary: 12,
  bytes: 16,
} as const;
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
