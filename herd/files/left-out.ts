// Every row, column and sheet of a file is either read or named in one of these warnings.
import { counted } from "../../text/numbers.js";
import type { FileDiagnostic } from "../../text/reading.js";
import { placeOf, quoted, type Sheet, type SheetRow } from "./sheet.js";

const MOST_NAMED = 50;

function listed(items: readonly string[]): string {
  const more = items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "";
  return items.slice(0, MOST_NAMED).join(", ") + more;
}

/** As `1-3`, `5`. */
function ranges(lines: readonly number[]): string[] {
  const starts = lines.filter((line, at) => lines[at - 1] !== line - 1);
  const ends = lines.filter((line, at) => lines[at + 1] !== line + 1);
  return starts.map((start, at) => (start === ends[at] ? `${start}` : `${start}-${ends[at]}`));
}

/** `reason` continues "line 4 is skipped as". */
export function skippedLines(sheet: Sheet, first: SheetRow, lines: readonly number[], reason: string): FileDiagnostic {
  const items = ranges(lines);
  const which = lines.length === 1 ? `line ${lines[0]} is` : `${counted(lines.length, "line")} (${listed(items)}) are`;
  return {
    ...placeOf(sheet, first),
    severity: "warning",
    code: "HDS662",
    message: `${which} skipped as ${reason}`,
    suggestion: "",
    leftOut: { kind: "rows", items },
  };
}

/** `row` is the heading if `isHeading`, and else a row in which the columns have values. */
export function ignoredColumns(sheet: Sheet, row: SheetRow, positions: number[], isHeading: boolean): FileDiagnostic[] {
  if (positions.length === 0) return [];
  const headingAt = (at: number): string => (isHeading && row.cells[at]) || "";
  const names = positions.map((at) => (headingAt(at) ? quoted(headingAt(at)) : `#${at + 1} (no heading)`));
  return [
    {
      ...placeOf(sheet, row, positions[0]),
      severity: "warning",
      code: "HDS672",
      message: `the file's ${names.length === 1 ? `column ${names[0]} is` : `columns ${listed(names)} are`} ignored`,
      suggestion: "to load one, declare a column for it and --map that to its heading",
      leftOut: { kind: "columns", items: positions.map((at) => headingAt(at) || `#${at + 1}`) },
    },
  ];
}

export function unreadSheets(sheet: Sheet, first: SheetRow | undefined): FileDiagnostic[] {
  const items = sheet.otherSheets?.() ?? [];
  if (items.length === 0) return [];
  return [
    {
      ...placeOf(sheet, first ?? { line: 1, cells: [] }),
      severity: "warning",
      code: "HDS663",
      message: `only the sheet ${quoted(sheet.name ?? "")} is read, not ${listed(items.map(quoted))}`,
      suggestion: "--sheet chooses another",
      leftOut: { kind: "sheets", items },
      choices: items.map((name) => ({ option: "sheet", value: name, label: `Read the sheet ${quoted(name)}` })),
    },
  ];
}
