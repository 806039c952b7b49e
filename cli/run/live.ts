// A reader that runs in real time, until the user or its scenario ends it.
import { setTimeout as sleep } from "node:timers/promises";
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { ENGINES } from "../../engines/engines.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { printable } from "../../text/diagnostic.js";
import { FIRST_CLOCK, LONG_PRESS_TAKES_MS } from "../../vm/engine.js";
import { frameToPng } from "../../vm/picture/png.js";
import type { ClockTime } from "../../vm/port.js";
import type { Step } from "../../vm/scenario/parse.js";
import { ScenarioFailure } from "../../vm/scenario/play.js";
import { LiveReader } from "../../vm/simulation/live.js";
import { writeOutput } from "../files.js";
import { keepBeforeReplacing } from "../history.js";
import { Autosave } from "./autosave.js";
import { attachScale, attachTags } from "./devices.js";
import type { RunFlags } from "./flags.js";
import { News } from "./news.js";
import { attachPort } from "./port.js";
import { reportScenarioFailure } from "./script.js";
import { SerialLog } from "./serial-log.js";
import { attachSteps, waitOf } from "./steps.js";
import { attachTerminal } from "./terminal.js";

const TICK_MS = 50;
/** A slow engine or a busy computer must not make the reader think that the PC has gone. */
const LONGEST_TRANSFER_TICK_MS = 250;

/** Connects something to the reader, and returns a function that disconnects it. It calls `end` to end the run. */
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
  const { port, tags, scale, script } = flags;
  const news = new News();
  const attachments = [
    ...(port === undefined ? [] : [attachPort(port, flags, news)]),
    ...(scale === undefined ? [] : [attachScale(scale, flags, news)]),
    ...(tags === undefined ? [] : [attachTags(tags, flags, news)]),
  ];
  if (script === undefined && hasTerminal()) attachments.push(attachTerminal(news));
  // A job in the background is stopped if it reads its terminal.
  else if (script === undefined && !process.stdin.isTTY) attachments.push(attachSteps);
  return attachments;
}

class LiveRun {
  ending: { error: unknown } | undefined;
  /** The real time up to which the reader's time has passed. */
  private passed = 0;

  constructor(
    private readonly reader: LiveReader,
    private readonly serialLog: SerialLog | undefined,
  ) {
    // A long press takes none of the real time here, and must not put the reader's clock ahead.
    reader.observe((event) => {
      if (event.kind === "key" && event.long) this.passed += LONG_PRESS_TAKES_MS;
    });
  }

  readonly end = (error?: unknown): void => {
    this.ending ??= { error };
  };

  /** Lets this much of the reader's time pass, at the pace of the real clock, and then any transfer finish. */
  async pass(milliseconds: number): Promise<void> {
    const { reader } = this;
    this.passed = Date.now();
    for (let left = milliseconds; !this.ending && (left > 0 || reader.isTransferring); ) {
      await sleep(left > 0 ? Math.min(TICK_MS, left) : TICK_MS);
      const elapsed = Math.max(Date.now() - this.passed, 0);
      this.passed += elapsed;
      const step = Math.min(elapsed, reader.isTransferring ? LONGEST_TRANSFER_TICK_MS : Math.max(left, 0));
      left -= step;
      await reader.apply({ kind: "wait", milliseconds: step });
      this.serialLog?.saveIfDue();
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

export async function runLive(
  image: { path: string; memory: Uint8Array },
  steps: readonly Step[] | undefined,
  flags: RunFlags,
): Promise<void> {
  const { serialOut, tags, stay } = flags;
  const reader = await switchOn(image.memory, flags);
  const serialLog = serialOut === undefined ? undefined : new SerialLog(reader, serialOut);
  const run = new LiveRun(reader, serialLog);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => run.end());
  const disconnections: Awaited<ReturnType<Attachment>>[] = [];
  const disconnect = async (): Promise<void> => {
    for (const undo of disconnections.splice(0).reverse()) await undo();
  };
  try {
    if (serialOut !== undefined) keepBeforeReplacing(serialOut);
    const autosave = new Autosave(reader, image.path, flags);
    // The ports open only when the engine has started, so that the reader answers at once.
    await reader.apply({ kind: "clock", time: steps && tags === undefined ? FIRST_CLOCK : localTime() });
    for (const attach of attachmentsFor(flags)) disconnections.push(await attach(reader, run.end));
    if (steps) await run.play(steps);
    if (!steps || stay) await run.pass(Number.POSITIVE_INFINITY);
    await disconnect();
    serialLog?.save();
    const remark = await autosave.finish();
    if (remark) console.error(printable(`hds: ${remark}`));
  } finally {
    await disconnect();
    await reader.close();
  }
  const error = run.ending?.error;
  if (error instanceof ScenarioFailure) reportScenarioFailure(error);
  if (error) throw error;
}
