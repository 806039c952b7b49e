// The reader of the work view. Events take turns, and each one's writes are stored before anything of it is shown or sent.
import { joined } from "../../../herd/files/encode.js";
import { saveImage } from "../../../image/file.js";
import { fromByteText } from "../../../image/program/cursor.js";
import { LOG, TABLE } from "../../../image/schema/schema.js";
import { tagFromDigits } from "../../../image/schema/tag.js";
import type { MemoryEeprom } from "../../../image/store/memory-eeprom.js";
import { InputError } from "../../../text/diagnostic.js";
import { Line } from "../../../vm/port.js";
import { enterDecimalMark } from "../../../vm/scenario/decimal-mark.js";
import { pressFor } from "../../../vm/scenario/keys.js";
import { StepError } from "../../../vm/scenario/steps.js";
import { typeText } from "../../../vm/scenario/typist.js";
import { readTag, TAG_NOT_TAKEN } from "../../../vm/simulation/stick-reader.js";
import { Workbench } from "../../../vm/simulation/workbench.js";
import type { HerdRole } from "../../protocol.js";
import { type FrontPanel, frontPanelOf } from "../../worker/front-panel.js";
import { localTime } from "../../worker/recording.js";

export const BLOCK_BYTES = 4096;
const MOST_SCANS = 50;
/** A computer that has slept must not make the reader's timers run for as long. */
const LONGEST_WAIT_MS = 60_000;
/** `+CMS ERROR: 331` of 3GPP 27.005. The page has no modem, so the reader must never report an SMS as sent. */
const NO_NETWORK = 331;

export interface Scan {
  time: number;
  /** The tag's 23 digits, or the text that could not be read as a tag. */
  text: string;
  /** `read` means that the program took the tag and wrote nothing. */
  outcome: "stored" | "read" | "missed" | "unreadable";
  note?: string;
}

export interface Change {
  /** Each with its number. */
  blocks: [number, Uint8Array][];
  scans: Scan[];
}

export interface ReaderState {
  panel: FrontPanel;
  scans: Scan[];
  counts: Record<HerdRole, number>;
  /** Rises with each stored change of the memory. */
  revision: number;
  rs232IsOn: boolean;
  /** Why the last change is not stored. Until it is, the screen stays as it was and the reader takes nothing. */
  failure?: string;
}

export interface Surroundings {
  store(change: Change): Promise<void>;
  show(state: ReaderState): void;
  send(line: number, bytes: Uint8Array): void;
  now?(): number;
}

