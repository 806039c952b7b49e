// The work that is done on image files: counting, exporting and building.
import { type BuildOptions, type BuildSource, build } from "../../../compiler/build.js";
import { ColumnsWouldBeLost } from "../../../compiler/carry/records.js";
import { checkSource } from "../../../compiler/check/index.js";
import { exportTable } from "../../../herd/export.js";
import { type ExportOptions, exportGlobals } from "../../../herd/files/export.js";
import { openImage } from "../../../herd/herd.js";
import { diffImages } from "../../../herd/merge/diff.js";
import { describeWriteBack, writeBack } from "../../../herd/write-back/index.js";
import { readFileStart } from "../../../image/file.js";
import { allColumns } from "../../../image/schema/schema.js";
import { areEqual } from "../../../image/store/bytes.js";
import { InputError } from "../../../text/diagnostic.js";
import { counted } from "../../../text/numbers.js";
import type { FileDiagnostic } from "../../../text/reading.js";
import { HERD_ROLES, type HerdRole, optionsOf, type Settings } from "../../protocol.js";
import { type BuildRequest, type HerdBlob, read } from "../../worker/builder.js";

const MOST_LISTED = 100;

/** Throws if anything is wrong with the image. */
export function contentsOf(image: Uint8Array): string {
  const { table, log } = openImage(image);
  return counted(table.count(), "record") + (log.count() > 0 ? ` and ${counted(log.count(), "log record")}` : "");
}

/** The records that differ from those of the images that were last saved. Without one, that is all of them. */
export function countChanges(image: Uint8Array, saved: Partial<Record<HerdRole, Uint8Array>>): number {
  const { table, log } = saved;
  const ofTable = table && diffImages(table, image);
  const isOneImage = table && areEqual(table, log);
  const diffs = { table: ofTable?.table, log: (isOneImage ? ofTable : log && diffImages(log, image))?.log };
  const counts = HERD_ROLES.map((role) => {
    const diff = diffs[role];
    return diff ? diff.added.length + diff.changed.length + diff.removed.length : openImage(image)[role].count();
  });
  return counts[0] + counts[1];
}

export function exportRecords(
  image: Uint8Array,
  role: HerdRole,
  options: ExportOptions,
): { bytes: Uint8Array; warnings: string[] } {
  const warnings: string[] = [];
  const bytes = exportTable(openImage(image), role, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { bytes, warnings };
}

export interface SpreadsheetReport {
  bytes?: Uint8Array;
  problem?: string;
  notes: string[];
  diagnostics: FileDiagnostic[];
}

export async function updateSpreadsheet(
  image: Uint8Array,
  role: HerdRole,
  file: HerdBlob,
  settings: Settings,
): Promise<SpreadsheetReport> {
  const warnings: string[] = [];
  try {
    const options = { ...optionsOf(settings), onWarning: (warning: string) => warnings.push(warning) };
    const written = writeBack(openImage(image), role, await read(file), options);
    return {
      bytes: written.bytes,
      notes: [...describeWriteBack(written), ...warnings],
      diagnostics: written.diagnostics,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: error.message, notes: [], diagnostics: error.diagnostics.slice(0, MOST_LISTED) };
  }
}

export const globalsOf = (image: Uint8Array): Uint8Array => exportGlobals(openImage(image).globals);

export interface ProgramReport {
  image?: Uint8Array;
  memory?: number;
  /** Why there is no image. */
  problem?: string;
  /** Columns that have values and that the program lacks. */
  lostColumns?: string[];
  notes: string[];
  diagnostics: FileDiagnostic[];
}

/** As `hds build`, and with `carried` as `hds build --from`. */
export async function buildProgram(
  { source, herd, settings }: BuildRequest,
  carried?: Pick<BuildOptions, "from" | "drop">,
): Promise<ProgramReport> {
  try {
    const [table, log] = await Promise.all([herd.table, herd.log].map((file) => file && read(file)));
    const { image, diagnostics, notes } = build(source, { ...optionsOf(settings), table, log, ...carried });
    const { memory } = readFileStart(image).header;
    return {
      image,
      memory,
      notes: [`It has ${contentsOf(image)}.`, ...notes],
      diagnostics: diagnostics.slice(0, MOST_LISTED),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof ColumnsWouldBeLost) return { lostColumns: [...error.columns], notes: [], diagnostics: [] };
    return { problem: error.message, notes: [], diagnostics: error.diagnostics.slice(0, MOST_LISTED) };
  }
}

/** The program's columns that the image does not have. */
export function newColumns(source: BuildSource, image: Uint8Array): string[] {
  const { program } = checkSource(source.text, source);
  const old = allColumns(openImage(image).schema).map(({ name }) => name);
  return program ? allColumns(program.schema).flatMap(({ name }) => (old.includes(name) ? [] : name)) : [];
}
