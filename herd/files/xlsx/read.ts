// The sheets of an .xlsx workbook, as rows of texts.
import type { Formats } from "../../../image/schema/schema.js";
import { InputError } from "../../../text/diagnostic.js";
import { MAX_LINES, pastLimit } from "../limits.js";
import { type HerdFile, type Progress, quoted, type Sheet, type SheetRow, wholeFileError } from "../sheet.js";
import { columnIndex, findMerges, type Merges, withMergedValues } from "./merges.js";
import { builtInFormat, DottedTags, type NumberWriter, numberWriter } from "./number-format.js";
import { type Attributes, unescapedText, visit, visitInPieces, type XmlVisitor } from "./xml.js";
import { Archive, damagedWorkbook } from "./zip.js";

interface Workbook {
  archive: Archive;
  strings: string[];
  /** By a cell's style. */
  writers: NumberWriter[];
}

const WORKBOOK = "xl/workbook.xml";
const MOST_COLUMNS = 16_384;

/** A text may come in runs of different looks, and with a pronunciation that is no part of it. */
class TextRuns {
  private runs = "";
  private isPronunciation = false;

  open(element: string): void {
    if (element === "rPh") this.isPronunciation = true;
  }

  close(element: string, text: string): void {
    if (element === "rPh") this.isPronunciation = false;
    if (element === "t" && !this.isPronunciation) this.runs += text;
  }

  take(): string {
    const text = unescapedText(this.runs);
    this.runs = "";
    return text;
  }
}

function sharedStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  const runs = new TextRuns();
  const close = (element: string, text: string): unknown =>
    element === "si" ? strings.push(runs.take().trim()) : runs.close(element, text);
  if (part) visit(archive, part, { open: (element) => runs.open(element), close });
  return strings;
}

export function styleFormats(archive: Archive, part: string | undefined): string[] {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let list = "";
  const open = (element: string, attributes: Attributes): void => {
    if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(element)) list = element;
    if (element === "numFmt" && list === "numFmts") codes.set(Number(attributes.numFmtId), attributes.formatCode);
    if (element === "xf" && list === "cellXfs") ids.push(Number(attributes.numFmtId));
  };
  if (part) visit(archive, part, { open });
  return ids.length > 0 ? ids.map((id) => codes.get(id) ?? builtInFormat(id)) : ["General"];
}

class RowGatherer implements XmlVisitor {
  readonly rows: SheetRow[] = [];
  private row: SheetRow = { line: 0, cells: [] };
  private cell: Attributes = {};
  private index = -1;
  private value: string | undefined;
  private hasFormula = false;
  private keepsSpaces = false;
  private readonly runs = new TextRuns();
  private readonly dottedTags = new DottedTags();

  constructor(private readonly workbook: Workbook) {}

  open(element: string, attributes: Attributes): void {
    if (element === "c") {
      this.cell = attributes;
      this.value = undefined;
      this.hasFormula = false;
      this.keepsSpaces = false;
    } else if (element === "row") {
      this.row = { line: Number(attributes.r) || this.row.line + 1, cells: [] };
      this.index = -1;
    } else if (element === "f") this.hasFormula = true;
    else if (element === "t") this.keepsSpaces = attributes["xml:space"] === "preserve";
    else this.runs.open(element);
  }

  close(element: string, text: string): void {
    if (element === "v") this.value = text;
    else if (element === "c") this.closeCell();
    else if (element === "row") this.closeRow();
    else this.runs.close(element, text);
  }

  private closeRow(): void {
    const { line, cells, cellFlaws } = this.row;
    if (line > MAX_LINES) throw pastLimit(this.workbook.archive.file.name, line, "the sheet", MAX_LINES, "rows");
    // Export writes a record that is empty in every column as one empty text.
    const isEmptyRecord = cells.length === 1 && this.keepsSpaces;
    if (isEmptyRecord || cellFlaws || cells.some((cell) => cell !== "")) this.rows.push(this.row);
  }

  private closeCell(): void {
    const { cells } = this.row;
    const index = this.cell.r ? columnIndex(this.cell.r) : this.index + 1;
    this.index = index;
    const text = this.cellText();
    if (text === undefined || index < 0 || index >= MOST_COLUMNS)
      throw damagedWorkbook(this.workbook.archive.file.name, `a cell in row ${this.row.line} makes no sense`);
    // Whole rows of cells may have a colour and nothing else.
    if (text === "" && !this.hasFormula && !this.keepsSpaces) return;
    while (cells.length < index) cells.push("");
    cells[index] = text;
    const isUncomputed = this.hasFormula && (this.cell.t === "str" ? this.value === undefined : text === "");
    if (!isUncomputed && this.cell.t !== "e") return;
    const flaw = isUncomputed ? "the cell has a formula whose result was not saved" : `the cell has the error ${text}`;
    this.row.cellFlaws = (this.row.cellFlaws ?? new Map()).set(index, flaw);
  }

