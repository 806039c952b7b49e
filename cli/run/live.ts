// A reader that runs in real time, until the user ends it.
import { setTimeout as sleep } from "node:timers/promises";
import { ENGINES } from "../../device/engines.js";
import type { ClockTime } from "../../vm/port.js";
import { LiveReader } from "../../vm/simulation/live.js";
import { writeOutput } from "../files.js";
import { type RunFlags, saveEeprom } from "./flags.js";
import { attachTerminal } from "./terminal.js";

const TICK_MS = 50;
const SAVE_MS = 3000;

/** Connects something to the reader, and gives the way to part them. It calls `end`, with an error or not, to end the run. */
export type Attachment = (reader: LiveReader, end: (error?: unknown) => void) => Promise<() => Promise<void> | void>;

function localTime(): ClockTime {
  const now = new Date();
  return [
    now.getFullYear() % 100,
    now.getMonth() + 1,
    now.getDate(),
    now.getHours(),
    now.getMinutes(),
    now.getSeconds(),
  ];
}

export async function runLive(eeprom: Uint8Array, flags: RunFlags): Promise<void> {
  const reader = new LiveReader(await (await ENGINES[flags.engine]())(eeprom));
  const sent: Uint8Array[] = [];
  let unsaved = true;
  reader.observe((event, observation) => {
    unsaved ||= event.kind !== "wait";
    if (flags.serialOut !== undefined) sent.push(...observation.sent.filter((bytes) => bytes.length > 0));
  });
  const save = async (): Promise<void> => {
    unsaved = false;
    if (flags.serialOut !== undefined) writeOutput(flags.serialOut, Buffer.concat(sent));
    if (flags.save !== undefined) saveEeprom(flags.save, await reader.eeprom());
  };

  let ending: { error: unknown } | undefined;
  const end = (error?: unknown): void => {
    ending ??= { error };
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => end());
  const attachments: Attachment[] = [attachTerminal];
  const partings = [];
  try {
    await reader.apply({ kind: "clock", time: localTime() });
    await reader.apply({ kind: "power" });
    for (const attach of attachments) partings.push(await attach(reader, end));
    for (let passed = Date.now(), saved = 0; !ending; await sleep(TICK_MS)) {
      const milliseconds = Math.max(Date.now() - passed, 0);
      passed += milliseconds;
      await reader.apply({ kind: "wait", milliseconds });
      if (!unsaved || passed - saved < SAVE_MS) continue;
      saved = passed;
      await save();
    }
    await save();
  } finally {
    for (const part of partings) await part();
    await reader.close();
  }
  if (ending.error) throw ending.error;
}
