import type { EngineName } from "../../engines/engines.js";
import { saveMemory } from "../../image/dump.js";
import type { Framing } from "../../link/ports.js";
import type { SocketLine } from "../../link/socket.js";
import { writeOutput } from "../files.js";

export interface RunFlags {
  script?: string;
  save?: string;
  serialOut?: string;
  engine: EngineName;
  port?: string;
  baud: number;
  framing?: Framing;
  line: SocketLine;
  stay?: boolean;
}

export function saveEeprom(path: string, eeprom: Uint8Array): void {
  writeOutput(path, saveMemory(eeprom));
}
