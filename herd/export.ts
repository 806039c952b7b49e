import { LOG, TABLE } from "../image/schema/schema.js";
import { InputError } from "../text/diagnostic.js";
import type { HerdContents } from "./contents.js";
import { type ExportOptions, exportRows } from "./files/export.js";

/** The bytes of a herd file, by default as the HHR Manager writes it. */
export function exportTable(herd: HerdContents, which: "table" | "log", options: ExportOptions = {}): Uint8Array {
  const { schema, globals, messages } = herd;
  const columns = schema.tables[which === "log" ? LOG : TABLE];
  if (columns.length === 0) throw new InputError(`the program has no ${which} to export`);
  return exportRows(herd[which].rows(), { columns, formats: schema.formats, globals, messages }, options);
}
