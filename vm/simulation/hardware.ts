import { type LineFormat, packFormat } from "../../image/program/line-format.js";
import { MemoryEeprom, PowerCut } from "../../image/store/memory-eeprom.js";
import { FIRST_ANTENNA, FIRST_CLOCK, SETUP_BYTES } from "../engine.js";
import { LCD_HEIGHT, LCD_WIDTH } from "../picture/frame.js";
import { type AntennaStatus, type BluetoothSetup, type ClockTime, LINES, Line, type Port } from "../port.js";

const GROUP_BYTES = 4;
const CENTURY_MS = Date.UTC(2100, 0) - Date.UTC(2000, 0);

/** An EEPROM whose power can fail during a chosen write. */
export class FailingEeprom extends MemoryEeprom {
  private failure: { writes: number; junk: Uint8Array } | undefined;

  failAfter(writes: number, junk: Uint8Array): void {
    this.failure = { writes, junk };
  }

  override write(address: number, bytes: Uint8Array): void {
    if (!this.failure || this.failure.writes-- > 0) {
      super.write(address, bytes);
      return;
    }
    const { junk } = this.failure;
    this.failure = undefined;
    this.writes++;
    const start = address - (address % GROUP_BYTES);
    const end = Math.ceil((address + bytes.length) / GROUP_BYTES) * GROUP_BYTES;
    for (let at = start; at < end; at++) this.bytes[at] = junk[(at - start) % junk.length];
    throw new PowerCut("the power was cut during a write");
  }
}

/** The reader's chips and sockets, as plain state. */
export class SimulatedPort implements Port {
  readonly eeprom: FailingEeprom;
  readonly frame = new Uint8Array((LCD_WIDTH * LCD_HEIGHT) / 8);
  signals = 0;
  /** By line, since the last event began. */
  sent: number[][] = LINES.map(() => []);
  /** By line; undefined while it is off, and for USB, which has no other format. */
  formats: (LineFormat | undefined)[] = [];
  bluetooth: BluetoothSetup | undefined;
  antenna = { on: false, synchronized: false };
  status = FIRST_ANTENNA;
  /** Milliseconds since the year 2000 began. */
  private clock = 0;

  constructor(eeprom: Uint8Array) {
    this.eeprom = new FailingEeprom(eeprom);
    this.setClock(FIRST_CLOCK);
  }

  losePower(): void {
    this.frame.fill(0);
    this.signals = 0;
    this.formats = [];
    this.antenna = { on: false, synchronized: false };
  }

  isOn(line: number): boolean {
    return line === Line.usb || this.formats[line] !== undefined;
  }

  get setup(): Uint8Array {
    const { formats, antenna, bluetooth } = this;
    const bytes = new Uint8Array(SETUP_BYTES);
    for (const [line, format] of formats.entries()) if (format) bytes.set([1, packFormat(format)], 2 * (line - 1));
    bytes[6] = Number(antenna.on && antenna.synchronized);
    if (!bluetooth) return bytes;
    bytes.set(bluetooth.name, 7);
    bytes.set(bluetooth.pin, 19);
    bytes[23] = Number(bluetooth.auto);
    bytes.set(bluetooth.address, 24);
    return bytes;
  }

  passTime(milliseconds: number): void {
    this.clock = (this.clock + milliseconds) % CENTURY_MS;
  }

  show(frame: Uint8Array): void {
    this.frame.set(frame);
  }

  setSignals(signals: number): void {
    this.signals = signals;
  }

  send(line: number, byte: number): void {
    this.sent[line].push(byte);
  }

  setLine(line: number, format: LineFormat | undefined): void {
    this.formats[line] = format;
  }

  setBluetooth(setup: BluetoothSetup): void {
    this.bluetooth = setup;
  }

  setAntenna(on: boolean, synchronized: boolean): void {
    this.antenna = { on, synchronized };
  }

  antennaStatus(): AntennaStatus {
    return this.status;
  }

  readClock(): ClockTime {
    const now = new Date(Date.UTC(2000, 0) + this.clock);
    return [
      now.getUTCFullYear() - 2000,
      now.getUTCMonth() + 1,
      now.getUTCDate(),
      now.getUTCHours(),
      now.getUTCMinutes(),
      now.getUTCSeconds(),
    ];
  }

  setClock([year, month, day, hour, minute, second]: ClockTime): void {
    this.clock = Date.UTC(2000 + year, month - 1, day, hour, minute, second) - Date.UTC(2000, 0);
  }
}
