// The rows and cells of a worksheet's XML.
import { columnIndex } from "../../files/xlsx/merges.js";
import type { Attributes } from "../../files/xlsx/xml.js";
import { contentOf, type Element, elementsIn, elementXml, type Splice } from "./elements.js";
import { movedDown } from "./references.js";

export interface XmlCell {
  xml: string;
  style: number | undefined;
  isNumber: boolean;
  hasValue: boolean;
  formula: Element | undefined;
}

export class SheetXml {
  readonly prefix: string;
  readonly rows = new Map<number, Element>();
  /** The elements outside the rows that name a range of cells. */
  readonly ranges: Element[];
  private readonly data: Element;
  private readonly columns: Element[];
  private sharedFormulas: Map<string, { text: string; line: number }> | undefined;

  constructor(readonly xml: string) {
    const rangeNames = ["dimension", "autoFilter", "conditionalFormatting", "dataValidation"];
    const elements = elementsIn(xml, "sheetData", "row", "col", ...rangeNames);
    this.columns = elements.filter(({ name }) => name === "col");
    this.ranges = elements.filter(({ name }) => rangeNames.includes(name));
    this.data = elements.filter(({ name }) => name === "sheetData")[0];
    this.prefix = this.data.prefix;
    let line = 0;
    for (const row of elements.filter(({ name, end }) => name === "row" && end <= this.data.end)) {
      line = Number(row.attributes.r) || line + 1;
      this.rows.set(line, row);
    }
  }

  /** The style that a spreadsheet gives to a cell that is typed into the column. */
  columnStyle(index: number): number | undefined {
    const column = this.columns.find(({ attributes: { min, max } }) => Number(min) <= index + 1 && index < Number(max));
    return Number(column?.attributes.style) || undefined;
  }

  /** By their index in the row. */
  cellsOf(line: number): Map<number, XmlCell> {
    const row = this.rows.get(line);
    const content = row ? contentOf(this.xml, row) : "";
    const cells = new Map<number, XmlCell>();
    let index = -1;
    for (const element of elementsIn(content, "c", "f", "v", "t")) {
      const { r, s, t = "n" } = element.attributes;
      const cell = cells.get(index);
      if (element.name === "c") {
        index = r ? columnIndex(r) : index + 1;
        const xml = content.slice(element.start, element.end);
        const style = s === undefined ? undefined : Number(s);
        cells.set(index, { xml, style, isNumber: t === "n", hasValue: false, formula: undefined });
      } else if (cell && element.name === "f") cell.formula = element;
      else if (cell) cell.hasValue ||= element.text.trim() !== "";
    }
    return cells;
  }

  /** The text of a cell's formula. A run of like formulas is stored once, in its first cell. */
  formulaOf({ formula }: XmlCell, line: number): string | undefined {
    if (formula?.attributes.t !== "shared")
      return (formula?.attributes.t ?? "normal") === "normal" ? formula?.text : undefined;
    this.sharedFormulas ??= new Map(
      elementsIn(this.xml, "f")
        .filter(({ attributes }) => attributes.t === "shared" && /^([A-Z]+)\d+(:\1\d+)?$/.test(attributes.ref ?? ""))
        .map(({ attributes, text }) => [`${attributes.si}`, { text, line: Number(/\d+/.exec(`${attributes.ref}`)) }]),
    );
    const first = this.sharedFormulas.get(`${formula.attributes.si}`);
    return first && movedDown(first.text, line - first.line);
  }

  /** The splices that give these lines new cells. A line that has no row yet gets one with the attributes given. */
  splices(lines: ReadonlyMap<number, ReadonlyMap<number, string>>, newRow: Attributes): Splice[] {
    const { data, prefix } = this;
    const existing = [...this.rows];
    let next = 0;
    const end = data.contentStart + contentOf(this.xml, data).length;
    const splices = [...lines]
      .sort(([a], [b]) => a - b)
      .map(([line, cells]): Splice => {
        while (next < existing.length && existing[next][0] < line) next++;
        const row = this.rows.get(line);
        const content = [...cells].sort(([a], [b]) => a - b).map(([, xml]) => xml);
        // `spans` is an optional hint that new cells could make untrue.
        const attributes = { ...(row?.attributes ?? newRow), r: String(line), spans: undefined };
        const start = existing[next]?.[1].start ?? end;
        return [start, row?.end ?? start, elementXml(`${prefix}row`, attributes, content.join(""))];
      });
    if (data.contentStart < data.end) return splices;
    return [[data.start, data.end, elementXml(`${prefix}sheetData`, {}, splices.map(([, , xml]) => xml).join(""))]];
  }
}
