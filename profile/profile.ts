// What is in a herd, whether it fits, and how fast it is on the reader. The figures come from the builder's own plan,
// so a herd of any size gets an answer.
import type { BuildOptions, BuildSource } from "../compiler/build.js";
import type { ImageReport } from "../herd/inspect.js";
import { checkLimits } from "../image/pack/pack.js";
import { type ColumnCost, columnCost, type Plan, planImage } from "../image/pack/plan.js";
import { type Survey, survey } from "../image/pack/survey.js";
import { LOG, TABLE } from "../image/schema/schema.js";
import { fieldBits } from "../image/store/layout.js";
import { type Diagnostic, InputError } from "../text/diagnostic.js";
import { figure } from "../text/numbers.js";
import { type Advice, adviceFor } from "./advice.js";
import { type Check, checksOf } from "./columns/checks.js";
import { ColumnView } from "./columns/column-view.js";
import { type ColumnStatistics, statisticsOf } from "./columns/statistics.js";
import { type MacroCosts, macroCosts } from "./macros.js";
import { eepromOf, type Room, roomIn, rowsFitting } from "./room.js";
import { READERS, type StockFit, stockFit } from "./stock-reader.js";
import { type Subject, sourceSubject } from "./subject.js";
import { type UnindexedPath, unindexedPaths } from "./unindexed.js";
import { firstRows } from "./variants.js";

export const DEFAULT_RATE = 200;
export const READING = "Reading";
/** Macros are tried on this part of the rows that would fit, so that their scans have room to add records. */
const TRIAL_FILL = 0.9;
/** Building an image again is advised if that raises its capacity by this factor. */
const WORTHWHILE_GAIN = 1.05;

export interface ProfileOptions extends Omit<BuildOptions, "onProgress"> {
  /** New log records a day; 200 if not given. */
  rate?: number;
  onProgress?: (stage: string, fraction: number) => void;
}

export interface TableRoom {
  /** What the table could grow to on the reader, if the other stays as it is. Past the memory: what would fit. */
  capacity: number;
  /** The same, whatever values the new records have. Past the memory: for a table that starts empty. */
  guaranteed: number;
  left: number;
}

export interface ReaderRoom {
  name: string;
  memory: number;
  fits: boolean;
  neededBytes: number;
  table: TableRoom;
  /** `days` is null for a program without a log. */
  log: TableRoom & { days: number | null };
}

type ColumnSize = { name: string; bits: number } & ColumnCost;
export type ColumnProfile = ColumnSize & ColumnStatistics;

export interface TableProfile extends TableRoom {
  records: number;
  slotBits: number;
  columns: ColumnProfile[];
}

export interface Profile {
  name: string;
  input: "source" | "image";
  fits: boolean;
  memory: number;
  /** With the journal and the reserve. */
  neededBytes: number;
  /** How much room to grow the codes keep: roomy, snug, tight or solid. For an image as it is: stored. */
  packing: string;
  rate: number;
  program: { bytes: number };
  table: TableProfile;
  log: TableProfile & { days: number | null };
  /** V1, V2, and the memory that was asked for if it is neither. */
  readers: ReaderRoom[];
  stock: StockFit;
  checks: Check[];
  /** The records that the macros were tried on: all of them, if they fit. */
  tried: { table: number; log: number };
  macros: MacroCosts[];
  /** Empty for an image. */
  unindexed: UnindexedPath[];
  advice: Advice[];
  skippedRows: number;
  /** Warnings only. */
  diagnostics: Diagnostic[];
}

/** A herd in one memory, as it is planned or as an image stores it. */
interface Packing {
  name: string;
  memory: number;
  neededBytes: number;
  tables: (Omit<TableProfile, "left" | "columns"> & { columns: ColumnSize[] })[];
}

function plannedPacking({ plan, capacity, guaranteed }: Room): Packing {
  const tables = plan.tables.map(({ rows, slotBits, columns }, id) => ({
    records: rows,
    capacity: capacity[id],
    guaranteed: guaranteed[id],
    slotBits,
    columns: columns.map((column) => ({
      name: column.name,
      bits: fieldBits(column.code),
      ...columnCost(plan, column),
    })),
  }));
  return { name: plan.packing.name, memory: plan.project.memory, neededBytes: plan.neededBytes, tables };
}

function storedPacking({ memory, table, log }: ImageReport): Packing {
  const tables = [table, log].map(({ records, capacity, guaranteed, slotBits, columns }) => ({
    records,
    capacity,
    guaranteed,
    slotBits,
    columns: columns.map(({ name, bits, bytes, dictionary, indexBytes }) => ({
      name,
      bits,
      bytes,
      dictionaryBytes: dictionary?.bytes ?? 0,
      indexBytes,
    })),
  }));
  return { name: "stored", memory: memory.bytes, neededBytes: memory.bytes - memory.free, tables };
}

