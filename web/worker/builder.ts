// The whole build, as `hds build` does it.

import { type BuildOptions, type BuildSource, build } from "../../compiler/build.js";
import { checkSource } from "../../compiler/check/index.js";
import { starterProgram } from "../../compiler/init/index.js";
import type { Program } from "../../compiler/model.js";
import { parseColumnMap } from "../../herd/files/column-map.js";
import { exportRows } from "../../herd/files/export.js";
import type { HerdFile } from "../../herd/files/import.js";
import { type Herd, openImage } from "../../herd/herd.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import type { HerdRole, Settings } from "../protocol.js";
import type { Sample } from "./designer.js";

const SAMPLE_RECORDS = 200;
/** The preview fills a new memory for each keystroke. */
const MOST_SAMPLE_MEMORY = 2 * 2 ** 20;
const MOST_LISTED = 500;

export interface HerdBlob {
  name: string;
  blob: Blob;
}

export interface BuildRequest {
  source: BuildSource;
  herd: Partial<Record<HerdRole, HerdBlob>>;
  settings: Settings;
}

export interface BuildReport {
  /** The first of those that checking the program alone does not give. */
  diagnostics: Diagnostic[];
  errors: number;
  warnings: number;
  /** Why there is no image, unless it is the program's own errors. */
  problem?: string;
  skippedRows: number;
  product?: { image: Uint8Array; program: Program; sample: Sample };
}

async function read({ name, blob }: HerdBlob): Promise<HerdFile> {
  return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
}

function optionsOf({ map, ...settings }: Settings): BuildOptions {
  const pairs = map ? parseColumnMap(map) : undefined;
  if (map && !pairs) throw new InputError("write the column map as COL=heading,COL=heading, with each column once");
  return { ...settings, map: pairs };
}

function sampleOf(herd: Herd, role: HerdRole): HerdFile | undefined {
  const table = herd[role];
  const rows = Array.from(table.filter().subarray(0, SAMPLE_RECORDS), (record) => table.row(record));
  if (rows.length === 0) return undefined;
  const target = { ...herd, columns: table.columns, formats: herd.schema.formats };
  return { name: role, bytes: exportRows(rows, target, { heading: true }) };
}

export async function buildImage({ source, herd, settings }: BuildRequest): Promise<BuildReport> {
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
    if (error instanceof InputError) return { ...report(error.diagnostics), problem: error.message };
    throw error;
  }
}

/** As `hds init`. */
export async function starterFor(file: HerdBlob, settings: Settings): Promise<{ text: string; settings: Settings }> {
  const { codepage, nullText, dateOrder, sheet } = settings;
  const { source, options } = starterProgram(await read(file), {
    ...{ codepage, nullText, dateOrder, sheet },
    today: new Date().toLocaleDateString("sv"),
    commandFor: () => "hds build, and the options that the page shows under Herd files",
  });
  const map = options.map && Array.from(options.map, (pair) => pair.join("=")).join(",");
  return { text: source, settings: { ...options, map } };
}
