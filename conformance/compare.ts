// Compares an engine with a recording, event by event.
import { NoAnswer } from "../engines/host/conversation.js";
import { toByteText } from "../image/program/cursor.js";
import { ERASED } from "../image/store/memory-eeprom.js";
import type { Engine, EngineFactory, Observation } from "../vm/engine.js";
import { LINES } from "../vm/port.js";
import { quoteBytes, signalNames } from "../vm/scenario/play.js";
import { applyPatches, eventsOf, hex, type RecordedStep, type Recording, record, sameBytes } from "./recording.js";

const SHOWN_BYTES = 24;

/** An engine that is judged. */
export interface EngineUnderTest {
  name: string;
  create: EngineFactory;
  /** Set if its EEPROM has this size, whatever the image's. */
  memoryBytes?: number;
  /** How many events it may be given while a difference is made smaller. */
  shrinkEvents: number;
}

export interface Mismatch {
  /** Each thing that differs, with the reference's value and the engine's. */
  findings: string[];
  expectedFrame: Uint8Array;
  /** Missing if the engine has stopped. */
  actualFrame?: Uint8Array;
  /** Set if the engine's process gave no answer in time. */
  timedOut?: boolean;
  isLcdOnly?: boolean;
}

export interface Difference extends Mismatch {
  /** Its last step is the first that differs. */
  recording: Recording;
}

function firstDifference(left: Uint8Array, right: Uint8Array): number {
  const at = left.findIndex((byte, index) => byte !== right[index]);
  return at < 0 ? left.length : at;
}

function pixelFinding(expected: Uint8Array, actual: Uint8Array): string {
  const bits = Array.from(expected, (byte, at) => (byte ^ actual[at]).toString(2)).join("");
  const count = bits.replaceAll("0", "").length;
  return `LCD: ${count} ${count === 1 ? "pixel differs" : "pixels differ"}`;
}

function bytesFinding(
  what: string,
  expected: Uint8Array,
  actual: Uint8Array,
  spell: (bytes: Uint8Array) => string,
): string {
  const at = firstDifference(expected, actual);
  const [wanted, found] = [expected, actual].map((bytes) => spell(bytes.subarray(at, at + SHOWN_BYTES)));
  return `${what}, from byte ${at}: ${found}, and should be ${wanted}`;
}

function observationFindings(expected: Observation, actual: Observation): string[] {
  const findings = sameBytes(expected.frame, actual.frame) ? [] : [pixelFinding(expected.frame, actual.frame)];
  const states: Record<string, (observation: Observation) => string> = {
    fault: ({ fault }) => fault ?? "none",
    "LEDs and beeper": ({ signals }) => signalNames(signals),
    antenna: ({ antennaOn }) => (antennaOn ? "on" : "off"),
  };
  for (const [what, state] of Object.entries(states))
    if (state(expected) !== state(actual)) findings.push(`${what}: ${state(actual)}, and should be ${state(expected)}`);
  if (expected.setup && actual.setup && !sameBytes(expected.setup, actual.setup))
    findings.push(bytesFinding("setup of the lines", expected.setup, actual.setup, hex));
  LINES.forEach((name, line) => {
    if (sameBytes(expected.sent[line], actual.sent[line])) return;
    const spell = (bytes: Uint8Array): string => quoteBytes(toByteText(bytes));
    findings.push(bytesFinding(`sent on ${name}`, expected.sent[line], actual.sent[line], spell));
  });
  return findings;
}

/** An engine that is given each event after the reference VM has had it. */
export class Follower {
  /** The engine's own, of the last event. */
  observation: Observation | undefined;

  private constructor(
    readonly engine: Engine,
    private readonly expectedEeprom: Uint8Array,
  ) {}

  static async start(create: EngineFactory, eeprom: Uint8Array): Promise<Follower> {
    return new Follower(await create(new Uint8Array(eeprom)), new Uint8Array(eeprom));
  }

  async follow({ event, observation: expected, patches }: RecordedStep): Promise<Mismatch | undefined> {
    const { engine, expectedEeprom } = this;
    applyPatches(expectedEeprom, patches);
    let eeprom: Uint8Array;
    try {
      this.observation = await engine.apply(event);
      eeprom = await engine.eeprom();
    } catch (error) {
      const findings = [`it has stopped: ${(error as Error).message}`];
      return { findings, expectedFrame: expected.frame, timedOut: error instanceof NoAnswer };
    }
    const findings = observationFindings(expected, this.observation);
    if (!sameBytes(expectedEeprom, eeprom)) findings.push(bytesFinding("EEPROM", expectedEeprom, eeprom, hex));
    if (findings.length === 0) return undefined;
    const actualFrame = this.observation.frame;
    const isLcdOnly = findings.length === 1 && !sameBytes(expected.frame, actualFrame);
    return { findings, expectedFrame: expected.frame, actualFrame, isLcdOnly };
  }
}

/** A transfer and the fault `truncated` show the size of the chip, so the reference must have the same. */
function fitted(recording: Recording, { memoryBytes = 0 }: EngineUnderTest): Recording {
  if (memoryBytes <= recording.eeprom.length) return recording;
  const eeprom = new Uint8Array(memoryBytes).fill(ERASED);
  eeprom.set(recording.eeprom);
  return record(eeprom, eventsOf(recording));
}

/** Gives the first difference. Its `isLcdOnly` says that no later step differs in anything but the LCD either. */
export async function compare(given: Recording, candidate: EngineUnderTest): Promise<Difference | undefined> {
  const { eeprom, steps } = fitted(given, candidate);
  const follower = await Follower.start(candidate.create, eeprom);
  let first: Difference | undefined;
  try {
    for (const [at, step] of steps.entries()) {
      const mismatch = await follower.follow(step);
      if (!mismatch) continue;
      first ??= { ...mismatch, recording: { eeprom, steps: steps.slice(0, at + 1) } };
      if (!mismatch.isLcdOnly) return { ...first, isLcdOnly: false, timedOut: mismatch.timedOut };
    }
    return first;
  } finally {
    await follower.engine.close();
  }
}
