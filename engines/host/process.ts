// Any VM that speaks docs/exec-protocol.md, as an Engine.
import type { Engine, EngineFactory, Observation } from "../../vm/engine.js";
import { Conversation, excerpt } from "./conversation.js";
import { eventRequest, FRAME_BYTES, GarbledAnswer, loadRequest, readAnswer } from "./protocol.js";

export { ProcessFailure } from "./conversation.js";

export const ANSWER_TIMEOUT_MS = 30_000;

export interface ProcessEngineFactory extends EngineFactory {
  /** Ends the processes that wait for their next EEPROM. They do not keep Node alive, and end with it. */
  stop(): void;
}

async function loadInto(conversation: Conversation, eeprom: Uint8Array, release: () => void): Promise<Engine> {
  let frame: Uint8Array = new Uint8Array(FRAME_BYTES);
  let closed = false;
  const exchange = async (request: string): Promise<Observation> => {
    if (closed) throw new Error("the engine is closed");
    const answer = await conversation.ask(request);
    try {
      const observation = readAnswer(answer, frame, eeprom);
      frame = observation.frame;
      return observation;
    } catch (error) {
      if (!(error instanceof GarbledAnswer)) throw error;
      throw conversation.fail(`answered ${excerpt(answer.trimEnd())}, but ${error.message}`, request);
    }
  };
  await exchange(loadRequest(eeprom));
  return {
    apply: (event) => exchange(eventRequest(event)),
    eeprom: async () => eeprom,
    async close() {
      if (!closed) release();
      closed = true;
    },
  };
}

/** A closed engine's process serves the next one, since starting a process costs more than most cases do. */
export function createProcessEngine(
  command: string | readonly string[],
  { timeoutMs = ANSWER_TIMEOUT_MS } = {},
): ProcessEngineFactory {
  let idle: Conversation[] = [];
  const create: EngineFactory = (eeprom) => {
    idle = idle.filter(({ failure }) => !failure);
    const conversation = idle.pop() ?? new Conversation(command, timeoutMs);
    return loadInto(conversation, eeprom, () => idle.push(conversation));
  };
  const stop = (): void => {
    for (const conversation of idle.splice(0)) conversation.stop();
  };
  return Object.assign(create, { stop });
}
