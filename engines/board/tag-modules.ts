// The WL-134A and the Priority 1 RFIDRW-E-TTL. docs/board.md has their protocols, and says what is assumed here.
import { tagToDigits } from "../../image/schema/tag.js";
import type { Mcu } from "./mcu.js";
import { PINS, UARTS } from "./pins.js";
import { ascii, SerialModule, sameSpeed } from "./serial-module.js";

const BAUD = 9600;
/** Assumed: neither maker gives these. */
const START_MS = 80;
const DISCHARGE_MS = 50;
const READ_MS = 60;
const MEASURE_MS = 1000;
export const TUNED_KHZ = 134.2;

export interface Tag {
  bytes: Uint8Array;
  halfDuplex: boolean;
}

/** The bits of a tag's first two bytes that the modules report: the animal flag and the data block flag. */
export const REPORTED_FLAGS = [0x80, 0x01];

function partsOf({ bytes }: Tag): { animal: string; dataBlock: string; country: string; number: string } {
  const digits = tagToDigits(bytes);
  return { animal: digits[0], dataBlock: digits[6], country: digits.slice(7, 11), number: digits.slice(11) };
}

/** It reports a tag once, and not again until the tag has left the field or the power has been off. */
export abstract class TagModule extends SerialModule {
  isReading = false;
  /** Called as each byte of a tag's report reaches the CPU. */
  onReport: () => void = () => {};
  protected tag: Tag | undefined;
  protected abstract readonly stopBits: number;
  private isReported = false;

  /** Undefined takes the tag away. */
  hold(tag: Tag | undefined): void {
    this.tag = tag;
    this.isReported = false;
    this.report();
  }

  abstract frameOf(tag: Tag): number[];

  protected reset(): void {
    this.isReading = false;
    if (this.powered) this.after(START_MS, () => this.start());
    else this.after(DISCHARGE_MS, () => this.hold(this.tag));
  }

  private start(): void {
    this.isReading = true;
    this.report();
  }

  private report(): void {
    if (!this.isReading || !this.tag || this.isReported) return;
    this.isReported = true;
    this.wire.send(this.frameOf(this.tag), BAUD, this.stopBits, this.onReport);
  }
}

export class Wl134a extends TagModule {
  protected readonly stopBits = 2;

  frameOf(tag: Tag): number[] {
    const { animal, dataBlock, country, number } = partsOf(tag);
    const lowestFirst = (decimal: string, digits: number): string =>
      [...Number(decimal).toString(16).toUpperCase().padStart(digits, "0")].reverse().join("");
    const body = ascii(`${lowestFirst(number, 10)}${lowestFirst(country, 4)}${dataBlock}${animal}0000000000`);
    const check = body.reduce((sum, byte) => sum ^ byte);
    return [0x02, ...body, check, check ^ 0xff, tag.halfDuplex ? 0x07 : 0x03];
  }

  /** It has no input. */
  hear(): void {}
}

/** ISO 11785's CRC over the 64 bits in the order in which the tag sends them. */
function crcOf({ bytes }: Tag): string {
  let crc = 0;
  for (const byte of bytes.toReversed()) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  }
  return crc.toString(16).toUpperCase().padStart(4, "0");
}

export class Priority1 extends TagModule {
  antennaKhz = TUNED_KHZ;
  protected readonly stopBits = 1;
  private command = "";

  /** Whether the line that it sends by itself tells all about this tag that a WL-134A's frame would. */
  static describes(tag: Tag): boolean {
    const { animal, dataBlock, country } = partsOf(tag);
    return !tag.halfDuplex && animal === "1" && dataBlock === "0" && Number(country) < 1000;
  }

  frameOf(tag: Tag): number[] {
    return ascii(`${this.numberOf(tag)}\r`);
  }

  hear(byte: number, baud: number): void {
    const command = this.isReading && sameSpeed(baud, BAUD) ? this.command + String.fromCharCode(byte) : "";
    this.command = byte === 13 ? "" : command;
    if (command === "RAT\r") this.after(READ_MS, () => this.say(this.tag ? this.detailsOf(this.tag) : "?1"));
    else if (command === "MOF\r") this.after(MEASURE_MS, () => this.say(this.antennaKhz.toFixed(1)));
    else if (command.endsWith("\r")) this.say("?0");
  }

  private numberOf(tag: Tag): string {
    const { country, number } = partsOf(tag);
    return `${country.slice(1)}_${number}`;
  }

  private detailsOf(tag: Tag): string {
    const { animal, dataBlock } = partsOf(tag);
    return `${this.numberOf(tag)}_${animal}_${dataBlock}_${crcOf(tag)}_000000`;
  }

  private say(line: string): void {
    this.wire.send(ascii(`${line}\r`), BAUD, this.stopBits);
  }
}

export function wireTagModules(mcu: Mcu, modules: readonly TagModule[]): void {
  const uart = mcu.uarts[UARTS.tag];
  for (const module of modules)
    module.connect({
      after: (milliseconds, action) => mcu.after(milliseconds, action),
      send: (bytes, baud, stopBits, onArrival) => uart.receive(bytes, onArrival, { baud, stopBits }),
    });
  uart.onSend = (byte) => {
    for (const module of modules) module.hear(byte, uart.baud);
  };
  mcu.watch(PINS.tagPower, (on) => {
    if (!on) uart.cutOff();
    for (const module of modules) module.setPower(on);
    // A module with power holds its output high between bytes, against a pull-down resistor.
    mcu.drive(PINS.tagReceive, on && modules.length > 0);
  });
}
