import { readAnchor, writeAnchor } from "./anchor.js";
import { allOnes } from "./bytes.js";
import { CRC16_START, crc16 } from "./checksum.js";
import { damaged, invalid } from "./faults.js";
import { GROUP_BYTES } from "./format.js";
import type { Field } from "./layout.js";
import { addToTail, getTail, putTail, tailDistance, tailEnd, tailStart } from "./tail.js";
import type { Volume } from "./volume.js";

export interface Code {
  entry: number;
  low: number;
}

export function entryCount(volume: Volume, field: Field): number {
  const [count] = readAnchor(volume, field.dictionaryAnchor);
  if (count > field.limit + 1) throw invalid("the size of a dictionary");
  return count;
}

export function checkDictionary(volume: Volume, field: Field): void {
  const crc = volume.crc16(CRC16_START, field.dictionary, entryCount(volume, field) * field.width);
  if (crc !== readAnchor(volume, field.dictionaryAnchor)[1])
    throw damaged(`the dictionary of column ${field.column + 1}`);
}

export function decodeEntry(volume: Volume, field: Field, entry: number, low: number, value: Uint8Array): void {
  if (entry > field.limit) throw damaged(`a value of column ${field.column + 1}`);
  volume.read(field.dictionary + entry * field.width, value);
  addToTail(field, value, low);
}

/**
 * Takes an entry that covers the value, or adds one if there is room. It tries entry 0, where the builder puts the
 * empty value, and then the others from the newest on.
 */
export function encodeEntry(volume: Volume, field: Field, value: Uint8Array): Code | undefined {
  const count = entryCount(volume, field);
  const base = new Uint8Array(field.width);
  for (let tried = 0; tried < count; tried++) {
    const entry = tried === 0 ? 0 : count - tried;
    volume.read(field.dictionary + entry * field.width, base);
    const low = tailDistance(field, base, value);
    if (low >= 0 && low <= allOnes(field.lowBits)) return { entry, low };
  }
  if (count > field.limit) return undefined;
  const end = tailEnd(field, value);
  const start = tailStart(field, value, end);
  const tail = getTail(field, value, start, end);
  const low = tail & allOnes(field.lowBits);
  base.set(value);
  putTail(field, base, start, end, tail - low);
  const address = field.dictionary + count * field.width;
  // Until the anchor counts the entry, a power cut can harm only what shares a group with it.
  if ((address | field.width) % GROUP_BYTES !== 0) volume.preserve(address, field.width);
  volume.overwrite(address, base);
  const crc = crc16(readAnchor(volume, field.dictionaryAnchor)[1], base);
  writeAnchor(volume, field.dictionaryAnchor, [count + 1, crc, 0]);
  return { entry: count, low };
}
