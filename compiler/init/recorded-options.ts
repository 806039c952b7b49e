// A starter program records how its herd file is read, so that `hds build APP --table FILE` needs no more flags.
import type { HerdFile, ImportOptions } from "../../herd/files/import.js";
import { MAX_LISTED_PROBLEMS } from "../../herd/files/limits.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import type { FileDiagnostic } from "../../text/reading.js";

interface Options extends ImportOptions {
  table?: HerdFile;
  log?: HerdFile;
  from?: Uint8Array;
}

const LABEL = "If --table alone does not fit, build tries:";
const COMMENT = new RegExp(`^// ${LABEL} (.*)$`, "m");

/** The comment's text, in ASCII so that every code page can hold it. There is none if no option is needed. */
export function recordedOptionsText({ map, events }: ImportOptions): string[] {
  const json = JSON.stringify({ events, map: map && Object.fromEntries(map) });
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return map || events ? [`${LABEL} ${json.replace(/[^ -~]/g, escaped)}`] : [];
}

function recordedIn(source: string): ImportOptions | undefined {
  try {
    const { events, map } = JSON.parse(COMMENT.exec(source)?.[1] ?? "") as { events?: unknown; map?: object };
    const entries = Object.entries(map ?? {}).map(([name, heading]) => [name, String(heading)] as const);
    return { events: events === true, map: new Map(entries) };
  } catch {
    // There is no such comment, or it has been edited into an ordinary one.
    return undefined;
  }
}

interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
}

function attempt<Result>(run: () => Result): Result | InputError {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** How many rows, columns and sheets are not loaded. A refusal counts for more than any number of warnings. */
function lossOf(outcome: Outcome): number {
  const losses = (outcome.diagnostics as FileDiagnostic[]).map(
    ({ leftOut, severity }): number => leftOut?.items.length ?? Number(severity === "error"),
  );
  return losses.reduce((sum, loss) => sum + loss, outcome instanceof InputError ? 2 * MAX_LISTED_PROBLEMS : 0);
}

/** The recorded options are used only if they load more, because an export of the program's own columns needs none. */
export function withRecordedOptions<Given extends Options, Result extends Outcome>(
  source: string,
  given: Given,
  load: (options: Given) => Result,
): Result {
  const { table, log, from, map, events } = given;
  const recorded = log || from || map || events ? undefined : recordedIn(source);
  if (!table || !recorded) return load(given);
  const plain = attempt(() => load(given));
  const full = { ...given, ...recorded, log: recorded.events ? table : undefined };
  const other = lossOf(plain) === 0 ? plain : attempt(() => load(full));
  // Of two refusals alike, the one that found the headings is nearer the cause.
  const isBetter = other instanceof InputError ? lossOf(other) <= lossOf(plain) : lossOf(other) < lossOf(plain);
  const best = isBetter ? other : plain;
  if (best instanceof InputError) throw best;
  return best === plain ? best : { ...best, diagnostics: [remarkAbout(table, recorded), ...best.diagnostics] };
}

function remarkAbout({ name }: HerdFile, { events }: ImportOptions): FileDiagnostic {
  const how = events ? "as a list of events, into both the TABLE and the LOG" : "with the headings that hds init found";
  const place = { file: name, line: 1, column: 1, length: 0, source: "" };
  const suggestion = "the program's opening comment has the full command";
  return { ...place, severity: "warning", code: "HDS660", message: `this file is read ${how}`, suggestion };
}
