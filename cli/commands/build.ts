import { Command } from "commander";
import { build } from "../../compiler/build.js";
import { printable } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { isStandardOutput, refuseOverwriting } from "../files.js";
import { replaceFile } from "../history.js";
import { checkedImageFile } from "../image-file.js";
import { addImportOptions, type ImportFlags, importOptionsOf, readHerdFile } from "../import-options.js";
import { givenMemory, memoryOption } from "../memory-option.js";
import { reportDiagnostics } from "../report.js";
import { readSource } from "../source.js";

interface Flags extends ImportFlags {
  output: string;
  table?: string;
  log?: string;
  from?: string;
  drop?: string[];
  optimize: boolean;
}

function columnsOf(text: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), ...text.split(",").map((name) => name.trim())];
}

function run(app: string, flags: Flags, command: Command): void {
  const { output, table, log, drop, optimize } = flags;
  if (drop && flags.from === undefined) command.error("error: --drop needs --from");
  refuseOverwriting([output], [app, table, log]);
  const [tableFile, logFile] = [table, log].map((path) => (path === undefined ? undefined : readHerdFile(path)));
  const from = flags.from === undefined ? undefined : checkedImageFile(flags.from);
  const memory = givenMemory(command);
  const options = { ...importOptionsOf(flags), table: tableFile, log: logFile, from, drop, memory, optimize };
  const { image, diagnostics, records, skippedRows, notes } = build(readSource(app, flags.codepage), options);
  reportDiagnostics(diagnostics);
  for (const note of notes) console.error(printable(`hds: note: ${note}`));
  replaceFile(output, image);
  const parts = [counted(image.length, "byte"), counted(records.table, "record")];
  if (log !== undefined || records.log > 0) parts.push(counted(records.log, "log record"));
  if (skippedRows > 0) parts.push(`${counted(skippedRows, "bad row")} skipped`);
  (isStandardOutput(output) ? console.error : console.log)(`${output}: ${parts.join(", ")}`);
}

export function command(): Command {
  const command = new Command("build")
    .description("compile a program and its herd into an image")
    .argument("<app>", "the HDS program")
    .requiredOption("-o, --output <image>", "the image to write")
    .option("--table <file>", "the herd file for the TABLE")
    .option("--log <file>", "the herd file for the LOG")
    .option("--from <image>", "carry over this image's table, log, globals, settings and memory size")
    .option("--drop <COL,…>", "with --from: columns whose values may be left behind", columnsOf)
    .addOption(memoryOption());
  return addImportOptions(command)
    .option("--no-optimize", "do not optimize the bytecode")
    .addHelpText(
      "after",
      `
With --from, columns are matched by name, and --map NEW=OLD follows a renamed column.

Example:
  hds build flock.hds --table animals.csv --log events.csv -o flock.img
  hds build flock.hds --from merged.img --map WEIGHT=KG --drop PEN -o flock.img`,
    )
    .action(run);
}
