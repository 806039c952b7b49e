// The conformance suite reaches every instruction, dialog and fault, so its deepest stack stands for any program's.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { compare } from "../../conformance/compare.js";
import { parseVectors, recordVector, SUITE_FILE, type Vector } from "../../conformance/vectors.js";
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { BoardEngine } from "../../engines/board/engine.js";
import type { Firmware } from "../../engines/board/firmware.js";

/** The other cases from the specification would triple the time. These two have the store at its deepest. */
const DEEP_SECTIONS = /#(changes|jobs)$/;

export function suiteVectors(): Vector[] {
  const content = readFileSync(new URL(`../../${SUITE_FILE}`, import.meta.url), "utf8");
  return parseVectors(content, SUITE_FILE)
    .map((read) => read())
    .filter(({ eeprom }) => eeprom.length <= EEPROM_BYTES)
    .filter(({ specification }) => specification === undefined || DEEP_SECTIONS.test(specification));
}

/** Throws if the board does not pass the vector. */
export async function stackBytesOf(vector: Vector, firmware: Firmware): Promise<number> {
  await setImmediate();
  let engine: BoardEngine | undefined;
  const create = async (eeprom: Uint8Array): Promise<BoardEngine> => {
    engine = new BoardEngine(eeprom, firmware);
    return engine;
  };
  const candidate = { name: "avr", create, memoryBytes: EEPROM_BYTES, shrinkEvents: 0 };
  const difference = await compare(recordVector(vector), candidate);
  if (difference || !engine) throw new Error(`the board fails "${vector.name}": ${difference?.findings.join("; ")}`);
  return engine.board.peakStackBytes;
}
