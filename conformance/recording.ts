// What the reference VM did with an EEPROM and a list of events: the standard to which other engines are held.
import { PAGE_BYTES } from "../image/store/api.js";
import type { Observation, ReaderEvent } from "../vm/engine.js";
import type { Trace } from "../vm/runtime.js";
import { Simulator } from "../vm/simulation/simulator.js";

export interface Patch {
  address: number;
  bytes: Uint8Array;
}

export interface RecordedStep {
  event: ReaderEvent;
  observation: Observation;
  /** The pages that the event changed. */
  patches: Patch[];
}

export interface Recording {
  /** As it was before the first event. Nothing may change it. */
  eeprom: Uint8Array;
  steps: RecordedStep[];
}

export const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
export const sameBytes = (left: Uint8Array, right: Uint8Array): boolean => Buffer.compare(left, right) === 0;

export function changedPages(before: Uint8Array, after: Uint8Array, address = 0): Patch[] {
  if (sameBytes(before, after)) return [];
  if (after.length <= PAGE_BYTES) return [{ address, bytes: after.slice() }];
  const half = Math.ceil(after.length / PAGE_BYTES / 2) * PAGE_BYTES;
  return [
    ...changedPages(before.subarray(0, half), after.subarray(0, half), address),
    ...changedPages(before.subarray(half), after.subarray(half), address + half),
  ];
}

export function applyPatches(eeprom: Uint8Array, patches: readonly Patch[]): void {
  for (const { address, bytes } of patches) eeprom.set(bytes, address);
}

/** Give the reference VM `eeprom` to work on, and call `observe` after each event. */
export class Recorder {
  readonly recording: Recording;
  readonly eeprom: Uint8Array;
  private readonly before: Uint8Array;

  constructor(initial: Uint8Array) {
    this.recording = { eeprom: initial, steps: [] };
    this.eeprom = new Uint8Array(initial);
    this.before = new Uint8Array(initial);
  }

  readonly observe = (event: ReaderEvent, observation: Observation): void => {
    const patches = changedPages(this.before, this.eeprom);
    applyPatches(this.before, patches);
    this.recording.steps.push({ event, observation, patches });
  };
}

export function record(eeprom: Uint8Array, events: readonly ReaderEvent[], trace?: Trace): Recording {
  const recorder = new Recorder(eeprom);
  const simulator = new Simulator(recorder.eeprom, trace);
  for (const event of events) recorder.observe(event, simulator.apply(event));
  return recorder.recording;
}

export const eventsOf = ({ steps }: Recording): ReaderEvent[] => steps.map(({ event }) => event);
