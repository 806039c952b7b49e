// The smallest workbook that spreadsheets open without complaint: one sheet, and a style for each column.
import { strToU8, Zip, ZipDeflate } from "fflate";
import { InputError } from "../../../text/diagnostic.js";
import { joined } from "../encode.js";
import { escapedText } from "./xml.js";

export interface WorkbookColumn {
  name: string;
  /** A spreadsheet's number format, for the cells that are numbers. */
  format: string;
  characters: number;
}

/** A text is never a formula, whatever it begins with. */
export type WorkbookCell = string | number;

/** For every part of an archive, so that the same records give the same bytes. */
export const FIXED_TIME = new Date(2000, 0, 1);
export const MOST_ROWS = 1_048_576;
const ROWS_IN_A_PIECE = 1000;
const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const TEXT_FORMAT = 49;
const FIRST_OWN_FORMAT = 164;
const [TEXT_STYLE, HEADING_STYLE, FIRST_COLUMN_STYLE] = [1, 2, 3];

function links(...targets: [type: string, target: string][]): string {
  const items = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${LINK}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join("")}</Relationships>`;
}

function styles(columns: readonly WorkbookColumn[]): string {
  const list = (name: string, items: string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;
  const style = (format: number, font = 0): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const formats = columns.map(
    ({ format }, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${escapedText(format)}"/>`,
  );
  return [
    `<styleSheet xmlns="${MAIN}">`,
    list("numFmts", formats),
    list(
      "fonts",
      ["", "<b/>"].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`),
    ),
    list(
      "fills",
      ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", [
      style(0),
      style(TEXT_FORMAT),
      style(TEXT_FORMAT, 1),
      ...columns.map((_, at) => style(FIRST_OWN_FORMAT + at)),
    ]),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}

function fixedParts(columns: readonly WorkbookColumn[]): Record<string, string> {
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>`,
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>`,
    `<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>`,
  ];
  const sheets = '<sheets><sheet name="Records" sheetId="1" r:id="rId1"/></sheets>';
  return {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${types.join("")}</Types>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${LINK}">${sheets}</workbook>`,
    "xl/_rels/workbook.xml.rels": links(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"]),
    "xl/styles.xml": styles(columns),
  };
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

function rowXml(cells: readonly WorkbookCell[], line: number, textStyle: number): string {
  const isEmpty = cells.every((cell) => cell === "");
  const items = cells.map((cell, at) => {
    const start = `<c r="${columnLetters(at)}${line}"`;
    if (typeof cell === "number") return `${start} s="${FIRST_COLUMN_STYLE + at}"><v>${cell}</v></c>`;
    if (cell === "" && !(isEmpty && at === 0)) return "";
    const space = cell === "" || cell !== cell.trim() ? ' xml:space="preserve"' : "";
    return `${start} s="${textStyle}" t="inlineStr"><is><t${space}>${escapedText(cell)}</t></is></c>`;
  });
  return `<row r="${line}">${items.join("")}</row>`;
}

function* sheetPieces(
  columns: readonly WorkbookColumn[],
  rows: Iterable<readonly WorkbookCell[]>,
  heading: boolean,
): Generator<string> {
  const widths = columns.map(
    ({ name, characters }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${Math.max(name.length, characters) + 3}" customWidth="1"/>`,
  );
  let piece = `<worksheet xmlns="${MAIN}"><cols>${widths.join("")}</cols><sheetData>`;
  let line = 0;
  if (heading)
    piece += rowXml(
      columns.map(({ name }) => name),
      ++line,
      HEADING_STYLE,
    );
  for (const cells of rows) {
    if (++line > MOST_ROWS)
      throw new InputError(`a workbook holds at most ${MOST_ROWS.toLocaleString("en")} rows: export as CSV instead`);
    piece += rowXml(cells, line, TEXT_STYLE);
    if (line % ROWS_IN_A_PIECE > 0) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}</sheetData></worksheet>`;
}

export function writeWorkbook(
  columns: readonly WorkbookColumn[],
  rows: Iterable<readonly WorkbookCell[]>,
  heading: boolean,
): Uint8Array {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const add = (name: string, pieces: Iterable<string>): void => {
    const part = new ZipDeflate(name);
    part.mtime = FIXED_TIME;
    zip.add(part);
    part.push(strToU8(DECLARATION));
    for (const piece of pieces) part.push(strToU8(piece));
    part.push(new Uint8Array(), true);
  };
  for (const [name, xml] of Object.entries(fixedParts(columns))) add(name, [xml]);
  add("xl/worksheets/sheet1.xml", sheetPieces(columns, rows, heading));
  zip.end();
  return joined(packed);
}
