// Makes and writes the files that the export flags ask for.
import { dirname, join } from "node:path";
import type { HerdContents } from "../herd/contents.js";
import { linkOf } from "../herd/export/animals.js";
import { ownColumn, type Selection, type TableName } from "../herd/export/selection.js";
import { exportTable } from "../herd/export.js";
import { type ExportOptions, exportGlobals } from "../herd/files/export.js";
import type { HerdFile } from "../herd/files/import.js";
import { openImage } from "../herd/herd.js";
import { describeWriteBack, writeBack } from "../herd/write-back/index.js";
import { InputError, printable } from "../text/diagnostic.js";
import { isSameFile, isStream, refuseOverwriting } from "./files.js";
import { replaceFile } from "./history.js";
import { openImageFile } from "./image-file.js";
import { type ImportFlags, importOptionsOf, readHerdFile } from "./import-options.js";
import { reportDiagnostics } from "./report.js";

export interface ExportFlags extends Omit<ExportOptions, "format" | "onWarning" | "since">, ImportFlags {
  table?: string;
  log?: string;
  globals?: string;
  since?: string;
  /** The first is for the table, if that is written. */
  into?: string[];
}

interface Output {
  path: string;
  bytes: Uint8Array;
  /** What to say once it is written. */
  summary: string[];
  hasBothTables?: boolean;
}

export const GLOBALS_FILE = "global out.txt";

const warner = (path: string) => (message: string) =>
  console.error(printable(`${isStream(path) ? "hds" : path}: warning: ${message}`));

/**
 * Where both tables are written, each takes the columns and conditions that name it, and the log also follows the
 * conditions on its animals. A name that neither has goes to both, which refuse it.
 */
function selectionFor(herd: HerdContents, which: TableName, flags: ExportFlags): Pick<Selection, "columns" | "where"> {
  if (flags.table === undefined || flags.log === undefined) return flags;
  const other = which === "log" ? "table" : "log";
  const isOwn = (name: string): boolean => Boolean(ownColumn(herd, which, name) || !ownColumn(herd, other, name));
  const columns = flags.columns?.filter((chosen) => "text" in chosen || isOwn(chosen.column));
  return {
    columns: columns?.some((chosen) => "column" in chosen) ? columns : undefined,
    where: flags.where?.filter(({ column }) => isOwn(column) || (which === "log" && linkOf(herd.schema))),
  };
}

function intoOutput(
  herd: HerdContents,
  which: TableName,
  path: string,
  file: HerdFile,
  options: ExportOptions & ImportFlags,
): Output {
  const { where, since, changed, onWarning } = options;
  const result = writeBack(herd, which, file, { ...importOptionsOf(options), where, since, changed, onWarning });
  const isWorkbook = result.format === "xlsx";
  if (isWorkbook !== /\.xls[xm]$/i.test(path) && !isStream(path) && !isSameFile(path, file.name)) {
    const [kind, ending] = isWorkbook ? ["a workbook", ".xlsx"] : ["a text file", ".csv"];
    throw new InputError(`${file.name} is ${kind}, and --into keeps it one: give ${path} the ending ${ending}`);
  }
  reportDiagnostics(result.diagnostics);
  return { path, bytes: result.bytes, summary: describeWriteBack(result), hasBothTables: result.isEventList };
}

function tableOutputs(herd: HerdContents, flags: ExportFlags, sharesFile: boolean): Output[] {
  const since = flags.since === undefined ? undefined : openImageFile(flags.since, openImage);
  const files = (flags.into ?? []).map(readHerdFile);
  const outputs: Output[] = [];
  for (const which of ["table", "log"] as const) {
    const path = flags[which];
    if (path === undefined || (sharesFile && outputs[0]?.hasBothTables)) continue;
    const { columns, where } = selectionFor(herd, which, flags);
    const format = /\.xlsx$/i.test(path) ? "xlsx" : "csv";
    const options = { ...flags, columns, where, since, format, onWarning: warner(path) } as const;
    // One workbook may have a sheet for each table. The log is then laid over what the table has left.
    const earlier = sharesFile ? outputs.pop() : undefined;
    const file = earlier ? { name: files[0].name, bytes: earlier.bytes } : files[outputs.length];
    if (!file && /\.xlsm$/i.test(path)) throw new InputError(`${path} would have no macros: end its name in .xlsx`);
    const output = file
      ? intoOutput(herd, which, path, file, options)
      : { path, bytes: exportTable(herd, which, options), summary: [] };
    outputs.push({ ...output, summary: [...(earlier?.summary ?? []), ...output.summary] });
  }
  return outputs;
}

/** Writes nothing unless every file can be made. `kept` are paths that must not be overwritten. */
export function writeExports(herd: HerdContents, flags: ExportFlags, kept: readonly (string | undefined)[] = []): void {
  const { table, log, into = [] } = flags;
  const paths = [table, log].filter((path) => path !== undefined);
  const database = paths.find((path) => !isStream(path));
  const beside = herd.globalsFromFile && database !== undefined ? join(dirname(database), GLOBALS_FILE) : undefined;
  const globals = flags.globals ?? beside;
  const isOneFile = (files: readonly string[]): boolean => files.every((path) => isSameFile(path, files[0]));
  const sharesFile = paths.length === 2 && into.length > 0 && isOneFile(paths) && isOneFile(into);
  const sources = into.filter((path, at) => !isSameFile(path, paths[at]));
  refuseOverwriting([...(sharesFile ? [table] : paths), globals], [...kept, flags.since, ...sources]);
  const outputs = tableOutputs(herd, flags, sharesFile);
  if (globals !== undefined)
    outputs.push({ path: globals, bytes: exportGlobals(herd.globals, flags.encoding), summary: [] });
  for (const { path, bytes, summary } of outputs) {
    replaceFile(path, bytes);
    for (const line of summary) console.error(printable(`${isStream(path) ? "hds" : path}: ${line}`));
  }
}
