import { InputError } from "../../text/diagnostic.js";
import { sealFile } from "../blocks.js";
import { PAGE_BYTES } from "../store/api.js";
import { MAX_COLUMNS, MAX_MEMORY } from "../store/format.js";
import { columnBytes, type Plan, planImage } from "./plan.js";
import type { Project } from "./project.js";
import { survey } from "./survey.js";
import { writeImage } from "./write.js";

const COSTLIEST_SHOWN = 4;
const MAX_VARIABLE_BYTES = 0xffff;

const inFigures = (number: number): string => number.toLocaleString("en");

function doesNotFit(plan: Plan): InputError {
  const { memory, program } = plan.project;
  const parts = plan.tables
    .flatMap(({ columns }) => columns)
    .map((column) => ({
      name: `${column.table === 0 ? "table" : "log"}.${column.name}${column.isIndexed ? " with its index" : ""}`,
      bytes: columnBytes(plan, column),
    }));
  const costliest = [...parts, { name: "the program", bytes: program.length }]
    .sort((left, right) => right.bytes - left.bytes)
    .slice(0, COSTLIEST_SHOWN)
    .map(({ name, bytes }) => `\n  ${inFigures(bytes).padStart(10)} bytes  ${name}`);
  const remedy = plan.neededBytes <= MAX_MEMORY ? ", or build for a larger --memory" : "";
  return new InputError(
    `the project does not fit: it needs ${inFigures(plan.neededBytes)} bytes, ` +
      `${inFigures(plan.neededBytes - memory)} over the memory of ${inFigures(memory)}. These cost most:` +
      `${costliest.join("")}\nLoad fewer records or columns${remedy}. \`hds profile\` shows what each change would save.`,
  );
}

export function checkLimits({ memory, tables, variables }: Project): void {
  if (memory % PAGE_BYTES !== 0 || memory <= 0 || memory > MAX_MEMORY)
    throw new InputError(`the memory must be a multiple of ${PAGE_BYTES} bytes, up to ${inFigures(MAX_MEMORY)}`);
  if (tables.some(({ columns }) => columns.length > MAX_COLUMNS))
    throw new InputError(`a table may have at most ${MAX_COLUMNS} columns`);
  if (variables.length > MAX_VARIABLE_BYTES)
    throw new InputError(`settings and globals may take at most ${inFigures(MAX_VARIABLE_BYTES)} bytes`);
}

/** The image file. The same project always gives the same bytes. */
export function packImage(project: Project): Uint8Array {
  checkLimits(project);
  const plan = planImage(survey(project));
  if (plan.neededBytes > project.memory) throw doesNotFit(plan);
  return sealFile(writeImage(plan));
}