function readerRoom(name: string, { memory, neededBytes, tables }: Packing, rate: number): ReaderRoom {
  const [table, log] = tables.map(({ records, capacity, guaranteed }) => ({
    capacity,
    guaranteed,
    left: Math.max(0, capacity - records),
  }));
  const days = tables[LOG].columns.length > 0 ? Math.floor(log.left / rate) : null;
  return { name, memory, fits: neededBytes <= memory, neededBytes, table, log: { ...log, days } };
}

/** The whole project if it fits. Otherwise the first animals, and if the log is in their way then none of it. */
function trialPlan(whole: Survey, room: Room): Plan {
  if (room.fits) return room.plan;
  const base = room.capacity[TABLE] > 0 ? whole : survey(firstRows(whole.project, LOG, 0), whole);
  const fitting = room.capacity[TABLE] || rowsFitting(base, TABLE);
  const rows = fitting === base.project.tables[TABLE].rows.length ? fitting : Math.floor(TRIAL_FILL * fitting);
  return planImage(survey(firstRows(base.project, TABLE, rows), base));
}

/** An image that a reader has filled may store many records at full width, which a new build would code. */
function rebuildAdvice(stored: Packing, planned: Packing): Advice[] {
  const [now, then] = [stored, planned].map(({ tables }) => tables[TABLE].capacity);
  if (planned.neededBytes > planned.memory || then <= WORTHWHILE_GAIN * now) return [];
  const text = `Build the image again with hds build --from, which raises its capacity from ${figure(now)} to ${figure(then)} records`;
  return [{ kind: "rebuild", text, savedBytes: Math.max(0, stored.neededBytes - planned.neededBytes), fits: true }];
}

/** The second half of `profile`, which also takes an image. The caller can let go of the files' bytes first. */
export function profileSubject(
  subject: Subject,
  { rate = DEFAULT_RATE, onProgress }: Pick<ProfileOptions, "rate" | "onProgress"> = {},
): Profile {
  if (!(rate > 0)) throw new InputError("the rate must be more than 0 log records a day");
  const { project, source, image } = subject;
  const during = (stage: string) => (fraction: number) => onProgress?.(stage, fraction);
  const eachWithProgress = <One, Result>(stage: string, all: readonly One[], work: (one: One) => Result): Result[] =>
    all.map((one, nth) => {
      during(stage)(nth / all.length);
      return work(one);
    });
  checkLimits(project);
  during("Packing")(0);
  const whole = survey(project);
  const isStandard = READERS.some(({ memory }) => memory === project.memory);
  const sizes = isStandard ? READERS : [...READERS, { name: "--memory", memory: project.memory }];
  const chosen = sizes.findIndex(({ memory }) => memory === project.memory);
  const rooms = eachWithProgress("Packing", sizes, ({ memory }) => roomIn(whole, memory));
  const stored = image && storedPacking(image.report);
  const packings = rooms.map((room) => (stored?.memory === room.plan.project.memory ? stored : plannedPacking(room)));
  const readers = packings.map((packing, nth) => readerRoom(sizes[nth].name, packing, rate));
  const [{ plan }, packing, reader] = [rooms[chosen], packings[chosen], readers[chosen]];

  const views = whole.columns.map((column) => new ColumnView(subject, column));
  const statistics = eachWithProgress("Examining columns", views, (view) => statisticsOf(view, whole, plan));
  const [table, log] = packing.tables.map((part, id) => {
    const own = statistics.filter((_, column) => whole.columns[column].table === id);
    return { ...part, columns: part.columns.map((column, at) => ({ ...column, ...own[at] })) };
  });
  const checks = checksOf(views, subject);

  const trial = packing === stored ? undefined : trialPlan(whole, rooms[chosen]);
  const tried = trial?.project ?? project;
  const eeprom = trial ? trial.neededBytes <= project.memory && eepromOf(trial) : image?.eeprom;
  const macros = eeprom ? macroCosts(subject, tried, eeprom, during("Running macros")) : [];
  const unindexed = source ? unindexedPaths(source, plan) : [];
  const rebuild = packing === stored ? rebuildAdvice(stored, plannedPacking(rooms[chosen])) : [];
  return {
    name: subject.name,
    input: image ? "image" : "source",
    fits: reader.fits,
    memory: project.memory,
    neededBytes: packing.neededBytes,
    packing: packing.name,
    rate,
    program: { bytes: project.program.length },
    table: { ...reader.table, ...table },
    log: { ...reader.log, ...log },
    readers,
    stock: stockFit(subject.schema, [table.records, log.records]),
    checks,
    tried: { table: tried.tables[TABLE].rows.length, log: tried.tables[LOG].rows.length },
    macros,
    unindexed,
    advice: [...rebuild, ...adviceFor(subject, whole, plan, unindexed, during("Trying changes"))],
    skippedRows: subject.skippedRows,
    diagnostics: subject.diagnostics,
  };
}

/** Throws `InputError` for any mistake that would stop a build, but not for bad rows or a herd that is too large. */
export function profile(source: BuildSource, options: ProfileOptions = {}): Profile {
  const onProgress = (fraction: number): void => options.onProgress?.(READING, fraction);
  return profileSubject(sourceSubject(source, { ...options, onProgress }), options);
}
