// The library. Whatever is exported here must keep working in every later release, so add to it only on purpose.
import type { BuildSource } from "./compiler/build.js";
import { checkSource } from "./compiler/check/index.js";
import type { Diagnostic } from "./text/diagnostic.js";

export { type BuildOptions, type BuildSource, type Built, build } from "./compiler/build.js";
export { exportTable } from "./herd/export.js";
export type { ExportOptions } from "./herd/files/export.js";
export { type Herd, openImage } from "./herd/herd.js";
export { type ImageReport, inspectImage } from "./herd/inspect.js";
export type { Conflict } from "./herd/merge/conflicts.js";
export { diffImages, type ImageDiff } from "./herd/merge/diff.js";
export { type MergeOptions, type MergeResult, mergeImages } from "./herd/merge/merge.js";
export type { HerdTable } from "./herd/query/table.js";
export { type Fault, ImageFault } from "./image/fault.js";
export { type Diagnostic, formatDiagnostic, InputError } from "./text/diagnostic.js";
export { runScenario, type ScenarioResult } from "./vm/scenario/run.js";

/** Every error and warning of a program, in the order of their places. */
export function check(source: BuildSource): Diagnostic[] {
  return checkSource(source.text, source).diagnostics;
}
