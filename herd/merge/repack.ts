// Packs records afresh under an image's own program, without the program's source.
import { hintsFor, type IndexWish, type ProjectTable, type WorstChange } from "../../image/pack/project.js";
import { RowBuffer } from "../../image/pack/rows.js";
import { allInstructions, type Instruction } from "../../image/program/instruction.js";
import { GLOBAL_BYTES } from "../../image/program/layout.js";
import { OPCODES, type OperandKind } from "../../image/program/opcodes.js";
import { Program } from "../../image/program/program.js";
import { allColumns, type Column, LOG, type Row, TABLE } from "../../image/schema/schema.js";
import { valueCodec } from "../../image/schema/value.js";
import { COLUMN_ENTRY, COLUMNS_START } from "../../image/store/format.js";
import type { Charset } from "../../text/charset.js";
import { readSnapshot, type Snapshot } from "./snapshot.js";
import { imageId, packStamped, withStamp } from "./stamp.js";

interface Texts {
  globals: ReadonlyMap<number, unknown>;
  messages: ReadonlyMap<number, unknown>;
}

/** The charset must have every character of the rows. */
export function projectTable(
  columns: readonly Column[],
  records: readonly Row[],
  charset: Charset,
  { globals, messages }: Texts,
): ProjectTable {
  const codecs = columns.map((column) => valueCodec(column, charset));
  const shapes = codecs.map(({ kind, width }) => ({ kind, width }));
  const values = codecs.map(({ width, write }, at) => {
    const bytes = new Uint8Array(records.length * width);
    for (let row = 0; row < records.length; row++) write(records[row][at], bytes, row * width);
    return bytes;
  });
  const declared = { globals: [...globals.keys()], messages: [...messages.keys()] };
  return {
    rows: RowBuffer.over(shapes, values, records.length),
    columns: columns.map((column, at) => ({ name: column.name, shape: shapes[at], hints: hintsFor(column, declared) })),
  };
}

/** Records added or removed in the table and in the log, and fields stored. */
type Effort = [number, number, number];

function operand({ name, numbers }: Instruction, kind: "jump" | "address"): number | undefined {
  const kinds: readonly OperandKind[] = OPCODES[name].operands;
  return numbers[kinds.filter((other) => other !== "text").indexOf(kind)];
}

/** What the compiler works out from the source, read here from the code. Every branch counts as taken. */
export function worstChangeOf(bytes: Uint8Array): WorstChange {
  const program = new Program(bytes);
  const code = new Map(allInstructions(program));
  const efforts = new Map<number, Effort>();
  const effortOf = (start: number): Effort => {
    const known = efforts.get(start);
    if (known) return known;
    const effort: Effort = [0, 0, 0];
    efforts.set(start, effort);
    const reached = new Set([start]);
    for (const address of reached) {
      const instruction = code.get(address);
      if (!instruction) continue;
      const { name, mode, numbers, next } = instruction;
      if (name === "INSERT" || name === "DRAFT") effort[mode === "log" ? LOG : TABLE]++;
      if (name === "DELETE") effort[numbers[0]]++;
      if (name === "STORE") effort[2]++;
      if (name === "CALL") for (const [at, part] of effortOf(numbers[0]).entries()) effort[at] += part;
      reached.add(operand(instruction, "jump") ?? address);
      if (!((name === "RETURN" || name === "JUMP") && mode === "always")) reached.add(next);
    }
    return effort;
  };
  const routines = [...code.values()].flatMap((instruction) => operand(instruction, "address") ?? []);
  const all = [...Object.values(program.entryPoints), ...routines].map(effortOf);
  const [table, log, fields] = [0, 1, 2].map((at) => all.reduce((most, effort) => Math.max(most, effort[at]), 1));
  const hasLog = program.columns.length > program.tableColumns;
  return { records: [table, hasLog ? log : 0], fields, variableBytes: GLOBAL_BYTES };
}

function indexesOf({ file, schema }: Snapshot): IndexWish[] {
  return allColumns(schema).flatMap(({ unique }, column): IndexWish[] => {
    const isIndexed = file[COLUMNS_START + column * COLUMN_ENTRY.bytes + COLUMN_ENTRY.indexAnchor] !== 0;
    return isIndexed ? [{ column, reason: unique ? "unique" : "asked" }] : [];
  });
}

/** An image with the base's program and indexes and this data. Its stamp names the base as its parent. */
export function repackWith(
  base: Snapshot,
  rows: readonly (readonly Row[])[],
  variables: Uint8Array,
  memory = base.header.memory,
): Uint8Array {
  const [table, log] = base.schema.tables.map((columns, id) => projectTable(columns, rows[id], base.charset, base));
  const variableNotes = base.stamp?.variableNotes ?? new Uint8Array();
  return packStamped({
    program: withStamp(base.program, { parent: imageId(base.file), variableNotes }),
    variables,
    memory,
    tables: [table, log],
    indexes: indexesOf(base),
    worstChange: worstChangeOf(base.program),
  });
}

/** The same program and data, packed afresh and with a new id, so that a used image can serve as a base. */
export function repack(file: Uint8Array): Uint8Array {
  const snapshot = readSnapshot(file);
  return repackWith(snapshot, snapshot.rows, snapshot.variableBlock);
}
