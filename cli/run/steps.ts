// Without a terminal, keys and tags reach the reader as scenario steps on standard input, each when its line comes.
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../text/diagnostic.js";
import { parseScenario, type Step } from "../../vm/scenario/parse.js";
import type { LiveReader } from "../../vm/simulation/live.js";
import { reportDiagnostics } from "../report.js";

const POLL_MS = 50;

/** The milliseconds of a `wait` step. */
export function waitOf({ action }: Step): number | undefined {
  return action.kind === "event" && action.event.kind === "wait" ? action.event.milliseconds : undefined;
}

/** A wrong step is reported and the reader runs on, as a device would. */
async function obey(reader: LiveReader, source: string, line: number, signal: AbortSignal): Promise<void> {
  try {
    for (const step of parseScenario(source, "-")) {
      const wait = waitOf(step);
      if (wait !== undefined) await sleep(wait, undefined, { signal });
      while (reader.isTransferring) await sleep(POLL_MS, undefined, { signal });
      if (wait === undefined) await reader.play(step);
      console.log(`ok ${line}`);
    }
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostics.length === 0) throw error;
    reportDiagnostics(error.diagnostics.map((diagnostic) => ({ ...diagnostic, line })));
    console.log(`failed ${line}`);
  }
}

export async function attachSteps(reader: LiveReader, end: (error?: unknown) => void): Promise<() => void> {
  const parting = new AbortController();
  const { signal } = parting;
  const obeyAll = async (): Promise<void> => {
    let line = 0;
    for await (const source of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY, signal }))
      if (!signal.aborted) await obey(reader, source, ++line, signal);
  };
  obeyAll().catch((error) => signal.aborted || end(error));
  return () => {
    parting.abort();
    process.stdin.destroy();
  };
}
