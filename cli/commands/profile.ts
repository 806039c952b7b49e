import { closeSync, openSync, readSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Command, InvalidArgumentError } from "commander";
import { DEFAULT_RATE, type Profile, profileSubject, READING } from "../../profile/profile.js";
import { imageSubject, isSkippedRow, type Subject, sourceSubject } from "../../profile/subject.js";
import { InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { fileError, isStandardOutput, isStream, refuseOverwriting } from "../files.js";
import { kindOfFile, openImageFile } from "../image-file.js";
import { addImportOptions, type ImportFlags, importOptionsOf, readHerdFile } from "../import-options.js";
import { memoryOption } from "../memory-option.js";
import { profileLines } from "../profile-report.js";
import { ProgressBar } from "../progress.js";
import { reportDiagnostics } from "../report.js";
import { readSource } from "../source.js";

interface Flags extends ImportFlags {
  table?: string;
  log?: string;
  memory: number;
  rate: number;
  json?: boolean;
  html?: string;
}

const SAMPLE_BYTES = 4096;
const BAD_ROWS_SHOWN = 100;
/** Herd files of this size take long enough for progress to be worth a few lines in a log. */
const LONG_WORK_BYTES = 20_000_000;
const FLAGS_FOR_IMAGES = ["memory", "rate", "json", "html"];

function rateOf(text: string): number {
  if (/^\d{1,9}(\.\d{1,3})?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number of log records a day, more than 0.");
}

/** A stream can be read only once, so it is taken for a program. */
function kindOf(path: string): ReturnType<typeof kindOfFile> {
  if (isStream(path) || /\.hds$/i.test(path)) return "program";
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const start = new Uint8Array(SAMPLE_BYTES);
    return kindOfFile(start.subarray(0, readSync(descriptor, start)));
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readImage(path: string, flags: Flags, command: Command): Subject {
  const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === "cli");
  const misplaced = given.find((option) => !FLAGS_FOR_IMAGES.includes(option.name()));
  if (misplaced)
    command.error(`error: ${path} is an image and holds its own records, so ${misplaced.long} does not apply`);
  const memory = given.some((option) => option.name() === "memory") ? flags.memory : undefined;
  return openImageFile(path, (file) => imageSubject(file, memory));
}

/** A function of its own, so that the files' bytes can be freed when it returns. */
function readProject(app: string, flags: Flags, bar: ProgressBar): Subject {
  const source = readSource(app, flags.codepage);
  const [table, log] = [flags.table, flags.log].map((path) => (path === undefined ? undefined : readHerdFile(path)));
  bar.logsLabels = (table?.bytes.length ?? 0) + (log?.bytes.length ?? 0) > LONG_WORK_BYTES;
  const onProgress = (fraction: number): void => bar.show(READING, fraction);
  return sourceSubject(source, { ...importOptionsOf(flags), table, log, memory: flags.memory, onProgress });
}

/** Left to itself, the engine frees a large file's bytes only after the next stage has added its own to the peak. */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("globalThis.gc?.()");
}

function profileOf(input: string, flags: Flags, command: Command): Profile {
  const kind = kindOf(input);
  if (kind === "herd file" && /\.(csv|tsv|xlsx?)$/i.test(input))
    throw new InputError(
      `${input} looks like a herd file. Use hds profile APP --table ${input}. If you have no program yet, hds init writes one`,
    );
  const bar = new ProgressBar();
  try {
    const subject = kind === "image" ? readImage(input, flags, command) : readProject(input, flags, bar);
    if (bar.logsLabels) collectGarbage();
    return profileSubject(subject, { rate: flags.rate, onProgress: (stage, fraction) => bar.show(stage, fraction) });
  } finally {
    bar.clear();
  }
}

function reportWarnings({ diagnostics }: Profile): void {
  const unlisted = new Set(diagnostics.filter(isSkippedRow).slice(BAD_ROWS_SHOWN));
  reportDiagnostics(diagnostics.filter((one) => !unlisted.has(one)));
  if (unlisted.size > 0)
    console.error(`hds: ${counted(unlisted.size, "more problem")} in bad rows; hds build lists all`);
}

async function run(input: string, flags: Flags, command: Command): Promise<void> {
  const isPageOnly = isStandardOutput(flags.html);
  if (isPageOnly && flags.json) command.error("error: --html and --json cannot both go to standard output");
  refuseOverwriting([flags.html], [input, flags.table, flags.log]);
  const result = profileOf(input, flags, command);
  reportWarnings(result);
  const json = { ...result, diagnostics: undefined };
  if (!isPageOnly) console.log(flags.json ? JSON.stringify(json, null, 2) : profileLines(result).join("\n"));
  if (flags.html === undefined) return;
  // The plotting library takes longer to load than a small herd takes to profile.
  const { isProfilePage, profilePage } = await import("../../profile/page/page.js");
  const { replaceFile } = await import("../history.js");
  replaceFile(flags.html, profilePage(result), { isDisposable: isProfilePage });
}

export function command(): Command {
  const command = new Command("profile")
    .description("show what is in a herd, whether it fits, what each macro costs, and what would save memory")
    .argument("<input>", "the HDS program, or an image")
    .option("--table <file>", "the herd file for the TABLE")
    .option("--log <file>", "the herd file for the LOG")
    .addOption(memoryOption())
    .option("--rate <records>", "new log records a day", rateOf, DEFAULT_RATE)
    .option("--json", "print the report as JSON")
    .option("--html <file>", "also write the report as one page with charts");
  return addImportOptions(command)
    .addHelpText(
      "after",
      `
Bad rows are reported and left out. An image is profiled in its own memory unless you give --memory.

Examples:
  hds profile flock.hds --table animals.csv --log events.csv --rate 500
  hds profile flock.img --html flock.html`,
    )
    .action(run);
}
