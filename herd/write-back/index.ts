// Writes an image's records into the office's own CSV file or workbook, and changes nothing else in it.
import type { Encoding } from "../../text/decode.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { counted, figure } from "../../text/numbers.js";
import type { HerdContents } from "../contents.js";
import { chosenRows, type RecordChoice, type TableName } from "../export/selection.js";
import { showsItsCodePage } from "../files/encode.js";
import type { HerdFile, ImportOptions } from "../files/import.js";
import { quoted } from "../files/sheet.js";
import { columnLetters } from "../files/xlsx/write.js";
import { groupBy } from "../merge/match.js";
import { editText } from "./edit-text.js";
import type { KeptCell } from "./edits.js";
import { layOver, type Overlay, type Records } from "./lay-over.js";
import { editWorkbook } from "./workbook/edit-workbook.js";

/** The import options say how to read the file, as they did for the build. */
export interface WriteBackOptions extends ImportOptions, RecordChoice {}

export interface WrittenBack {
  bytes: Uint8Array;
  format: "csv" | "xlsx";
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** The file is a list of events, and has taken both the table and the log. */
  isEventList: boolean;
  /** Counts of the file's rows. */
  changed: number;
  added: number;
  /** The rows that the image lacks, which stay in the file. `line` counts in the file as it was. */
  leftOver: { line: number; text: string }[];
  /** Warnings of what was guessed about the file. */
  diagnostics: Diagnostic[];
}

/** The guesses of an import that decide what is written where. */
const GUESSES = ["HDS653", "HDS660", "HDS667"];
const MOST_LISTED = 10;

/** The first few, and how many more there are. */
function listed(items: readonly string[]): string {
  const more = items.length > MOST_LISTED ? `, and ${figure(items.length - MOST_LISTED)} more` : "";
  return items.slice(0, MOST_LISTED).join(", ") + more;
}

function keptWarnings(kept: readonly KeptCell[], format: WrittenBack["format"]): string[] {
  const placeOf = ({ line, index }: KeptCell): string =>
    format === "xlsx" ? columnLetters(index) + line : `cell ${index + 1} of line ${line}`;
  return [...new Set(kept.map(({ reason }) => reason))].map((reason) => {
    const places = [...new Set(kept.filter((cell) => cell.reason === reason).map(placeOf))];
    return `a cell that ${reason} keeps its value, though the image has another: ${listed(places)}`;
  });
}

type CellTest = (line: number, index: number) => boolean;

/** The office may have filled these cells since the reader was loaded. */
function emptiedWarnings({ plan }: Overlay, isKept: CellTest): string[] {
  const emptied = plan.emptied.filter(({ line, index }) => !isKept(line, index));
  return Array.from(
    groupBy(emptied, ({ column }) => column),
    ([column, cells]) => {
      const lines = listed(cells.map(({ line }) => String(line)));
      return `column ${column} is emptied in ${counted(cells.length, "row")}, where the image has no value: line ${lines}`;
    },
  );
}

const changedLines = ({ plan }: Overlay, isKept: CellTest): number[] =>
  [...plan.changed].flatMap(([{ line }, cells]) =>
    [...cells.keys()].every((index) => isKept(line, index)) ? [] : line,
  );

/** New values can change how a whole column is read, as when the one date that showed the order of its fields goes. */
function verify(again: Overlay, isKept: CellTest, file: string): void {
  const { plan } = again;
  const differences = changedLines(again, isKept);
  if (differences.length === 0 && plan.added.length === 0) return;
  const what = differences.length > 0 ? `line ${differences[0]}` : counted(plan.added.length, "new record");
  const advice = "If its dates could be read in two ways, give --date-order; otherwise export without --into";
  throw new InputError(`cannot write into ${file}: ${what} would be read back with other values. ${advice}`);
}

/** The file with the image's values in its rows, and new records after them. Throws `InputError` if that cannot be. */
export function writeBack(
  herd: HerdContents,
  which: TableName,
  file: HerdFile,
  options: WriteBackOptions = {},
): WrittenBack {
  const all = [...herd[which].rows()];
  const chosen = chosenRows(herd, which, all, options);
  const isChoice = options.since !== undefined || Boolean(options.where?.length);
  const recordsOf = (name: TableName): Records => {
    if (name === which) return { all, chosen };
    const others = [...herd[name].rows()];
    return { all: others, chosen: isChoice ? [] : others };
  };
  const overlay = layOver(herd, which, recordsOf, file, options);
  const { plan, office, records, leftOver } = overlay;
  const { kind, name: sheet, stored } = office.layout.sheet;
  if (kind === "log")
    throw new InputError(`cannot write into ${file.name}, which is a reader's own log: export without --into instead`);
  const edits = { changed: plan.changed, added: plan.added, records: records.map(({ row }) => row) };
  const encoding: Encoding = (office.encoding === "ascii" ? options.codepage : office.encoding) ?? "utf-8";
  const format = stored ? "xlsx" : "csv";
  const edited =
    plan.changed.size + plan.added.length === 0
      ? { bytes: file.bytes, kept: [], warnings: [] }
      : stored
        ? editWorkbook(file, stored, office, edits)
        : editText(file, office, edits, encoding);
  const { bytes, kept } = edited;
  const keptCells = new Set(kept.map(({ line, index }) => `${line}:${index}`));
  const isKept: CellTest = (line, index) => keptCells.has(`${line}:${index}`);
  const codepage = typeof encoding === "number" ? encoding : undefined;
  if (bytes !== file.bytes)
    verify(layOver(herd, which, recordsOf, { ...file, bytes }, { ...options, sheet, codepage }), isKept, file.name);
  const warnings = [
    ...overlay.warnings,
    ...emptiedWarnings(overlay, isKept),
    ...keptWarnings([...plan.kept, ...kept], format),
    ...edited.warnings,
  ];
  if (codepage && !options.codepage && !showsItsCodePage(bytes, codepage))
    warnings.push(`the code page can no longer be detected from the text: build it with --codepage ${codepage}`);
  for (const warning of warnings) options.onWarning?.(warning);
  return {
    bytes,
    format,
    sheet,
    isEventList: overlay.isEventList ?? false,
    changed: changedLines(overlay, isKept).length,
    added: plan.added.length,
    leftOver: leftOver.map(({ row }) => ({ line: row.line, text: labelOf(overlay, row.cells) })),
    diagnostics: office.diagnostics.filter(({ code }) => GUESSES.includes(code)),
  };
}

/** A row's first value in the program's order of columns, which is usually its tag. */
function labelOf({ office }: Overlay, cells: readonly string[]): string {
  return [...office.layout.cells.map((index) => cells[index]), ...cells].find(Boolean) ?? "";
}

/** What was done, in a sentence or two. */
export function describeWriteBack({ sheet, changed, added, leftOver }: WrittenBack): string[] {
  const where = sheet === undefined ? "" : ` in the sheet ${quoted(sheet)}`;
  const summary = `${counted(changed, "row")} changed and ${figure(added)} added${where}`;
  if (leftOver.length === 0) return [summary];
  const rows = leftOver.map(({ line, text }) => `line ${line} (${quoted(text).slice(1, -1)})`);
  const verb = leftOver.length === 1 ? "is not in the image, and stays" : "are not in the image, and stay";
  return [summary, `${counted(leftOver.length, "row")} ${verb} in the file: ${listed(rows)}`];
}
