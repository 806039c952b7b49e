import { type ByteText, fromByteText } from "../../image/program/cursor.js";
import {
  BLUETOOTH_DEFAULTS,
  GLOBAL_BYTES,
  SETTINGS,
  SETTINGS_BYTES,
  type Setting,
  type Variable,
} from "../../image/program/layout.js";
import { USUAL_FORMAT } from "../../image/program/line-format.js";

export const COUNTER_DIGITS = 5;

const FIRST_SETTINGS: Partial<Record<Setting, string>> = {
  rs232Speed: String(USUAL_FORMAT.speed),
  rs232DataBits: String(USUAL_FORMAT.dataBits),
  rs232Parity: String(USUAL_FORMAT.parity),
  rs232StopBits: String(USUAL_FORMAT.stopBits),
  bluetoothAuto: "0",
  ...BLUETOOTH_DEFAULTS,
  sleepMinutes: "0",
};

/** Lays out what a program keeps in the EEPROM besides records. A program that uses none of it pays nothing. */
export class Variables {
  private readonly own = new Map<string, Variable>();
  private readonly first = new Map<Variable, ByteText>();
  private size = 0;

  constructor(private readonly encode: (text: string) => ByteText) {
    for (const [name, text] of Object.entries(FIRST_SETTINGS)) this.first.set(SETTINGS[name as Setting], text);
  }

  setting(name: Setting): Variable {
    this.size ||= SETTINGS_BYTES;
    return SETTINGS[name];
  }

  startSwitchedOn(name: Setting): void {
    this.first.set(this.setting(name), "1");
  }

  private allocate(key: string, length: number, text: string): Variable {
    const known = this.own.get(key);
    if (known) return known;
    const variable = { offset: this.size || SETTINGS_BYTES, length };
    this.size = variable.offset + length;
    this.own.set(key, variable);
    this.first.set(variable, this.encode(text));
    return variable;
  }

  counter(number: number): Variable {
    return this.allocate(`counter ${number}`, COUNTER_DIGITS, "");
  }

  /** In the order of their offsets. */
  counterNumbers(): number[] {
    return [...this.own.keys()].flatMap((key) => /^counter (\d+)$/.exec(key)?.slice(1).map(Number) ?? []);
  }

  global(number: number, text: string): Variable {
    return this.allocate(`global ${number}`, GLOBAL_BYTES, text);
  }

  offsetOfGlobal(number: number): number | undefined {
    return this.own.get(`global ${number}`)?.offset;
  }

  initialBytes(): Uint8Array {
    const bytes = new Uint8Array(this.size);
    if (this.size > 0) for (const [{ offset }, text] of this.first) bytes.set(fromByteText(text), offset);
    return bytes;
  }
}