export function changedBlocks(before: Uint8Array, after: Uint8Array): Change["blocks"] {
  const [old, now] = [before, after].map(
    ({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length / 4),
  );
  const words = BLOCK_BYTES / 4;
  const blocks: Change["blocks"] = [];
  for (let word = 0; word < now.length; word++) {
    if (old[word] === now[word]) continue;
    const block = Math.floor(word / words);
    blocks.push([block, after.slice(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES)]);
    word = (block + 1) * words - 1;
  }
  return blocks;
}

export class DurableReader {
  private revision = 0;
  private bench: Workbench;
  private stored: { memory: Uint8Array; writes: number; scans: Scan[] };
  private readonly now: () => number;
  private unsent: Uint8Array[][] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private shown: { state: ReaderState; key: string } | undefined;
  private failure: string | undefined;
  private passed: number;

  constructor(
    memory: Uint8Array,
    private scans: Scan[],
    private readonly surroundings: Surroundings,
  ) {
    this.now = surroundings.now ?? Date.now;
    this.passed = this.now();
    this.stored = { memory: memory.slice(), writes: 0, scans };
    this.bench = this.switchOn(memory);
  }

  private switchOn(memory: Uint8Array): Workbench {
    const bench = new Workbench(memory, (_, { sent }) => sent.some(({ length }) => length) && this.unsent.push(sent));
    bench.modem.error = NO_NETWORK;
    return bench;
  }

  private get eeprom(): MemoryEeprom {
    return this.bench.simulator.port.eeprom;
  }

  private passTime(): void {
    const now = this.now();
    this.bench.wait(Math.min(Math.max(now - this.passed, 0), LONGEST_WAIT_MS));
    this.passed = now;
    const time = localTime(new Date(now));
    if (`${this.bench.simulator.port.readClock()}` !== `${time}`) this.bench.apply({ kind: "clock", time });
  }

  private async store(): Promise<void> {
    const { stored, scans } = this;
    const writes = this.bench.eepromWrites;
    if (writes === stored.writes && scans === stored.scans) return;
    const blocks = changedBlocks(stored.memory, this.eeprom.bytes);
    await this.surroundings.store({ blocks, scans });
    for (const [block, bytes] of blocks) stored.memory.set(bytes, block * BLOCK_BYTES);
    Object.assign(stored, { writes, scans });
    if (blocks.length > 0) this.revision++;
  }

  private get state(): ReaderState {
    const { simulator } = this.bench;
    const [table, log] = ([TABLE, LOG] as const).map((id) => simulator.reader?.application?.vm.store.count(id) ?? 0);
    const { scans, revision } = this;
    const rs232IsOn = simulator.port.isOn(Line.rs232);
    return { panel: frontPanelOf(simulator), scans, counts: { table, log }, revision, rs232IsOn };
  }

  private show(state: ReaderState): void {
    const key = JSON.stringify({ ...state, panel: { ...state.panel, frame: state.panel.frame.join() } });
    if (key !== this.shown?.key) this.surroundings.show(state);
    this.shown = { state, key };
  }

  private async storeAndShow(): Promise<void> {
    try {
      await this.store();
    } catch (error) {
      this.failure = (error as Error | undefined)?.message || "the browser gave no reason";
      this.show({ ...(this.shown?.state ?? this.state), failure: this.failure });
      return;
    }
    this.failure = undefined;
    this.show(this.state);
    for (const line of [Line.usb, Line.rs232, Line.bluetooth]) {
      const bytes = joined(this.unsent.map((sent) => sent[line]));
      if (bytes.length > 0) this.surroundings.send(line, bytes);
    }
    this.unsent = [];
  }

  private inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private perform(action: () => void, whileFailing?: () => void): Promise<void> {
    return this.inTurn(async () => {
      try {
        if (this.failure !== undefined) return whileFailing?.();
        this.passTime();
        action();
      } finally {
        await this.storeAndShow();
      }
    });
  }

  private list(scan: Omit<Scan, "time">): void {
    // A reader's status lines must not push the tags out of the list.
    const replacesNewest = scan.outcome === "unreadable" && this.scans.at(0)?.outcome === "unreadable";
    this.scans = [{ ...scan, time: this.now() }, ...this.scans.slice(Number(replacesNewest), MOST_SCANS - 1)];
  }

  /** Lets time pass, and tries again to store a change that failed. */
  tick(): Promise<void> {
    return this.perform(() => undefined);
  }

  key(key: number, long: boolean): Promise<void> {
    return this.perform(() => this.bench.press(key, long));
  }

  decimalMark(): Promise<void> {
    return this.perform(() => {
      if (!enterDecimalMark(this.bench)) throw new InputError("No decimal point can be entered here.");
    });
  }

  /** Types the text into the field under the cursor, and then presses the key. If the field refuses, it throws instead. */
  type(text: string, key: number, long: boolean): Promise<void> {
    return this.perform(() => {
      const { bench } = this;
      const mode = bench.simulator.reader?.application?.mode;
      try {
        if (mode !== "macro" && mode !== "locked") throw new StepError("no field is on the screen");
        typeText(bench, text);
      } catch (error) {
        if (!(error instanceof StepError)) throw error;
        // The part that did fit must not be left for the next Enter to store.
        if (bench.simulator.reader?.application?.macro.dialog?.replacesField) pressFor(bench, "editing", "Cancel_Edit");
        throw new InputError(`"${text}" was not entered: ${error.message}.`);
      }
      bench.press(key, long);
    });
  }

  tag(digits: string): Promise<void> {
    const miss = (note: string): void => this.list({ text: digits, outcome: "missed", note });
    const scan = (): void => {
      const { bench } = this;
      const writes = bench.eepromWrites;
      const outcome = readTag(bench, tagFromDigits(digits));
      if (outcome !== "taken" && outcome !== "repeated") miss(TAG_NOT_TAKEN[outcome]);
      if (outcome !== "taken") return;
      const notices = bench.simulator.reader?.application?.vm.notices.current ?? [];
      const note = bench.simulator.charset.decode(fromByteText(notices.join("; ").replaceAll("/", " ")));
      this.list({ text: digits, outcome: bench.eepromWrites > writes ? "stored" : "read", note });
    };
    return this.perform(scan, () => miss("the browser could not store it"));
  }

  unreadable(text: string, note?: string): Promise<void> {
    return this.perform(() => this.list({ text, outcome: "unreadable", note }));
  }

  receive(bytes: Uint8Array): Promise<void> {
    return this.perform(() => this.bench.receiveFromScale(bytes));
  }

  /** The image file, with any change that could not be stored. */
  image(): Promise<{ image: Uint8Array; revision: number }> {
    return this.inTurn(() => ({ image: saveImage(this.eeprom), revision: this.revision }));
  }

  /**
   * Switches on with another memory, once `store` has stored it. If the new memory was made from a `revision` that is
   * no longer the newest, it would lack a scan: then nothing happens, and the result is false.
   */
  replace(
    memory: Uint8Array,
    revision: number | undefined,
    store: (old: MemoryEeprom) => Promise<void>,
  ): Promise<boolean> {
    return this.inTurn(async () => {
      if (revision !== undefined && revision !== this.revision) return false;
      await store(this.eeprom);
      this.stored = { memory: memory.slice(), writes: 0, scans: this.stored.scans };
      this.bench = this.switchOn(memory);
      this.revision++;
      this.passTime();
      await this.storeAndShow();
      return true;
    });
  }
}
