// A program's text and its herd files in, an image out.
import {
  combinedResults,
  type HerdFile,
  type ImportOptions,
  optionsFor,
  type Place,
  type Target,
} from "../herd/files/import.js";
import { type LoadedFile, loadFile } from "../herd/load/load.js";
import { projectTable } from "../herd/merge/repack.js";
import { packStamped, withStamp } from "../herd/merge/stamp.js";
import { variableNotes } from "../herd/merge/variables.js";
import type { Project, ProjectTable } from "../image/pack/project.js";
import { LOG, type Row, TABLE, type TableId } from "../image/schema/schema.js";
import type { Charset } from "../text/charset.js";
import type { CodePage } from "../text/codepages.js";
import { type Diagnostic, hasErrors, InputError } from "../text/diagnostic.js";
import { type ChosenCharset, chooseCharset } from "../text/repertoire.js";
import { carryFrom } from "./carry/image.js";
import { type CarryOptions, messageTexts } from "./carry/records.js";
import { type CheckOptions, checkSource } from "./check/index.js";
import { compile } from "./compile.js";
import { withRecordedOptions } from "./init/recorded-options.js";
import type { Program } from "./model.js";

export const DEFAULT_MEMORY = 512 * 1024;

export interface BuildSource extends CheckOptions {
  text: string;
  /** The code page to prefer for the LCD, where more than one would show all the text. */
  codepage?: CodePage;
}

export interface BuildOptions extends ImportOptions, CarryOptions {
  table?: HerdFile;
  log?: HerdFile;
  /** An image file whose table, log, globals and settings are carried over. A herd file replaces its table or log. */
  from?: Uint8Array;
  /** Bytes of EEPROM; if not given, that of `from`, or else 512 KB. */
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
  /** By table: the line of each record in its herd file. */
  recordLines: (Int32Array | undefined)[];
  /** Warnings only. */
  diagnostics: Diagnostic[];
  skippedRows: number;
  /** What `from` changed or could not carry, a sentence each. */
  notes: string[];
}

export interface Built {
  image: Uint8Array;
  records: { table: number; log: number };
  /** Warnings only. */
  diagnostics: Diagnostic[];
  skippedRows: number;
  /** What `from` changed or could not carry, a sentence each. */
  notes: string[];
}

/** One table, with the file that fills it. */
interface Load {
  target: Target;
  file: HerdFile | undefined;
  loaded: LoadedFile | undefined;
}

function refuse(what: string, diagnostics: readonly Diagnostic[]): InputError {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return new InputError(`${errors.toLocaleString("en")} ${errors === 1 ? "error" : "errors"} in ${what}`, diagnostics);
}

function loadOf(program: Program, table: TableId, options: BuildOptions): Load {
  const { schema, globals } = program;
  const file = table === TABLE ? options.table : options.log;
  const columns = schema.tables[table];
  if (file && columns.length === 0) {
    const lack = table === LOG ? "no log: it needs LOG_true and a LOG section" : "no columns in its TABLE section";
    throw new InputError(`${file.name} cannot be loaded, because the program has ${lack}`);
  }
  const target = { columns, formats: schema.formats, globals, messages: messageTexts(program) };
  return { target, file, loaded: file && loadFile(file, target, optionsFor(options, schema, table)) };
}

function charsetFor(
  characters: Map<string, Place>,
  loads: readonly Load[],
  carried: ReadonlyMap<string, string>,
  preferred: CodePage | undefined,
): ChosenCharset {
  const places = new Map(characters);
  for (const { loaded } of loads) {
    for (const [character, place] of loaded?.characters ?? []) {
      if (!places.has(character)) places.set(character, place);
    }
  }
  const chosen = chooseCharset(new Set([...places.keys(), ...carried.keys()]), preferred);
  if ("charset" in chosen) return chosen;
  const { character, message, suggestion } = chosen;
  const place = places.get(character);
  const owner = carried.has(character) ? `${carried.get(character)}: ` : "";
  if (!place) throw new InputError(`${owner}${message}: ${suggestion}`);
  throw refuse(place.file, [{ ...place, severity: "error", code: "HDS710", message, suggestion }]);
}

function tableOf({ target, loaded }: Load, carried: readonly Row[], charset: Charset, program: Program): ProjectTable {
  const table = projectTable(target.columns, carried, charset, program);
  return loaded ? { ...table, rows: loaded.encode(charset) } : table;
}

function prepareWith(source: BuildSource, options: BuildOptions): Prepared {
  const { program, characters, diagnostics: remarks } = checkSource(source.text, source);
  if (!program) throw refuse(source.file, remarks);
  const loads = [loadOf(program, TABLE, options), loadOf(program, LOG, options)];
  const unloaded = ([TABLE, LOG] as const).filter((table) => !loads[table].file);
  const carried = options.from && carryFrom(options.from, program, unloaded, options);
  const codepage = options.codepage ?? source.codepage ?? carried?.codePage;
  const chosen = charsetFor(characters, loads, carried?.characters ?? new Map(), codepage);
  const { charset } = chosen;
  const read = combinedResults(loads.flatMap(({ loaded }) => loaded ?? []));
  const diagnostics = [...remarks, ...read.diagnostics];
  const faulty = loads.filter(({ loaded }) => hasErrors(loaded?.diagnostics ?? [])).map(({ file }) => file?.name);
  if (faulty.length > 0) throw refuse([...new Set(faulty)].join(" and "), diagnostics);

  const { bytes, lines, counters, ...storage } = compile(program, chosen, options.optimize ?? true);
  const { globals } = program;
  const stamp = { parent: carried?.parent, variableNotes: variableNotes(bytes, globals, counters) };
  const kept = carried?.variablesFor({ ...stamp, bytes, variables: storage.variables, globals, charset });
  const table = (id: TableId): ProjectTable => tableOf(loads[id], carried?.rows.get(id) ?? [], charset, program);
  const project: Project = {
    ...storage,
    variables: kept?.variables ?? storage.variables,
    program: withStamp(bytes, stamp),
    memory: options.memory ?? carried?.memory ?? DEFAULT_MEMORY,
    tables: [table(TABLE), table(LOG)],
  };
  const recordLines = loads.map(({ loaded }) => loaded?.lines);
  const notes = [...(carried?.notes ?? []), ...(kept?.notes ?? [])];
  return { project, program, chosen, lines, recordLines, diagnostics, skippedRows: read.skipped, notes };
}

/** All of a build but the packing. Throws `InputError`, with every diagnostic, if anything is wrong. */
export function prepare(source: BuildSource, options: BuildOptions = {}): Prepared {
  return withRecordedOptions(source.text, options, (chosen) => prepareWith(source, chosen));
}

/** The same input always gives the same bytes. Throws `InputError` for any mistake, and if the project does not fit. */
export function build(source: BuildSource, options: BuildOptions = {}): Built {
  const { project, diagnostics, skippedRows, notes } = prepare(source, options);
  const records = { table: project.tables[TABLE].rows.length, log: project.tables[LOG].rows.length };
  try {
    return { image: packStamped(project), records, diagnostics, skippedRows, notes };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, diagnostics) : error;
  }
}
