import { prepare } from "../../compiler/build.js";
import { Writer } from "../../compiler/emit/writer.js";
import { sourceOf } from "../../conformance/cases/sample.js";
import { ENTRY_POINTS, SECTIONS } from "../../image/program/layout.js";
import { Program } from "../../image/program/program.js";

const { project } = prepare({ file: "sample.hds", text: sourceOf({ script: "" }) }, { memory: 64 * 1024 });
const sample = new Program(project.program);

/** The sample's project with other bytecode. Every entry point is `entry`. */
export function projectWithCode(code: readonly number[], entry = 0) {
  const program = new Writer().byte(sample.charset, sample.tableColumns).raw(sample.decimalPoint);
  program.text(sample.dateFormat, false);
  program.text(sample.timeFormat, false);
  program.number(sample.recordAllowance);
  for (const _ of ENTRY_POINTS) program.number(entry);
  for (const kept of [sample.notes.from(), ...SECTIONS.slice(0, -1).map((name) => sample.section(name))]) {
    program.section(new Writer().raw(kept.rest()));
  }
  program.number(code.length);
  return { ...project, program: Uint8Array.from([...program.bytes, ...code]) };
}
