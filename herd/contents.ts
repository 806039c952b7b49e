// What a valid image and a salvaged one have in common.
import { describeProgram, type ProgramDescription } from "../image/program/describe.js";
import { Program } from "../image/program/program.js";
import { verifyProgram } from "../image/program/verify.js";
import { allColumns, type Row, type Schema } from "../image/schema/schema.js";
import { valueCodec } from "../image/schema/value.js";
import { invalid } from "../image/store/faults.js";
import type { Volume } from "../image/store/volume.js";

export interface RowSource {
  rows(): Iterable<Row>;
  count(): number;
}

export interface HerdContents<Table extends RowSource = RowSource> {
  /** From the HEADER. */
  readonly name: string;
  readonly schema: Schema;
  /** The Windows code page, or undefined for HHR-China. */
  readonly codePage: ProgramDescription["codePage"];
  /** Texts by number, with the globals as the reader last had them. */
  readonly globals: ReadonlyMap<number, string>;
  readonly messages: ReadonlyMap<number, string>;
  /** The HEADER says `GL_file`. */
  readonly globalsFromFile: boolean;
  readonly table: Table;
  readonly log: Table;
}

export function programBytes(memory: Uint8Array, { header }: Volume): Uint8Array {
  return memory.subarray(header.programStart, header.programStart + header.programLength);
}

export function variableBytes(memory: Uint8Array, { header }: Volume): Uint8Array {
  return memory.subarray(header.variablesStart + 2, header.dictionariesStart);
}

/** Verifies the program, and that its columns are those of the store. */
export function readProgram(memory: Uint8Array, volume: Volume): ProgramDescription {
  const { fields } = volume.layout;
  const bytes = programBytes(memory, volume);
  verifyProgram(new Program(bytes), fields, volume.header.columnCounts[0]);
  const program = describeProgram(bytes);
  for (const [at, column] of allColumns(program.schema).entries()) {
    const { kind, width } = valueCodec(column, program.charset);
    if (kind !== fields[at].kind || width !== fields[at].width) throw invalid(`the shape of column ${at + 1}`);
  }
  return program;
}

export function contentsOf<Table extends RowSource>(
  { name, schema, codePage, messages, globals, globalsFromFile }: ProgramDescription,
  variables: Uint8Array,
  [table, log]: readonly Table[],
): HerdContents<Table> {
  return { name, schema, codePage, messages, globals: globals(variables), globalsFromFile, table, log };
}
