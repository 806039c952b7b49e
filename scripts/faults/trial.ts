// Builds the C VM with one fault, and finds a case that catches it.
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { compare } from "../../conformance/compare.js";
import type { Case } from "../../conformance/suite.js";
import { buildHost } from "../../engines/host/engine.js";
import { createProcessEngine, ProcessFailure } from "../../engines/host/process.js";
import { InputError } from "../../text/diagnostic.js";
import type { PlantedFault } from "./sites.js";

/** The host build answers within milliseconds, unless the fault has made a loop endless. */
const TIMEOUT_MS = 4000;

/** Gives the program's path, or nothing if the changed source is not valid C. */
function buildWith(fault: PlantedFault): string | undefined {
  try {
    return buildHost({ edits: [fault] });
  } catch (error) {
    if (error instanceof InputError && error.message.includes("error:")) return undefined;
    throw error;
  }
}

export async function tryFault(fault: PlantedFault, cases: Iterable<Case>): Promise<Case | "survives" | "invalid"> {
  const program = buildWith(fault);
  if (!program) return "invalid";
  const create = createProcessEngine([program], { timeoutMs: TIMEOUT_MS });
  const fails = ({ recording }: Case): Promise<unknown> =>
    compare(recording, { name: "c", create, shrinkEvents: 0 }).catch((error) => {
      if (error instanceof ProcessFailure) return error;
      throw error;
    });
  try {
    for (const candidate of cases) if (await fails(candidate)) return candidate;
    return "survives";
  } finally {
    create.stop();
    rmSync(dirname(program), { recursive: true, force: true });
  }
}
