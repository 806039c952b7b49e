import { existsSync, statSync } from "node:fs";
import { Command } from "commander";
import type { BuildOptions } from "../../compiler/build.js";
import { type ResultRow, starterProgram } from "../../compiler/init/index.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { refuseOverwriting } from "../files.js";
import { replaceFile } from "../history.js";
import {
  addReadingOptions,
  type ImportFlags,
  importArguments,
  importOptionsOf,
  readHerdFile,
} from "../import-options.js";
import { reportDiagnostics } from "../report.js";

interface InitFlags extends ImportFlags {
  table: string;
  output: string;
  force?: boolean;
}

/** Headings come from the file, and must stay text when the command is pasted into a shell. */
function shellWord(word: string): string {
  if (/^[\w./:,=+@-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

const WIDEST_HEADING = 32;

function tableLines(rows: readonly ResultRow[]): string[] {
  const cut = (heading: string): string =>
    heading.length > WIDEST_HEADING ? `${heading.slice(0, WIDEST_HEADING - 1)}…` : heading;
  const cells = [
    ["Heading", "Column", "Type", "Note"],
    ...rows.map(({ heading, column, type, note }) => [cut(heading) || "-", column || "-", type || "-", note]),
  ];
  const widths = cells[0].map((_, at) => Math.max(...cells.map((row) => row[at].length)));
  return cells.map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at])).join("  ")}`.trimEnd());
}

function init(flags: InitFlags): void {
  const { table, output } = flags;
  refuseOverwriting([output], [table]);
  if (!flags.force && existsSync(output) && statSync(output).isFile() && statSync(output).size > 0)
    throw new InputError(`${output} exists, and may contain your own changes: choose another name, or add --force`);
  const program = output === "-" ? "app.hds" : output;
  const image = `${program.replace(/\.hds$/i, "")}.img`;
  const commandFor = (options: BuildOptions): string => {
    const memory = options.memory ? ["--memory", `${options.memory / 2 ** 20}m`] : [];
    const files = ["--table", table, ...(options.events ? ["--log", table] : [])];
    const words = ["hds", "build", program, ...files, ...importArguments(options), ...memory, "-o", image];
    return words.map(shellWord).join(" ");
  };
  const starter = starterProgram(readHerdFile(table), { ...importOptionsOf(flags), today: today(), commandFor });
  replaceFile(output, starter.bytes);
  reportDiagnostics(starter.diagnostics);
  const { records, events } = starter;
  const amount = starter.options.events
    ? `${counted(records, "animal")} and ${counted(events, "event")}`
    : counted(records, "record");
  const lines = [
    `Wrote ${output}: ${counted(starter.columns, "column")}, for ${amount}.`,
    "",
    ...tableLines(starter.table),
    ...(starter.remarks.length > 0 ? ["", ...starter.remarks] : []),
    "",
    "Build it and try it with:",
    `  ${commandFor(starter.options)}`,
    `  hds run ${shellWord(image)}`,
  ];
  (output === "-" ? console.error : console.log)(lines.map(printable).join("\n"));
}

export function command(): Command {
  const base = new Command("init")
    .description("write a starter program for a herd file")
    .requiredOption("--table <file>", "the herd file: CSV, fixed-width text, .xlsx or a reader's log")
    .requiredOption("-o, --output <app>", "the program to write")
    .option("--force", "replace the program if it exists");
  return addReadingOptions(base)
    .addHelpText("after", "\nExample:\n  hds init --table herd.csv -o app.hds")
    .action(init);
}
