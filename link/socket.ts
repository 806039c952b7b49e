// Makes a serial port the socket of a simulated reader.
import { setTimeout as sleep } from "node:timers/promises";
import { FLAG } from "../vm/link/protocol.js";
import { LINES, Line } from "../vm/port.js";
import type { LiveReader } from "../vm/simulation/live.js";
import { type ByteStream, reopen } from "./ports.js";

export const SOCKET_LINES = ["all", "usb", "rs232", "bluetooth"] as const;
export type SocketLine = (typeof SOCKET_LINES)[number];

export interface SocketOptions {
  open(): Promise<ByteStream>;
  /** `all` stands for every cable at once, so that whatever is plugged in just works. */
  line: SocketLine;
  onChange(state: "lost" | "back"): void;
  onError(error: unknown): void;
}

const CR = 0x0d;
const TRANSFER_GAP_MS = 1000;
const DRAIN_MS = 2000;

/** A transfer goes to USB, which is always on, and all else to RS232, where a scale is heard. */
export class Sorter {
  private line: number = Line.rs232;
  private lastMs = 0;

  sort(bytes: Uint8Array, nowMs: number): { line: number; bytes: Uint8Array }[] {
    if (nowMs - this.lastMs > TRANSFER_GAP_MS) this.line = Line.rs232;
    this.lastMs = nowMs;
    const runs: { line: number; bytes: number[] }[] = [];
    for (const byte of bytes) {
      if (byte === FLAG) this.line = Line.usb;
      if (runs.at(-1)?.line !== this.line) runs.push({ line: this.line, bytes: [] });
      runs[runs.length - 1].bytes.push(byte);
      // No frame holds a CR, and a transfer ends with one.
      if (byte === CR) this.line = Line.rs232;
    }
    return runs.map((run) => ({ line: run.line, bytes: Uint8Array.from(run.bytes) }));
  }
}

/** A port that cannot be opened at first is an error. One that goes away later is waited for. Gives the way to part. */
export async function plugIn(reader: LiveReader, options: SocketOptions): Promise<() => Promise<void>> {
  const { line, open, onChange, onError } = options;
  const lines = line === "all" ? [Line.usb, Line.rs232, Line.bluetooth] : [LINES.indexOf(line)];
  const parting = new AbortController();
  const sorter = new Sorter();
  let stream: ByteStream | undefined = await open();
  let written: Promise<unknown> = Promise.resolve();
  reader.observe((_, { sent }) => {
    // As on a cable with nothing at its end, bytes that cannot be delivered are lost.
    for (const from of lines)
      if (stream && sent[from].length > 0) written = stream.write(sent[from]).catch(() => false);
  });
  const hear = async (bytes: Uint8Array): Promise<void> => {
    const runs = line === "all" ? sorter.sort(bytes, performance.now()) : [{ line: lines[0], bytes }];
    await Promise.all(runs.map((run) => reader.apply({ kind: "serial", ...run })));
  };
  const serve = async (): Promise<void> => {
    while (stream && !parting.signal.aborted) {
      stream.onData((bytes) => void hear(bytes).catch(onError));
      await stream.closed;
      if (parting.signal.aborted) return;
      stream = undefined;
      onChange("lost");
      stream = await reopen(open, parting.signal);
      if (stream) onChange("back");
    }
  };
  const serving = serve().catch(onError);
  return async () => {
    await Promise.race([written, sleep(DRAIN_MS, undefined, { ref: false })]);
    parting.abort();
    await stream?.close();
    await serving;
    await stream?.close();
  };
}
