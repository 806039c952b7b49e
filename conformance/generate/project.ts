// Builds a project's recipe into the contents of an EEPROM.
import { type Prepared, prepare } from "../../compiler/build.js";
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { planImage } from "../../image/pack/plan.js";
import type { Project } from "../../image/pack/project.js";
import { survey } from "../../image/pack/survey.js";
import { programCharset } from "../../image/program/describe.js";
import { Program } from "../../image/program/program.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { roundUp } from "../../image/store/bytes.js";
import { InputError } from "../../text/diagnostic.js";
import type { Declared } from "./calls.js";
import { type Herd, rowsOf } from "./herd.js";
import { Random } from "./random.js";
import type { ProjectRecipe } from "./recipe.js";
import { sourceOf } from "./source.js";

export const SOURCE_NAME = "generated.hds";

export interface GeneratedProject {
  source: string;
  declared: Declared;
  herd: Herd;
  project: Project;
  eeprom: Uint8Array;
}

/** Calls are made up with little care for each other. The checker says which of them must go. */
function compiled(lines: readonly string[], optimize: boolean): Prepared & { source: string } {
  const source = `${lines.join("\n")}\n`;
  try {
    return { ...prepare({ file: SOURCE_NAME, text: source }, { optimize }), source };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const errors = error.diagnostics.filter(({ severity }) => severity === "error");
    const refused = new Set(errors.map(({ line }) => line - 1));
    const kept = lines.filter((line, at) => !refused.has(at) || !/^[\w ]+\(.*\)$|^S\d:/.test(line));
    if (kept.length < lines.length) return compiled(kept, optimize);
    throw new Error(`a generated program is refused: ${errors[0]?.message ?? error.message}\n${source}`);
  }
}

/** From a memory that is full already to one that is nearly empty, and so over every plan that the builder has. */
function memoryFor(random: Random, project: Project): number {
  const surveyed = survey(project);
  // What a project needs grows a little with the memory that it is given.
  const enough = (memory: number): number => {
    const { neededBytes } = planImage({ ...surveyed, project: { ...project, memory } });
    return neededBytes > memory ? enough(neededBytes) : memory;
  };
  const least = enough(PAGE_BYTES);
  const wanted = random.weighted([
    [4, least + PAGE_BYTES * random.below(4)],
    [5, least * (1 + random.below(100) / 100)],
    [10, least * random.between(2, 4) + 8192],
    [1, EEPROM_BYTES],
  ]);
  return enough(Math.min(roundUp(Math.ceil(wanted), PAGE_BYTES), EEPROM_BYTES));
}

export function projectOf(recipe: ProjectRecipe): GeneratedProject {
  const random = new Random(~recipe.seed);
  const { lines, declared } = sourceOf(recipe);
  const { source, project: empty } = compiled(lines, random.percent(75));
  const charset = programCharset(new Program(empty.program));
  const herd: Herd = new Map();
  // Many wide records would not fit the board.
  const mostRows = Math.floor(12_000 / (declared.columns.length + 1));
  const [table, log] = ([TABLE, LOG] as const).map((id) => ({
    ...empty.tables[id],
    rows: rowsOf(id, Math.min(id === LOG ? recipe.logRows : recipe.tableRows, mostRows), declared, charset, herd),
  }));
  const filled: Project = { ...empty, tables: [table, log] };
  const project = { ...filled, memory: memoryFor(random, filled) };
  return { source, declared, herd, project, eeprom: loadImage(packImage(project)).bytes };
}
