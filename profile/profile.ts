// Will a herd fit, and how will it feel? Works from the builder's own plan, so a herd of any size gets an answer.
import { type BuildOptions, type BuildSource, type Prepared, prepare } from "../compiler/build.js";
import { checkLimits } from "../image/pack/pack.js";
import { type ColumnCost, columnCost, type Plan, planImage } from "../image/pack/plan.js";
import { type Survey, survey } from "../image/pack/survey.js";
import { LOG, TABLE, type TableId } from "../image/schema/schema.js";
import { fieldBits } from "../image/store/layout.js";
import { type Diagnostic, InputError } from "../text/diagnostic.js";
import { type Advice, adviceFor } from "./advice.js";
import { type MacroCosts, macroCosts } from "./macros.js";
import { eepromOf, type Room, roomIn, rowsFitting } from "./room.js";
import { type UnindexedPath, unindexedPaths } from "./unindexed.js";
import { firstRows } from "./variants.js";

export const DEFAULT_RATE = 200;
export const READING = "Reading";
const READERS = [
  { name: "V1", memory: 256 * 1024 },
  { name: "V2", memory: 512 * 1024 },
];
/** Macros are tried on this part of the rows that would fit, so that their scans have room to add records. */
const TRIAL_FILL = 0.9;

export interface ProfileOptions extends Omit<BuildOptions, "onProgress"> {
  /** New log records a day; 200 if not given. */
  rate?: number;
  onProgress?: (stage: string, fraction: number) => void;
}

export interface TableRoom {
  /** What the table could grow to on the reader, if the other stays as it is. Past the memory: what would fit. */
  capacity: number;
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

export interface TableProfile extends TableRoom {
  records: number;
  slotBits: number;
  columns: ({ name: string; bits: number } & ColumnCost)[];
}

export interface Profile {
  name: string;
  fits: boolean;
  memory: number;
  /** With the journal and the reserve. */
  neededBytes: number;
  /** How much room to grow the codes keep: roomy, snug, tight or solid. */
  packing: string;
  rate: number;
  program: { bytes: number };
  table: TableProfile;
  log: TableProfile & { days: number | null };
  /** V1, V2, and the memory that was asked for if it is neither. */
  readers: ReaderRoom[];
  /** The records that the macros were tried on: all of them, if they fit. */
  tried: { table: number; log: number };
  macros: MacroCosts[];
  unindexed: UnindexedPath[];
  advice: Advice[];
  skippedRows: number;
  /** Warnings only. */
  diagnostics: Diagnostic[];
}

function readerRoom(name: string, { plan, fits, capacity }: Room, rate: number): ReaderRoom {
  const [table, log] = plan.tables.map(({ rows }, id) => ({
    capacity: capacity[id],
    left: Math.max(0, capacity[id] - rows),
  }));
  const days = plan.tables[LOG].columns.length > 0 ? Math.floor(log.left / rate) : null;
  return { name, memory: plan.project.memory, fits, neededBytes: plan.neededBytes, table, log: { ...log, days } };
}

function tableProfile(plan: Plan, id: TableId): Omit<TableProfile, keyof TableRoom> {
  const { rows, slotBits, columns } = plan.tables[id];
  return {
    records: rows,
    slotBits,
    columns: columns.map((column) => ({
      name: column.name,
      bits: fieldBits(column.code),
      ...columnCost(plan, column),
    })),
  };
}

/** The whole project if it fits. Otherwise the first animals, and if the log is in their way then none of it. */
function trialPlan(whole: Survey, room: Room): Plan {
  if (room.fits) return room.plan;
  const base = room.capacity[TABLE] > 0 ? whole : survey(firstRows(whole.project, LOG, 0), whole);
  const fitting = room.capacity[TABLE] || rowsFitting(base, TABLE);
  const rows = fitting === base.project.tables[TABLE].rows.length ? fitting : Math.floor(TRIAL_FILL * fitting);
  return planImage(survey(firstRows(base.project, TABLE, rows), base));
}

/** The second half of `profile`, for a caller that wants to let go of the files' bytes first. */
export function profilePrepared(
  { project, program, diagnostics, skippedRows }: Prepared,
  { rate = DEFAULT_RATE, onProgress }: Pick<ProfileOptions, "rate" | "onProgress">,
): Profile {
  if (!(rate > 0)) throw new InputError("the rate must be more than 0 log records a day");
  const during = (stage: string) => (fraction: number) => onProgress?.(stage, fraction);
  checkLimits(project);
  during("Packing")(0);
  const whole = survey(project);
  const isStandard = READERS.some(({ memory }) => memory === project.memory);
  const sizes = isStandard ? READERS : [...READERS, { name: "--memory", memory: project.memory }];
  const rooms = sizes.map(({ memory }, nth) => {
    during("Packing")((nth + 1) / (sizes.length + 1));
    return roomIn(whole, memory);
  });
  const readers = rooms.map((room, nth) => readerRoom(sizes[nth].name, room, rate));
  const chosen = sizes.findIndex(({ memory }) => memory === project.memory);
  const { plan, fits } = rooms[chosen];
  const trial = trialPlan(whole, rooms[chosen]);
  const canRun = trial.neededBytes <= project.memory;
  const unindexed = unindexedPaths(program, plan);
  return {
    name: program.header.name,
    fits,
    memory: project.memory,
    neededBytes: plan.neededBytes,
    packing: plan.packing.name,
    rate,
    program: { bytes: project.program.length },
    table: { ...readers[chosen].table, ...tableProfile(plan, TABLE) },
    log: { ...readers[chosen].log, ...tableProfile(plan, LOG) },
    readers,
    tried: { table: trial.tables[TABLE].rows, log: trial.tables[LOG].rows },
    macros: canRun ? macroCosts(program, trial.project, eepromOf(trial), during("Running macros")) : [],
    unindexed,
    advice: adviceFor(program, whole, plan, unindexed, during("Trying changes")),
    skippedRows,
    diagnostics,
  };
}

/** Throws `InputError` for any mistake that would stop a build, but not for a herd that is too large. */
export function profile(source: BuildSource, options: ProfileOptions = {}): Profile {
  const onProgress = (fraction: number): void => options.onProgress?.(READING, fraction);
  return profilePrepared(prepare(source, { ...options, onProgress }), options);
}
