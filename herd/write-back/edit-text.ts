// Makes edits in a text file. Every character outside the edited cells stays as it is.
import { codePageCharset } from "../../text/codepages.js";
import { type Encoding, LINE_END } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";
import { csvLine, guardedText } from "../files/csv.js";
import { encodeText } from "../files/encode.js";
import { type HerdFile, quoted, type Sheet, type SheetRow } from "../files/sheet.js";
import { type Edited, type Edits, modelFinder, type NewCells } from "./edits.js";
import type { OfficeTable } from "./office-table.js";

/** Gives a row's text with new cells. A new row has no text yet. */
type RowWriter = (source: string | undefined, cells: NewCells) => string;
type Models = (index: number) => SheetRow | undefined;

/** A byte-order mark belongs to no row, and nor does the Ctrl-Z that ends a DOS file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: see above
const AROUND_A_ROW = /^(\ufeff*)(.*?)(\x1a?)$/s;

/** Unlike an import, this keeps marks, line ends and combining characters, so that encoding gives the same bytes. */
function exactText(bytes: Uint8Array, encoding: Encoding): string {
  if (typeof encoding === "string")
    return new TextDecoder(encoding === "ascii" ? "utf-8" : encoding, { ignoreBOM: true }).decode(bytes);
  const { characters } = codePageCharset(encoding);
  const units = new Uint16Array(bytes).map((byte) => (byte < 0x80 ? byte : characters[byte].charCodeAt(0)));
  return new TextDecoder("utf-16le").decode(units);
}

/** The cells as they are written, with their quotation marks and spaces. */
function fieldsOf(sheet: Sheet, source: string): string[] {
  const starts = sheet.starts?.({ line: 0, cells: [], source }) ?? [];
  return starts.map((start, at) => source.slice(start, (starts[at + 1] ?? source.length + 1) - 1));
}

function separatedWriter({ layout }: OfficeTable, last: SheetRow | undefined, modelOf: Models): RowWriter {
  const { sheet, heading, width } = layout;
  const { separator = "" } = sheet;
  const lastFields = fieldsOf(sheet, (last ?? heading?.row)?.source ?? "");
  const quotesAll = lastFields.every((field) => field.trim().startsWith('"'));
  const blank = Array.from({ length: Math.max(width, lastFields.length) }, () => (quotesAll ? '""' : ""));
  const fieldLike = (model: string, text: string): string => {
    const [, before, opening = "", after] = /^(\s*)(=?")?.*?(\s*)$/s.exec(model) ?? [];
    if (text === "") return quotesAll ? '""' : "";
    const inside = (opening === '="' ? text : guardedText(text)).replaceAll('"', '""');
    const isNeeded = opening === '"' && !quotesAll && csvLine([model.trim().slice(1, -1)], separator)[0] === '"';
    const field = opening.endsWith('"') && !isNeeded ? `${opening}${inside}"` : csvLine([guardedText(text)], separator);
    return before + field + after;
  };
  return (source, cells) => {
    const fields = source === undefined ? [...blank] : fieldsOf(sheet, source);
    for (const [index, { text }] of cells) {
      const own = /[^\s"]/.test(fields[index] ?? "") ? fields[index] : undefined;
      fields[index] = fieldLike(own ?? fieldsOf(sheet, modelOf(index)?.source ?? "")[index] ?? fields[index], text);
    }
    return fields.some((field) => field !== "") ? fields.join(separator) : csvLine(fields, separator);
  };
}

/** In columns of fixed width, a value lines up with its heading at the end at which the column's last value does. */
function fixedWriter({ layout: { sheet, heading } }: OfficeTable, modelOf: Models): RowWriter {
  const spanOf = (row: SheetRow | undefined, index: number): [start: number, end: number] | undefined => {
    const start = row?.source?.indexOf(row.cells[index], sheet.starts?.(row)[index]);
    return row && start !== undefined ? [start, start + row.cells[index].length] : undefined;
  };
  return (source = "", cells) => {
    const starts = sheet.starts?.({ line: 0, cells: [], source }) ?? [];
    const put = (line: string, at: number, text: string): string =>
      line.slice(0, at).padEnd(at) + text + line.slice(at + text.length);
    let line = source;
    for (const index of cells.keys())
      line = put(line, starts[index], " ".repeat(source.slice(starts[index], starts[index + 1]).length));
    for (const [index, { text }] of cells) {
      const [headingStart, headingEnd] = spanOf(heading?.row, index) ?? [0, 0];
      const [start, end] = spanOf(modelOf(index), index) ?? [headingStart, headingEnd];
      const at = start !== headingStart && end === headingEnd ? end - text.length : start;
      if (at < 0 || line.slice(Math.max(at - 1, 0), at + text.length + 1).trim() !== "" || line.includes("\t"))
        throw new InputError(`${sheet.file} has columns of fixed width, and ${quoted(text)} does not fit its column`);
      line = put(line, at, text);
    }
    return source.endsWith(" ") ? line : line.trimEnd();
  };
}

/** @param encoding Differs from the file's own only for a file of plain ASCII. */
export function editText(file: HerdFile, office: OfficeTable, edits: Edits, encoding: Encoding): Edited {
  const { layout } = office;
  // Line n is at 2n - 2, and its line end follows it.
  const pieces = exactText(file.bytes, encoding).split(new RegExp(`(${LINE_END.source}|\\n)`));
  const lineCount = (row: SheetRow): number => (row.source ?? "").split("\n").length;
  const last = edits.records.at(-1);
  const modelOf = modelFinder(edits, office.nullText);
  const write = layout.sheet.kind === "fixed" ? fixedWriter(office, modelOf) : separatedWriter(office, last, modelOf);
  const lineEnd = pieces[1] ?? "\r\n";
  for (const [row, cells] of edits.changed) {
    const [start, end] = [2 * row.line - 2, 2 * (row.line + lineCount(row)) - 3];
    const [, mark, source, stop] = AROUND_A_ROW.exec(pieces.slice(start, end).join("")) ?? [];
    pieces.fill("", start, end);
    pieces[end - 1] = mark + write(source, cells) + stop;
  }
  const above = last ?? layout.heading?.row;
  const lastLine = Math.max(layout.lastSkippedLine, above ? above.line + lineCount(above) - 1 : 0);
  const added = edits.added.map((cells) => write(undefined, cells));
  const at = lastLine > 0 ? 2 * lastLine - 2 : pieces.length - 1;
  const [, mark, source, stop] = AROUND_A_ROW.exec(pieces[at]) ?? [];
  pieces[at] = mark + (source === "" ? [...added, ""] : [source, ...added]).join(lineEnd) + stop;
  const advice = `save ${file.name} as UTF-8 first`;
  return { bytes: encodeText(pieces.join(""), encoding, advice), kept: [], warnings: [] };
}
