import { Command } from "commander";
import { build } from "../../compiler/build.js";
import { counted } from "../../text/numbers.js";
import { refuseOverwriting, writeOutput } from "../files.js";
import { addImportOptions, type ImportFlags, importOptionsOf, readHerdFile } from "../import-options.js";
import { memoryOption } from "../memory-option.js";
import { reportDiagnostics } from "../report.js";
import { readSource } from "../source.js";

interface Flags extends ImportFlags {
  output: string;
  table?: string;
  log?: string;
  memory: number;
  optimize: boolean;
}

function run(app: string, flags: Flags): void {
  const { output, table, log, memory, optimize } = flags;
  refuseOverwriting([output], [app, table, log]);
  const [tableFile, logFile] = [table, log].map((path) => (path === undefined ? undefined : readHerdFile(path)));
  const options = { ...importOptionsOf(flags), table: tableFile, log: logFile, memory, optimize };
  const { image, diagnostics, records, skippedRows } = build(readSource(app, flags.codepage), options);
  reportDiagnostics(diagnostics);
  writeOutput(output, image);
  const parts = [counted(image.length, "byte"), counted(records.table, "record")];
  if (log !== undefined) parts.push(counted(records.log, "log record"));
  if (skippedRows > 0) parts.push(`${counted(skippedRows, "bad row")} skipped`);
  (output === "-" ? console.error : console.log)(`${output}: ${parts.join(", ")}`);
}

export function command(): Command {
  const command = new Command("build")
    .description("compile a program and its herd into an image")
    .argument("<app>", "the HDS program")
    .requiredOption("-o, --output <image>", "the image to write")
    .option("--table <file>", "the herd file for the TABLE")
    .option("--log <file>", "the herd file for the LOG")
    .addOption(memoryOption());
  return addImportOptions(command)
    .option("--no-optimize", "leave the program as it was lowered")
    .addHelpText("after", "\nExample:\n  hds build flock.hds --table animals.csv --log events.csv -o flock.img")
    .action(run);
}
