import { Command, InvalidArgumentError, Option } from "commander";
import type { EngineUnderTest } from "../../conformance/compare.js";
import { DEVICE_ENGINES, type DeviceEngine, engineNamed, processEngine } from "../../conformance/engines.js";
import { MAX_SEED } from "../../conformance/generate/cases.js";
import { findingText } from "../../conformance/report.js";
import type { Finding } from "../../conformance/shrink.js";
import { judge } from "../../conformance/suite.js";
import { vectorLine } from "../../conformance/vectors.js";
import { loadImage, MAX_IMAGE_FILE_BYTES } from "../../image/file.js";
import type { CodePage } from "../../text/codepages.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { generatedWorkload, scenarioWorkload, vectorWorkload, type Workload } from "../conform/workloads.js";
import { memoryName } from "../figures.js";
import { readInput, refuseOverwriting, writeOutput } from "../files.js";
import { codepageOption } from "../import-options.js";
import { ProgressBar } from "../progress.js";
import { readScenario, reportScenarioFailure } from "../run/script.js";

interface Flags {
  script?: string;
  codepage?: CodePage;
  exec?: string;
  engine?: DeviceEngine;
  cases?: number;
  seed?: number;
  vectors?: string;
  save?: string;
}

const say = (engine: string, text: string): void => console.log(`${engine.padEnd(10)} ${text}`);

function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= MAX_SEED) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${MAX_SEED}.`);
  };
}

/** An engine that cannot run is left out aloud, unless it was asked for by name. */
async function* contendersFor({ exec, engine }: Flags, memory: number): AsyncGenerator<EngineUnderTest> {
  if (exec !== undefined) yield processEngine("exec", exec);
  for (const name of engine ? [engine] : exec === undefined ? DEVICE_ENGINES : []) {
    const candidate = await engineNamed(name);
    let hindrance: string;
    if (candidate instanceof Error) hindrance = candidate.message;
    else if (memory > (candidate.memoryBytes ?? memory))
      hindrance = `the image is built for ${memoryName(memory)}, and the board has ${memoryName(candidate.memoryBytes ?? 0)}`;
    else {
      yield candidate;
      continue;
    }
    if (engine) throw new InputError(hindrance);
    say(name, `skipped: ${hindrance}`);
  }
}

async function verdictOn(
  candidate: EngineUnderTest | undefined,
  workload: Workload,
  flags: Flags,
): Promise<Finding | undefined> {
  const name = candidate?.name ?? "reference";
  const count = workload.count(name === "avr" && !flags.engine);
  const bar = new ProgressBar();
  const { cases, events, finding } = await judge(workload.cases(count), candidate, (passed) =>
    bar.show(name, passed / count),
  ).finally(() => bar.clear());
  if (!finding) say(name, `ok: ${counted(cases, workload.noun)}, ${counted(events, "event")}`);
  else {
    const place = workload.placeOf?.(finding.foundAt);
    say(name, place ? `DIFFERS at ${printable(place)}` : `DIFFERS after ${counted(cases, workload.noun)} that passed`);
    console.log(`\n${findingText(finding)}\n`);
  }
  return finding;
}

async function conform(image: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { script, cases, save } = flags;
  if ((image === undefined) !== (script === undefined)) command.error("error: an image and --script go together");
  if (flags.seed !== undefined && cases === undefined) command.error("error: --seed needs --cases");
  if (flags.exec?.trim() === "") command.error("error: --exec needs a command");
  refuseOverwriting([save], [image, script, flags.vectors]);
  const eeprom = image === undefined ? undefined : loadImage(readInput(image, MAX_IMAGE_FILE_BYTES)).bytes;
  let workload: Workload;
  if (eeprom && script !== undefined) workload = scenarioWorkload(eeprom, readScenario(script, flags.codepage), script);
  else workload = cases === undefined ? vectorWorkload(flags.vectors) : generatedWorkload(cases, flags.seed);

  if (workload.judgesReference) await verdictOn(undefined, workload, flags);
  const verdicts: (Finding | undefined)[] = [];
  for await (const candidate of contendersFor(flags, eeprom?.length ?? 0))
    verdicts.push(await verdictOn(candidate, workload, flags));
  const findings = verdicts.filter((finding) => finding !== undefined);
  if (findings.length > 0) {
    const lines = findings.map(({ engine, origin, recording }) => vectorLine(`${engine} on ${origin}`, recording));
    if (save !== undefined) writeOutput(save, lines.join(""));
    throw new InputError(`not identical to the reference VM: ${findings.map(({ engine }) => engine).join(", ")}`);
  }
  if (workload.failure) reportScenarioFailure(workload.failure);
  if (verdicts.length === 0 && !workload.judgesReference)
    throw new InputError("there is no engine to compare the reference VM with");
}

export function command(): Command {
  const cases = new Option("--cases <count>", "generate this many cases; the board gets one in 50 unless it is named");
  return new Command("conform")
    .description("compare engines with the reference VM: on the conformance suite, generated cases or your own image")
    .argument("[image]", "your own image, to compare on --script")
    .option("--script <file>", "the scenario to play on the image")
    .option("--exec <command>", "judge the VM that this shell command starts: see docs/exec-protocol.md")
    .addOption(new Option("--engine <name>", "judge only this engine").choices(DEVICE_ENGINES))
    .addOption(cases.argParser(wholeNumberFrom(1)).conflicts(["script", "vectors"]))
    .option("--seed <number>", "the first generated case; by chance if not given", wholeNumberFrom(0))
    .addOption(new Option("--vectors <file>", "run these vectors in place of the suite").conflicts("script"))
    .option("--save <file>", "write each difference, once shrunk, as a vector")
    .addOption(codepageOption())
    .addHelpText(
      "after",
      `\nExamples:\n  hds conform\n  hds conform flock.img --script weighing.txt\n  hds conform --exec ./my-vm --cases 10000 --seed 1`,
    )
    .action(conform);
}
