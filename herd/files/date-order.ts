// Whether 02/04/2024 is in April or in February is decided once, from all the dates of a column.

import { type Caveat, type Choice, tidied } from "../../text/reading.js";
import type { ColumnHints } from "./cell.js";
import { DATE_ORDERS, type DateOrder, dateIn, dateSplitter } from "./date-text.js";
import { memoize } from "./memoize.js";
import { DATE_FIELDS, fieldOrder } from "./pattern.js";
import { quoted, type SheetRow } from "./sheet.js";

/** How many dates of one kind a column has, and the first of them. */
interface Witness {
  count: number;
  row: SheetRow;
  text: string;
}

/**
 * `dmy`, `mdy`: no other order allows it. `open`: it is a different day in each; `respelled` if it is not in the
 * HEADER's format either. `short`: it could begin with a two-digit year. `converted`: year first, and still a date
 * with day and month swapped.
 */
type Kind = DateOrder | "open" | "respelled" | "short" | "notYearFirst" | "converted" | "unconvertible";

export interface OrderVerdict {
  dateOrder: ColumnHints["dateOrder"];
  remark?: Caveat & { row: SheetRow };
}

const FIRST: Record<string, string> = { d: "day", m: "month", y: "year" };
const firstIn = (order: string): string => `the ${FIRST[order[0]]} first`;

const choices = DATE_ORDERS.map(
  (value): Choice => ({ option: "dateOrder", value, label: `Dates have ${firstIn(value)}` }),
);

export class DateSurvey {
  private readonly witnesses = new Map<Kind, Witness>();
  private readonly kindsOf: (text: string) => Kind[];
  private readonly ownOrder: string;

  constructor(private readonly format: string) {
    const split = dateSplitter(format);
    this.ownOrder = fieldOrder(format, DATE_FIELDS);
    this.kindsOf = memoize((text): Kind[] => {
      const parts = split(tidied(text));
      if (!parts) return [];
      if (parts.order)
        return parts.order === "ymd" ? [Number(parts.fields[2]) > 12 ? "unconvertible" : "converted"] : [];
      const [dayFirst, monthFirst, yearFirst] = ["dmy", "mdy", "ymd"].map((order) => dateIn(parts, order));
      const kinds: Kind[] = yearFirst ? ["short"] : [];
      if (!dayFirst !== !monthFirst) kinds.push(dayFirst ? "dmy" : "mdy");
      else if (dayFirst !== monthFirst) kinds.push(parts.native ? "open" : "respelled");
      if (!yearFirst && (dayFirst || monthFirst)) kinds.push("notYearFirst");
      return kinds;
    });
  }

  add(text: string, row: SheetRow): void {
    for (const kind of this.kindsOf(text)) {
      const witness = this.witnesses.get(kind);
      if (witness) witness.count++;
      else this.witnesses.set(kind, { count: 1, row, text });
    }
  }

  get isMixed(): boolean {
    return this.witnesses.has("dmy") && this.witnesses.has("mdy");
  }

  /** Whether the order matters to some date that allows both. */
  get isOpen(): boolean {
    return this.witnesses.has("open") || this.witnesses.has("respelled");
  }

  /** The order that the column's own dates prove. Where they disagree most of them decide, and then the HEADER. */
  proven(): (Witness & { order: DateOrder }) | undefined {
    const orders: DateOrder[] = this.ownOrder === "mdy" ? ["mdy", "dmy"] : ["dmy", "mdy"];
    const proofs = orders.flatMap((order) => {
      const witness = this.witnesses.get(order);
      return witness ? [{ ...witness, order }] : [];
    });
    return proofs.sort((a, b) => b.count - a.count)[0];
  }

  /** `others` are the file's other date columns, which speak for one that cannot settle its own order. */
  verdict(given: DateOrder | undefined, others: readonly DateSurvey[]): OrderVerdict {
    if (given) return { dateOrder: { order: given, because: `--date-order puts ${firstIn(given)}`, isGiven: true } };
    const short = this.witnesses.get("short");
    if (this.ownOrder === "ymd" && short && !this.witnesses.has("notYearFirst"))
      return this.byHeader(/yyyy/i.test(this.format) ? short : undefined);
    const open = this.witnesses.get("respelled") ?? this.witnesses.get("open");
    const theirs = others.flatMap((survey) => survey.proven() ?? []);
    const proof =
      this.proven() ?? (open && theirs.every(({ order }) => order === theirs[0].order) ? theirs[0] : undefined);
    if (proof) return this.byProof(proof);
    if (!open || this.ownOrder === "dmy" || this.ownOrder === "mdy")
      return this.byHeader(this.witnesses.get("respelled"));
    const message = `${quoted(open.text)} could have the day or the month first, and nothing in the file settles it`;
    const remark = {
      code: "HDS613",
      message,
      suggestion: "give --date-order dmy or --date-order mdy",
      choices,
      row: open.row,
    };
    return { dateOrder: undefined, remark };
  }

  private byHeader(doubtful: Witness | undefined): OrderVerdict {
    const dateOrder = { order: this.ownOrder, because: `the HEADER has ${this.format}` };
    if (!doubtful) return { dateOrder };
    const message = `${quoted(doubtful.text)} is read with ${firstIn(this.ownOrder)}, as ${dateOrder.because}`;
    return {
      dateOrder,
      remark: { code: "HDS653", message, suggestion: "--date-order sets another order", choices, row: doubtful.row },
    };
  }

  private byProof({ order, row, text }: Witness & { order: DateOrder }): OrderVerdict {
    const dateOrder = { order, because: `${quoted(text)} in line ${row.line} has ${firstIn(order)}` };
    const converted = this.witnesses.get("converted");
    if (converted && !this.isOpen && !this.witnesses.has("unconvertible")) {
      const message = `${quoted(converted.text)} may have its day and month swapped: a spreadsheet does that to such dates, and leaves ${quoted(text)} as text`;
      return {
        dateOrder,
        remark: { code: "HDS664", message, suggestion: "compare it with the original list", row: converted.row },
      };
    }
    if (order === this.ownOrder) return { dateOrder };
    const message = `dates are read with ${firstIn(order)}, not as the HEADER's ${this.format}, because ${dateOrder.because}`;
    return {
      dateOrder,
      remark: { code: "HDS653", message, suggestion: "--date-order sets another order", choices, row },
    };
  }
}
