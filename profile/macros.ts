// What each macro asks of the EEPROM, counted while the reference VM runs it.
import type { FunctionName } from "../compiler/catalogue/index.js";
import { named } from "../compiler/lower/context.js";
import type { Program } from "../compiler/model.js";
import { INDEX_REASONS } from "../compiler/storage.js";
import type { Project } from "../image/pack/project.js";
import { type Place, unpackPlace } from "../image/program/opcodes.js";
import { allColumns } from "../image/schema/schema.js";
import { valueCodec } from "../image/schema/value.js";
import type { Charset } from "../text/charset.js";
import { Question } from "../vm/dialogs/question.js";
import { Key } from "../vm/port.js";
import { applicationOf, pressFor } from "../vm/scenario/keys.js";
import { StepError } from "../vm/scenario/steps.js";
import { typeText } from "../vm/scenario/typist.js";
import { Workbench } from "../vm/simulation/workbench.js";
import { labelledMenuPaths, menuPaths } from "./menu-paths.js";
import { knownTags, knownValues, NEW_TAGS, TRIES } from "./samples.js";
import type { Subject } from "./subject.js";
import { usesOf } from "./uses.js";

/** Means over the tries, each from the key or the tag to the finished screen. */
export interface Cost {
  reads: number;
  bytesRead: number;
  /** Page writes. */
  writes: number;
  worstReads: number;
  worstWrites: number;
  /** The time that the chip alone takes. The processor's comes on top. */
  eepromMs: number;
}

/** An action is missing if the macro does not have it, or the herd gives it nothing to work on. */
export interface MacroCosts {
  name: string;
  open: Cost;
  nextRecord?: Cost;
  knownTag?: Cost;
  newTag?: Cost;
  /** For a macro in which Read adds a record without a tag. */
  readKey?: Cost;
  /** The Enter that confirms a value of the herd, typed into EditSeekField. */
  typedSeek?: Cost;
}

/** The 25CSM04 on an 8 MHz bus: a read sends a command and an address first. */
const CHIP = { writeMs: 5, byteMs: 0.001, bytesBeforeData: 4 };

/** @param prepare Runs before each try, and is not counted. */
function costOf<T>(
  bench: Workbench,
  tries: readonly T[],
  action: (one: T) => void,
  prepare?: (one: T) => void,
): Cost | undefined {
  const { eeprom } = bench.simulator.port;
  const counts = tries.map((one) => {
    prepare?.(one);
    const [reads, bytesRead, writes] = [eeprom.reads, eeprom.bytesRead, eeprom.writes];
    action(one);
    const failure = bench.simulator.reader?.failure;
    if (failure) throw failure;
    return { reads: eeprom.reads - reads, bytesRead: eeprom.bytesRead - bytesRead, writes: eeprom.writes - writes };
  });
  if (counts.length === 0) return undefined;
  const mean = (name: keyof (typeof counts)[0]): number =>
    counts.reduce((sum, count) => sum + count[name], 0) / counts.length;
  const busBytes = mean("bytesRead") + CHIP.bytesBeforeData * mean("reads");
  const tenths = (number: number): number => Math.round(10 * number) / 10;
  return {
    reads: Math.round(mean("reads")),
    bytesRead: Math.round(mean("bytesRead")),
    writes: tenths(mean("writes")),
    worstReads: Math.max(...counts.map(({ reads }) => reads)),
    worstWrites: Math.max(...counts.map(({ writes }) => writes)),
    eepromMs: tenths(busBytes * CHIP.byteMs + mean("writes") * CHIP.writeMs),
  };
}

class MacroTrial {
  private readonly bench: Workbench;
  readonly open: Cost | undefined;

  constructor(eeprom: Uint8Array, path: readonly number[]) {
    const bench = new Workbench(eeprom.slice());
    this.bench = bench;
    for (const item of path) {
      bench.press(Key.enter);
      for (let moved = 0; moved < item; moved++) bench.press(Key.down);
    }
    this.open = costOf(bench, [Key.enter], (key) => bench.press(key));
    // A macro that opens with "Delete the table?" gets the answer no.
    if (applicationOf(bench).macro.dialog) bench.press(Key.back);
  }

