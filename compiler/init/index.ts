// Writes a first program for a herd file, and works out the options with which the two build.
import type { HerdFile } from "../../herd/files/import.js";
import { planImage } from "../../image/pack/plan.js";
import { survey } from "../../image/pack/survey.js";
import { MAX_MEMORY } from "../../image/store/format.js";
import { InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import type { FileDiagnostic } from "../../text/reading.js";
import { type BuildOptions, DEFAULT_MEMORY, type Prepared } from "../build.js";
import { type Corrections, correct, type Draft, draftOf, trialBuild } from "./draft.js";
import { type Findings, findingsOf, type InitOptions } from "./findings.js";
import { recordedOptionsText } from "./recorded-options.js";
import { type ResultRow, resultTable } from "./result-table.js";
import { starterSource } from "./source.js";
import { savedSource } from "./source-file.js";

export type { InitOptions } from "./findings.js";
export type { ResultRow } from "./result-table.js";

export interface StarterProgram {
  source: string;
  /** The source as a file, in an encoding that `hds check --strict` accepts. */
  bytes: Uint8Array;
  /** What `build` needs in order to read the file. With `events`, the file is both the table and the log. */
  options: BuildOptions;
  /** What became of each of the file's columns. */
  table: ResultRow[];
  columns: number;
  records: number;
  /** Records of the LOG. */
  events: number;
  /** What concerns the whole file, a sentence each. */
  remarks: string[];
  /** What `build` will say about the file, apart from the columns that `table` shows as left out. */
  diagnostics: FileDiagnostic[];
}

/** The smallest memory that holds the herd; undefined if the usual one does. */
function memoryFor({ project }: Prepared): number | undefined {
  let memory = DEFAULT_MEMORY;
  while (memory < MAX_MEMORY && planImage(survey({ ...project, memory })).neededBytes > memory) memory *= 2;
  return memory === DEFAULT_MEMORY ? undefined : memory;
}

function finished(
  findings: Findings,
  draft: Draft,
  prepared: Prepared,
  given: InitOptions,
): StarterProgram | undefined {
  const { starter, leftOut } = draft;
  const { diagnostics, skippedRows, project, chosen } = prepared;
  const [records, events] = project.tables.map(({ rows }) => rows.length);
  const options: BuildOptions = { ...draft.options, skipBadRows: skippedRows > 0, memory: memoryFor(prepared) };
  const opening = "A starter program from hds init. Change it freely, and build it with:";
  const omissions = leftOut.map(({ facts, reason }) => `Left out ${facts.title}: ${reason}.`);
  const introduction = [opening, `  ${given.commandFor(options)}`, ...recordedOptionsText(options), ...omissions];
  const saved = savedSource(starterSource({ ...starter, introduction }), chosen.codePage, given.codepage);
  const remarks = [
    starter.remark,
    leftOut.some(({ facts }) => facts.filled > 0) &&
      findings.table.sheet.kind !== "log" &&
      "Columns that are left out stay in your file: hds export --into writes the reader's data back and keeps them.",
    skippedRows > 0 &&
      `The build skips ${counted(skippedRows, "bad row")}, named in the warnings. Correct the file to keep them.`,
    options.memory && "The herd does not fit a reader of 512 KB: hds profile shows which columns cost most.",
  ];
  return (
    saved && {
      ...saved,
      options,
      table: resultTable(findings.all, starter, leftOut),
      columns: new Set(starter.columns.map(({ name }) => name)).size,
      records,
      events,
      remarks: remarks.filter((remark) => typeof remark === "string"),
      diagnostics: (diagnostics as FileDiagnostic[]).filter(
        ({ leftOut, line }) =>
          leftOut?.kind !== "columns" || line > Math.max(1, findings.table.heading?.line ?? findings.table.firstLine),
      ),
    }
  );
}

/** Throws `InputError` if the file cannot be read. Otherwise the program builds with the options that come with it. */
export function starterProgram(file: HerdFile, given: InitOptions): StarterProgram {
  const findings = findingsOf(file, given);
  const corrections: Corrections = { refused: new Map(), isAsciiOnly: false, isMapNeeded: false };
  for (;;) {
    const draft = draftOf(findings, corrections);
    const trial = trialBuild(file, draft);
    if (correct(draft, trial, corrections)) continue;
    if (!trial.prepared)
      throw new InputError(`${file.name} cannot be read, so no program is written`, trial.diagnostics);
    const program = finished(findings, draft, trial.prepared, given);
    if (program) return { ...program, remarks: [...program.remarks, ...findings.remarks] };
    if (corrections.isAsciiOnly) throw new Error("a program in ASCII could not be saved");
    corrections.isAsciiOnly = true;
  }
}
