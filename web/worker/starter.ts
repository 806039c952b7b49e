import { starterProgram } from "../../compiler/init/index.js";
import { InputError } from "../../text/diagnostic.js";
import type { FileDiagnostic } from "../../text/reading.js";
import { type Settings, settingsOf } from "../protocol.js";
import { type HerdBlob, read } from "./builder.js";

type Starter = ReturnType<typeof starterProgram>;

export interface StarterReport {
  program?: Pick<Starter, "table" | "remarks"> & { text: string; settings: Settings };
  /** Why there is no program. */
  problem?: string;
  diagnostics: readonly FileDiagnostic[];
}

/** As `hds init`. */
export async function starterFor(file: HerdBlob, settings: Settings): Promise<StarterReport> {
  const { codepage, nullText, dateOrder, sheet } = settings;
  try {
    const { source, options, table, remarks, diagnostics } = starterProgram(await read(file), {
      ...{ codepage, nullText, dateOrder, sheet },
      today: new Date().toLocaleDateString("sv"),
      commandFor: () => "the options that the page shows under Herd files",
    });
    return { program: { text: source, settings: settingsOf(options), table, remarks }, diagnostics };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message, diagnostics: error.diagnostics };
    throw error;
  }
}
