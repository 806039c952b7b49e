// Opens a damaged image file as far as it can be opened, repairing what the checksums allow. It changes only a copy.
import { BLOCK_BYTES, blockCount, blockOf, storedChecksum, usedLength } from "../../image/blocks.js";
import { ImageFault, unlessDamaged } from "../../image/fault.js";
import { readFileStart } from "../../image/file.js";
import { repairByte, repairSealed } from "../../image/repair.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { crc32 } from "../../image/store/checksum.js";
import { ANCHOR_BYTES, TABLES_START } from "../../image/store/format.js";
import type { Header } from "../../image/store/header.js";
import { ERASED, MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { openVolume } from "../../image/store/mount.js";
import type { Volume } from "../../image/store/volume.js";

export interface DamagedImage {
  memory: Uint8Array;
  volume: Volume;
  /** The bytes from here on were cut off. */
  end: number;
  /** Blocks that fail their checksum and could not be repaired. */
  badBlocks: ReadonlySet<number>;
}

function repairBlock(file: Uint8Array, usedBytes: number, block: number): boolean {
  // A copy that broke off may leave the file's end blank, and such checksums say no more than missing ones.
  const stored = storedChecksum(file, usedBytes, block);
  if (stored === undefined || stored === 0 || stored === 0xffffffff) return true;
  const bytes = blockOf(file.subarray(0, usedBytes), block);
  return repairByte(bytes, crc32(0, bytes) ^ stored);
}

function repairProgram(memory: Uint8Array, header: Header): void {
  const part = memory.subarray(TABLES_START, header.programStart + header.programLength);
  repairByte(part, crc32(0, part) ^ header.staticCrc);
}

export function openDamaged(original: Uint8Array): DamagedImage {
  const file = Uint8Array.from(original);
  // Without a header, only the file's length says where the checksums start.
  if (!unlessDamaged(() => readFileStart(file)) && usedLength(file.length) % PAGE_BYTES === 0 && file.length > 0)
    repairBlock(file, usedLength(file.length), 0);
  const { header, usedBytes } = readFileStart(file);
  if (file.length < header.dictionariesStart)
    throw new ImageFault("truncated", "the image is truncated before its first record");
  const badBlocks = new Set<number>();
  for (let block = 0; block < blockCount(usedBytes); block++)
    if (!repairBlock(file, usedBytes, block)) badBlocks.add(block);
  const memory = new Uint8Array(header.memory).fill(ERASED);
  memory.set(file.subarray(0, usedBytes));
  repairProgram(memory, header);
  for (let at = header.anchorsStart; at < header.variablesStart; at += ANCHOR_BYTES)
    repairSealed(memory.subarray(at, at + ANCHOR_BYTES));
  return { memory, volume: openVolume(new MemoryEeprom(memory)), end: Math.min(file.length, usedBytes), badBlocks };
}

export function touchesBadBlock({ badBlocks }: DamagedImage, start: number, length: number): boolean {
  for (let block = Math.floor(start / BLOCK_BYTES); block * BLOCK_BYTES < start + length; block++)
    if (badBlocks.has(block)) return true;
  return false;
}
