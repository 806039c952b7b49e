// The 25CSM04 as its SPI pins see it.
import { PAGE_BYTES } from "../../image/store/api.js";
import { CYCLES_PER_MS } from "./mcu.js";
import { FLOATING, type SpiChip } from "./spi-bus.js";

export const EEPROM_BYTES = 512 * 1024;
const WRITE_CYCLES = 5 * CYCLES_PER_MS;
const Command = { none: -1, write: 0x02, read: 0x03, writeDisable: 0x04, readStatus: 0x05, writeEnable: 0x06 } as const;
const HEADER_BYTES = 4;

export class EepromChip implements SpiChip {
  readonly name = "25CSM04";
  readonly maxHz = 8_000_000;
  readonly modes = [0, 3];
  readonly bytes = new Uint8Array(EEPROM_BYTES).fill(0xff);
  /** Carries out a write: the bytes as they came, from their address on, wrapping at the page's end. */
  onWrite = (address: number, bytes: Uint8Array): void => this.store(address, bytes);
  busyUntilCycle = 0;
  private writeEnabled = false;
  private command: number = Command.none;
  private position = 0;
  private address = 0;
  private latched: number[] = [];

  constructor(private readonly now: () => number) {}

  get busy(): boolean {
    return this.now() < this.busyUntilCycle;
  }

  powerOn(): void {
    this.busyUntilCycle = 0;
    this.writeEnabled = false;
    this.select();
  }

  store(address: number, bytes: Uint8Array): void {
    const page = address - (address % PAGE_BYTES);
    for (const [offset, byte] of bytes.entries()) this.bytes[page + ((address + offset) % PAGE_BYTES)] = byte;
  }

  select(): void {
    this.command = Command.none;
    this.position = 0;
    this.address = 0;
  }

  exchange(byte: number): number {
    const position = this.position++;
    if (position === 0) {
      if (!this.busy || byte === Command.readStatus) this.command = byte;
    } else if (this.command === Command.readStatus) {
      return this.busy ? 3 : this.writeEnabled ? 2 : 0;
    } else if (position < HEADER_BYTES) {
      this.address = (this.address * 256 + byte) % EEPROM_BYTES;
    } else if (this.command === Command.read) {
      return this.bytes[(this.address + position - HEADER_BYTES) % EEPROM_BYTES];
    } else if (this.command === Command.write) {
      if (position === HEADER_BYTES) this.latched = [];
      this.latched.push(byte);
    }
    return FLOATING;
  }

  deselect(): void {
    if (this.command === Command.writeEnable && this.position === 1) this.writeEnabled = true;
    if (this.command === Command.writeDisable) this.writeEnabled = false;
    if (this.command !== Command.write || !this.writeEnabled || this.position <= HEADER_BYTES) return;
    this.writeEnabled = false;
    this.busyUntilCycle = this.now() + WRITE_CYCLES;
    this.onWrite(this.address, Uint8Array.from(this.latched));
  }
}
