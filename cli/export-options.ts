// The flags of every command that writes a reader's data to files.
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Condition, type ExportColumn, parseColumns, parseCondition } from "../herd/export/clauses.js";
import { isTagPrefix, TAG_SPELLINGS } from "../herd/files/cell-writer.js";
import { EXPORT_ENCODINGS } from "../herd/files/encode.js";
import { type ExportFlags, GLOBALS_FILE } from "./export-files.js";
import { addImportOptions } from "./import-options.js";

export { type ExportFlags, writeExports } from "./export-files.js";

/** Names that promise a kind of file which is neither CSV nor .xlsx. */
const OTHER_KINDS = /\.(xls|xlsb|ods|numbers|dbf|mdb|accdb|pdf|docx?)$/i;
/** With --into the file itself decides these. */
const NOT_WITH_INTO = ["columns", "heading", "text", "tags", "tagPrefix", "encoding"];
const ONLY_WITH_INTO = ["map", "null", "dateOrder", "sheet", "codepage", "events"];

function tablePath(path: string): string {
  const [ending] = OTHER_KINDS.exec(path) ?? [];
  if (!ending) return path;
  throw new InvalidArgumentError(`hds cannot write ${ending} files. End the name in .xlsx for a workbook, or in .csv.`);
}

function tagPrefixOf(text: string): string {
  if (isTagPrefix(text)) return text;
  throw new InvalidArgumentError(
    'Give one character, but not a digit, a space, or one of = + - @ ", which begin a formula or a quotation.',
  );
}

function columnsOf(text: string, earlier: ExportColumn[] | undefined): ExportColumn[] {
  const columns = parseColumns(text);
  if (columns) return [...(earlier ?? []), ...columns];
  throw new InvalidArgumentError('Write COL, Heading=COL or Heading="text" for each column, with commas between.');
}

function conditionsOf(text: string, earlier: Condition[] | undefined): Condition[] {
  const condition = parseCondition(text);
  if (condition) return [...(earlier ?? []), condition];
  throw new InvalidArgumentError("Write COL=VALUE, or compare with !=, <, <=, > or >=.");
}

/** Runs before the command does, so that a slip is found before a transfer and not after it. */
function checkUsage(command: Command): void {
  const flags = command.opts<ExportFlags>();
  const given = (names: string[]): string | undefined =>
    command.options.find((option) => names.includes(option.attributeName()) && option.attributeName() in flags)?.long;
  const files = [flags.table, flags.log].filter((path) => path !== undefined).length;
  const into = flags.into?.length ?? 0;
  const misplaced = given(into > 0 ? NOT_WITH_INTO : ONLY_WITH_INTO);
  if (into > files) command.error("error: each --into needs its own --table or --log, which may name the same file");
  if (misplaced && into > 0)
    command.error(`error: ${misplaced} cannot be used with --into, which keeps the file's form`);
  if (misplaced) command.error(`error: ${misplaced} says how to read the file of --into, and there is none`);
  if (flags.changed && flags.since === undefined) command.error("error: --changed needs --since");
}

export function addExportOptions(command: Command): Command {
  command
    .option("--table <file>", "write the table as CSV, or as a workbook if the name ends in .xlsx", tablePath)
    .option("--log <file>", "write the log in the same way; - is standard output", tablePath)
    .option("--globals <file>", `write the globals (default under GL_file: "${GLOBALS_FILE}" beside the table)`)
    .option("--columns <list>", 'write only these columns: COL, Heading=COL or Heading="fixed text"', columnsOf)
    .option("--where <COL=VALUE>", "write only the records with this value; also !=, <, <=, > and >=", conditionsOf)
    .option("--since <image>", "write only the records that this earlier image lacks")
    .option("--changed", "with --since, also write the animals that have changed")
    .option("--heading", "begin with the names of the columns")
    .option("--no-heading", "leave out the headings that --columns gives")
    .option("--text", "write G and M columns as their text")
    .addOption(
      new Option("--tags <spelling>", "how to write tags (default: 23, and hex in H columns)").choices(TAG_SPELLINGS),
    )
    .option("--tag-prefix <char>", "put this before each tag, so that a spreadsheet keeps it as text", tagPrefixOf)
    .addOption(
      new Option("--encoding <name>", "the encoding of CSV files and globals (default: utf-8)").choices(
        EXPORT_ENCODINGS,
      ),
    )
    .option(
      "--into <file>",
      "lay the records over this CSV file or workbook and keep the rest of it; the flags below say how to read it",
      (path, earlier: string[] | undefined) => [...(earlier ?? []), path],
    );
  return addImportOptions(command).hook("preAction", (_, action) => checkUsage(action));
}
