// The vector files: JSON Lines, as docs/conformance.md describes them.
import { crc32 } from "../image/store/checksum.js";
import { MAX_MEMORY } from "../image/store/format.js";
import { ERASED } from "../image/store/memory-eeprom.js";
import { InputError } from "../text/diagnostic.js";
import { type ReaderEvent, SETUP_BYTES } from "../vm/engine.js";
import { Battery, KEYS, LINES } from "../vm/port.js";
import { applyPatches, hex, type Recording, record } from "./recording.js";

/** From the root of the package. */
export const SUITE_FILE = "conformance/vectors.generated.jsonl";
export const MAX_VECTOR_FILE_BYTES = 64 * 1024 * 1024;
/** A shorter run of erased bytes costs less than a new piece. */
const LEAST_GAP = 16;

type Json = Record<string, unknown>;

export const AREAS = ["store", "instructions", "screen", "transfer"] as const;
export type Area = (typeof AREAS)[number];

export interface VectorLabel {
  name: string;
  /** A saved difference has none. */
  area?: Area;
  /** The page and section of the specification from which its results were written, if they were. */
  specification?: string;
}

export interface Vector extends VectorLabel {
  eeprom: Uint8Array;
  events: ReaderEvent[];
  /** For each event, what it changes. */
  expected: Json[];
}

const sumOf = (bytes: Uint8Array): string => crc32(0, bytes).toString(16).padStart(8, "0");

function expectations({ eeprom, steps }: Recording): Json[] {
  const memory = new Uint8Array(eeprom);
  let before: Json = { signals: 0, antenna: false, fault: "none", setup: "00".repeat(SETUP_BYTES) };
  return steps.map(({ observation: { frame, signals, antennaOn, fault, sent, setup }, patches }) => {
    applyPatches(memory, patches);
    const memorySum = patches.length === 0 && before.eeprom ? before.eeprom : sumOf(memory);
    const state: Json = { frame: sumOf(frame), signals, antenna: antennaOn, fault: fault ?? "none", eeprom: memorySum };
    if (setup) state.setup = hex(setup);
    const changed = Object.entries(state).filter(([key, value]) => value !== before[key]);
    before = state;
    return Object.fromEntries([
      ...changed,
      ...sent.flatMap((bytes, line) => (bytes.length > 0 ? [[LINES[line], hex(bytes)]] : [])),
    ]);
  });
}

function piecesOf(eeprom: Uint8Array): [number, string][] {
  const runs: { start: number; end: number }[] = [];
  for (let at = 0; at < eeprom.length; at++) {
    if (eeprom[at] === ERASED) continue;
    const last = runs.at(-1);
    if (last && at - last.end < LEAST_GAP) last.end = at + 1;
    else runs.push({ start: at, end: at + 1 });
  }
  return runs.map(({ start, end }) => [start, Buffer.from(eeprom.subarray(start, end)).toString("base64")]);
}

export function vectorLine({ name, area, specification }: VectorLabel, recording: Recording): string {
  const expected = expectations(recording);
  const steps = recording.steps.map(({ event }, at) => [event, expected[at]]);
  const vector = {
    name,
    area,
    specification,
    memory: recording.eeprom.length,
    image: piecesOf(recording.eeprom),
    steps,
  };
  return `${JSON.stringify(vector, (_, value) => (value instanceof Uint8Array ? hex(value) : value))}\n`;
}

function valid<Value>(value: unknown, holds: boolean, what: string): Value {
  if (holds) return value as Value;
  throw new SyntaxError(`${JSON.stringify(value)?.slice(0, 40) ?? "nothing"} is not ${what}`);
}

const list = (value: unknown): unknown[] => valid(value, Array.isArray(value), "a list");
const object = (value: unknown): Json => valid(value, typeof value === "object" && value !== null, "an object");
const text = (value: unknown): string => valid(value, typeof value === "string", "a string");
const flag = (value: unknown): boolean => valid(value, typeof value === "boolean", "true or false");
const number = (value: unknown, most: number, least = 0): number =>
  valid(value, Number.isInteger(value) && Number(value) >= least && Number(value) <= most, `from ${least} to ${most}`);

