// The conformance suite reaches every instruction, dialog and fault, so its deepest stack stands for any program's.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { EEPROM_BYTES } from "../../device/board/eeprom-chip.js";
import { BoardEngine } from "../../device/board/engine.js";
import type { Firmware } from "../../device/board/firmware.js";
import { compare } from "../../device/conform/compare.js";
import { parseVectors, recordVector, SUITE_FILE, type Vector } from "../../device/conform/vectors.js";

export function suiteVectors(): Vector[] {
  const content = readFileSync(new URL(`../../${SUITE_FILE}`, import.meta.url), "utf8");
  return parseVectors(content, SUITE_FILE)
    .map((read) => read())
    .filter(({ eeprom }) => eeprom.length <= EEPROM_BYTES);
}

/** Throws if the board does not pass the vector. */
export async function stackBytesOf(vector: Vector, firmware: Firmware): Promise<number> {
  await setImmediate();
  let engine: BoardEngine | undefined;
  const create = async (eeprom: Uint8Array): Promise<BoardEngine> => {
    engine = new BoardEngine(eeprom, firmware);
    return engine;
  };
  const contender = { name: "avr", create, memoryBytes: EEPROM_BYTES, shrinkEvents: 0 };
  const difference = await compare(recordVector(vector), contender);
  if (difference || !engine) throw new Error(`the board fails "${vector.name}": ${difference?.findings.join("; ")}`);
  return engine.board.peakStackBytes;
}
