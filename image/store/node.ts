// A node is one page of a tree: a list of record numbers or page numbers. Level 0 is the bottom.
import { PAGE_BYTES } from "./api.js";
import { getNumber, putNumber } from "./bytes.js";
import { CRC16_START, crc16 } from "./checksum.js";
import { damaged, invalid } from "./faults.js";
import { NODE, PAGE_NUMBER_BYTES } from "./format.js";
import { checkPages } from "./pool.js";
import type { Volume } from "./volume.js";

export interface Tree {
  anchor: number;
  /** The size of an entry at level 0. */
  leafBytes: number;
}

export function entryBytes(tree: Pick<Tree, "leafBytes">, level: number): number {
  return level === 0 ? tree.leafBytes : PAGE_NUMBER_BYTES;
}

export function nodeCapacity(bytesEach: number): number {
  return Math.floor((PAGE_BYTES - NODE.entries) / bytesEach);
}

export function nodeCount(volume: Volume, tree: Tree, page: number, level: number): number {
  checkPages(volume, page, 1);
  const count = volume.readNumber(page * PAGE_BYTES + NODE.count, 1);
  if (count === 0 || count > nodeCapacity(entryBytes(tree, level))) throw damaged(`index page ${page}`);
  return count;
}

export function nodeEntry(volume: Volume, tree: Tree, page: number, level: number, at: number): number {
  const size = entryBytes(tree, level);
  return volume.readNumber(page * PAGE_BYTES + NODE.entries + at * size, size);
}

/** Checks the node, so that a change never puts a fresh checksum on damaged entries. */
export function readNode(volume: Volume, tree: Tree, page: number, level: number): number[] {
  const size = entryBytes(tree, level);
  const bytes = new Uint8Array(NODE.entries + nodeCount(volume, tree, page, level) * size);
  volume.read(page * PAGE_BYTES, bytes);
  if (crc16(CRC16_START, bytes, NODE.count) !== getNumber(bytes, NODE.crc, 2)) throw damaged(`index page ${page}`);
  if (bytes[NODE.level] !== level) throw invalid(`the level of index page ${page}`);
  const entries: number[] = [];
  for (let at = NODE.entries; at < bytes.length; at += size) entries.push(getNumber(bytes, at, size));
  return entries;
}

export function encodeNode(tree: Pick<Tree, "leafBytes">, level: number, entries: ArrayLike<number>): Uint8Array {
  const size = entryBytes(tree, level);
  const bytes = new Uint8Array(NODE.entries + entries.length * size);
  bytes[NODE.count] = entries.length;
  bytes[NODE.level] = level;
  for (let at = 0; at < entries.length; at++) putNumber(bytes, NODE.entries + at * size, size, entries[at]);
  putNumber(bytes, NODE.crc, 2, crc16(CRC16_START, bytes, NODE.count));
  return bytes;
}

export function rewriteNode(volume: Volume, tree: Tree, page: number, level: number, entries: number[]): void {
  volume.change(page * PAGE_BYTES, encodeNode(tree, level, entries));
}
