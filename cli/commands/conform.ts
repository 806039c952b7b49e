import { Command, InvalidArgumentError, Option } from "commander";
import type { EngineUnderTest } from "../../conformance/compare.js";
import { DEVICE_ENGINES, type DeviceEngine, engineNamed, processEngine } from "../../conformance/engines.js";
import { MAX_SEED } from "../../conformance/generate/cases.js";
import { junitReport } from "../../conformance/junit.js";
import { findingText } from "../../conformance/report.js";
import { judge, type Verdict } from "../../conformance/suite.js";
import { AREAS, type Area, vectorLine } from "../../conformance/vectors.js";
import { loadImage } from "../../image/file.js";
import type { CodePage } from "../../text/codepages.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { counted, figure } from "../../text/numbers.js";
import { areaLines, failureLines } from "../conform/summary.js";
import { generatedWorkload, scenarioWorkload, vectorWorkload, type Workload } from "../conform/workloads.js";
import { memoryName } from "../figures.js";
import { refuseOverwriting } from "../files.js";
import { replaceFile } from "../history.js";
import { openImageFile } from "../image-file.js";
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
  area?: Area;
  listFailures?: boolean;
  junit?: string;
}

const say = (engine: string, text: string): void => console.log(`${engine.padEnd(10)} ${text}`);

function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= MAX_SEED) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${MAX_SEED}.`);
  };
}

/** An engine that cannot run is skipped with a message, or is an error if it was asked for by name. */
async function* enginesFor({ exec, engine }: Flags, memory: number): AsyncGenerator<EngineUnderTest> {
  if (exec !== undefined) yield processEngine("exec", exec);
  for (const name of engine ? [engine] : exec === undefined ? DEVICE_ENGINES : []) {
    const candidate = await engineNamed(name);
    let obstacle: string;
    if (candidate instanceof Error) obstacle = candidate.message;
    else if (memory > (candidate.memoryBytes ?? memory))
      obstacle = `the image is built for ${memoryName(memory)}, and the board has ${memoryName(candidate.memoryBytes ?? 0)}`;
    else {
      yield candidate;
      continue;
    }
    if (engine) throw new InputError(obstacle);
    say(name, `skipped: ${obstacle}`);
  }
}

async function verdictOn(candidate: EngineUnderTest | undefined, workload: Workload, flags: Flags): Promise<Verdict> {
  const name = candidate?.name ?? "reference";
  const count = workload.count(name === "avr" && !flags.engine);
  const bar = new ProgressBar();
  const verdict = await judge(workload.cases(count), candidate, {
    runsAll: workload.isVectors || flags.listFailures,
    onProgress: (done) => bar.show(name, done / count),
  }).finally(() => bar.clear());
  const { cases, events, finding, results } = verdict;
  const place = finding && workload.placeOf?.(finding.foundAt);
  if (!finding) say(name, `ok: ${counted(cases, workload.noun)}, ${counted(events, "event")}`);
  else if (place) say(name, `DIFFERS at ${printable(place)}`);
  else if (results.length < count) say(name, `DIFFERS after ${counted(cases, workload.noun)} that passed`);
  else say(name, `DIFFERS on ${figure(count - cases)} of ${counted(count, workload.noun)}`);
  const details = [...(candidate ? areaLines(results) : []), ...(flags.listFailures ? failureLines(results) : [])];
  if (count < workload.count(false))
    details.push(`  This is a sample. With --engine avr, the board runs all ${figure(workload.count(false))}.`);
  for (const line of details) console.log(line);
  if (finding) console.log(`\n${findingText(finding)}\n`);
  return verdict;
}

async function conform(image: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { script, cases, save, junit } = flags;
  if ((image === undefined) !== (script === undefined)) command.error("error: an image and --script go together");
  if (flags.seed !== undefined && cases === undefined) command.error("error: --seed needs --cases");
  if (flags.exec?.trim() === "") command.error("error: --exec needs a command");
  refuseOverwriting([save, junit], [image, script, flags.vectors]);
  const eeprom = image === undefined ? undefined : openImageFile(image, loadImage).bytes;
  let workload: Workload;
  if (eeprom && script !== undefined) workload = scenarioWorkload(eeprom, readScenario(script, flags.codepage), script);
  else
    workload = cases === undefined ? vectorWorkload(flags.vectors, flags.area) : generatedWorkload(cases, flags.seed);

  const reference = workload.isVectors ? [await verdictOn(undefined, workload, flags)] : [];
  const verdicts: Verdict[] = [];
  for await (const candidate of enginesFor(flags, eeprom?.length ?? 0))
    verdicts.push(await verdictOn(candidate, workload, flags));
  const isDisposable = (old: Uint8Array): boolean => Buffer.from(old).includes('<testsuites name="hds conform"');
  if (junit !== undefined)
    replaceFile(junit, junitReport(verdicts.length > 0 ? verdicts : reference), { isDisposable });
  const findings = verdicts.flatMap(({ finding }) => finding ?? []);
  if (findings.length > 0) {
    const lines = findings.map(({ engine, origin, recording }) =>
      vectorLine({ name: `${engine} on ${origin}` }, recording),
    );
    if (save !== undefined) replaceFile(save, lines.join(""));
    throw new InputError(`not identical to the reference VM: ${findings.map(({ engine }) => engine).join(", ")}`);
  }
  if (workload.failure) reportScenarioFailure(workload.failure);
  if (verdicts.length === 0 && !workload.isVectors)
    throw new InputError("there is no engine to compare the reference VM with");
}

export function command(): Command {
  const cases = new Option(
    "--cases <count>",
    "run this many generated cases; the board runs one fiftieth of them, or all with --engine avr",
  );
  const area = new Option("--area <name>", "run only the vectors of this area").choices(AREAS);
  return new Command("conform")
    .description("compare engines with the reference VM, on the conformance suite, generated cases or your own image")
    .argument("[image]", "your own image, on which --script is played")
    .option("--script <file>", "the scenario to play on the image")
    .option("--exec <command>", "test the VM that this shell command starts (see docs/conformance.md)")
    .addOption(new Option("--engine <name>", "test only this engine").choices(DEVICE_ENGINES))
    .addOption(area.conflicts(["script", "cases"]))
    .option("--list-failures", "list every case that fails, after the counts")
    .option("--junit <file>", "also write the results as JUnit XML")
    .addOption(cases.argParser(wholeNumberFrom(1)).conflicts(["script", "vectors"]))
    .option("--seed <number>", "the number of the first generated case (default: random)", wholeNumberFrom(0))
    .addOption(new Option("--vectors <file>", "run these vectors instead of the suite").conflicts("script"))
    .option("--save <file>", "write each engine's first difference, reduced to a few steps, as a vector")
    .addOption(codepageOption())
    .addHelpText(
      "after",
      `\nExamples:\n  hds conform\n  hds conform flock.img --script weighing.txt\n  hds conform --exec ./my-vm --area store --list-failures --junit results.xml\n  hds conform --exec ./my-vm --cases 10000 --seed 1`,
    )
    .action(conform);
}
