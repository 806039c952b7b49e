import { Follower } from "../../conformance/compare.js";
import { Recorder } from "../../conformance/recording.js";
import { eventText, mismatchText } from "../../conformance/report.js";
import { ENGINES } from "../../engines/engines.js";
import { saveMemory } from "../../image/dump.js";
import type { CodePage } from "../../text/codepages.js";
import { decodeText } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";
import type { Observation } from "../../vm/engine.js";
import { frameToPng } from "../../vm/picture/png.js";
import { frameToText } from "../../vm/picture/terminal.js";
import { MAX_SCENARIO_BYTES, parseScenario, type Step } from "../../vm/scenario/parse.js";
import { Player, ScenarioFailure } from "../../vm/scenario/play.js";
import { isStandardOutput, readInput, writeOutput } from "../files.js";
import { replaceFile } from "../history.js";
import { reportDiagnostics } from "../report.js";
import type { RunFlags } from "./flags.js";

export function readScenario(path: string, codepage?: CodePage): Step[] {
  const bytes = readInput(path, MAX_SCENARIO_BYTES);
  return parseScenario(decodeText(bytes, { file: path, codepage }).text, path);
}

export function reportScenarioFailure(failure: ScenarioFailure): never {
  reportDiagnostics(failure.diagnostics);
  console.error(frameToText(failure.frame));
  throw new InputError(failure.message);
}

/**
 * Only the reference VM knows what text is on the LCD, so it turns the steps into events and checks the expectations.
 * The chosen engine gets the same events, must do the same after each, and is the source of all output.
 */
class ScriptRun {
  readonly sent: Uint8Array[] = [];
  private readonly player: Player;
  private readonly screenshots: string[] = [];

  constructor(
    private readonly recorder: Recorder,
    private readonly follower: Follower | undefined,
    private readonly engine: string,
  ) {
    this.player = new Player(recorder.eeprom, {
      observe: (event, observation) => (follower ? recorder.observe(event, observation) : this.keep(observation)),
      screenshot: (name) => this.screenshots.push(name),
    });
  }

  private keep({ sent }: Observation): void {
    this.sent.push(...sent.filter((bytes) => bytes.length > 0));
  }

  private async catchUp(step: Step | undefined): Promise<void> {
    const { follower, engine } = this;
    for (const recorded of this.recorder.recording.steps.splice(0)) {
      const mismatch = await follower?.follow(recorded);
      if (follower?.observation && (!mismatch || mismatch.actualFrame)) this.keep(follower.observation);
      if (!mismatch) continue;
      const place = step ? `${step.file}:${step.line}` : "power-on";
      console.error(`After ${eventText(recorded.event)}, on ${engine}:\n${mismatchText(mismatch, engine)}`);
      throw new InputError(`the engine ${engine} differs from the reference VM at ${place}`);
    }
  }

  async play(steps: readonly Step[]): Promise<void> {
    await this.catchUp(undefined);
    for (const step of steps) {
      try {
        this.player.play([step]);
      } finally {
        await this.catchUp(step);
      }
      const { frame } = this.follower?.observation ?? this.player.bench.simulator.port;
      for (const name of this.screenshots.splice(0)) writeOutput(name, frameToPng(frame));
    }
  }
}

export async function runScript(eeprom: Uint8Array, steps: readonly Step[], flags: RunFlags): Promise<void> {
  const follower =
    flags.engine === "reference" ? undefined : await Follower.start(await ENGINES[flags.engine](), eeprom);
  const recorder = new Recorder(eeprom);
  const run = new ScriptRun(recorder, follower, flags.engine);
  try {
    await run.play(steps);
    if (flags.save !== undefined)
      replaceFile(flags.save, saveMemory((await follower?.engine.eeprom()) ?? recorder.eeprom));
  } catch (error) {
    if (error instanceof ScenarioFailure) reportScenarioFailure(error);
    throw error;
  } finally {
    await follower?.engine.close();
    if (flags.serialOut !== undefined) replaceFile(flags.serialOut, Buffer.concat(run.sent));
  }
  const expectations = steps.filter(({ action }) => action.kind.startsWith("expect")).length;
  const toStandardOutput = [flags.save, flags.serialOut].some(isStandardOutput);
  (toStandardOutput ? console.error : console.log)(`ok: ${steps.length} steps, of which ${expectations} expectations`);
}
