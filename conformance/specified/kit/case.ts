// A case whose results were written from the specification, and how it is played and checked.
import { deepStrictEqual, fail, ok } from "node:assert/strict";
import type { Fault } from "../../../image/fault.js";
import type { Observation, ReaderEvent } from "../../../vm/engine.js";
import { frameToText } from "../../../vm/picture/terminal.js";
import { KEYS, LINES } from "../../../vm/port.js";
import { signalNames } from "../../../vm/scenario/play.js";
import { Simulator } from "../../../vm/simulation/simulator.js";
import { Recorder, type Recording, sameBytes } from "../../recording.js";
import { bytesOf, fromHex, textOf } from "./bytes.js";
import { type StorePlan, writeImage } from "./image.js";
import { Memory } from "./memory.js";
import { Painter } from "./painter.js";
import { type ProgramPlan, writeProgram } from "./program.js";
import type { Fields, ROOT } from "./records.js";

type LineName = (typeof LINES)[number];

/** What must hold after the events so far. A line's bytes are all that it has carried since it was last checked. */
export interface Expectation extends Partial<Record<LineName, string>> {
  fault?: Fault | "none";
  signals?: string;
  antenna?: boolean;
  /** The bytes of the exec protocol's `setup`, without the zeros at their end. */
  setup?: string;
  /** Every pixel. */
  lcd?(painter: Painter): unknown;
  /** A part of some text on the LCD, or of none. */
  shows?: string;
  hides?: string;
  root?: Fields<typeof ROOT>;
  /** Pairs of what is in the memory and what should be. */
  memory?(memory: Memory, initial: Memory): [unknown, unknown][];
  isUnwritten?: true;
}

/** A string lists events: `read, up long, 120, wait 500, power-on`. Digits are pressed one by one. */
export type Step = string | ReaderEvent | Expectation;

export interface SpecifiedCase extends ProgramPlan, StorePlan {
  /** Changes the EEPROM after its checksums have been made. */
  patch?(memory: Memory): unknown;
  /** Listings that Read runs in turn, each with what A and the flag (+ or -) must then be. */
  results?: [listing: string, result: string][];
  /** They follow the power-on, and the key that opens the main menu. */
  steps?: Step[];
  /** In place of `steps`: these follow the power-on at once. */
  fromStart?: Step[];
}

/** The cases for a section of the specification, by name. */
export type Cases = Record<string, SpecifiedCase>;

export const hear = (line: LineName, text: string): ReaderEvent => ({
  kind: "serial",
  line: LINES.indexOf(line),
  bytes: Uint8Array.from(bytesOf(text)),
});

export const tag = (hex: string, halfDuplex = false): ReaderEvent => ({
  kind: "tag",
  tag: Uint8Array.from(bytesOf(fromHex(hex))),
  halfDuplex,
});

export const cutAfter = (writes: number): ReaderEvent => ({
  kind: "cut",
  writes,
  junk: Uint8Array.of(0xa5, 0x3c, 0x01),
});

function eventsIn(list: string): ReaderEvent[] {
  return list.split(", ").flatMap((words): ReaderEvent[] => {
    const [first, second] = words.split(" ");
    if (first === "power-on") return [{ kind: "power" }];
    if (first === "wait") return [{ kind: "wait", milliseconds: Number(second) }];
    return (/^\d+$/.test(first) ? [...first] : [first]).map((name) => {
      ok(KEYS.includes(name), `there is no key ${name}`);
      return { kind: "key", key: KEYS.indexOf(name), long: second === "long" };
    });
  });
}

class Trial {
  readonly recorder: Recorder;
  private readonly simulator: Simulator;
  private readonly sent = LINES.map(() => "");
  private observation: Observation | undefined;
  hasUnexpectedFault = false;
  checks = 0;

  constructor(eeprom: Uint8Array) {
    this.recorder = new Recorder(eeprom);
    this.simulator = new Simulator(this.recorder.eeprom);
  }

  apply(event: ReaderEvent): void {
    const observation = this.simulator.apply(event);
    this.recorder.observe(event, observation);
    for (const [line, bytes] of observation.sent.entries()) this.sent[line] += textOf(bytes);
    if (observation.fault && observation.fault !== this.observation?.fault) this.hasUnexpectedFault = true;
    this.observation = observation;
  }

  check(expected: Expectation): void {
    const { frame, fault = "none", signals, antennaOn, setup = [] } = this.observation ?? fail("no event has happened");
    const [memory, initial] = [this.recorder.eeprom, this.recorder.recording.eeprom].map((bytes) => new Memory(bytes));
    const pairs = expected.memory?.(memory, initial) ?? [];
    const states = {
      fault,
      signals: signalNames(signals),
      antenna: antennaOn,
      setup: textOf(setup).replace(/\0+$/, ""),
    };
    for (const name of ["fault", "signals", "antenna", "setup"] as const)
      if (name in expected) pairs.unshift([states[name], expected[name]]);
    if (expected.fault) this.hasUnexpectedFault = false;
    for (const [at, line] of LINES.entries())
      if (line in expected) pairs.push([this.sent.splice(at, 1, "")[0], expected[line]]);
    if (expected.root) pairs.push([memory.root, { ...memory.root, ...expected.root }]);
    if (expected.isUnwritten) pairs.push([sameBytes(memory.bytes, initial.bytes), true]);
    const texts = this.simulator.drawn.map(({ text }) => text).join(" ");
    if (expected.shows !== undefined) ok(texts.includes(expected.shows), `the LCD shows ${texts}`);
    if (expected.hides !== undefined) ok(!texts.includes(expected.hides), `the LCD shows ${texts}`);
    for (const [actual, wanted] of pairs) deepStrictEqual(actual, wanted);
    if (expected.lcd) {
      const painter = new Painter();
      expected.lcd(painter);
      if (!sameBytes(frame, painter.frame))
        fail(`the LCD is\n${frameToText(frame)}\nand not\n${frameToText(painter.frame)}`);
    }
    this.checks += Object.keys(expected).length;
  }
}

/** Plays a case on the reference VM. Throws unless that does all that the case expects. */
export function playSpecified(name: string, given: SpecifiedCase): Recording {
  const { results = [], steps = [], table, log } = given;
  const onRead = given.onRead ?? results.map(([listing]) => `${listing}; CALL @out`).join("\n");
  const eeprom = writeImage(given, writeProgram({ ...given, onRead }, table?.columns ?? [], log?.columns ?? []));
  given.patch?.(new Memory(eeprom));
  const reading = results.length > 0 ? ["read", { usb: results.map(([, result]) => `${result} `).join("") }] : [];
  const trial = new Trial(eeprom);
  for (const [at, step] of ["power-on", ...(given.fromStart ?? ["enter", ...reading, ...steps])].entries()) {
    try {
      if (typeof step === "string") for (const event of eventsIn(step)) trial.apply(event);
      else if ("kind" in step) trial.apply(step);
      else trial.check(step);
    } catch (cause) {
      throw new Error(`"${name}", step ${at}: ${(cause as Error).message}`, { cause });
    }
  }
  ok(!trial.hasUnexpectedFault, `"${name}" ends in a fault that it does not expect`);
  ok(trial.checks > 0, `"${name}" expects nothing`);
  return trial.recorder.recording;
}
