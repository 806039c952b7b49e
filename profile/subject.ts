// What is profiled: a program with its herd files, or an image.
import { type BuildOptions, type BuildSource, type Prepared, prepare } from "../compiler/build.js";
import type { Program } from "../compiler/model.js";
import { programBytes, readProgram, variableBytes } from "../herd/contents.js";
import { type ImageReport, inspectImage } from "../herd/inspect.js";
import { worstChangeOf } from "../herd/merge/repack.js";
import { PackedTable } from "../herd/query/packed.js";
import { loadImage } from "../image/file.js";
import { hintsFor, type IndexWish, type Project, type ProjectTable } from "../image/pack/project.js";
import { RowBuffer } from "../image/pack/rows.js";
import { allColumns, type Column, type Schema } from "../image/schema/schema.js";
import { openVolume } from "../image/store/mount.js";
import { HOLE } from "../image/store/slot.js";
import type { Charset } from "../text/charset.js";
import type { Diagnostic } from "../text/diagnostic.js";
import { type FileDiagnostic, severityOf } from "../text/reading.js";

export interface Subject {
  name: string;
  project: Project;
  schema: Schema;
  charset: Charset;
  globals: ReadonlyMap<number, string>;
  messages: ReadonlyMap<number, string>;
  /** By table: the line of each record in its herd file. An image has none. */
  recordLines: readonly (Int32Array | undefined)[];
  /** An image does not keep the source's names and lines. */
  source?: Program;
  image?: { report: ImageReport; eeprom: Uint8Array };
  skippedRows: number;
  /** Warnings only. */
  diagnostics: Diagnostic[];
}

/** Skipping turns a bad row's error into a warning, which keeps the error's code. */
export const isSkippedRow = ({ code, leftOut }: FileDiagnostic): boolean =>
  leftOut?.kind === "rows" && severityOf(code) === "error";

function prepareLeniently(source: BuildSource, options: BuildOptions): Prepared {
  const prepared = prepare(source, { ...options, skipBadRows: true });
  if (options.skipBadRows || prepared.skippedRows === 0) return prepared;
  const hasNoRecords = prepared.project.tables.every(({ rows }) => rows.length === 0);
  // A plain build loads a row whose only fault is an empty cell. A file without one good row is the wrong file.
  const isOnlyEmptyCells = prepared.diagnostics.every((one) => !isSkippedRow(one) || /cell is empty/.test(one.message));
  return hasNoRecords || isOnlyEmptyCells ? prepare(source, options) : prepared;
}

/** Bad rows are left out, with warnings. Throws `InputError` for any other mistake that would stop a build. */
export function sourceSubject(source: BuildSource, options: BuildOptions): Subject {
  const { project, program, chosen, recordLines, skippedRows, diagnostics } = prepareLeniently(source, options);
  const { header, schema, globals } = program;
  const messages = new Map(Array.from(program.messages, ([number, { text }]) => [number, text]));
  const { charset } = chosen;
  return {
    name: header.name,
    project,
    schema,
    charset,
    globals,
    messages,
    recordLines,
    source: program,
    skippedRows,
    diagnostics,
  };
}

function unpacked(
  packed: PackedTable,
  columns: readonly Column[],
  declared: Parameters<typeof hintsFor>[1],
): ProjectTable {
  const { fields } = packed.layout;
  const live = Uint32Array.from({ length: packed.used }, (_, record) => record).filter(
    (record) => packed.pointer(record) !== HOLE,
  );
  const values = fields.map((field) => {
    const { width } = field;
    const [all, value] = [new Uint8Array(live.length * width), new Uint8Array(width)];
    for (let nth = 0; nth < live.length; nth++) all.set(packed.read(field, live[nth], value), nth * width);
    return all;
  });
  const shapes = fields.map(({ kind, width }) => ({ kind, width }));
  return {
    rows: RowBuffer.over(shapes, values, live.length),
    columns: columns.map((column, at) => ({ name: column.name, shape: shapes[at], hints: hintsFor(column, declared) })),
  };
}

/**
 * Throws `ImageFault` if anything is wrong with the image file.
 * @param memory With another size than the image's own, its records are packed afresh.
 */
export function imageSubject(file: Uint8Array, memory?: number): Subject {
  const report = inspectImage(file);
  const eeprom = loadImage(file);
  const volume = openVolume(eeprom);
  const { name, schema, charset, messages, ...description } = readProgram(eeprom.bytes, volume);
  const [program, variables] = [programBytes, variableBytes].map((part) => part(eeprom.bytes, volume));
  const globals = description.globals(variables);
  const declared = { globals: [...globals.keys()], messages: [...messages.keys()] };
  const [table, log] = volume.layout.tables.map((layout) =>
    unpacked(new PackedTable(eeprom.bytes, volume, layout), schema.tables[layout.id], declared),
  );
  const indexes = allColumns(schema).flatMap(({ unique }, column): IndexWish[] =>
    volume.layout.fields[column].indexAnchor === 0 ? [] : [{ column, reason: unique ? "unique" : "asked" }],
  );
  const worstChange = worstChangeOf(program);
  const project = {
    program,
    variables,
    memory: memory ?? report.memory.bytes,
    tables: [table, log] as const,
    indexes,
    worstChange,
  };
  const image = { report, eeprom: eeprom.bytes };
  return { name, project, schema, charset, globals, messages, recordLines: [], image, skippedRows: 0, diagnostics: [] };
}
