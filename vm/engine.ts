// A whole reader as the outside sees it. Engines are identical when the same events give the same observations.
import type { Fault } from "../image/fault.js";
import { type AntennaStatus, type ClockTime, LONG_PRESS_MS } from "./port.js";

/** The time that passes in a long press, before the VM is given the key. A short press takes none. */
export const LONG_PRESS_TAKES_MS = LONG_PRESS_MS;
export const SETUP_BYTES = 36;
export const FIRST_CLOCK: ClockTime = [26, 1, 1, 0, 0, 0];
export const FIRST_ANTENNA: AntennaStatus = { connected: true, tuning: 100 };

export type ReaderEvent =
  /** Power is lost, if there was any, and comes back. An engine starts without power. */
  | { kind: "power" }
  | { kind: "key"; key: number; long: boolean }
  | { kind: "tag"; tag: Uint8Array; halfDuplex: boolean }
  /** Lost if the line is switched off. */
  | { kind: "serial"; line: number; bytes: Uint8Array }
  /** The clock moves first, and then the VM advances. */
  | { kind: "wait"; milliseconds: number }
  /** Sets the clock to the start of that second; the VM then advances by 0 ms. */
  | { kind: "clock"; time: ClockTime }
  | { kind: "battery"; state: number }
  | { kind: "antenna"; status: AntennaStatus }
  /**
   * After `writes` more page writes, power fails during the next. Byte n of the 4-byte groups that it touches
   * becomes `junk[n % junk.length]`, and the reader is dark until the next `power`.
   */
  | { kind: "cut"; writes: number; junk: Uint8Array };

export interface Observation {
  /** The LCD's 1,024 bytes; all zero without power. */
  frame: Uint8Array;
  signals: number;
  /** What this event made the reader send, for each of LINES. */
  sent: Uint8Array[];
  antennaOn: boolean;
  fault: Fault | undefined;
  /** How the lines, the antenna and Bluetooth are set up, as docs/exec-protocol.md gives it. An engine may not tell. */
  setup?: Uint8Array;
}

export interface Engine {
  apply(event: ReaderEvent): Promise<Observation>;
  eeprom(): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** Builds a reader around these EEPROM contents, which it may change in place. */
export type EngineFactory = (eeprom: Uint8Array) => Promise<Engine>;
