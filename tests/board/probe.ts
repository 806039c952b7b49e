// The drivers on the emulated board, with probe.c in place of the VM.
import { join } from "node:path";
import { Board, type Parts } from "../../engines/board/board.js";
import { buildFirmware, type Firmware } from "../../engines/board/firmware.js";
import { LINES, Line } from "../../vm/port.js";
import { readScreen } from "./read-screen.js";

let firmware: Firmware | undefined;

export function probeFirmware(): Firmware {
  firmware ??= buildFirmware([join(import.meta.dirname, "probe.c")]);
  return firmware;
}

export const bytesOf = (...parts) =>
  Uint8Array.from(parts.flatMap((part) => (typeof part === "string" ? [...Buffer.from(part, "latin1")] : part)));
export const textOf = (...parts): string => Buffer.from(bytesOf(...parts)).toString("latin1");

export class Probe {
  readonly board: Board;
  private readonly sent = LINES.map(() => "");

  constructor(parts: Partial<Parts> = {}) {
    this.board = new Board(probeFirmware(), parts);
    this.board.onSend = (line, byte) => {
      this.sent[line] += String.fromCharCode(byte);
    };
  }

  /** A board that has started, and whose report of that has been taken. */
  static running(parts: Partial<Parts> = {}): Probe {
    const probe = new Probe(parts);
    probe.board.powerOn();
    probe.run(20).take();
    return probe;
  }

  get screen(): string {
    return readScreen(this.board.lcd.frame);
  }

  /** The clock chip stands still meanwhile, so the probe reports no time. */
  run(milliseconds: number): this {
    const { board } = this;
    board.mcu.run(board.cycles + milliseconds * 16_000, () => false);
    return this;
  }

  /** Does not wait for what the command starts. */
  command(...parts): this {
    this.board.receive(Line.usb, bytesOf(...parts));
    return this.run(6);
  }

  settle(): this {
    this.board.settle();
    return this;
  }

  switchOn(line: number): this {
    return this.command("L", line, 1, 7, 3, 2, 0);
  }

  press(...keys: number[]): this {
    for (const key of keys.flatMap((key) => [key, undefined])) {
      this.board.holdKey(key);
      this.run(30);
    }
    return this;
  }

  /** What has been sent on this line since the last call. */
  take(line: number = Line.usb): string {
    return this.sent.splice(line, 1, "")[0];
  }
}
