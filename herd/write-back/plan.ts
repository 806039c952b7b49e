// Gathers the edits that make a file agree with the image.
import type { Row } from "../../image/schema/schema.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { shapeProblem } from "../files/layout.js";
import { quoted } from "../files/sheet.js";
import type { Edits, KeptCell, NewCells } from "./edits.js";
import type { OfficeRow, OfficeTable } from "./office-table.js";
import { isSame, type Pairs, writableColumns } from "./pairing.js";
import { Spelling } from "./spelling.js";

export class Plan {
  readonly changed: Edits["changed"] = new Map();
  readonly added: NewCells[] = [];
  readonly kept: KeptCell[] = [];
  /** The cells that lose a value and get none. */
  readonly emptied: { line: number; index: number; column: string }[] = [];
}

/** Adds the edits for one of the image's tables to a plan. */
export class TablePlanner {
  /** The places of the columns that it writes. */
  readonly places: readonly number[];
  private readonly spelling: Spelling;

  /** @param reserved Cells of the file's rows that belong to the other table. */
  constructor(
    private readonly plan: Plan,
    readonly office: OfficeTable,
    pairs: Pairs,
    reserved: readonly number[] = [],
  ) {
    this.places = writableColumns(office, pairs).filter((at) => !reserved.includes(office.layout.cells[at]));
    this.spelling = new Spelling(office);
  }

  /** Gives the row the record's values, in these columns. */
  update({ row, record: old }: OfficeRow, record: Row, places = this.places): void {
    const { office, plan } = this;
    for (const at of places.filter((at) => !isSame(office, at, old[at], record[at]))) {
      if (shapeProblem(office.layout, row)) {
        plan.kept.push({ line: row.line, index: office.layout.cells[at], reason: "is in a row that cannot be split" });
        continue;
      }
      if (record[at] === "")
        plan.emptied.push({ line: row.line, index: office.layout.cells[at], column: office.target.columns[at].name });
      plan.changed.set(row, this.fill(plan.changed.get(row) ?? new Map(), record, [at]));
    }
  }

  fill(cells: NewCells, record: Row, places = this.places): NewCells {
    const { layout, target } = this.office;
    for (const at of places) {
      const cell = this.spelling.cellOf(layout.cells[at], record);
      if (cell.text === undefined) {
        const value = `${quoted(record[at])} of column ${target.columns[at].name}`;
        throw new InputError(printable(`${value} cannot be written so that ${layout.sheet.file} gives it back`));
      }
      cells.set(layout.cells[at], { ...cell, text: cell.text });
    }
    return cells;
  }
}
