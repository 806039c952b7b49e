// Files for an EEPROM in any state: blank, half loaded or damaged, as well as valid.
import { usedLength } from "./blocks.js";
import { unlessDamaged } from "./fault.js";
import { saveImage } from "./file.js";
import { HEADER, MAX_MEMORY } from "./store/format.js";
import { parseHeader } from "./store/header.js";
import { MemoryEeprom } from "./store/memory-eeprom.js";

const USUAL_CHIP = 512 * 1024;
const SMALLEST_CHIP = 32 * 1024;

/** The image file if there is an image to be found, and otherwise the chip's bare contents. */
export function saveMemory(memory: Uint8Array): Uint8Array {
  return unlessDamaged(() => saveImage(new MemoryEeprom(memory))) ?? memory;
}

/** The memory that either kind of file stands for, however damaged it is. */
export function loadMemory(file: Uint8Array): Uint8Array {
  const header = file.length < HEADER.bytes ? undefined : unlessDamaged(() => parseHeader(file));
  const chip = 2 ** Math.ceil(Math.log2(Math.max(file.length, SMALLEST_CHIP)));
  const isBare = file.length === (header?.memory ?? chip);
  const size = header?.memory ?? (isBare ? chip : Math.min(Math.max(chip, USUAL_CHIP), MAX_MEMORY));
  const memory = MemoryEeprom.erased(size).bytes;
  memory.set(file.subarray(0, Math.min(size, isBare || !header ? size : usedLength(file.length))));
  return memory;
}
