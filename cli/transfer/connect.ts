// What `hds send` and `hds receive` share.

import { type Command, InvalidArgumentError, Option } from "commander";
import type { HerdContents } from "../../herd/contents.js";
import { openPort } from "../../link/ports.js";
import type { Line } from "../../link/transfer/exchange.js";
import { NoReader, type Stage, type TransferOptions } from "../../link/transfer/session.js";
import { counted, figure } from "../../text/numbers.js";
import { baudOption, portOption, USUAL_BAUD } from "../port-options.js";
import { ProgressBar } from "../progress.js";

export interface ReaderFlags {
  port: string;
  baud: number;
  pin?: string;
  resetWait: boolean;
}

function pinOf(text: string): string {
  if (!/^\d{0,4}$/.test(text)) throw new InvalidArgumentError("A PIN has up to four digits.");
  return text;
}

export function addReaderOptions(command: Command): Command {
  return command
    .addOption(portOption())
    .addOption(baudOption())
    .addOption(new Option("--pin <digits>", "the PIN of a locked reader").argParser(pinOf).env("HDS_PIN"))
    .addOption(
      new Option("--no-reset-wait", "skip the 1.2 s wait for a board that resets when its port is opened").env(
        "HDS_NO_RESET_WAIT",
      ),
    );
}

/** Built-in and Bluetooth ports, which cannot be a board's own USB port. */
const NEVER_RESETS = /(ttyS|ttyAMA|rfcomm)\d+$/;

export function recordCounts({ table, log, schema }: HerdContents): string {
  const hasLog = schema.tables[1].length > 0;
  return counted(table.count(), "record") + (hasLog ? `, ${counted(log.count(), "log record")}` : "");
}

/** A bar on a terminal, and elsewhere a line for each quarter of the pages that travel. */
export class TransferProgress {
  private readonly bar = new ProgressBar();
  private logged = "";

  show(stage: Stage, done: number, total: number): void {
    this.bar.show(`${stage} ${figure(total)} bytes`, done / total);
    if (process.stderr.isTTY || stage === "comparing" || stage === "verifying") return;
    const line = `${stage} ${figure(total)} bytes: ${25 * Math.floor((4 * done) / total)}%`;
    if (line !== this.logged) console.error(line);
    this.logged = line;
  }

  clear(): void {
    this.bar.clear();
  }
}

export async function withReader<Result>(
  { port, baud, pin, resetWait }: ReaderFlags,
  progress: TransferProgress,
  work: (line: Line, options: TransferOptions) => Promise<Result>,
): Promise<Result> {
  const tryAt = async (baudRate: number): Promise<Result> => {
    const stream = await openPort(port, { baudRate });
    try {
      const restarting = resetWait && baudRate === USUAL_BAUD && !NEVER_RESETS.test(port);
      return await work(
        { stream, name: port, baudRate, restarting },
        { pin, onProgress: (...state) => progress.show(...state) },
      );
    } finally {
      progress.clear();
      await stream.close();
    }
  };
  try {
    return await tryAt(baud);
  } catch (error) {
    if (!(error instanceof NoReader) || baud === USUAL_BAUD) throw error;
    // An interrupted send takes the reader's settings away, and with them its line's speed.
    return tryAt(USUAL_BAUD).catch((second) => Promise.reject(second instanceof NoReader ? error : second));
  }
}
