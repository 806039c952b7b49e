import type { EngineFactory } from "../vm/engine.js";
import { createReferenceEngine } from "../vm/simulation/simulator.js";

/** Each is loaded only when it is asked for. */
export const ENGINES = {
  reference: async () => createReferenceEngine,
  c: async () => (await import("./host/engine.js")).createHostEngine,
  avr: async () => (await import("./board/engine.js")).createBoardEngine,
} satisfies Record<string, () => Promise<EngineFactory>>;

export type EngineName = keyof typeof ENGINES;
