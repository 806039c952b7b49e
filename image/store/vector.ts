import { readAnchor, writeAnchor } from "./anchor.js";
import { PAGE_BYTES } from "./api.js";
import { Cursor } from "./cursor.js";
import { invalid } from "./faults.js";
import { PAGE_NUMBER_BYTES } from "./format.js";
import type { Vector } from "./layout.js";
import { nodeCapacity, type Tree } from "./node.js";
import { allocatePage, checkPages, releaseDeadPages } from "./pool.js";
import { insertAfter, releaseTree } from "./tree.js";
import { forEachPiece, type Volume } from "./volume.js";

const FAN_OUT = nodeCapacity(PAGE_NUMBER_BYTES);

/** A map only grows at its end, so all its nodes but the last of each level are full. */
export function pageMap(vector: Vector): Tree {
  return { anchor: vector.anchor, leafBytes: PAGE_NUMBER_BYTES };
}

export function basePages(volume: Volume, vector: Vector): number {
  return readAnchor(volume, vector.anchor)[2];
}

/**
 * The page that holds a vector's nth page of bytes, or 0 if the vector is shorter.
 * @param heedsCounts False for a page that the root's counts say is there, which halves a device's reads of the map.
 */
export function vectorPage(volume: Volume, vector: Vector, nth: number, heedsCounts = true): number {
  const base = basePages(volume, vector);
  if (nth < base) return vector.basePage + nth;
  const cursor = new Cursor(volume, pageMap(vector));
  let rest = nth - base;
  for (let level = 0; level < cursor.height; level++) {
    cursor.places[level] = rest % FAN_OUT;
    rest = Math.floor(rest / FAN_OUT);
  }
  if (cursor.height === 0 || rest > 0) return 0;
  for (let level = cursor.height - 1; level >= 0; level--) {
    cursor.enter(level);
    if (heedsCounts && cursor.places[level] >= cursor.count(level)) return 0;
  }
  return cursor.entry();
}

export function addressOf(volume: Volume, vector: Vector, offset: number): number {
  const page = vectorPage(volume, vector, Math.floor(offset / PAGE_BYTES), false);
  checkPages(volume, page, 1);
  return page * PAGE_BYTES + (offset % PAGE_BYTES);
}

export function readVector(volume: Volume, vector: Vector, offset: number, into: Uint8Array): void {
  if ((offset % PAGE_BYTES) + into.length <= PAGE_BYTES) volume.read(addressOf(volume, vector, offset), into);
  else
    forEachPiece(offset, into.length, (done, piece) =>
      volume.read(addressOf(volume, vector, offset + done), into.subarray(done, done + piece)),
    );
}

/** For bytes that have been preserved, or that no committed state needs. */
export function overwriteVector(volume: Volume, vector: Vector, offset: number, bytes: Uint8Array): void {
  forEachPiece(offset, bytes.length, (done, piece) =>
    volume.overwrite(addressOf(volume, vector, offset + done), bytes.subarray(done, done + piece)),
  );
}

/** Preserves every piece before it writes one, so that a device can make the new bytes in its one page buffer. */
export function writeVector(volume: Volume, vector: Vector, offset: number, bytes: Uint8Array): void {
  forEachPiece(offset, bytes.length, (done, piece) => volume.preserve(addressOf(volume, vector, offset + done), piece));
  overwriteVector(volume, vector, offset, bytes);
}

/** Gives the vector the pages that it lacks for a range at its end. */
export function growVector(volume: Volume, vector: Vector, offset: number, length: number): void {
  if (offset + length > volume.header.memory) throw invalid("a count of records");
  forEachPiece(offset, length, (done) => {
    if (vectorPage(volume, vector, Math.floor((offset + done) / PAGE_BYTES)) !== 0) return;
    const page = allocatePage(volume);
    const cursor = new Cursor(volume, pageMap(vector));
    cursor.start(-1);
    insertAfter(cursor, page, true);
  });
}

/** Commits as it goes. */
export function releaseVector(volume: Volume, vector: Vector): void {
  releaseTree(volume, pageMap(vector), 0);
  const base = basePages(volume, vector);
  if (base === 0) return;
  releaseDeadPages(volume, vector.basePage, base);
  writeAnchor(volume, vector.anchor, [0, 0, 0]);
  volume.commit();
}
