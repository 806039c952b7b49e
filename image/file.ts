// Between an image file and an EEPROM.
import { auditVolume } from "./audit.js";
import { BLOCK_BYTES, blockCount, fileLength, isValidBlock, sealFile } from "./blocks.js";
import { ImageFault } from "./fault.js";
import { type Eeprom, PAGE_BYTES } from "./store/api.js";
import { damaged, invalid } from "./store/faults.js";
import { FIRST_ROOT_START, HEADER, MAGIC, MAX_MEMORY, TABLES_START } from "./store/format.js";
import { type Header, parseHeader, readHeader } from "./store/header.js";
import { ERASED, MemoryEeprom } from "./store/memory-eeprom.js";
import { mountVolume, openVolume } from "./store/mount.js";
import { decodeRoot, encodeRoot, isValidRoot, type Root, readNewestRoot } from "./store/root.js";

export const MAX_IMAGE_FILE_BYTES = fileLength(MAX_MEMORY);

function truncated(length: number, expected: string): ImageFault {
  const has = length.toLocaleString("en");
  return new ImageFault("truncated", `the image is truncated: the file has ${has} bytes, and should have ${expected}`);
}

/** The header, and the length of the bytes in use, which the file may no longer have. */
export function readFileStart(file: Uint8Array): { header: Header; usedBytes: number } {
  if (file.length === 0) throw new ImageFault("blank", "the image is blank: the file is empty");
  if (file.length < TABLES_START && file.subarray(0, MAGIC.length).every((byte, at) => byte === MAGIC[at]))
    throw truncated(file.length, "more");
  const header = parseHeader(file.subarray(0, HEADER.bytes));
  const root = file.subarray(FIRST_ROOT_START, TABLES_START);
  if (!isValidRoot(root)) throw damaged("the root");
  const { untouched } = decodeRoot(root);
  if (untouched < header.poolStart || untouched > header.poolEnd) throw invalid("a count in the root");
  return { header, usedBytes: untouched * PAGE_BYTES };
}

function checkBlocks(file: Uint8Array, usedBytes: number): void {
  const length = fileLength(usedBytes);
  if (file.length < length) throw truncated(file.length, length.toLocaleString("en"));
  if (file.length > length)
    throw new ImageFault("damaged", `the image is damaged: it has stray bytes at its end, from byte ${length} on`);
  for (let block = 0; block < blockCount(usedBytes); block++)
    if (!isValidBlock(file, usedBytes, block)) throw damaged(`the block at byte ${block * BLOCK_BYTES}`);
}

/** Checks the whole file, every record and index included, and gives an EEPROM of the size that it was built for. */
export function loadImage(file: Uint8Array): MemoryEeprom {
  const { header, usedBytes } = readFileStart(file);
  checkBlocks(file, usedBytes);
  const bytes = new Uint8Array(header.memory).fill(ERASED, usedBytes);
  bytes.set(file.subarray(0, usedBytes));
  const volume = openVolume(new MemoryEeprom(bytes));
  mountVolume(volume);
  auditVolume(volume);
  return new MemoryEeprom(bytes);
}

/** The root as the next power-on would leave it. Damage stops the recovery, but must not stop a copy being saved. */
function recover(copy: MemoryEeprom, header: Header): Root {
  try {
    mountVolume(openVolume(copy));
  } catch (error) {
    if (!(error instanceof ImageFault)) throw error;
  }
  return readNewestRoot(copy, header);
}

/** The file for what the EEPROM would hold after its next power-on. The EEPROM is left as it is. */
export function saveImage(eeprom: Eeprom): Uint8Array {
  const header = readHeader(eeprom);
  const bytes = new Uint8Array(header.memory);
  eeprom.read(0, bytes);
  const root = recover(new MemoryEeprom(bytes), header);
  bytes.set(encodeRoot({ ...root, sequence: 0, undoHead: 0 }), FIRST_ROOT_START);
  return sealFile(bytes.subarray(0, root.untouched * PAGE_BYTES));
}

/**
 * The addresses that matter: `[0, usedEnd)` and the journal, `[journalStart, journalEnd)`. To load an image into a
 * chip, copy the first and erase the second; the bytes between may hold anything.
 */
export function imageExtents(eeprom: Eeprom): { usedEnd: number; journalStart: number; journalEnd: number } {
  const header = readHeader(eeprom);
  const usedEnd = readNewestRoot(eeprom, header).untouched * PAGE_BYTES;
  return { usedEnd, journalStart: header.undoStart, journalEnd: header.memory };
}
