// What a case reaches, measured on the reference VM.
import { FAULTS, unlessDamaged } from "../image/fault.js";
import { OP_NAMES, OPCODES, type Opcode } from "../image/program/opcodes.js";
import { COLUMN_TYPES } from "../image/schema/schema.js";
import { JOB } from "../image/store/format.js";
import { readHeader } from "../image/store/header.js";
import type { Field, Layout } from "../image/store/layout.js";
import { MemoryEeprom } from "../image/store/memory-eeprom.js";
import { openVolume } from "../image/store/mount.js";
import { readNewestRoot } from "../image/store/root.js";
import type { ReaderEvent } from "../vm/engine.js";
import { LINES } from "../vm/port.js";
import { Simulator } from "../vm/simulation/simulator.js";

const CODES: Record<string, (field: Field, layout: Layout) => boolean> = {
  "text cells": ({ dictionaryAnchor, kind }) => dictionaryAnchor === 0 && kind === "text",
  "binary cells": ({ dictionaryAnchor, kind }) => dictionaryAnchor === 0 && kind === "binary",
  "tag cells": ({ dictionaryAnchor, kind }) => dictionaryAnchor === 0 && kind === "tag",
  "fewer cells than bytes": ({ dictionaryAnchor, cells, width }) => dictionaryAnchor === 0 && cells < width,
  dictionary: ({ dictionaryAnchor, lowBits }) => dictionaryAnchor !== 0 && lowBits === 0,
  "text bases and low bits": ({ lowBits, kind }) => lowBits > 0 && kind === "text",
  "binary bases and low bits": ({ lowBits, kind }) => lowBits > 0 && kind === "binary",
  "tag batches and low bits": ({ lowBits, kind }) => lowBits > 0 && kind === "tag",
  "shared dictionary": ({ dictionaryAnchor, column }, { fields }) =>
    dictionaryAnchor !== 0 &&
    fields.some((other) => other.dictionaryAnchor === dictionaryAnchor && other.column !== column),
  index: ({ indexAnchor }) => indexAnchor !== 0,
  "three-byte record numbers": ({ table }, { tables }) => tables[table].idBytes === 3,
};
const EVENTS: Record<ReaderEvent["kind"], 0> = {
  power: 0,
  key: 0,
  tag: 0,
  serial: 0,
  wait: 0,
  clock: 0,
  battery: 0,
  antenna: 0,
  cut: 0,
};
const HAPPENINGS = [
  "a record goes wide",
  "the memory is full",
  "a write is cut",
  "power-on mends",
  "a job is left",
  "a transfer",
] as const;

export const GOALS = {
  instructions: OP_NAMES.flatMap((name) => {
    const { modes }: Opcode = OPCODES[name];
    return modes.length > 0 ? modes.map((mode) => `${name} ${mode}`) : [name];
  }),
  columns: ["read", "write"].flatMap((use) =>
    [...Object.keys(CODES), ...COLUMN_TYPES.map((type) => `type ${type}`)].map((what) => `${use} ${what}`),
  ),
  faults: FAULTS.map((fault) => `fault ${fault}`),
  events: [
    ...Object.keys(EVENTS).map((kind) => `event ${kind}`),
    ...LINES.map((line) => `send on ${line}`),
    ...HAPPENINGS,
  ],
};
export const ALL_GOALS = Object.values(GOALS).flat();

class Probe {
  /** Each goal, with the number of events that it took to reach it. */
  readonly reached = new Map<string, number>();
  private readonly simulator: Simulator;
  private readonly layout: Layout | undefined;
  private readonly columnUses = new Set<string>();
  private events = 0;
  private wideRecords: number | undefined;

  constructor(eeprom: Uint8Array) {
    this.layout = unlessDamaged(() => openVolume(new MemoryEeprom(new Uint8Array(eeprom))).layout);
    this.simulator = new Simulator(new Uint8Array(eeprom), ({ name, mode }) => {
      this.reach(mode === "" ? name : `${name} ${mode}`);
      this.watchStore();
    });
  }

  private reach(goal: string, holds = true): void {
    if (holds && !this.reached.has(goal)) this.reached.set(goal, this.events);
  }

  /** Instructions name columns that they may never get to, so the store's own calls are counted. */
  private watchStore(): void {
    const vm = this.simulator.reader?.application?.vm;
    if (!vm || Object.hasOwn(vm.store, "get")) return;
    const { store, program } = vm;
    const [get, set] = [store.get.bind(store), store.set.bind(store)];
    const note = (use: string, column: number, value: Uint8Array): void => {
      const { layout, columnUses } = this;
      if (!layout || value.every((byte) => byte === 0) || columnUses.size === columnUses.add(use + column).size) return;
      this.reach(`${use} type ${program.columns[column].type}`);
      for (const [code, holds] of Object.entries(CODES))
        this.reach(`${use} ${code}`, holds(layout.fields[column], layout));
    };
    store.get = (column, record) => {
      const value = get(column, record);
      note("read", column, value);
      return value;
    };
    store.set = (column, record, value) => {
      set(column, record, value);
      note("write", column, value);
    };
  }

  apply(event: ReaderEvent): void {
    const { simulator } = this;
    const { eeprom } = simulator.port;
    const [hadPower, writes] = [simulator.reader !== undefined, eeprom.writes];
    this.events++;
    const { fault, sent } = simulator.apply(event);
    const happened = (what: (typeof HAPPENINGS)[number], holds: boolean): void => this.reach(what, holds);
    this.reach(`event ${event.kind}`);
    this.reach(`fault ${fault}`, fault !== undefined);
    for (const [line, name] of LINES.entries()) this.reach(`send on ${name}`, sent[line].length > 0);
    happened("a write is cut", hadPower && !simulator.reader);
    happened("a transfer", simulator.reader?.link.open ?? false);
    happened(
      "the memory is full",
      simulator.reader?.hardware.lcd.drawn.some(({ text }) => /No free\smemory/.test(text)) ?? false,
    );
    if (event.kind !== "power" && eeprom.writes === writes) return;
    happened("power-on mends", event.kind === "power" && eeprom.writes > writes);
    const root = unlessDamaged(() => readNewestRoot(eeprom, readHeader(eeprom)));
    const wideRecords = root?.tables.reduce((sum, { wideUsed }) => sum + wideUsed, 0);
    happened("a record goes wide", Number(wideRecords) > Number(this.wideRecords));
    happened("a job is left", !simulator.reader && (root?.job ?? JOB.none) !== JOB.none);
    this.wideRecords = wideRecords;
  }
}

/** The goals that the events reach, each with the number of events that it takes. */
export function coverageOf(eeprom: Uint8Array, events: readonly ReaderEvent[]): Map<string, number> {
  const probe = new Probe(eeprom);
  for (const event of events) probe.apply(event);
  return probe.reached;
}
