// The whole build, as `hds build` does it.

import { type BuildSource, build } from "../../compiler/build.js";
import { checkSource } from "../../compiler/check/index.js";
import type { Program } from "../../compiler/model.js";
import { exportRows } from "../../herd/files/export.js";
import type { HerdFile } from "../../herd/files/import.js";
import { type Herd, openImage } from "../../herd/herd.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import type { FileDiagnostic } from "../../text/reading.js";
import { HERD_ROLES, type HerdRole, optionsOf, type Settings } from "../protocol.js";
import type { Sample } from "./designer.js";
import { unlessRefused } from "./refusal.js";

const SAMPLE_RECORDS = 200;
/** The preview fills a new memory for each keystroke. */
const MOST_SAMPLE_MEMORY = 2 * 2 ** 20;
const MOST_LISTED = 500;
/** Reading stopped for too many errors, and a column has no heading. */
const MISMATCH_CODES = ["HDS600", "HDS603"];
/** A larger file that does not fit stops the reading. */
const MOST_REREAD_BYTES = 200_000;

export interface HerdBlob {
  name: string;
  blob: Blob;
  /** Differs between two files of one name. */
  version?: string;
}

export interface BuildRequest {
  source: BuildSource;
  herd: Partial<Record<HerdRole, HerdBlob>>;
  settings: Settings;
}

export interface BuildReport {
  /** The first of those that checking the program alone does not give. */
  diagnostics: FileDiagnostic[];
  errors: number;
  warnings: number;
  /** Why there is no image, unless it is the program's own errors. */
  problem?: string;
  /** The file that was not made for this program. */
  mismatch?: HerdRole;
  skippedRows: number;
  product?: { image: Uint8Array; program: Program; sample: Sample };
}

export async function read({ name, blob }: HerdBlob): Promise<HerdFile> {
  return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
}

function sampleOf(herd: Herd, role: HerdRole): HerdFile | undefined {
  const table = herd[role];
  const rows = Array.from(table.filter().subarray(0, SAMPLE_RECORDS), (record) => table.row(record));
  if (rows.length === 0) return undefined;
  const target = { ...herd, columns: table.columns, formats: herd.schema.formats };
  return { name: role, bytes: exportRows(rows, target, { heading: true }) };
}

/** A file does not fit if it lacks columns or most of its rows are bad. */
async function mismatchOf(
  { source, herd, settings }: BuildRequest,
  all: readonly Diagnostic[],
): Promise<HerdRole | undefined> {
  for (const role of HERD_ROLES) {
    const file = herd[role];
    const errors = all.filter((one) => one.severity === "error" && one.file === file?.name);
    if (errors.some(({ code }) => MISMATCH_CODES.includes(code))) return role;
    if (!file || errors.length === 0 || file.blob.size > MOST_REREAD_BYTES) continue;
    const options = { ...optionsOf(settings), [role]: await read(file), skipBadRows: true };
    const built = unlessRefused(() => build(source, options));
    if (built && built.skippedRows > built.records[role]) return role;
  }
  return undefined;
}

export async function buildImage(request: BuildRequest): Promise<BuildReport> {
  const { source, herd, settings } = request;
  const checked = checkSource(source.text, source);
  const own = new Set(checked.diagnostics.map(({ file, line, code }) => `${file}:${line}:${code}`));
  const report = (all: readonly Diagnostic[]): BuildReport => {
    const others = all.filter(({ file, line, code }) => !own.has(`${file}:${line}:${code}`));
    const errors = others.filter(({ severity }) => severity === "error").length;
    return { diagnostics: others.slice(0, MOST_LISTED), errors, warnings: others.length - errors, skippedRows: 0 };
  };
  if (!checked.program) return report([]);
  try {
    const [table, log] = await Promise.all([herd.table, herd.log].map((file) => file && read(file)));
    const { image, diagnostics, skippedRows } = build(source, { ...optionsOf(settings), table, log });
    const opened = openImage(image);
    const memory = settings.memory && Math.min(settings.memory, MOST_SAMPLE_MEMORY);
    const sample = { table: sampleOf(opened, "table"), log: sampleOf(opened, "log"), memory };
    return { ...report(diagnostics), skippedRows, product: { image, program: checked.program, sample } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      ...report(error.diagnostics),
      problem: error.message,
      mismatch: await mismatchOf(request, error.diagnostics),
    };
  }
}
