// Separated text. CSV libraries do not tell where a cell stands or whether it was quoted, and let one stray quote
// swallow the rows after it; messages and the round trip need all three, so the splitting is done here.
import { LineReader, type TextFile } from "./lines.js";
import type { Sheet, SheetRow } from "./sheet.js";

export type Lines = Pick<LineReader, "line" | "peek" | "take">;

const MOST_LINES_IN_A_ROW = 100;
/** What a spreadsheet would run, and what would read as such a text once guarded. */
const FORMULA = /^'*\s*(?:[=+@]|-(?![\d.,]*$))/;
const RULE_LIKE = /^[-=_+|:*~,;─-╬]{2,}$/;

function unwrapped(cell: string): string {
  if (cell[0] === "'" && FORMULA.test(cell)) return cell.slice(1);
  return cell[0] === "=" && /^=".*"$/.test(cell) ? cell.slice(2, -1).replaceAll('""', '"') : cell;
}

function skipSpaces(text: string, from: number, separator: string): number {
  let at = from;
  while ((text[at] === " " || text[at] === "\t") && text[at] !== separator) at++;
  return at;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** `open`: a quote is not closed yet. `stray`: one is closed in the middle of a later cell. */
function splitQuoted(text: string, separator: string, starts?: number[]): string[] | "open" | "stray" {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; ) {
    starts?.push(at);
    const first = skipSpaces(text, at, separator);
    const opening = text.startsWith('="', first) ? first + 1 : first;
    const found = text.indexOf(separator, at);
    let end = found < 0 ? text.length : found;
    let cell = unwrapped(text.slice(at, end).trim());
    if (text[opening] === '"') {
      const closing = closingQuote(text, opening + 1);
      if (closing < 0) return "open";
      const after = skipSpaces(text, closing + 1, separator);
      if (after === text.length || text[after] === separator) {
        const inside = text.slice(opening + 1, closing).replaceAll('""', '"');
        cell = opening === first ? unwrapped(inside) : inside;
        end = after;
      } else if (closing > end || cell.includes("\n")) return "stray";
    }
    cells.push(cell);
    at = end + 1;
  }
  return cells;
}

/** Joins the lines of a row whose quoted cell holds line breaks, unless they look like rows of their own. */
function quotedRow(lines: Lines, first: string, separator: string): SheetRow {
  const { line } = lines;
  let source = first;
  let cells = splitQuoted(source, separator);
  let joined = 0;
  for (; cells === "open" && joined < MOST_LINES_IN_A_ROW && lines.peek(joined) !== undefined; joined++) {
    source += `\n${lines.peek(joined)}`;
    if (lines.peek(joined)?.includes('"')) cells = splitQuoted(source, separator);
  }
  const width = Math.max(cells.length, 2);
  const swallowsRows = joined > 0 && source.split("\n").every((part) => part.split(separator).length >= width);
  if (typeof cells === "string" || swallowsRows)
    return {
      line,
      cells: first.split(separator),
      source: first,
      flaw: "a quotation mark opens a cell and is never closed",
    };
  for (; joined > 0; joined--) lines.take();
  return { line, cells, source };
}

function plainCells(source: string, separator: string): string[] {
  const cells = source.split(separator);
  for (let at = 0; at < cells.length; at++) cells[at] = unwrapped(cells[at].trim());
  return cells;
}

/** A record may be empty in every column. Its line begins with `""`, which tells it from an empty row. */
const emptyRecord = (width: number, separator: string): string => `""${separator.repeat(width - 1)}`;

/** The separator that Excel's `sep=` line names. */
export function declaredSeparator(firstLine: string): string | undefined {
  return /^"?sep=(.|\\t)"?[\s,;]*$/i.exec(firstLine)?.[1].replace("\\t", "\t");
}

/** The row that begins with `source`, the line last taken from `lines`. Undefined for an empty row. */
export function separatedRow(lines: Lines, source: string, separator: string): SheetRow | undefined {
  const row = source.includes('"')
    ? quotedRow(lines, source, separator)
    : { line: lines.line, cells: plainCells(source, separator), source };
  return row.cells.some((cell) => cell !== "") || source === emptyRecord(row.cells.length, separator) ? row : undefined;
}

export function separatedSheet(file: TextFile, separator: string): Sheet {
  return {
    file: file.name,
    kind: "separated",
    separator,
    *rows(onProgress) {
      const lines = new LineReader(file, onProgress);
      if (declaredSeparator(lines.peek(0) ?? "")) lines.take();
      for (let source = lines.take(); source !== undefined; source = lines.take()) {
        const row = separatedRow(lines, source, separator);
        if (row) yield row;
      }
    },
    starts(row) {
      const starts: number[] = [];
      splitQuoted(row.source ?? "", separator, starts);
      return starts;
    },
  };
}

/** An apostrophe keeps a spreadsheet from running the text, and is dropped again on import. */
export function guardedText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The cells must have been through `guardedText`. */
export function csvLine(cells: readonly string[], separator: string): string {
  if (cells.every((cell) => cell === "")) return emptyRecord(cells.length, separator);
  // A spreadsheet may split on another separator than ours, and so start a cell in the middle of a text.
  const needsQuotes = (cell: string): boolean =>
    cell.includes(separator) || /^\s|\s$|"|[,;]\s*[-=+@]/.test(cell) || RULE_LIKE.test(cell);
  return cells.map((cell) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator);
}
