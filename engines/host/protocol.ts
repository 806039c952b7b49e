// The lines of docs/exec-protocol.md.
import { FAULTS } from "../../image/fault.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { ERASED } from "../../image/store/memory-eeprom.js";
import { type Observation, type ReaderEvent, SETUP_BYTES } from "../../vm/engine.js";
import { LCD_HEIGHT, LCD_WIDTH } from "../../vm/picture/frame.js";
import { LINES } from "../../vm/port.js";

export const FRAME_BYTES = (LCD_WIDTH * LCD_HEIGHT) / 8;
const ANTENNA_MISSING = 255;
const ERASED_PAGE = Buffer.alloc(PAGE_BYTES, ERASED);

/** The answer is not one that the protocol allows. */
export class GarbledAnswer extends Error {}

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const hex = (bytes: Uint8Array): string => bufferOf(bytes).toString("hex");

export function loadRequest(eeprom: Uint8Array): string {
  const bytes = bufferOf(eeprom);
  let request = `load ${bytes.length}`;
  for (let start = 0; start < bytes.length; start += PAGE_BYTES) {
    const end = Math.min(start + PAGE_BYTES, bytes.length);
    if (ERASED_PAGE.compare(bytes, start, end) !== 0)
      request += ` ${start / PAGE_BYTES}:${bytes.toString("hex", start, end)}`;
  }
  return request;
}

function argumentsOf(event: ReaderEvent): (string | number)[] {
  switch (event.kind) {
    case "power":
      return [];
    case "key":
      return [event.key, Number(event.long)];
    case "tag":
      return [Number(event.halfDuplex), hex(event.tag)];
    case "serial":
      return [event.line, hex(event.bytes)];
    case "wait":
      return [event.milliseconds];
    case "clock":
      return event.time;
    case "battery":
      return [event.state];
    case "antenna":
      return [event.status.connected ? event.status.tuning : ANTENNA_MISSING];
    case "cut":
      return [event.writes, hex(event.junk)];
  }
}

export function eventRequest(event: ReaderEvent): string {
  return [event.kind, ...argumentsOf(event)].join(" ").trimEnd();
}

function bytesOf(name: string, digits: string, length = digits.length >> 1): Uint8Array {
  // Decoding stops at the first character that is not hex.
  const bytes = Buffer.from(digits, "hex");
  if (2 * bytes.length !== digits.length) throw new GarbledAnswer(`what follows "${name}:" is not pairs of hex digits`);
  if (bytes.length !== length) throw new GarbledAnswer(`"${name}:" has ${bytes.length} bytes in place of ${length}`);
  return new Uint8Array(bytes);
}

/** Writes the pages that the answer carries into `eeprom`. */
export function readAnswer(answer: string, lastFrame: Uint8Array, eeprom: Uint8Array): Observation {
  const [ok, signals, antenna, fault, ...changes] = answer.trim().split(" ");
  if (!/^ok [0-7] [01] \d$/.test(`${ok} ${signals} ${antenna} ${fault}`) || Number(fault) > FAULTS.length)
    throw new GarbledAnswer('it must start with "ok SIGNALS ANTENNA FAULT"');
  const sent: Uint8Array[] = LINES.map(() => new Uint8Array(0));
  let frame = lastFrame;
  let setup: Uint8Array | undefined;
  for (const change of changes) {
    const colon = change.indexOf(":");
    const [name, digits] = [change.slice(0, Math.max(colon, 0)), change.slice(colon + 1)];
    const line = (LINES as readonly string[]).indexOf(name);
    const address = /^\d+$/.test(name) ? Number(name) * PAGE_BYTES : eeprom.length;
    if (name === "frame") frame = bytesOf(name, digits, FRAME_BYTES);
    else if (name === "setup") setup = bytesOf(name, digits, SETUP_BYTES);
    else if (line >= 0) sent[line] = bytesOf(name, digits);
    else if (address < eeprom.length)
      eeprom.set(bytesOf(name, digits, Math.min(PAGE_BYTES, eeprom.length - address)), address);
    else throw new GarbledAnswer(`${JSON.stringify(change.slice(0, 12))} names no frame, line or page of the EEPROM`);
  }
  return { frame, signals: Number(signals), sent, antennaOn: antenna === "1", fault: FAULTS[Number(fault) - 1], setup };
}
