// A program's text and its herd files in, an image out.
import {
  type HerdFile,
  type ImportOptions,
  importedCharacters,
  importRows,
  optionsFor,
  type Place,
  type Target,
} from "../herd/files/import.js";
import { packImage } from "../image/pack/pack.js";
import { hintsFor, type Project, type ProjectTable } from "../image/pack/project.js";
import { RowBuffer } from "../image/pack/rows.js";
import { LOG, TABLE, type TableId } from "../image/schema/schema.js";
import { valueCodec } from "../image/schema/value.js";
import type { Charset } from "../text/charset.js";
import type { CodePage } from "../text/codepages.js";
import { type Diagnostic, hasErrors, InputError } from "../text/diagnostic.js";
import { type ChosenCharset, chooseCharset } from "../text/repertoire.js";
import { type CheckOptions, checkSource } from "./check/index.js";
import { compile } from "./compile.js";
import type { Program } from "./model.js";

export const DEFAULT_MEMORY = 512 * 1024;

export interface BuildSource extends CheckOptions {
  text: string;
  /** The code page to prefer for the LCD, where more than one would show all the text. */
  codepage?: CodePage;
}

export interface BuildOptions extends ImportOptions {
  table?: HerdFile;
  log?: HerdFile;
  /** Bytes of EEPROM; 512 KB if not given. */
  memory?: number;
  /** True if not given. */
  optimize?: boolean;
}

export interface Prepared {
  project: Project;
  program: Program;
  chosen: ChosenCharset;
  /** The source line of the instruction at each address. */
  lines: Map<number, number>;
  /** Warnings only. */
  diagnostics: Diagnostic[];
  skippedRows: number;
}

export interface Built {
  image: Uint8Array;
  records: { table: number; log: number };
  /** Warnings only. */
  diagnostics: Diagnostic[];
  skippedRows: number;
}

/** One table, with the file that fills it. */
interface Load {
  target: Target;
  file: HerdFile | undefined;
  options: ImportOptions;
}

function refuse(what: string, diagnostics: readonly Diagnostic[]): InputError {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return new InputError(`${errors.toLocaleString("en")} ${errors === 1 ? "error" : "errors"} in ${what}`, diagnostics);
}

function loadOf({ schema, globals, messages }: Program, table: TableId, options: BuildOptions): Load {
  const file = table === TABLE ? options.table : options.log;
  const columns = schema.tables[table];
  if (file && columns.length === 0) {
    const lack = table === LOG ? "no log: it needs LOG_true and a LOG section" : "no columns in its TABLE section";
    throw new InputError(`${file.name} cannot be loaded, because the program has ${lack}`);
  }
  const messageTexts = new Map(Array.from(messages, ([number, { text }]) => [number, text]));
  const target = { columns, formats: schema.formats, globals, messages: messageTexts };
  return { target, file, options: file ? optionsFor(options, schema, table) : {} };
}

function charsetFor(
  characters: Map<string, Place>,
  loads: readonly Load[],
  preferred: CodePage | undefined,
): ChosenCharset {
  const places = new Map(characters);
  for (const { file, target, options } of loads) {
    for (const [character, place] of file ? importedCharacters(file, target, options) : []) {
      if (!places.has(character)) places.set(character, place);
    }
  }
  const chosen = chooseCharset(places.keys(), preferred);
  if ("charset" in chosen) return chosen;
  const { character, message, suggestion } = chosen;
  const place = places.get(character);
  if (!place) throw new InputError(`${message}: ${suggestion}`);
  throw refuse(place.file, [{ ...place, severity: "error", code: "HDS710", message, suggestion }]);
}

function fill(
  { target, file, options }: Load,
  charset: Charset,
): { table: ProjectTable; diagnostics: Diagnostic[]; skipped: number } {
  const codecs = target.columns.map((column) => valueCodec(column, charset));
  const rows = new RowBuffer(codecs.map(({ kind, width }) => ({ kind, width })));
  const declared = { globals: [...(target.globals?.keys() ?? [])], messages: [...(target.messages?.keys() ?? [])] };
  const columns = target.columns.map((column, at) => ({
    name: column.name,
    shape: rows.shapes[at],
    hints: hintsFor(column, declared),
  }));
  const bytes = new Uint8Array(rows.rowBytes);
  const result =
    file &&
    importRows(file, target, options, (row) => {
      for (let at = 0; at < codecs.length; at++) codecs[at].write(row[at], bytes, rows.offsets[at]);
      rows.append(bytes);
    });
  return { table: { rows, columns }, diagnostics: result?.diagnostics ?? [], skipped: result?.skipped ?? 0 };
}

/** All of a build but the packing. Throws `InputError`, with every diagnostic, if anything is wrong. */
export function prepare(source: BuildSource, options: BuildOptions = {}): Prepared {
  const { program, characters, diagnostics: remarks } = checkSource(source.text, source);
  if (!program) throw refuse(source.file, remarks);
  const loads = [loadOf(program, TABLE, options), loadOf(program, LOG, options)];
  const chosen = charsetFor(characters, loads, options.codepage ?? source.codepage);
  const filled = loads.map((load) => fill(load, chosen.charset));
  const diagnostics = [remarks, ...filled.map((part) => part.diagnostics)].flat();
  const faulty = loads.filter((_, at) => hasErrors(filled[at].diagnostics)).map(({ file }) => file?.name);
  if (faulty.length > 0) throw refuse(faulty.join(" and "), diagnostics);
  const { bytes, lines, ...storage } = compile(program, chosen, options.optimize ?? true);
  const tables = [filled[TABLE].table, filled[LOG].table] as const;
  const project = { ...storage, program: bytes, memory: options.memory ?? DEFAULT_MEMORY, tables };
  return { project, program, chosen, lines, diagnostics, skippedRows: filled[TABLE].skipped + filled[LOG].skipped };
}

/** The same input always gives the same bytes. Throws `InputError` for any mistake, and if the project does not fit. */
export function build(source: BuildSource, options: BuildOptions = {}): Built {
  const { project, diagnostics, skippedRows } = prepare(source, options);
  const records = { table: project.tables[TABLE].rows.length, log: project.tables[LOG].rows.length };
  try {
    return { image: packImage(project), records, diagnostics, skippedRows };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, diagnostics) : error;
  }
}
