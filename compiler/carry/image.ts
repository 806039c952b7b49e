// All that a build takes over from an earlier image.
import { animalName } from "../../herd/merge/describe.js";
import { keyColumns } from "../../herd/merge/match.js";
import { readSnapshot, type Snapshot, TABLE_NAMES } from "../../herd/merge/snapshot.js";
import { imageId, isAsBuilt } from "../../herd/merge/stamp.js";
import { LOG, type Row, TABLE, type TableId } from "../../image/schema/schema.js";
import { counted } from "../../text/numbers.js";
import type { Program } from "../model.js";
import { type CarryOptions, carryRecords } from "./records.js";
import { carryVariables, editedVariables, type NewProgram } from "./variables.js";

export interface Carried extends Pick<Snapshot, "codePage"> {
  rows: ReadonlyMap<TableId, Row[]>;
  /** Each character beyond ASCII, with the first record or setting that has it. */
  characters: ReadonlyMap<string, string>;
  memory: number;
  /** For the new image's stamp. */
  parent: number;
  notes: string[];
  variablesFor(program: NewProgram): ReturnType<typeof carryVariables>;
}

function charactersOf(old: Snapshot, { schema }: Program, tables: Carried["rows"]): Map<string, string> {
  const owners = new Map<string, string>();
  const note = (text: string, owner: () => string): void => {
    for (const character of text.match(/[^\0-\x7f]/gu) ?? [])
      if (!owners.has(character)) owners.set(character, owner());
  };
  for (const [table, rows] of tables) {
    const columns = schema.tables[table];
    for (const [at, row] of rows.entries()) note(row.join(""), () => animalName(columns, keyColumns(columns), row, at));
  }
  for (const { name, text } of editedVariables(old)) note(text, () => name);
  return owners;
}

/** @param tables those that no herd file fills */
export function carryFrom(
  file: Uint8Array,
  program: Program,
  tables: readonly TableId[],
  options: CarryOptions,
): Carried {
  const old = readSnapshot(file);
  const { rows, notes } = carryRecords(old, program, tables, options);
  for (const table of [TABLE, LOG] as const) {
    const count = tables.includes(table) ? 0 : old.rows[table].length;
    if (count > 0)
      notes.push(
        `the herd file replaces the image's ${TABLE_NAMES[table]} of ${counted(count, "record")}; hds merge combines them`,
      );
  }
  return {
    rows,
    notes,
    characters: charactersOf(old, program, rows),
    codePage: old.codePage,
    memory: old.header.memory,
    // A merged image is often only a step on the way, and the one that readers had is the one to remember.
    parent: (isAsBuilt(file) ? old.stamp?.parent : undefined) ?? imageId(file),
    variablesFor: (compiled) => carryVariables(old, compiled),
  };
}
