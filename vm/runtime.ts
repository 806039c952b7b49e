import type { Instruction } from "../image/program/instruction.js";
import { SCRATCH_SLOTS } from "../image/program/opcodes.js";
import { Program } from "../image/program/program.js";
import { MAX_VALUE_BYTES, verifyProgram } from "../image/program/verify.js";
import { TABLE } from "../image/schema/schema.js";
import type { RecordStore } from "../image/store/api.js";
import { mountStore } from "../image/store/mount.js";
import { Records } from "./data/records.js";
import { Texts } from "./data/texts.js";
import { Values } from "./data/values.js";
import type { Lines } from "./io/lines.js";
import { Output } from "./io/output.js";
import type { Signals } from "./io/signals.js";
import { Sms } from "./io/sms.js";
import type { Port } from "./port.js";
import { Characters, type Lcd } from "./screen/lcd.js";
import { Notices } from "./screen/notices.js";

/** A slot is a text, padded with zeros. */
export const SLOT_BYTES = MAX_VALUE_BYTES;

/** Is called for each instruction before it runs, for coverage and profiles. A device has none. */
export type Trace = (instruction: Instruction, address: number) => void;

/** What works without an image. */
export interface Hardware {
  port: Port;
  lcd: Lcd;
  signals: Signals;
  lines: Lines;
  trace?: Trace;
}

/** All that exists once an image is mounted and verified. */
export interface Runtime extends Hardware {
  store: RecordStore;
  program: Program;
  texts: Texts;
  values: Values;
  records: Records;
  notices: Notices;
  sms: Sms;
  output: Output;
  scratch: Uint8Array;
}

export function mountRuntime(hardware: Hardware): Runtime {
  const store = mountStore(hardware.port.eeprom);
  // A device reads the program in place; this copy is only a cache.
  const bytes = new Uint8Array(store.programLength);
  hardware.port.eeprom.read(store.programStart, bytes);
  const program = new Program(bytes);
  verifyProgram(program, store.shapes, store.shapes.filter((_, column) => store.tableOf(column) === TABLE).length);
  const characters = new Characters(program);
  hardware.lcd.characters = characters;
  const texts = new Texts(program, store);
  const values = new Values(program, store, texts);
  const scratch = new Uint8Array(SCRATCH_SLOTS * SLOT_BYTES);
  const sms = new Sms(scratch, characters);
  return {
    ...hardware,
    store,
    program,
    texts,
    values,
    records: new Records(program, store, texts, values),
    notices: new Notices(texts, hardware.signals),
    sms,
    output: new Output(hardware.lines, sms, characters),
    scratch,
  };
}
