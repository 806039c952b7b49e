// Makes edits in a worksheet's XML. Rows never move, so every formula and range keeps its meaning.
import { InputError } from "../../../text/diagnostic.js";
import { figure } from "../../../text/numbers.js";
import type { Merges } from "../../files/xlsx/merges.js";
import { columnLetters, MOST_ROWS } from "../../files/xlsx/write.js";
import { escapedText } from "../../files/xlsx/xml.js";
import { type Edits, type KeptCell, modelFinder, type NewCells } from "../edits.js";
import type { OfficeTable } from "../office-table.js";
import type { NewCell } from "../spelling.js";
import { elementXml, type Splice, textElementXml } from "./elements.js";
import { movedDown } from "./references.js";
import type { SheetXml, XmlCell } from "./sheet-xml.js";
import type { Styles } from "./styles.js";

const xmlOf = (cells: ReadonlyMap<number, XmlCell>): Map<number, string> =>
  new Map([...cells].map(([index, { xml }]) => [index, xml]));

export class SheetEditor {
  readonly kept: KeptCell[] = [];
  /** The line of the last record or, without one, of the heading. */
  readonly lastLine: number;
  readonly firstNewLine: number;
  private readonly models = new Map<number, XmlCell | undefined>();
  private readonly modelRowOf: ReturnType<typeof modelFinder>;

  constructor(
    private readonly sheet: SheetXml,
    private readonly styles: Styles,
    private readonly office: OfficeTable,
    private readonly edits: Edits,
  ) {
    this.modelRowOf = modelFinder(edits, office.nullText);
    this.lastLine = edits.records.at(-1)?.line ?? office.layout.lastSkippedLine;
    let first = this.lastLine + 1;
    for (const line of sheet.rows.keys())
      if (line >= first && line < first + edits.added.length && this.isTaken(line)) first = line + 1;
    if (first + edits.added.length - 1 > MOST_ROWS)
      throw new InputError(`a workbook holds at most ${figure(MOST_ROWS)} rows, and the new records would not fit`);
    this.firstNewLine = first;
  }

  splices(merges: Merges): Splice[] {
    const { sheet, edits, lastLine } = this;
    const merged = new Set<string>();
    for (const [first, reaching] of merges)
      for (const [index, last] of reaching)
        for (let line = first; line <= Math.min(last, lastLine); line++) merged.add(`${line}:${index}`);
    const lines = new Map<number, Map<number, string>>();
    for (const [{ line }, cells] of edits.changed) {
      const old = sheet.cellsOf(line);
      const free: NewCells = new Map();
      for (const [index, cell] of cells) {
        const reason = old.get(index)?.formula ? "has a formula" : merged.has(`${line}:${index}`) ? "is merged" : "";
        if (reason) this.kept.push({ line, index, reason });
        else free.set(index, cell);
      }
      if (free.size > 0) lines.set(line, this.rowWith(line, old, free));
    }
    const pattern = edits.records.length > 0 ? sheet.cellsOf(lastLine) : new Map<number, XmlCell>();
    const formulas = this.formulasToFill(pattern);
    for (const [nth, cells] of edits.added.entries()) {
      const line = this.firstNewLine + nth;
      lines.set(line, this.rowWith(line, this.blankRow(line, pattern, formulas), cells));
    }
    const { s, customFormat, ht, customHeight } =
      (edits.records.length > 0 && sheet.rows.get(lastLine)?.attributes) || {};
    return sheet.splices(lines, { s, customFormat, ht, customHeight });
  }

  /** A row that has only formats, formulas made ready for a record, or notes beside the table, can take a record. */
  private isTaken(line: number): boolean {
    const { cells: used, width } = this.office.layout;
    return [...this.sheet.cellsOf(line)].some(([index, { hasValue, formula }]) =>
      used.includes(index) ? hasValue || formula : index < width && hasValue && !formula,
    );
  }

  /** The formulas of the office's own columns that run down the table: the last two records have the same. */
  private formulasToFill(pattern: ReadonlyMap<number, XmlCell>): Map<number, string> {
    const { sheet, lastLine } = this;
    const { cells: used, width } = this.office.layout;
    const before = this.edits.records.at(-2)?.line ?? lastLine;
    const cellsBefore = sheet.cellsOf(before);
    const formulas = new Map<number, string>();
    for (const [index, cell] of pattern) {
      const formula = used.includes(index) || index >= width ? undefined : sheet.formulaOf(cell, lastLine);
      const above = cellsBefore.get(index);
      const earlier = above && sheet.formulaOf(above, before);
      if (formula && earlier && movedDown(earlier, lastLine - before) === formula) formulas.set(index, formula);
    }
    return formulas;
  }

  /** The cells that the line already has, and for the rest of the table the formats and formulas of the last record. */
  private blankRow(
    line: number,
    pattern: ReadonlyMap<number, XmlCell>,
    formulas: ReadonlyMap<number, string>,
  ): Map<number, XmlCell> {
    const cells = this.sheet.cellsOf(line);
    for (const [index, { style: usual }] of pattern) {
      const own = cells.get(index);
      const formula = formulas.get(index);
      if (index >= this.office.layout.width || own?.formula || own?.hasValue || !(formula || (usual && !own))) continue;
      const style = own?.style ?? usual;
      const content = formula && textElementXml(`${this.sheet.prefix}f`, movedDown(formula, line - this.lastLine));
      const xml = this.cellXml(line, index, style, content);
      cells.set(index, { xml, style, isNumber: true, hasValue: false, formula: undefined });
    }
    return cells;
  }

  private rowWith(line: number, old: ReadonlyMap<number, XmlCell>, cells: NewCells): Map<number, string> {
    const row = xmlOf(old);
    for (const [index, cell] of cells)
      if (cell.text !== "" || old.has(index)) row.set(index, this.filled(line, index, cell, old.get(index)));
    return row;
  }

  private modelOf(index: number): XmlCell | undefined {
    if (!this.models.has(index))
      this.models.set(index, this.sheet.cellsOf(this.modelRowOf(index)?.line ?? 0).get(index));
    return this.models.get(index);
  }

  /** A value is a number where its column has numbers, and a text otherwise. A text is never taken for a formula. */
  private filled(line: number, index: number, cell: NewCell & { text: string }, old: XmlCell | undefined): string {
    const { prefix } = this.sheet;
    const model = old?.hasValue && old.isNumber ? old : this.modelOf(index);
    const style = old?.style ?? (old?.hasValue ? undefined : (this.sheet.columnStyle(index) ?? model?.style));
    if (cell.text === "") return this.cellXml(line, index, style);
    const isNumber = model ? model.isNumber : cell.isAmount;
    const number = isNumber ? this.styles.asNumber(cell, style ?? 0, model && (model.style ?? 0)) : undefined;
    if (number) return this.cellXml(line, index, number.style, textElementXml(`${prefix}v`, String(number.value)));
    const space = cell.text === cell.text.trim() ? undefined : "preserve";
    const text = elementXml(`${prefix}t`, { "xml:space": space }, escapedText(cell.text));
    return this.cellXml(line, index, style, elementXml(`${prefix}is`, {}, text), "inlineStr");
  }

  private cellXml(line: number, index: number, style: number | undefined, content?: string, type?: string): string {
    const attributes = { r: columnLetters(index) + line, s: style ? String(style) : undefined, t: type };
    return elementXml(`${this.sheet.prefix}c`, attributes, content);
  }
}
