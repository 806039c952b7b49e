// The values that a reader keeps outside its records (settings, counters and editable globals), found by name.
import {
  GLOBAL_BYTES,
  GLOBAL_IS_VARIABLE,
  SETTINGS,
  SETTINGS_BYTES,
  type Setting,
  type Variable,
} from "../../image/program/layout.js";
import { BAUD_RATES } from "../../image/program/line-format.js";
import { Program } from "../../image/program/program.js";
import { CRC16_START, crc16 } from "../../image/store/checksum.js";
import type { Charset } from "../../text/charset.js";

const COUNTER_BYTES = 5;
const ON_OFF = { "": "off", 1: "on" };
/** What the reader shows for the settings that it stores as a number. */
const CHOICES: Partial<Record<Setting, object>> = {
  rs232On: ON_OFF,
  gsmOn: ON_OFF,
  bluetoothOn: ON_OFF,
  bluetoothAuto: ["SLAVE", "AUTO"],
  rs232Speed: BAUD_RATES,
  rs232DataBits: [5, 6, 7, 8],
  rs232Parity: ["Even", "Odd", "None"],
  rs232StopBits: [1, 2],
};

export interface NamedVariable extends Variable {
  kind: "setting" | "counter" | "global";
  /** A setting's name, `counter 2` or `global 7`. */
  name: string;
  /** Of a global, or of a counter. A format 1 image does not record its counters' numbers. */
  number?: number;
  /** Of a global: the `textChecksum` of the text that the program's source gave it. */
  sourceChecksum?: number;
}

export const textChecksum = (text: string): number => crc16(CRC16_START, new TextEncoder().encode(text));

function editableGlobals(program: Uint8Array): { number: number; offset: number }[] {
  return [...new Program(program).entries("globals")]
    .filter(({ key }) => key & GLOBAL_IS_VARIABLE)
    .map(({ key, body }) => ({ number: key - GLOBAL_IS_VARIABLE, offset: body.word() }));
}

/** What the stamp adds to the program's own facts: a checksum of each editable global, then each counter's number. */
export function variableNotes(
  program: Uint8Array,
  globals: ReadonlyMap<number, string>,
  counters: readonly number[],
): Uint8Array {
  const checksums = editableGlobals(program).map(({ number }) => textChecksum(globals.get(number) ?? ""));
  return Uint8Array.from([...checksums.flatMap((sum) => [sum & 255, sum >> 8]), ...counters]);
}

/** Counters fill whatever the settings and the globals leave of the block of variables. */
export function namedVariables(program: Uint8Array, blockBytes: number, notes: Uint8Array): NamedVariable[] {
  if (blockBytes < SETTINGS_BYTES) return [];
  const settings = Object.entries(SETTINGS).map(
    ([name, place]): NamedVariable => ({ kind: "setting", name, ...place }),
  );
  const globals = editableGlobals(program).map(({ number, offset }, nth): NamedVariable => {
    const sourceChecksum = 2 * nth + 1 < notes.length ? notes[2 * nth] | (notes[2 * nth + 1] << 8) : undefined;
    return { kind: "global", name: `global ${number}`, number, offset, length: GLOBAL_BYTES, sourceChecksum };
  });
  const counters: NamedVariable[] = [];
  for (let offset = SETTINGS_BYTES; offset + COUNTER_BYTES <= blockBytes; ) {
    const isGlobal = globals.some((global) => global.offset === offset);
    if (!isGlobal) {
      const number = notes.at(2 * globals.length + counters.length);
      const name = number === undefined ? `counter #${counters.length + 1}` : `counter ${number}`;
      counters.push({ kind: "counter", name, number, offset, length: COUNTER_BYTES });
    }
    offset += isGlobal ? GLOBAL_BYTES : COUNTER_BYTES;
  }
  return [...settings, ...counters, ...globals.filter(({ offset }) => offset + GLOBAL_BYTES <= blockBytes)];
}

export function variableText(block: Uint8Array, { offset, length }: Variable, charset: Charset): string {
  return charset.decode(block.subarray(offset, offset + length));
}

export function setVariableText(block: Uint8Array, { offset, length }: Variable, charset: Charset, text: string): void {
  block.fill(0, offset, offset + length).set(charset.encode(text), offset);
}

/** A setting as the reader shows it. PINs stay out of terminals and reports. */
export function shownValue(name: string, text: string): string {
  if (/pin$/i.test(name)) return text === "" ? "" : "****";
  const choices = Object.entries(CHOICES[name as Setting] ?? {});
  return String(choices.find(([stored]) => stored === text)?.[1] ?? text);
}
