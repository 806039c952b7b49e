// The flags of every command that reads a herd file.
import { type Command, InvalidArgumentError, Option } from "commander";
import { type ColumnMap, parseColumnMap } from "../herd/files/column-map.js";
import { DATE_ORDERS, type DateOrder } from "../herd/files/date-text.js";
import type { HerdFile, ImportOptions } from "../herd/files/import.js";
import { MAX_HERD_FILE_BYTES } from "../herd/files/limits.js";
import { CODE_PAGES, type CodePage } from "../text/codepages.js";
import { readInput } from "./files.js";

export interface ImportFlags {
  codepage?: CodePage;
  map?: ColumnMap;
  null?: string;
  dateOrder?: DateOrder;
  sheet?: string;
  skipBadRows?: boolean;
  events?: boolean;
  impliedDecimal?: boolean;
}

function codePageOf(text: string): CodePage {
  const page = CODE_PAGES.find((known) => String(known) === text.replace(/^(windows|win|cp)-?/i, ""));
  if (!page) throw new InvalidArgumentError(`The code pages are ${CODE_PAGES.join(", ")}.`);
  return page;
}

function mapOf(text: string, earlier: ColumnMap | undefined): ColumnMap {
  const map = parseColumnMap(text);
  if (!map) throw new InvalidArgumentError("Write COL=heading,COL=heading, with each column once.");
  return new Map([...(earlier ?? []), ...map]);
}

export function codepageOption(): Option {
  const description = `Windows code page of files that are not Unicode (${CODE_PAGES.join(", ")})`;
  return new Option("--codepage <page>", description).argParser(codePageOf);
}

/** The flags that say how to read a file, whatever the program. */
export function addReadingOptions(command: Command): Command {
  return command
    .addOption(codepageOption())
    .option("--null <text>", "a cell with this text is empty")
    .addOption(new Option("--date-order <order>", "the order of day, month and year in the file").choices(DATE_ORDERS))
    .option("--sheet <name>", "the sheet of an .xlsx workbook");
}

export function addImportOptions(command: Command): Command {
  return addReadingOptions(command)
    .option("--map <COL=heading,…>", "the heading (or #position) in the file for each column", mapOf)
    .option("--skip-bad-rows", "report bad rows and go on without them")
    .option("--events", "the file has a row for each event: make one record of each animal, and sort the log by time")
    .option("--implied-decimal", "numbers have no decimal mark: 0415 under the mask 000.0 is 41.5");
}

export function importOptionsOf(flags: ImportFlags): ImportOptions {
  const { codepage, map, dateOrder, sheet, skipBadRows, events, impliedDecimal } = flags;
  return { codepage, map, nullText: flags.null, dateOrder, sheet, skipBadRows, events, impliedDecimal };
}

export function readHerdFile(path: string): HerdFile {
  return { name: path, bytes: readInput(path, MAX_HERD_FILE_BYTES) };
}

/** The flags that give these options. */
export function importArguments(options: ImportOptions): string[] {
  const { codepage, nullText, dateOrder, sheet, map, skipBadRows, events, impliedDecimal } = options;
  const pairs = map && [...map].map((pair) => pair.join("=")).join(",");
  const values = { codepage, null: nullText, "date-order": dateOrder, sheet, map: pairs };
  const flags = Object.entries(values).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, `${value}`],
  );
  const switches = { "--events": events, "--implied-decimal": impliedDecimal, "--skip-bad-rows": skipBadRows };
  return [...flags, ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? [flag] : []))];
}
