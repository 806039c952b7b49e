// A workbook's cell styles. A style is added only where a number needs a format that its cell lacks.
import type { Formats } from "../../../image/schema/schema.js";
import { spreadsheetDays } from "../../files/date-text.js";
import { builtInFormat, numberWriter } from "../../files/xlsx/number-format.js";
import type { NewCell } from "../spelling.js";
import { contentOf, type Element, elementsIn, elementXml, spliced } from "./elements.js";

const DAYS_FROM_1900_TO_1904 = spreadsheetDays("1904-01-01");
const GENERAL = 0;
const TEXT = 49;
/** The built-in formats, which a spreadsheet shows in its user's own way. */
const DEFAULT_FORMATS = { date: 14, time: 21, "date and time": 22, other: GENERAL };

export class Styles {
  private readonly list: Element | undefined;
  private readonly styles: { formatId: number; code: string; element: Element }[];
  private readonly added = new Map<string, { style: number; xml: string }>();

  /** @param codes The format of each style. */
  constructor(
    private readonly xml: string,
    codes: readonly string[],
    private readonly formats: Formats,
    private readonly from1904: boolean,
  ) {
    const elements = elementsIn(xml, "cellXfs", "xf");
    const list = elements.find(({ name }) => name === "cellXfs");
    const inList = elements.filter(({ start }) => list && start > list.start && start < list.end);
    this.list = list;
    this.styles = inList.map((element, at) => ({
      formatId: Number(element.attributes.numFmtId ?? GENERAL),
      code: codes[at],
      element,
    }));
  }

  /**
   * The value and style with which a cell is a number, or undefined if it would not read back as one.
   * @param model The style of the column's other numbers, if it has any.
   */
  asNumber(cell: NewCell, own: number, model: number | undefined): { value: number; style: number } | undefined {
    const formatOf = (style: number): number => this.styles[style]?.formatId ?? GENERAL;
    if (cell.number === undefined || formatOf(own) === TEXT) return undefined;
    const source = formatOf(own) === GENERAL ? model : own;
    const formatId = source === undefined ? DEFAULT_FORMATS[cell.kind] : formatOf(source);
    const code = this.styles[source ?? -1]?.code ?? builtInFormat(formatId);
    const value = cell.number - (this.from1904 && cell.kind.startsWith("date") ? DAYS_FROM_1900_TO_1904 : 0);
    if (!cell.readsBack(numberWriter(code, this.formats, this.from1904)(value))) return undefined;
    if (formatId === formatOf(own)) return { value, style: own };
    if (own === 0 && source !== undefined) return { value, style: source };
    return own < this.styles.length ? { value, style: this.withFormat(own, formatId) } : undefined;
  }

  /** Undefined if no style was added. */
  changedXml(): string | undefined {
    const { list, xml } = this;
    if (!list || this.added.size === 0) return undefined;
    const content = contentOf(xml, list) + [...this.added.values()].map((style) => style.xml).join("");
    const attributes = { ...list.attributes, count: String(this.styles.length + this.added.size) };
    return spliced(xml, [[list.start, list.end, elementXml(list.prefix + list.name, attributes, content)]]);
  }

  private withFormat(base: number, formatId: number): number {
    const { element } = this.styles[base];
    const attributes = { ...element.attributes, numFmtId: String(formatId), applyNumberFormat: "1" };
    const xml = elementXml(element.prefix + element.name, attributes, contentOf(this.xml, element));
    const added = this.added.get(xml) ?? { style: this.styles.length + this.added.size, xml };
    this.added.set(xml, added);
    return added.style;
  }
}
