// A reader that runs in real time, until the user or its scenario ends it.
import { setTimeout as sleep } from "node:timers/promises";
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { ENGINES } from "../../engines/engines.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { FIRST_CLOCK } from "../../vm/engine.js";
import { frameToPng } from "../../vm/picture/png.js";
import type { ClockTime } from "../../vm/port.js";
import type { Step } from "../../vm/scenario/parse.js";
import { ScenarioFailure } from "../../vm/scenario/play.js";
import { LiveReader } from "../../vm/simulation/live.js";
import { writeOutput } from "../files.js";
import { Autosave } from "./autosave.js";
import type { RunFlags } from "./flags.js";
import { attachPort } from "./port.js";
import { reportScenarioFailure } from "./script.js";
import { attachSteps, waitOf } from "./steps.js";
import { attachTerminal } from "./terminal.js";

const TICK_MS = 50;
/** A slow engine or a busy computer must not make the reader think that the PC has gone. */
const LONGEST_TRANSFER_TICK_MS = 250;

/** Connects something to the reader, and gives the way to part them. It calls `end`, with an error or not, to end the run. */
export type Attachment = (reader: LiveReader, end: (error?: unknown) => void) => Promise<() => Promise<void> | void>;

export const hasTerminal = (): boolean => process.stdin.isTTY && process.stdout.isTTY;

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

async function switchOn(image: Uint8Array, { engine }: RunFlags): Promise<LiveReader> {
  // The board's chip has one size, and the reference VM beside it must have the same.
  const memory = MemoryEeprom.erased(Math.max(image.length, engine === "avr" ? EEPROM_BYTES : 0)).bytes;
  memory.set(image);
  return new LiveReader(memory, {
    engine: engine === "reference" ? undefined : await (await ENGINES[engine]())(memory.slice()),
    screenshot: (name, frame) => writeOutput(name, frameToPng(frame)),
  });
}

function attachmentsFor(flags: RunFlags): Attachment[] {
  const { port, script } = flags;
  const isShown = script === undefined && hasTerminal();
  const tell = (news: string): void => (isShown ? undefined : console.error(news));
  const attachments = port === undefined ? [] : [attachPort(port, flags, tell)];
  if (isShown) attachments.push(attachTerminal);
  // A job in the background is stopped if it reads its terminal.
  else if (script === undefined && !process.stdin.isTTY) attachments.push(attachSteps);
  return attachments;
}

class LiveRun {
  ending: { error: unknown } | undefined;
  readonly autosave: Autosave;

  constructor(
    private readonly reader: LiveReader,
    flags: RunFlags,
  ) {
    this.autosave = new Autosave(reader, flags);
  }

  readonly end = (error?: unknown): void => {
    this.ending ??= { error };
  };

  /** Lets this much of the reader's time pass, at the pace of the real clock, and then any transfer finish. */
  async pass(milliseconds: number): Promise<void> {
    const { reader } = this;
    for (let left = milliseconds, passed = Date.now(); !this.ending && (left > 0 || reader.isTransferring); ) {
      await sleep(left > 0 ? Math.min(TICK_MS, left) : TICK_MS);
      const elapsed = Math.max(Date.now() - passed, 0);
      passed += elapsed;
      const step = Math.min(elapsed, reader.isTransferring ? LONGEST_TRANSFER_TICK_MS : Math.max(left, 0));
      left -= step;
      await reader.apply({ kind: "wait", milliseconds: step });
      await this.autosave.saveIfDue();
    }
  }

  async play(steps: readonly Step[]): Promise<void> {
    for (const step of steps) {
      const wait = waitOf(step);
      await this.pass(wait ?? 0);
      if (wait === undefined && !this.ending) await this.reader.play(step).catch(this.end);
    }
  }
}

export async function runLive(image: Uint8Array, steps: readonly Step[] | undefined, flags: RunFlags): Promise<void> {
  const reader = await switchOn(image, flags);
  const run = new LiveRun(reader, flags);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => run.end());
  const partings = [];
  try {
    // The port opens only when the engine has started, so that the reader answers at once.
    await reader.apply({ kind: "clock", time: steps ? FIRST_CLOCK : localTime() });
    for (const attach of attachmentsFor(flags)) partings.push(await attach(reader, run.end));
    if (steps) await run.play(steps);
    if (!steps || flags.stay) await run.pass(Number.POSITIVE_INFINITY);
    await run.autosave.save();
  } finally {
    for (const part of partings) await part();
    await reader.close();
  }
  const error = run.ending?.error;
  if (error instanceof ScenarioFailure) reportScenarioFailure(error);
  if (error) throw error;
}
