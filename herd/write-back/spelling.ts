// Spells new values as the office's file spells the rest of their column.
import type { Row } from "../../image/schema/schema.js";
import { cellParser } from "../files/cell.js";
import { cellWriter } from "../files/cell-writer.js";
import { typedColumn } from "../files/xlsx/columns.js";
import { keyOf } from "../merge/match.js";
import type { OfficeRow, OfficeTable } from "./office-table.js";
import { type Example, learnTemplates, type Part, rendered, type Values } from "./templates.js";
import { partsOf } from "./value-parts.js";

/** What one cell of the file is to say. */
export interface NewCell {
  /** Undefined if no spelling would be read back as the value. */
  text: string | undefined;
  /** For a workbook. A date counts days from 1900, and a time is a fraction of a day. */
  number: number | undefined;
  kind: "date" | "time" | "date and time" | "other";
  /** Whether a workbook's column that is still empty gets the number rather than the text. */
  isAmount: boolean;
  readsBack(text: string): boolean;
}

type Speller = (values: Values) => NewCell;

const MOST_EXAMPLES = 100;

function spread<Item>(items: readonly Item[]): Item[] {
  const step = Math.ceil(items.length / MOST_EXAMPLES);
  return items.filter((_, at) => (items.length - 1 - at) % step === 0).reverse();
}

export class Spelling {
  private readonly spellers = new Map<string, Speller>();

  constructor(private readonly office: OfficeTable) {}

  /** @param index A cell of the file's rows. A date and a time may share one. */
  cellOf(index: number, record: Row): NewCell {
    const places = this.office.layout.cells.flatMap((own, at) => (own === index && record[at] !== "" ? [at] : []));
    const key = `${index}:${places}`;
    const speller = this.spellers.get(key) ?? (places.length > 0 ? this.learn(places) : this.learnEmpty(index));
    this.spellers.set(key, speller);
    return speller(places.map((at) => record[at]));
  }

  /** The `--null` text, if the column has that more often than nothing. A column with neither follows the file. */
  private learnEmpty(index: number): Speller {
    const { rows, nullText = "" } = this.office;
    const lead = (cells: readonly string[]): number =>
      cells.reduce((sum, cell) => sum + Number(cell === nullText) - Number(cell === ""), 0);
    const inColumn = lead(rows.map(({ row }) => row.cells[index] ?? ""));
    const text = (inColumn || rows.reduce((sum, { row }) => sum + lead(row.cells), 0)) > 0 ? nullText : "";
    return () => ({ text, number: undefined, kind: "other", isAmount: false, readsBack: (own) => own === text });
  }

  private rowsWith(places: readonly number[]): OfficeRow[] {
    return this.office.rows.filter(({ record }) => places.every((at) => record[at] !== ""));
  }

  /** A column that is still empty follows another of its type. */
  private modelOf(places: readonly number[]): readonly number[] {
    const { columns } = this.office.target;
    const { type, mask } = columns[places[0]];
    const isAlike = (at: number): boolean =>
      columns[at].type === type && ("RHDT".includes(type) || columns[at].mask === mask);
    if (places.length > 1 || this.rowsWith(places).length > 0) return places;
    const { cells } = this.office.layout;
    const isAlone = (at: number): boolean => cells.indexOf(cells[at]) === cells.lastIndexOf(cells[at]);
    const other = columns.findIndex((_, at) => isAlike(at) && isAlone(at) && this.rowsWith([at]).length > 0);
    return other < 0 ? places : [other];
  }

  private learn(places: readonly number[]): Speller {
    const { target, layout, hints } = this.office;
    const model = this.modelOf(places);
    const examples = spread(this.rowsWith(model)).map(
      ({ row, record }): Example => ({
        text: row.cells[layout.cells[model[0]]],
        values: model.map((at) => record[at]),
      }),
    );
    const columns = places.map((at) => target.columns[at]);
    const { decimalMark, likelyMark, impliedDecimal } = hints[model[0]];
    const decimalPoint = decimalMark ?? likelyMark ?? target.formats.decimalPoint;
    const hasWords = examples.some(({ text }) => /\p{L}{3}/u.test(text));
    const parts = columns.flatMap((column, nth) =>
      partsOf(column, target, decimalPoint, hasWords).map(
        ([roles, render]): Part => ({ roles: roles.match(/\w+/g) ?? [], render: (values) => render(values[nth]) }),
      ),
    );
    const context = { ...target, formats: { ...target.formats, decimalPoint } };
    // An image has two columns of the same text only where --map gave both one heading.
    const distinct = (texts: readonly string[]): string => [...new Set(texts)].join(" ");
    const writers = columns.map((column) => cellWriter(column, context, { impliedDecimal }));
    const spellings = [
      ...learnTemplates(examples, parts).map((template) => (values: Values) => rendered(template, values)),
      (values: Values) => distinct(values.map((value, nth) => writers[nth](value))),
      distinct,
    ];
    const parsers = columns.map((column, nth) => cellParser(column, target, hints[model[nth]]));
    const typed = columns.map((column) => typedColumn(column, target.formats));
    const types = columns.map(({ type }) => type).sort();
    const kind = ({ D: "date", T: "time", DT: "date and time" } as const)[types.join("")] ?? "other";
    return (values) => {
      const readsBack = (text: string): boolean =>
        text !== this.office.nullText &&
        parsers.every((parse, nth) => {
          const reading = parse(text);
          return "cell" in reading && keyOf(columns[nth], reading.cell) === keyOf(columns[nth], values[nth]);
        });
      const text = spellings.find((spell) => readsBack(spell(values)))?.(values);
      const number =
        kind === "other"
          ? Number(/^\d+([.,]\d+)?$/.exec(text ?? "")?.[0].replace(",", "."))
          : typed.reduce((sum, { numberOf }, nth) => sum + Number(numberOf(values[nth], "")), 0);
      const isAmount = typed[0].numberOf(values[0], values[0]) !== undefined;
      return { text, number: Number.isNaN(number) ? undefined : number, kind, isAmount, readsBack };
    };
  }
}
