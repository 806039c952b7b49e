import { readFileSync } from "node:fs";
import { Cable, type Disturbance, type FarEnd } from "../../bench/transfer/cable.js";
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { saveMemory } from "../../image/dump.js";
import { loadImage } from "../../image/file.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { receiveImage } from "../../link/transfer/receive.js";
import { type SendOptions, type SendReport, sendImage } from "../../link/transfer/send.js";
import { Target } from "../../link/transfer/target.js";
import type { ReaderEvent } from "../../vm/engine.js";
import { Line } from "../../vm/port.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player } from "../../vm/scenario/play.js";

export const MEMORY = 32 * 1024;
export const SCAN = 'menu "Scan"\ntag 826 000000000777';
export const SET_PIN = 'menu "Pin"\ntype "4711"\nkey enter';
export const RS232_ON = 'menu "Cable"\nkey enter';

const SOURCE = readFileSync(new URL("yard.hds", import.meta.url), "utf8");

export function yardImage(animals: number, memory = MEMORY, frame = "EID_frame3"): Uint8Array {
  const row = (at: number): string => `982${String(1e6 + 7 * at).padStart(12, "0")},A${at},${(at * animals) % 900}.5\n`;
  const bytes = new TextEncoder().encode(Array.from({ length: animals }, (_, at) => row(at)).join(""));
  return build(
    { file: "yard.hds", text: SOURCE.replace("EID_frame3", frame) },
    { table: { name: "yard.csv", bytes }, memory },
  ).image;
}

export const countOf = (file: Uint8Array): number => openImage(file).table.count();

/** The reference VM at the end of a cable. */
export class Yard implements FarEnd {
  readonly memory: Uint8Array;
  /** All that has happened to it. */
  readonly events: ReaderEvent[] = [];
  readonly backups: Uint8Array[] = [];
  line: number = Line.usb;
  private readonly player: Player;
  private readonly sent: number[] = [];
  private waited = 0;

  constructor(readonly first: Uint8Array = MemoryEeprom.erased(MEMORY).bytes) {
    this.memory = first.slice();
    this.player = new Player(this.memory, {
      observe: (event, { sent }) => {
        this.events.push(event);
        for (const byte of sent[this.line]) this.sent.push(byte);
      },
    });
  }

  static with(image: Uint8Array, scenario = ""): Yard {
    return new Yard(loadImage(image).bytes).play(scenario);
  }

  get simulator() {
    return this.player.bench.simulator;
  }

  get shown(): string {
    return this.simulator.drawn.map(({ text }) => text).join("|");
  }

  get image(): Uint8Array {
    return saveMemory(this.memory);
  }

  apply(event: ReaderEvent): this {
    if (this.waited > 0) this.player.bench.wait(this.waited);
    this.waited = 0;
    this.player.bench.apply(event);
    return this;
  }

  play(scenario: string): this {
    this.apply({ kind: "wait", milliseconds: 0 });
    this.player.play(parseScenario(scenario, "test"));
    return this;
  }

  hear(bytes: Uint8Array): void {
    this.apply({ kind: "serial", line: this.line, bytes });
  }

  tick(): Uint8Array {
    this.waited++;
    return Uint8Array.from(this.sent.splice(0));
  }

  send(image: Uint8Array, options: Partial<SendOptions> = {}, disturb?: Disturbance): Promise<SendReport> {
    const cable = new Cable(this, disturb);
    return cable.until(sendImage(cable, new Target(image), { backUp: (file) => this.backups.push(file), ...options }));
  }

  async receive(options: { pin?: string; isKept?: boolean } = {}, disturb?: Disturbance): Promise<Uint8Array> {
    const cable = new Cable(this, disturb);
    const files: Uint8Array[] = [];
    const keep = (file: Uint8Array): boolean => files.push(file) > 0 && (options.isKept ?? true);
    await cable.until(receiveImage(cable, { pin: options.pin, keep }));
    return files[0];
  }
}

/** A cable that is pulled after this many bytes, in both directions together. */
export function pulledAfter(count: number): Disturbance {
  let left = count;
  return (bytes) => {
    const piece = bytes.subarray(0, Math.max(left, 0));
    left -= bytes.length;
    return piece.length > 0 ? [piece] : [];
  };
}
