// Runs a session in real time, and tells the page whatever has changed.

import type { Program } from "../../compiler/model.js";
import { type ExportOptions, exportGlobals } from "../../herd/files/export.js";
import { type ImageReport, inspectImage } from "../../herd/inspect.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import { frameToPng } from "../../vm/picture/png.js";
import { Line } from "../../vm/port.js";
import type { HerdRole } from "../protocol.js";
import { describeEntries, type Entry, entriesOf } from "./entries.js";
import { type FrontPanel, frontPanelOf } from "./front-panel.js";
import { HerdView, type Query, type Rows } from "./herd-view.js";
import type { Item } from "./items.js";
import { followMenu } from "./navigation.js";
import type { Sent, SentKind } from "./outbox.js";
import { isIdleLine, localStamp } from "./recording.js";
import { causeOf, type Load, Session } from "./session.js";

const TICK_MS = 40;
/** A computer that has slept must not make the reader's timers run for as long. */
const LONGEST_TICK_MS = 60_000;

export interface ReaderUpdate {
  panel: FrontPanel & { items: Item[]; scale: "listening" | "off" | "elsewhere" };
  script: { lines: string[]; failures: Map<number, string> };
  sent: Record<SentKind, Sent[]>;
  data: { counts: Record<HerdRole, number>; schema: Program["schema"] };
}

export interface Entered {
  summary: string;
  image: Uint8Array;
}

/** A session that has given way to another, which lacks some of its records or steps. */
export interface Replaced {
  script: string[];
  entered: Entered | undefined;
  /** The records that are gone, in words. */
  lost: string | undefined;
}

function enteredIn(session: Session, entries: readonly Entry[] = entriesOf(session)): Entered | undefined {
  return entries.length > 0 ? { summary: describeEntries(entries), image: session.image } : undefined;
}

/** Undefined if the newer session has all the records of the older one, and no step was removed. */
function replaced(older: Session, newer: Session, keepsSteps: boolean): Replaced | undefined {
  const entries = entriesOf(older);
  const kept = new Set(entries.length > 0 ? entriesOf(newer).flatMap(({ values }) => values) : []);
  const lost = entries.filter(({ values }) => !values.every((value) => kept.has(value)));
  if (lost.length === 0 && keepsSteps) return undefined;
  const script = older.recording.lines;
  return { script, entered: enteredIn(older, entries), lost: lost.length > 0 ? describeEntries(lost) : undefined };
}

export class ReaderHost {
  private current: Session | undefined;
  /** The session before an edit that lost records. Until the next step, each build is given its recording again. */
  private beforeLoss: Session | undefined;
  private view: { writes: number; herd: HerdView } | undefined;
  private listener: (update: Partial<ReaderUpdate>) => void = () => undefined;
  private published: Partial<Record<keyof ReaderUpdate, string | number>> = {};
  private load: Load | undefined;
  private scans = { known: 0, new: 0 };
  private passed = 0;

  private get session(): Session {
    if (!this.current) throw new InputError("The reader has no program yet. Correct what is listed under Problems.");
    return this.current;
  }

  private get herd(): HerdView {
    const { writes } = this.session.simulator.port.eeprom;
    if (this.view?.writes !== writes) this.view = { writes, herd: new HerdView(this.session.image) };
    return this.view.herd;
  }

  listen(listener: (update: Partial<ReaderUpdate>) => void): void {
    this.listener = listener;
    setInterval(() => this.tick(), TICK_MS);
  }

  private tick(): void {
    if (!this.current) return;
    const now = Math.floor(performance.now());
    this.session.passTime(Math.min(now - this.passed, LONGEST_TICK_MS));
    this.passed = now;
    this.publish();
  }

