// A running reader. All that happens to it is a line of a scenario, played as `hds run --script` plays it.
import type { Program } from "../../compiler/model.js";
import { loadImage, saveImage } from "../../image/file.js";
import { OWN_CHARSET } from "../../image/program/layout.js";
import { InputError } from "../../text/diagnostic.js";
import type { Application } from "../../vm/application.js";
import { enterDecimalMark } from "../../vm/scenario/decimal-mark.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player, ScenarioFailure } from "../../vm/scenario/play.js";
import type { Simulator } from "../../vm/simulation/simulator.js";
import { callsShown, type Item, itemsOf } from "./items.js";
import { type Navigation, openRoute } from "./navigation.js";
import { Outbox } from "./outbox.js";
import { quoted, Recording } from "./recording.js";

export interface Load {
  /** With a point for its decimals. */
  weight: string;
  steady: boolean;
}

export function causeOf({ message, diagnostics: [first] }: InputError): string {
  return first ? [first.message, first.suggestion].filter(Boolean).join(": ") : message;
}

export class Session {
  readonly recording = new Recording();
  readonly navigation: Navigation = new Map();
  readonly outbox: Outbox;
  readonly simulator: Simulator;
  private readonly player: Player;
  private load: Load | undefined;
  private messagesSeen = 0;

  constructor(
    readonly built: Uint8Array,
    readonly program: Program,
  ) {
    this.outbox = new Outbox(program.header.bluetooth, (bytes) => this.decode(bytes));
    this.player = new Player(loadImage(built).bytes, {
      observe: (event, observation) => this.outbox.observe(event, observation),
    });
    this.simulator = this.player.bench.simulator;
  }

  get application(): Application | undefined {
    return this.simulator.reader?.application;
  }

  get items(): Item[] {
    return itemsOf(this.simulator.drawn, callsShown(this.program, this.application));
  }

  /** The kind of scale that the field under the cursor listens to. */
  get scale(): "requestScale" | "lineScale" | undefined {
    const role = this.application?.mode === "macro" ? this.application.macro.focused?.role : undefined;
    return role === "requestScale" || role === "lineScale" ? role : undefined;
  }

  get image(): Uint8Array {
    return saveImage(this.simulator.port.eeprom);
  }

  /** Steps that expect what is on the LCD now. */
  get expectations(): string[] {
    const texts = this.simulator.drawn.map(({ text }) => text.trim()).filter((text) => text !== "");
    return [...new Set(texts)].map((text) => `expect text ${quoted(text)}`);
  }

  private decode(bytes: Uint8Array): string {
    if (this.application?.vm.program.charset === OWN_CHARSET) return new TextDecoder().decode(bytes);
    const { charset } = this.simulator;
    return Array.from(bytes, (byte) =>
      byte < 128 ? String.fromCharCode(byte) : charset.decode(Uint8Array.of(byte)),
    ).join("");
  }

  private collectMessages(): void {
    const { messages } = this.player.bench.modem;
    for (const { number, text } of messages.slice(this.messagesSeen)) this.outbox.add("sms", number, text);
    this.messagesSeen = messages.length;
  }

  private navigates(line: string): boolean {
    const mode = this.simulator.reader?.loader ? undefined : this.application?.mode;
    // Key 1 on the start screen opens the loader, and Power in a menu can switch the reader off.
    const keys = mode === "start" ? /^\s*key (?!1)/ : mode === "menu" ? /^\s*key (?!power)/ : undefined;
    return /^\s*menu\b/.test(line) || (keys?.test(line) ?? false);
  }

  /** A step that fails is marked, and stays: it may have pressed keys. Throws `InputError` for a line that is no step. */
  private play(line: string): void {
    const steps = parseScenario(line, "the step");
    const index = this.recording.add(line);
    const navigates = this.navigates(line);
    try {
      this.player.play(steps);
    } catch (error) {
      if (!(error instanceof ScenarioFailure)) throw error;
      this.recording.failures.set(index, causeOf(error));
    }
    if (navigates) this.navigation.set(index, openRoute(this.program, this.application));
    this.collectMessages();
  }

  /** The scale sends nothing, since its answers are among the lines. */
  replay(lines: readonly string[]): void {
    for (const line of lines) this.play(line);
    this.outbox.weightAsked = false;
  }

  step(line: string): void {
    this.play(line);
    this.answerScale(this.scale === "lineScale");
  }

  /** As the step `key .`, which does not say when the field takes no mark. */
  decimalMark(mark: "." | ","): void {
    this.recording.add(`key ${mark}`);
    if (!enterDecimalMark(this.player.bench, mark)) throw new InputError("No decimal point can be entered here.");
  }

  passTime(milliseconds: number): void {
    const timers = this.application?.timers ?? [];
    const runsOut = timers.some(([timer]) => timer.left <= milliseconds);
    this.player.bench.wait(milliseconds);
    this.recording.addTime(milliseconds);
    // A wait moves the clock first, so what a timer sets going would see a later time in a longer wait.
    if (runsOut) this.recording.endWait();
    this.collectMessages();
    this.answerScale(false);
  }

  putOnScale(load: Load | undefined, sendNow = true): void {
    this.load = load;
    this.answerScale(sendNow && this.scale !== undefined);
  }

  private answerScale(unasked: boolean): void {
    const { load, outbox } = this;
    const asked = outbox.weightAsked;
    outbox.weightAsked = false;
    if (!load || !(asked || unasked)) return;
    const reading = `${load.steady ? "" : "U"}${load.weight}`;
    this.play(this.scale === "lineScale" ? `serial "${reading} kg\\r\\n"` : `serial "[${reading}]"`);
  }
}
