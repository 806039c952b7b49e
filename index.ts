// The library. Whatever is exported here must keep working in every later release, so add to it only on purpose.
import type { BuildSource } from "./compiler/build.js";
import { checkSource } from "./compiler/check/index.js";
import type { Diagnostic } from "./text/diagnostic.js";

export { type BuildOptions, type BuildSource, type Built, build } from "./compiler/build.js";
export { type Fault, ImageFault } from "./image/fault.js";
export type { ExportOptions } from "./image/files/export.js";
export { exportTable } from "./image/herd/export.js";
export { type Herd, openImage } from "./image/herd/herd.js";
export { type ImageReport, inspectImage } from "./image/herd/inspect.js";
export type { HerdTable } from "./image/herd/table.js";
export { type Diagnostic, formatDiagnostic, InputError } from "./text/diagnostic.js";
export { runScenario, type ScenarioResult } from "./vm/scenario/run.js";

/** Every error and warning of a program, in the order of their places. */
export function check(source: BuildSource): Diagnostic[] {
  return checkSource(source.text, source).diagnostics;
}
