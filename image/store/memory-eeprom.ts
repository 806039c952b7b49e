import { type Eeprom, PAGE_BYTES } from "./api.js";
import { GROUP_BYTES } from "./format.js";

export const ERASED = 0xff;

/** Thrown by the write that `MemoryEeprom.cutPower` chose. */
export class PowerCut extends Error {}

export class MemoryEeprom implements Eeprom {
  readonly size: number;
  /** Calls and bytes so far. A write is one page write. */
  reads = 0;
  bytesRead = 0;
  writes = 0;
  private cut: { atWrite: number; noise: number } | undefined;

  /** Uses the bytes in place. */
  constructor(readonly bytes: Uint8Array) {
    this.size = bytes.length;
  }

  static erased(size: number): MemoryEeprom {
    return new MemoryEeprom(new Uint8Array(size).fill(ERASED));
  }

  read(address: number, into: Uint8Array): void {
    const { length } = into;
    if (address < 0 || address + length > this.size) throw new RangeError(`read at ${address}, outside the EEPROM`);
    this.reads++;
    this.bytesRead += length;
    if (length > 32) into.set(this.bytes.subarray(address, address + length));
    else for (let at = 0; at < length; at++) into[at] = this.bytes[address + at];
  }

  write(address: number, bytes: Uint8Array): void {
    if (address < 0 || address >= this.size || (address % PAGE_BYTES) + bytes.length > PAGE_BYTES)
      throw new RangeError(`write of ${bytes.length} bytes at ${address}, which is not within a page`);
    if (++this.writes === this.cut?.atWrite) {
      this.tear(address, bytes, this.cut.noise);
      this.cut = undefined;
      throw new PowerCut("the power was cut during a write");
    }
    this.bytes.set(bytes, address);
  }

  /**
   * Makes the nth write from now (from 1) throw `PowerCut`; later writes work again. By the seed, each group that it
   * touches is left old, new or garbled, or all groups alike.
   */
  cutPower(nth: number, seed = 1): void {
    this.cut = { atWrite: this.writes + nth, noise: Math.imul(seed, 0x9e3779b1) || 1 };
  }

  private tear(address: number, bytes: Uint8Array, seed: number): void {
    let noise = seed;
    const random = (): number => {
      noise ^= noise << 13;
      noise ^= noise >>> 17;
      noise ^= noise << 5;
      return noise >>> 8;
    };
    const fateOfAll = random() % 6;
    for (let group = address - (address % GROUP_BYTES); group < address + bytes.length; group += GROUP_BYTES) {
      const fate = fateOfAll < 3 ? fateOfAll : random() % 3;
      for (let at = group; at < group + GROUP_BYTES; at++) {
        if (fate === 1) this.bytes[at] = bytes[at - address] ?? this.bytes[at];
        if (fate === 2) this.bytes[at] = random();
      }
    }
  }
}
