import type { CodePage } from "../../text/codepages.js";
import { decodeText } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";
import { frameToPng } from "../../vm/picture/png.js";
import { frameToText } from "../../vm/picture/terminal.js";
import { MAX_SCENARIO_BYTES, parseScenario, type Step } from "../../vm/scenario/parse.js";
import { Player, ScenarioFailure } from "../../vm/scenario/play.js";
import { readInput, writeOutput } from "../files.js";
import { reportDiagnostics } from "../report.js";
import { type RunFlags, saveEeprom } from "./flags.js";

export function readScenario(path: string, codepage?: CodePage): Step[] {
  const bytes = readInput(path === "-" ? "/dev/stdin" : path, MAX_SCENARIO_BYTES);
  return parseScenario(decodeText(bytes, { file: path, codepage }).text, path);
}

export async function runScript(eeprom: Uint8Array, steps: readonly Step[], flags: RunFlags): Promise<void> {
  const sent: Uint8Array[] = [];
  const player = new Player(eeprom, {
    observe: (_, observation) => sent.push(...observation.sent.filter((bytes) => bytes.length > 0)),
    screenshot: (name, frame) => writeOutput(name, frameToPng(frame)),
  });
  try {
    player.play(steps);
  } catch (error) {
    if (!(error instanceof ScenarioFailure)) throw error;
    reportDiagnostics(error.diagnostics);
    console.error(frameToText(error.frame));
    throw new InputError(error.message);
  } finally {
    if (flags.serialOut !== undefined) writeOutput(flags.serialOut, Buffer.concat(sent));
  }
  if (flags.save !== undefined) saveEeprom(flags.save, eeprom);
  const expectations = steps.filter(({ action }) => action.kind.startsWith("expect")).length;
  const toStandardOutput = [flags.save, flags.serialOut].some((path) => path === "-" || path === "/dev/stdout");
  (toStandardOutput ? console.error : console.log)(`ok: ${steps.length} steps, of which ${expectations} expectations`);
}
