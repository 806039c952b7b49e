// All that the VM knows of the hardware. device/core/port.h is the same in C.
import type { LineFormat } from "../image/program/line-format.js";
import type { Eeprom } from "../image/store/api.js";

export const KEYS = ["power", "up", "down", "enter", "back", "read", ..."0123456789"] as const;
export const Key = { power: 0, up: 1, down: 2, enter: 3, back: 4, read: 5, zero: 6 } as const;
/** A key held for longer than this is a long press. */
export const LONG_PRESS_MS = 700;

export const LINES = ["usb", "rs232", "bluetooth", "gsm"] as const;
export const Line = { usb: 0, rs232: 1, bluetooth: 2, gsm: 3 } as const;

export const Signal = { red: 1, green: 2, beeper: 4 } as const;
export const Battery = { good: 0, low: 1, charging: 2 } as const;

export interface BluetoothSetup {
  name: Uint8Array;
  pin: Uint8Array;
  /** Connects to `address` (12 hex digits) by itself, rather than waiting to be called. */
  auto: boolean;
  address: Uint8Array;
}

/** Year from 2000, month, day, hour, minute, second. */
export type ClockTime = [number, number, number, number, number, number];

export interface AntennaStatus {
  connected: boolean;
  /** How well the antenna is tuned, 0–100. */
  tuning: number;
}

export interface Port {
  readonly eeprom: Eeprom;
  /** 1,024 bytes as the ST7565 takes them: 8 pages of 128 columns, bit 0 on top. */
  show(frame: Uint8Array): void;
  setSignals(signals: number): void;
  send(line: number, byte: number): void;
  /** Switches a line on in this format, or off. USB is always on, at 115,200 baud. */
  setLine(line: number, format: LineFormat | undefined): void;
  setBluetooth(setup: BluetoothSetup): void;
  setAntenna(on: boolean, synchronized: boolean): void;
  antennaStatus(): AntennaStatus;
  /** The clock keeps running while the power is off. */
  readClock(): ClockTime;
  setClock(time: ClockTime): void;
}

/** All that the hardware tells the VM. Each call returns when its work is done. */
export interface Machine {
  powerOn(): void;
  /** An index into KEYS. A short press comes on release, a long one as soon as LONG_PRESS_MS have passed. */
  key(key: number, long: boolean): void;
  /** Ignored unless the antenna is on. */
  tag(tag: Uint8Array, halfDuplex: boolean): void;
  receive(line: number, byte: number): void;
  battery(state: number): void;
  /** Two calls do the same as one call with their sum. */
  advance(milliseconds: number): void;
}
