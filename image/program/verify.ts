import type { ValueShape } from "../schema/value.js";
import { invalidProgram } from "./cursor.js";
import { allInstructions } from "./instruction.js";
import { ENTRY_POINTS, GLOBAL_IS_VARIABLE, GLYPH_BYTES, MAX_GLYPHS, MAX_LIST_ENTRIES } from "./layout.js";
import type { Program, ProgramColumn } from "./program.js";

export const MAX_VALUE_BYTES = 25;
const FIXED_WIDTHS: Partial<Record<ProgramColumn["type"], number>> = { R: 8, H: 8, D: 3, T: 3, O: 1, G: 1, M: 1 };

function suits(column: ProgramColumn, { width }: ValueShape): boolean {
  return width === (FIXED_WIDTHS[column.type] ?? width) && width <= MAX_VALUE_BYTES && column.fraction < width;
}

/** The bytes that each entry must start with. */
const FIXED_PARTS = { globals: 0, messages: 2, warnings: 2, keys: 3 };

function verifyLists(program: Program): void {
  for (const list of ["globals", "messages", "warnings", "keys"] as const) {
    let entries = 0;
    for (const { key, body } of program.entries(list)) {
      if (++entries > MAX_LIST_ENTRIES) throw invalidProgram(`it has too many ${list}`);
      body.take(list === "globals" && key & GLOBAL_IS_VARIABLE ? 2 : FIXED_PARTS[list]);
    }
  }
}

/** Checks what checksums cannot: that the program is well formed, and agrees with the store about the columns. */
export function verifyProgram(program: Program, shapes: readonly ValueShape[], tableColumns: number): void {
  const { columns } = program;
  const agrees = columns.length === shapes.length && program.tableColumns === tableColumns;
  if (!agrees || !columns.every((column, index) => suits(column, shapes[index]))) {
    throw invalidProgram("its columns are not those of the records");
  }
  verifyLists(program);
  const glyphs = program.section("glyphs");
  if ((glyphs.end - glyphs.at) % GLYPH_BYTES !== 0) throw invalidProgram("a glyph is cut short");
  if (glyphs.end - glyphs.at > MAX_GLYPHS * GLYPH_BYTES) throw invalidProgram("it has too many glyphs");
  let end = 0;
  for (const [, instruction] of allInstructions(program)) end = instruction.next;
  if (ENTRY_POINTS.some((name) => program.entryPoints[name] >= end))
    throw invalidProgram("an entry point lies outside it");
}