function bytes(value: unknown, least: number, most: number): Uint8Array {
  const read = new Uint8Array(Buffer.from(text(value), "hex"));
  valid(
    value,
    2 * read.length === text(value).length && read.length >= least && read.length <= most,
    "enough hex bytes",
  );
  return read;
}

function eventOf({ kind, ...given }: Json): ReaderEvent {
  switch (kind) {
    case "power":
      return { kind };
    case "key":
      return { kind, key: number(given.key, KEYS.length - 1), long: flag(given.long) };
    case "tag":
      return { kind, tag: bytes(given.tag, 8, 8), halfDuplex: flag(given.halfDuplex) };
    case "serial":
      return { kind, line: number(given.line, LINES.length - 1), bytes: bytes(given.bytes, 0, MAX_MEMORY) };
    case "wait":
      return { kind, milliseconds: number(given.milliseconds, 24 * 3_600_000) };
    case "clock": {
      const [year, month, day, hour, minute, second] = list(given.time);
      const time = [number(hour, 23), number(minute, 59), number(second, 59)] as const;
      return { kind, time: [number(year, 99), number(month, 12, 1), number(day, 31, 1), ...time] };
    }
    case "battery":
      return { kind, state: number(given.state, Battery.charging) };
    case "antenna": {
      const { connected, tuning } = object(given.status);
      return { kind, status: { connected: flag(connected), tuning: number(tuning, 100) } };
    }
    default:
      valid(kind, kind === "cut", "a kind of event");
      return { kind: "cut", writes: number(given.writes, 0xffff), junk: bytes(given.junk, 1, 256) };
  }
}

function vectorOf(given: Json): Vector {
  const eeprom = new Uint8Array(number(given.memory, MAX_MEMORY, 256)).fill(ERASED);
  for (const [address, base64] of list(given.image).map(list)) {
    const piece = Buffer.from(text(base64), "base64");
    eeprom.set(piece, number(address, eeprom.length - piece.length));
  }
  const steps = list(given.steps).map(list);
  const events = steps.map(([event]) => eventOf(object(event)));
  const isArea = given.area === undefined || AREAS.some((area) => area === given.area);
  const area = valid<Area | undefined>(given.area, isArea, "an area");
  const specification = given.specification === undefined ? undefined : text(given.specification);
  return {
    name: text(given.name),
    area,
    specification,
    eeprom,
    events,
    expected: steps.map(([, expected]) => object(expected)),
  };
}

/** Each vector is made only when it is asked for, since its memory may be large. */
export function parseVectors(content: string, file: string): (() => Vector)[] {
  return content.split("\n").flatMap((line, at) => {
    const read = (): Vector => {
      try {
        return vectorOf(object(JSON.parse(line)));
      } catch (error) {
        throw error instanceof SyntaxError
          ? new InputError(`${file}:${at + 1}: this is not a vector: ${error.message}`)
          : error;
      }
    };
    return line.trim() === "" ? [] : [read];
  });
}

/** Plays the vector on the reference VM. If it passes, an engine that matches the recording matches the vector. */
export function recordVector({ name, eeprom, events, expected }: Vector): Recording {
  const recording = record(eeprom, events);
  // A vector that an earlier release saved has no `setup`.
  const isStated = (key: string): boolean => key !== "setup" || expected.some((changes) => key in changes);
  const spelled = (changes: Json): string => JSON.stringify(changes, Object.keys(changes).filter(isStated).sort());
  for (const [at, actual] of expectations(recording).entries()) {
    if (spelled(actual) === spelled(expected[at])) continue;
    throw new InputError(
      `the reference VM fails step ${at + 1} of the vector "${name}": it gives ${spelled(actual)}, and should give ${spelled(expected[at])}`,
    );
  }
  return recording;
}
