// Runs a session in real time, and tells the page whatever has changed.

import type { Program } from "../../compiler/model.js";
import { type ExportOptions, exportGlobals } from "../../herd/files/export.js";
import { type ImageReport, inspectImage } from "../../herd/inspect.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import { frameToPng } from "../../vm/picture/png.js";
import { Line } from "../../vm/port.js";
import type { HerdRole } from "../protocol.js";
import { HerdView, type Query, type Rows } from "./herd-view.js";
import type { Item } from "./items.js";
import { type KeyHelp, keyHelp } from "./key-help.js";
import type { Sent, SentKind } from "./outbox.js";
import { isIdleLine, localStamp } from "./recording.js";
import { causeOf, type Load, Session } from "./session.js";

const TICK_MS = 40;
/** A computer that has slept must not make the reader's timers run for as long. */
const LONGEST_TICK_MS = 60_000;

export interface ReaderNews {
  face: {
    frame: Uint8Array;
    items: Item[];
    texts: string[];
    signals: number;
    antennaOn: boolean;
    asleep: boolean;
    scale: "listening" | "off" | "elsewhere";
    keys: KeyHelp[];
  };
  script: { lines: string[]; failures: Map<number, string> };
  sent: Record<SentKind, Sent[]>;
  data: { counts: Record<HerdRole, number>; schema: Program["schema"] };
}

export class ReaderHost {
  private current: { session: Session; image: Uint8Array } | undefined;
  private view: { writes: number; herd: HerdView } | undefined;
  private listener: (news: Partial<ReaderNews>) => void = () => undefined;
  private told: Partial<Record<keyof ReaderNews, string | number>> = {};
  private load: Load | undefined;
  private scans = { known: 0, new: 0 };
  private passed = 0;

  private get running(): { session: Session; image: Uint8Array } {
    if (!this.current) throw new InputError("The reader has no program yet. Mend what is listed under Problems.");
    return this.current;
  }

  private get session(): Session {
    return this.running.session;
  }

  private get herd(): HerdView {
    const { writes } = this.session.simulator.port.eeprom;
    if (this.view?.writes !== writes) this.view = { writes, herd: new HerdView(this.session.image) };
    return this.view.herd;
  }

  listen(listener: (news: Partial<ReaderNews>) => void): void {
    this.listener = listener;
    setInterval(() => this.tick(), TICK_MS);
  }

  private tick(): void {
    if (!this.current) return;
    const now = Math.floor(performance.now());
    this.session.passTime(Math.min(now - this.passed, LONGEST_TICK_MS));
    this.passed = now;
    this.tell();
  }

  private tell(): void {
    const { session } = this;
    const { application, recording, outbox, simulator, program } = session;
    const { frame, signals, antenna, eeprom } = simulator.port;
    const news: Partial<ReaderNews> = {};
    const part = <Name extends keyof ReaderNews>(name: Name, state: string | number, make: () => ReaderNews[Name]) => {
      if (this.told[name] !== state) news[name] = make();
      this.told[name] = state;
    };
    const asleep = application?.awake === false;
    const scale = !session.scale ? "elsewhere" : simulator.port.isOn(Line.rs232) ? "listening" : "off";
    const lamps = { signals, antennaOn: antenna.on, asleep, scale } as const;
    part("face", [frame, Object.values(lamps), recording.lines.length].join(), () => {
      const texts = simulator.drawn.map(({ text }) => text).filter((text) => text !== "");
      return { ...lamps, frame, texts, items: session.items, keys: keyHelp(application) };
    });
    part("script", recording.lines.length, () => ({ lines: recording.lines, failures: recording.failures }));
    part("sent", outbox.version, () => outbox.sent);
    part("data", eeprom.writes, () => {
      const [table, log] = ([TABLE, LOG] as const).map((id) => application?.vm.store.count(id) ?? 0);
      return { counts: { table, log }, schema: program.schema };
    });
    if (Object.keys(news).length > 0) this.listener(news);
  }

  /** Switches a new reader on, and does to it what the lines say. */
  start(image: Uint8Array, program: Program, lines: readonly string[]): void {
    const session = new Session(image, program);
    const isUsed = !lines.every(isIdleLine) || lines.slice(1).some((line) => line.startsWith("clock"));
    session.replay(isUsed ? lines : [`clock ${localStamp()}`]);
    session.putOnScale(this.load, false);
    if (!isUsed) this.scans = { known: 0, new: 0 };
    this.current = { session, image };
    this.view = undefined;
    this.told = {};
    this.passed = Math.floor(performance.now());
    this.tell();
  }

  /** A new build, brought to where the old one was. */
  upgrade(image: Uint8Array, program: Program): void {
    this.session.recording.endWait();
    this.start(image, program, this.session.recording.lines);
  }

  restart(lines: readonly string[]): void {
    this.start(this.running.image, this.session.program, lines);
  }

  stop(): void {
    this.current = undefined;
    this.view = undefined;
  }

  step(...lines: string[]): void {
    this.tick();
    try {
      for (const line of lines) this.session.step(line);
    } catch (error) {
      throw error instanceof InputError ? new InputError(causeOf(error)) : error;
    }
    this.tell();
  }

  /** Gives the tag that it chose. */
  scan(kind: "known" | "new", halfDuplex: boolean): string {
    const turn = this.scans[kind]++;
    // A macro opens on the first record, so to scan that one first would seem to do nothing.
    const tag = kind === "known" ? this.herd.knownTag(turn + 1) : this.herd.newTag(turn);
    this.step(`tag ${tag}${halfDuplex ? " hdx" : ""}`);
    return tag;
  }

  putOnScale(load: Load | undefined): void {
    this.load = load;
    this.current?.session.putOnScale(load);
  }

  expectScreen(): void {
    this.tick();
    this.session.replay(this.session.expectations);
    this.tell();
  }

  /** All that was done, and then what the LCD shows for it. */
  scenario(): string[] {
    const { recording, expectations } = this.session;
    recording.endWait();
    return [...recording.lines, ...expectations];
  }

  rows(query: Query, start: number, count: number): Rows {
    return this.herd.rows(query, start, count);
  }

  report(): ImageReport {
    return inspectImage(this.herd.image);
  }

  exported(role: HerdRole, options: ExportOptions): { bytes: Uint8Array; warnings: string[] } {
    return this.herd.exported(role, options);
  }

  file(what: "built" | "saved" | "globals" | "serial" | "picture"): Uint8Array {
    const { session, image } = this.running;
    if (what === "built") return image;
    if (what === "saved") return session.image;
    if (what === "globals") return exportGlobals(this.herd.herd.globals);
    return what === "serial" ? session.outbox.bytes : frameToPng(session.simulator.port.frame);
  }
}
