// The store's fixed records and structures, as docs/format-store.md gives them: each field with its size in bytes.
import { afterCrc16, beforeCrc32, bytesOf, fromLittle, little } from "./bytes.js";

type Sizes = Record<string, number>;
export type Fields<Record extends Sizes> = { [Name in keyof Record]?: number };

export const HEADER = {
  ...{ magic: 4, version: 1, tableColumns: 1, logColumns: 1, anchors: 1, programLength: 4, variableBytes: 2 },
  ...{ poolStart: 2, poolEnd: 2, undoPages: 2, rootPages: 1, reserve: 1, unused: 2, staticCrc: 4 },
};
export const ROOT = {
  ...{ sequence: 4, undoHead: 2, untouched: 2, freeRun: 2, freePages: 2 },
  ...{ job: 1, jobFirst: 1, jobSecond: 1, unused: 1, jobRecord: 4 },
  ...{ used: 4, live: 4, firstHole: 4, wideUsed: 4, wideFree: 4 },
  ...{ logUsed: 4, logLive: 4, logFirstHole: 4, logWideUsed: 4, logWideFree: 4 },
};
export const TABLE_ENTRY = {
  ...{ slotBits: 2, markOffset: 2, markBits: 1, checkBits: 1, idBytes: 1, unused: 1, slotBase: 2, wideBase: 2 },
};
export const COLUMN_ENTRY = {
  ...{ kind: 1, width: 1, indexAnchor: 1, dictionaryAnchor: 1, bitOffset: 2, limit: 2 },
  ...{ cells: 1, bits: 1, cellOffset: 1, lowBits: 1, dictionaryAddress: 4 },
};

export const encode = <Record extends Sizes>(sizes: Record, fields: Fields<Record>): number[] =>
  Object.entries(sizes).flatMap(([name, size]) => little(fields[name] ?? 0, size));

export function decode<Record extends Sizes>(sizes: Record, bytes: Uint8Array): Required<Fields<Record>> {
  const rest = [...bytes];
  const fields = Object.entries(sizes).map(([name, size]) => [name, fromLittle(rest.splice(0, size))]);
  return Object.fromEntries(fields);
}

export const anchorBytes = (...words: number[]): number[] =>
  afterCrc16([0, 1, 2].flatMap((at) => little(words[at] ?? 0, 2)));

export const nodeBytes = (level: number, entries: readonly number[], entryBytes = 2): number[] =>
  afterCrc16([entries.length, level, ...entries.flatMap((entry) => little(entry, entryBytes))]);

export const rootBytes = (root: Fields<typeof ROOT>): number[] => beforeCrc32(encode(ROOT, root));

export const undoEntry = (sequence: number, address: number, old: string): number[] =>
  beforeCrc32([...little(address, 3), old.length / 4, ...bytesOf(old)], sequence);
