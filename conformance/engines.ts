// The engines that can be compared with the reference VM.
import { EEPROM_BYTES } from "../engines/board/eeprom-chip.js";
import { MissingTool } from "../engines/build-cache.js";
import { ENGINES, type EngineName } from "../engines/engines.js";
import { createProcessEngine } from "../engines/host/process.js";
import { PAGE_BYTES } from "../image/store/api.js";
import type { EngineUnderTest } from "./compare.js";

export type DeviceEngine = Exclude<EngineName, "reference">;

const TRAITS: Record<DeviceEngine, Omit<EngineUnderTest, "name" | "create">> = {
  c: { shrinkEvents: 60_000 },
  avr: { shrinkEvents: 1000, memoryBytes: EEPROM_BYTES },
};
export const DEVICE_ENGINES = Object.keys(TRAITS) as DeviceEngine[];

/** Builds the engine if need be. Gives the reason if its compiler is not installed. */
export async function engineNamed(name: DeviceEngine): Promise<EngineUnderTest | MissingTool> {
  try {
    const create = await ENGINES[name]();
    await (await create(new Uint8Array(PAGE_BYTES))).close();
    return { name, create, ...TRAITS[name] };
  } catch (error) {
    if (error instanceof MissingTool) return error;
    throw error;
  }
}

/** A program that speaks docs/exec-protocol.md. A string goes through the shell. */
export function processEngine(name: string, command: string | string[]): EngineUnderTest {
  return { name, create: createProcessEngine(command), ...TRAITS.c };
}