  private publish(): void {
    const { session } = this;
    const { application, recording, outbox, simulator, program } = session;
    const { frame, signals, antenna, eeprom } = simulator.port;
    const update: Partial<ReaderUpdate> = {};
    const part = <Name extends keyof ReaderUpdate>(
      name: Name,
      state: string | number,
      make: () => ReaderUpdate[Name],
    ) => {
      if (this.published[name] !== state) update[name] = make();
      this.published[name] = state;
    };
    const scale = !session.scale ? "elsewhere" : simulator.port.isOn(Line.rs232) ? "listening" : "off";
    const state = [frame, signals, antenna.on, application?.mode, scale, recording.lines.length].join();
    part("panel", state, () => ({ ...frontPanelOf(simulator), scale, items: session.items }));
    part("script", recording.lines.length, () => ({ lines: recording.lines, failures: recording.failures }));
    part("sent", outbox.version, () => outbox.sent);
    part("data", eeprom.writes, () => {
      const [table, log] = ([TABLE, LOG] as const).map((id) => application?.vm.store.count(id) ?? 0);
      return { counts: { table, log }, schema: program.schema };
    });
    if (Object.keys(update).length > 0) this.listener(update);
  }

  private switchOn(image: Uint8Array, program: Program, lines: readonly string[]): void {
    const session = new Session(image, program);
    const isUsed = !lines.every(isIdleLine) || lines.slice(1).some((line) => line.startsWith("clock"));
    session.replay(isUsed ? lines : [`clock ${localStamp()}`]);
    session.putOnScale(this.load, false);
    if (!isUsed) this.scans = { known: 0, new: 0 };
    this.current = session;
    this.view = undefined;
    this.published = {};
    this.passed = Math.floor(performance.now());
    this.publish();
  }

  /** Switches a new reader on, and does to it what the lines say. */
  start(image: Uint8Array, program: Program, lines: readonly string[]): Replaced | undefined {
    const older = this.current;
    this.beforeLoss = undefined;
    this.switchOn(image, program, lines);
    const steps = older?.recording.lines.filter((line) => !isIdleLine(line)) ?? [];
    const given = lines.filter((line) => !isIdleLine(line));
    // To take back one step is no loss, unless that step stored something.
    const keepsSteps = steps.slice(0, given.length > 0 ? -1 : undefined).every((line, at) => line === given[at]);
    return older && replaced(older, this.session, keepsSteps);
  }

  /** A new build, brought to where the old one was. `regained` means that it has the records that an earlier one lost. */
  upgrade(image: Uint8Array, program: Program): Replaced | "regained" | undefined {
    const { beforeLoss } = this;
    const older = beforeLoss ?? this.session;
    older.recording.endWait();
    const { lines, isComplete } = followMenu(older.recording.lines, older.navigation, [older.program, program]);
    this.switchOn(image, program, lines);
    const outcome = replaced(older, this.session, isComplete);
    this.beforeLoss = outcome && older;
    return beforeLoss ? (outcome ? undefined : "regained") : outcome;
  }

  restart(lines: readonly string[]): Replaced | undefined {
    return this.start(this.session.built, this.session.program, lines);
  }

  stop(): void {
    this.current = undefined;
    this.beforeLoss = undefined;
    this.view = undefined;
  }

  entered(): Entered | undefined {
    return this.current && enteredIn(this.current);
  }

  private act(action: (session: Session) => void): void {
    this.tick();
    this.beforeLoss = undefined;
    try {
      action(this.session);
    } catch (error) {
      throw error instanceof InputError ? new InputError(causeOf(error)) : error;
    } finally {
      if (this.current) this.publish();
    }
  }

  step(line: string): void {
    this.act((session) => session.step(line));
  }

  decimalMark(mark: "." | ","): void {
    this.act((session) => session.decimalMark(mark));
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
    if (this.current) this.act((session) => session.putOnScale(load));
  }

  expectScreen(): void {
    this.act((session) => session.replay(session.expectations));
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
    const { session } = this;
    if (what === "built") return session.built;
    if (what === "saved") return session.image;
    if (what === "globals") return exportGlobals(this.herd.herd.globals);
    return what === "serial" ? session.outbox.bytes : frameToPng(session.simulator.port.frame);
  }
}
