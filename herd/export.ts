import type { HerdContents } from "./contents.js";
import { packedCsv } from "./export/packed-csv.js";
import { chosenColumns, chosenRows, type TableName, targetOf } from "./export/selection.js";
import { type ExportOptions, exportFile, exportRows, writeRows } from "./files/export.js";
import { OpenTable } from "./query/table.js";

/** The bytes of a herd file, by default as the HHR Manager writes it. */
export function exportTable(herd: HerdContents, which: TableName, options: ExportOptions = {}): Uint8Array {
  const table = herd[which];
  const whole = targetOf(herd, which);
  const { columns, where = [], since } = options;
  if (table instanceof OpenTable && options.format !== "xlsx" && !columns && !since && where.length === 0)
    return exportFile(table.rows(), whole, options, (settled) => packedCsv(table, whole, settled));
  const records = chosenRows(herd, which, [...table.rows()], options);
  if (records.length === 0 && table.count() > 0) options.onWarning?.(`no record of the ${which} is chosen`);
  if (!columns) return exportRows(records, whole, options);
  const { target, rowOf } = chosenColumns(herd, which, columns);
  const heading = options.heading ?? columns.some((column) => column.heading !== undefined);
  return exportFile([], target, { ...options, heading }, (settled) => writeRows(records.map(rowOf), target, settled));
}
