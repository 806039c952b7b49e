import type { EngineName } from "../../device/engines.js";
import { saveImage } from "../../image/file.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { writeOutput } from "../files.js";

export interface RunFlags {
  script?: string;
  save?: string;
  serialOut?: string;
  engine: EngineName;
  port?: string;
}

export function saveEeprom(path: string, eeprom: Uint8Array): void {
  writeOutput(path, saveImage(new MemoryEeprom(eeprom)));
}