  private cellText(): string | undefined {
    const { value = "", workbook } = this;
    const type = this.cell.t ?? "n";
    if (type === "inlineStr") return this.keepsSpaces ? this.runs.take() : this.runs.take().trim();
    if (value === "") return "";
    if (type === "s") return workbook.strings[Number(value)];
    if (type === "b") return value === "0" ? "FALSE" : "TRUE";
    if (type !== "n") return unescapedText(value).trim();
    const write = workbook.writers[Number(this.cell.s ?? 0)] ?? workbook.writers[0];
    return Number.isFinite(Number(value)) ? this.dottedTags.restored(write(Number(value)), this.index) : undefined;
  }
}

function* sheetRows(workbook: Workbook, part: string, onProgress?: Progress): Generator<SheetRow> {
  const gatherer = new RowGatherer(workbook);
  for (const _ of visitInPieces(workbook.archive, part, gatherer, onProgress)) yield* gatherer.rows.splice(0);
}

/** A damaged sheet counts as having rows: it must not stop another from being read. */
function hasRows(workbook: Workbook, part: string): boolean {
  try {
    return !sheetRows(workbook, part).next().done;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function elementsOf(archive: Archive, part: string): { element: string; attributes: Attributes }[] {
  const elements: { element: string; attributes: Attributes }[] = [];
  visit(archive, part, { open: (element, attributes) => elements.push({ element, attributes }) });
  return elements;
}

/** The sheets that are not hidden, or the one that is named. Numbers are written with the HEADER's decimal point. */
export function workbookSheets(file: HerdFile, formats: Formats, wanted: string | undefined): Sheet[] {
  const archive = new Archive(file);
  if (!archive.has(WORKBOOK))
    throw wholeFileError(
      file.name,
      "HDS601",
      "this is a zip archive, but no .xlsx workbook",
      "save it as .xlsx or as CSV",
    );
  const links = elementsOf(archive, "xl/_rels/workbook.xml.rels").map(({ attributes }) => attributes);
  const partOf = (link: Attributes | undefined): string =>
    link?.Target?.startsWith("/") ? link.Target.slice(1) : `xl/${link?.Target}`;
  const partOfType = (type: string): string | undefined =>
    links.filter((link) => link.Type?.endsWith(`/${type}`)).map(partOf)[0];
  const elements = elementsOf(archive, WORKBOOK);
  const from1904 = elements.some(({ attributes }) => attributes.date1904 === "1" || attributes.date1904 === "true");
  const writers = styleFormats(archive, partOfType("styles")).map((format) => numberWriter(format, formats, from1904));
  const workbook = { archive, writers, strings: sharedStrings(archive, partOfType("sharedStrings")) };
  const all = elements.filter(({ element }) => element === "sheet").map(({ attributes }) => attributes);
  const chosen = all.filter(({ name, state = "visible" }) =>
    wanted === undefined ? state === "visible" : name?.toLowerCase() === wanted.toLowerCase(),
  );
  if (chosen.length === 0) {
    const names = all.map(({ name = "" }) => quoted(name)).join(", ");
    throw wholeFileError(
      file.name,
      "HDS607",
      `the workbook has no sheet ${wanted ? quoted(wanted) : "to read"}`,
      `it has ${names}`,
    );
  }
  const partOfSheet = (sheet: Attributes): string => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    return partOf(links.find((link) => link.Id !== undefined && link.Id === id));
  };
  return chosen.map((sheet) => {
    const part = partOfSheet(sheet);
    let merges: Merges | undefined;
    return {
      file: file.name,
      kind: "workbook",
      name: sheet.name,
      stored: { part, stylesPart: partOfType("styles"), from1904 },
      otherSheets: () =>
        all.filter((other) => other !== sheet && hasRows(workbook, partOfSheet(other))).map(({ name = "" }) => name),
      rows(onProgress) {
        merges ??= findMerges(archive, part);
        return withMergedValues(sheetRows(workbook, part, onProgress), merges);
      },
    };
  });
}
