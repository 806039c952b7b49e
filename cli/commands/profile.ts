import { Command, InvalidArgumentError } from "commander";
import { type Prepared, prepare } from "../../compiler/build.js";
import { DEFAULT_RATE, type Profile, profilePrepared, READING } from "../../profile/profile.js";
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
}

function rateOf(text: string): number {
  if (/^\d{1,9}(\.\d{1,3})?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number of log records a day, more than 0.");
}

/** A function of its own, so that the files' bytes can be freed when it returns. */
function read(app: string, flags: Flags, onProgress: (fraction: number) => void): Prepared {
  const source = readSource(app, flags.codepage);
  const [table, log] = [flags.table, flags.log].map((path) => (path === undefined ? undefined : readHerdFile(path)));
  return prepare(source, { ...importOptionsOf(flags), table, log, memory: flags.memory, onProgress });
}

function profileOf(app: string, flags: Flags): Profile {
  const bar = new ProgressBar();
  try {
    const prepared = read(app, flags, (fraction) => bar.show(READING, fraction));
    return profilePrepared(prepared, { rate: flags.rate, onProgress: (stage, fraction) => bar.show(stage, fraction) });
  } finally {
    bar.clear();
  }
}

function run(app: string, flags: Flags): void {
  const result = profileOf(app, flags);
  const { diagnostics, ...figures } = result;
  reportDiagnostics(diagnostics);
  console.log(flags.json ? JSON.stringify(figures, null, 2) : profileLines(result).join("\n"));
}

export function command(): Command {
  const command = new Command("profile")
    .description("show whether a herd fits, what each macro costs, and what would save memory")
    .argument("<app>", "the HDS program")
    .option("--table <file>", "the herd file for the TABLE")
    .option("--log <file>", "the herd file for the LOG")
    .addOption(memoryOption())
    .option("--rate <records>", "new log records a day", rateOf, DEFAULT_RATE)
    .option("--json", "print the report as JSON");
  return addImportOptions(command)
    .addHelpText("after", "\nExample:\n  hds profile flock.hds --table animals.csv --log events.csv --rate 500")
    .action(run);
}
