// The DS3234 as its SPI pins see it. Its battery keeps it going while the board is off.
import type { ClockTime } from "../../vm/port.js";
import { FLOATING, type SpiChip } from "./spi-bus.js";

const WRITE = 0x80;
const CONTROL = 0x0e;
const STATUS = 0x0f;
const OSCILLATOR_STOPPED = 0x80;
/** The 32 kHz output is on, also on the battery. */
const STATUS_AT_FIRST = 0x48;
const CONTROL_AT_FIRST = 0x1c;
const PULSES_AT_1024_HZ = 0x08;
/** The register of each part of a ClockTime. */
const TIME_REGISTERS = [6, 5, 4, 2, 1, 0];

export class ClockChip implements SpiChip {
  readonly name = "DS3234";
  readonly maxHz = 4_000_000;
  readonly modes = [1, 3];
  private readonly registers = new Uint8Array(0x80);
  private address: number | undefined;
  private timeWritten = false;
  private epochMs = 0;

  constructor(time: ClockTime) {
    this.registers[CONTROL] = CONTROL_AT_FIRST;
    this.registers[STATUS] = STATUS_AT_FIRST;
    this.time = time;
  }

  /** It has been without power, as when it is new or its battery is flat. */
  loseTime(): void {
    this.time = [0, 1, 1, 0, 0, 0];
    this.registers[CONTROL] = CONTROL_AT_FIRST;
    this.registers[STATUS] = STATUS_AT_FIRST | OSCILLATOR_STOPPED;
  }

  get time(): ClockTime {
    const now = new Date(this.epochMs);
    const date = [now.getUTCFullYear() % 100, now.getUTCMonth() + 1, now.getUTCDate()] as const;
    return [...date, now.getUTCHours(), now.getUTCMinutes(), now.getUTCSeconds()];
  }

  set time([year, month, day, hour, minute, second]: ClockTime) {
    this.epochMs = Date.UTC(2000 + year, month - 1, day, hour, minute, second);
  }

  advance(milliseconds: number): void {
    this.epochMs += milliseconds;
  }

  get pulsesAt1024Hz(): boolean {
    return (this.registers[CONTROL] & CONTROL_AT_FIRST) === PULSES_AT_1024_HZ;
  }

  select(): void {
    this.address = undefined;
    this.timeWritten = false;
    for (const [part, value] of this.time.entries())
      this.registers[TIME_REGISTERS[part]] = value + 6 * Math.floor(value / 10);
  }

  exchange(byte: number): number {
    if (this.address === undefined) {
      this.address = byte;
      return FLOATING;
    }
    const register = this.address++ % this.registers.length;
    if (this.address <= WRITE) return this.registers[register];
    // The flag can only be cleared.
    this.registers[register] = register === STATUS ? byte & (this.registers[STATUS] | ~OSCILLATOR_STOPPED) : byte;
    this.timeWritten ||= TIME_REGISTERS.includes(register);
    return FLOATING;
  }

  deselect(): void {
    if (!this.timeWritten) return;
    const time = TIME_REGISTERS.map((register) => this.registers[register] - 6 * (this.registers[register] >> 4));
    this.time = time as ClockTime;
  }
}
