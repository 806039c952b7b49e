// The flags of every command that writes a reader's data to files.
import { dirname, join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { HerdContents } from "../herd/contents.js";
import { exportTable } from "../herd/export.js";
import { isTagPrefix, TAG_SPELLINGS } from "../herd/files/cell-writer.js";
import { EXPORT_ENCODINGS } from "../herd/files/encode.js";
import { type ExportOptions, exportGlobals } from "../herd/files/export.js";
import { printable } from "../text/diagnostic.js";
import { refuseOverwriting, writeOutput } from "./files.js";

export interface ExportFlags extends Omit<ExportOptions, "format" | "onWarning"> {
  table?: string;
  log?: string;
  globals?: string;
}

const GLOBALS_FILE = "global out.txt";

const isStream = (path: string): boolean => path === "-" || path.startsWith("/dev/");

function tagPrefixOf(text: string): string {
  if (isTagPrefix(text)) return text;
  throw new InvalidArgumentError(
    'It is one character, and not a digit, a space or one of = + - @ ", which begin a formula or a quotation.',
  );
}

export function addExportOptions(command: Command): Command {
  return command
    .option(
      "--table <file>",
      "write the table here: a workbook if the name ends in .xlsx, else CSV (- for standard output)",
    )
    .option("--log <file>", "write the log here, likewise")
    .option("--globals <file>", `write the globals here (under GL_file: "${GLOBALS_FILE}" beside the table)`)
    .option("--heading", "begin with the names of the columns")
    .option("--text", "write G and M columns as their text")
    .addOption(
      new Option("--tags <spelling>", "how tags are written (default: 23, and hex in H columns)").choices(
        TAG_SPELLINGS,
      ),
    )
    .option("--tag-prefix <char>", "put this before each tag, so that a spreadsheet keeps it as text", tagPrefixOf)
    .addOption(new Option("--encoding <name>", "of CSV files and globals (default: utf-8)").choices(EXPORT_ENCODINGS));
}

function tableFile(herd: HerdContents, table: "table" | "log", path: string, flags: ExportFlags): Uint8Array {
  return exportTable(herd, table, {
    ...flags,
    format: /\.xlsx$/i.test(path) ? "xlsx" : "csv",
    onWarning: (message) => console.error(printable(`${path}: warning: ${message}`)),
  });
}

/** Writes nothing unless every file can be made. `kept` are paths that must not be overwritten. */
export function writeExports(herd: HerdContents, flags: ExportFlags, kept: readonly (string | undefined)[] = []): void {
  const database = [flags.table, flags.log].find((path) => path !== undefined && !isStream(path));
  const beside = herd.globalsFromFile && database !== undefined ? join(dirname(database), GLOBALS_FILE) : undefined;
  const globals = flags.globals ?? beside;
  refuseOverwriting([flags.table, flags.log, globals], kept);
  const files: [path: string, bytes: Uint8Array][] = [];
  if (flags.table !== undefined) files.push([flags.table, tableFile(herd, "table", flags.table, flags)]);
  if (flags.log !== undefined) files.push([flags.log, tableFile(herd, "log", flags.log, flags)]);
  if (globals !== undefined) files.push([globals, exportGlobals(herd.globals, flags.encoding)]);
  for (const [path, bytes] of files) writeOutput(path, bytes);
}
