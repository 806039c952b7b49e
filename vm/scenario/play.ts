import { type ByteText, fromByteText, toByteText } from "../../image/program/cursor.js";
import { OWN_CHARSET } from "../../image/program/layout.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import type { Observation, ReaderEvent } from "../engine.js";
import { Line, Signal } from "../port.js";
import type { Trace } from "../runtime.js";
import { Workbench } from "../simulation/workbench.js";
import { enterDecimalMark } from "./decimal-mark.js";
import { openMenu } from "./keys.js";
import { type Step, stepDiagnostic } from "./parse.js";
import { type Action, RAW_BYTES, StepError } from "./steps.js";
import { typeText } from "./typist.js";

const SHOWN_BYTES = 300;

/** A step has failed. `frame` is the LCD as it was then. */
export class ScenarioFailure extends InputError {
  constructor(
    diagnostic: Diagnostic,
    readonly frame: Uint8Array,
  ) {
    super(`the scenario stopped at line ${diagnostic.line}`, [diagnostic]);
    this.name = "ScenarioFailure";
  }
}

export interface PlayerHooks {
  /** Is called for every event that the steps come to, so that another engine can be given the same ones. */
  observe?(event: ReaderEvent, observation: Observation, step: Step | undefined): void;
  screenshot?(name: string, frame: Uint8Array): void;
  trace?: Trace;
  /** A reader that waits for a transfer has no image to run, and a step may still press its keys or look at it. */
  mayLackImage?: boolean;
}

function rawByte(character: string): number | undefined {
  const byte = character.charCodeAt(0) - RAW_BYTES;
  return byte >= 0 && byte < 256 ? byte : undefined;
}

function asText(text: string): string {
  return Array.from(text, (character) =>
    String.fromCodePoint(rawByte(character) ?? character.codePointAt(0) ?? 0),
  ).join("");
}

/** Bytes as a scenario's string would spell them. */
export function quoteBytes(bytes: ByteText): string {
  const named: Record<string, string> = { "\r": "\\r", "\n": "\\n", '"': '\\"', "\\": "\\\\" };
  return `"${bytes.replace(/[^ -~]|["\\]/g, (byte) => named[byte] ?? `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}

export function signalNames(signals: number): string {
  return (
    Object.entries(Signal)
      .flatMap(([name, bit]) => (signals & bit ? [name] : []))
      .join(" ") || "none"
  );
}

/** Plays steps on the reference VM, which it switches on. It changes the EEPROM in place. */
export class Player {
  readonly bench: Workbench;
  private step: Step | undefined;
  /** What was sent since the last `expect serial`. */
  private sent: { line: number; bytes: ByteText }[] = [];
  private messagesSeen = 0;

  constructor(
    eeprom: Uint8Array,
    private readonly hooks: PlayerHooks = {},
  ) {
    const observe = (event: ReaderEvent, observation: Observation): void => {
      for (const [line, bytes] of observation.sent.entries())
        if (bytes.length > 0) this.sent.push({ line, bytes: toByteText(bytes) });
      hooks.observe?.(event, observation, this.step);
    };
    this.bench = new Workbench(eeprom, observe, hooks.trace);
  }

  /** Throws `ScenarioFailure` at the first step that fails. */
  play(steps: readonly Step[]): void {
    const { simulator } = this.bench;
    for (const step of steps) {
      this.step = step;
      try {
        const isExcused = this.hooks.mayLackImage && simulator.reader?.failure !== undefined;
        this.perform(step.action);
        const failure = simulator.reader?.failure;
        if (failure && !isExcused) throw new StepError(failure.message);
      } catch (error) {
        if (!(error instanceof StepError)) throw error;
        const code = step.action.kind.startsWith("expect") ? "HDS903" : "HDS902";
        throw new ScenarioFailure(stepDiagnostic(step, code, error), simulator.port.frame.slice());
      }
    }
  }

  /** Characters are in the image's code page, or in UTF-8 under HHR-China, as the reader sends them. */
  private asBytes(text: string): ByteText {
    const { charset, reader } = this.bench.simulator;
    const utf8 = reader?.application?.vm.program.charset === OWN_CHARSET;
    const bytesOf = (character: string): ByteText => {
      const byte =
        rawByte(character) ??
        (character < "\x80" ? character.charCodeAt(0) : utf8 ? undefined : charset.codeOf(character));
      if (byte !== undefined) return String.fromCharCode(byte);
      if (utf8) return toByteText(new TextEncoder().encode(character));
      throw new StepError(`the image's character set has no "${character}"`, "write a byte as \\xNN");
    };
    return Array.from(text, bytesOf).join("");
  }

  private expectText(text: string, present: boolean): void {
    const { simulator } = this.bench;
    const shows = (): boolean => simulator.drawn.some((item) => item.text.includes(text));
    const search = simulator.reader?.application?.antenna.search;
    if (present && !shows() && search?.running) this.bench.wait(search.left);
    if (shows() === present) return;
    const shown = simulator.drawn.flatMap((item) => (item.text === "" ? [] : [`"${item.text}"`]));
    throw new StepError(
      `the LCD ${present ? "does not show" : "shows"} "${text}"`,
      `it shows ${shown.join(", ") || "no text"}`,
    );
  }

  private expectSerial(bytes: ByteText, present: boolean, line: number | undefined): void {
    const sent = this.sent.flatMap((part) => (line === undefined || part.line === line ? [part.bytes] : [])).join("");
    if (present) this.sent = [];
    if (sent.includes(bytes) === present) return;
    const shown =
      sent === "" ? "nothing" : quoteBytes(sent.slice(0, SHOWN_BYTES)) + (sent.length > SHOWN_BYTES ? " and more" : "");
    throw new StepError(`the reader has ${present ? "not " : ""}sent ${quoteBytes(bytes)}`, `it has sent ${shown}`);
  }

  private expectSms(text: string): void {
    const messages = this.bench.modem.messages.slice(this.messagesSeen).map((sms) => `${sms.number}: ${sms.text}`);
    this.messagesSeen += messages.length;
    if (messages.some((message) => message.includes(text))) return;
    throw new StepError(`no SMS with "${text}" was sent`, messages.map((message) => `"${message}" was`).join(", "));
  }

  private perform(action: Action): void {
    const { bench } = this;
    const { port } = bench.simulator;
    if (action.kind === "event") bench.apply(action.event);
    else if (action.kind === "decimal mark") enterDecimalMark(bench, action.mark);
    else if (action.kind === "menu") openMenu(bench, action.labels.map(asText));
    else if (action.kind === "scan") bench.scan(action.tag, action.halfDuplex);
    else if (action.kind === "type") typeText(bench, asText(action.text));
    else if (action.kind === "serial")
      bench.apply({ kind: "serial", line: Line.rs232, bytes: fromByteText(this.asBytes(action.text)) });
    else if (action.kind === "screenshot") this.hooks.screenshot?.(asText(action.text), port.frame.slice());
    else if (action.kind === "expect text") this.expectText(asText(action.text), action.present);
    else if (action.kind === "expect serial") this.expectSerial(this.asBytes(action.text), action.present, action.line);
    else if (action.kind === "expect sms") this.expectSms(asText(action.text));
    else if (action.kind === "expect signals" && port.signals !== action.signals) {
      throw new StepError(
        `the signals are not ${signalNames(action.signals)}`,
        `they are ${signalNames(port.signals)}`,
      );
    } else if (action.kind === "modem") {
      if (action.pin) bench.modem.lockWith(action.pin);
      bench.modem.error = action.error;
      bench.modem.silent = action.silent ?? false;
    }
  }
}