  get isOpen(): boolean {
    return applicationOf(this.bench).mode === "macro";
  }

  nextRecord(): Cost | undefined {
    const { bench } = this;
    const { records } = applicationOf(bench).vm;
    const start = [...records.current];
    let hasMoved = false;
    const cost = costOf(bench, [...Array(TRIES).keys()], () => {
      pressFor(bench, "navigation", "Next_Record");
      hasMoved ||= records.current.some((record, table) => record !== start[table]);
    });
    return hasMoved ? cost : undefined;
  }

  /** Says whether the macro reads tags at all. */
  startReading(): boolean {
    const { macro, antenna } = applicationOf(this.bench);
    if (!antenna.on && macro.read?.hook !== "readKey") this.bench.press(Key.read);
    return antenna.on;
  }

  scans(tags: readonly Uint8Array[]): Cost | undefined {
    const { bench } = this;
    return costOf(bench, tags, (tag) => {
      bench.scan(tag, false);
      if (applicationOf(bench).macro.dialog instanceof Question) bench.press(Key.enter);
    });
  }

  /** For a search field at this place on the first screen. */
  typedSeeks({ x, y }: Place, cells: readonly string[]): Cost | undefined {
    const { bench } = this;
    const { macro } = applicationOf(bench);
    const type = (cell: string): void => {
      macro.cursor = macro.layout.widgets.findIndex(({ place }) => place.x === x && place.y === y);
      typeText(bench, cell);
    };
    try {
      return costOf(bench, cells, () => pressFor(bench, "editing", "Exit_Edit Confirm"), type);
    } catch (error) {
      // The program's keys cannot type these values.
      if (error instanceof StepError) return undefined;
      throw error;
    }
  }

  get charset(): Charset {
    return this.bench.simulator.charset;
  }

  readKey(): Cost | undefined {
    const { bench } = this;
    const presses = applicationOf(bench).macro.read?.hook === "readKey" ? Array(TRIES).fill(Key.read) : [];
    return costOf(bench, presses, (key) => bench.press(key));
  }
}

function typedSeekCost(program: Program, project: Project, name: string, trial: MacroTrial): Cost | undefined {
  const firstScreen = program.macros.find((macro) => macro.name === name)?.screens[0] ?? [];
  const [field] = named(firstScreen, "EditSeekField");
  if (!field) return undefined;
  const column = allColumns(program.schema)[field.column(3)];
  if (!"SZA".includes(column.type)) return undefined;
  const codec = valueCodec(column, trial.charset);
  const cells = knownValues(project, field.column(3)).map((value) => codec.read(value, 0));
  return trial.typedSeeks(unpackPlace(field.place), cells);
}

/** @param eeprom An image of `project`, which is left as it is. */
export function macroCosts(
  { source, charset }: Subject,
  project: Project,
  eeprom: Uint8Array,
  onProgress: (fraction: number) => void,
): MacroCosts[] {
  const paths = [...(source ? menuPaths(source) : labelledMenuPaths(project, charset))];
  const uses = source && usesOf(source);
  const seeks = uses?.filter((use) => INDEX_REASONS[use.function as FunctionName] === "seek");
  const firstTagColumn = project.tables
    .flatMap(({ columns }) => columns)
    .findIndex(({ shape }) => shape.kind === "tag");
  return paths.flatMap(([name, path], nth): MacroCosts[] => {
    onProgress(nth / paths.length);
    const trial = new MacroTrial(eeprom, path);
    const { open } = trial;
    if (!open || !trial.isOpen) return [];
    const nextRecord = (uses?.some((use) => use.macro === name) ?? true) ? trial.nextRecord() : undefined;
    const column = seeks?.find((use) => use.macro === name)?.column ?? firstTagColumn;
    const byRead = trial.startReading()
      ? { knownTag: trial.scans(column < 0 ? [] : knownTags(project, column)), newTag: trial.scans(NEW_TAGS) }
      : { readKey: trial.readKey() };
    return [{ name, open, nextRecord, ...byRead, typedSeek: source && typedSeekCost(source, project, name, trial) }];
  });
}
