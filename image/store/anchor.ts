// An anchor is three words under a checksum of their own, for what changes too seldom to belong in the root.
//   index:       root page, height, 0
//   vector:      root page and height of its page map, pages in its base extent
//   dictionary:  entries, their CRC-16, 0
//   free run:    next run, pages in this one, 0 (at the start of the run itself)
import { getNumber, putNumber } from "./bytes.js";
import { CRC16_START, crc16 } from "./checksum.js";
import { damaged } from "./faults.js";
import { ANCHOR_BYTES } from "./format.js";
import type { Volume } from "./volume.js";

export type Anchor = readonly [number, number, number];

export function encodeAnchor(anchor: Anchor): Uint8Array {
  const bytes = new Uint8Array(ANCHOR_BYTES);
  for (let word = 0; word < 3; word++) putNumber(bytes, 2 + 2 * word, 2, anchor[word]);
  putNumber(bytes, 0, 2, crc16(CRC16_START, bytes, 2));
  return bytes;
}

export function readAnchorAt(volume: Volume, address: number): Anchor {
  const bytes = new Uint8Array(ANCHOR_BYTES);
  volume.read(address, bytes);
  if (crc16(CRC16_START, bytes, 2) !== getNumber(bytes, 0, 2)) throw damaged(`the anchor at byte ${address}`);
  return [getNumber(bytes, 2, 2), getNumber(bytes, 4, 2), getNumber(bytes, 6, 2)];
}

function anchorAddress(volume: Volume, anchor: number): number {
  return volume.header.anchorsStart + anchor * ANCHOR_BYTES;
}

export function readAnchor(volume: Volume, anchor: number): Anchor {
  volume.anchors[anchor] ??= readAnchorAt(volume, anchorAddress(volume, anchor));
  return volume.anchors[anchor];
}

export function writeAnchor(volume: Volume, anchor: number, words: Anchor): void {
  volume.change(anchorAddress(volume, anchor), encodeAnchor(words));
  volume.anchors[anchor] = words;
}
