// A first pass over the file settles what no single cell can: the order of dates, the decimal mark, and the like.

import type { Column } from "../../image/schema/schema.js";
import type { Diagnostic } from "../../text/diagnostic.js";
import { severityOf, tidied } from "../../text/reading.js";
import { ABSENT } from "./assignment.js";
import { type ColumnHints, cellParser } from "./cell.js";
import { declaredNumber } from "./choice-cell.js";
import { DateSurvey } from "./date-order.js";
import type { DateOrder } from "./date-text.js";
import { type Layout, shapeProblem, type Target } from "./layout.js";
import { type DecimalMark, provenDecimalMark } from "./number-text.js";
import { type Progress, placeOf, type SheetRow } from "./sheet.js";
import { type ColumnRemark, TagSurvey } from "./tag-survey.js";

type Observer = (text: string, row: SheetRow) => void;

/** `wholes` gathers the columns that have a number with no mark at all. */
function numberObserver(hints: ColumnHints, wholes: Set<ColumnHints>): Observer {
  const marks = new Set<string>();
  return (text) => {
    if (!text.includes(",") && !text.includes(".")) wholes.add(hints);
    else if (text.includes(",") || !marks.has(".")) {
      const mark = provenDecimalMark(tidied(text));
      if (mark) hints.decimalMark = marks.add(mark).size === 1 ? mark : undefined;
    }
  };
}

/** 1,250 beside 980 may well be over a thousand, so there only another column's decimals speak for the mark. */
function suggestMarks(hints: readonly ColumnHints[], wholes: ReadonlySet<ColumnHints>, usual: DecimalMark): void {
  const proven = [...new Set(hints.flatMap(({ decimalMark }) => decimalMark ?? []))];
  for (const own of hints) own.likelyMark = proven.length === 1 ? proven[0] : wholes.has(own) ? undefined : usual;
}

function numberedObserver(column: Column, target: Target, hints: ColumnHints): Observer {
  const texts = column.type === "G" ? target.globals : target.messages;
  const parse = cellParser(column, target);
  return (text) => {
    if (texts && !hints.byText && declaredNumber(text, texts) === undefined) hints.byText = "cell" in parse(text);
  };
}

export function surveyColumns(
  layout: Layout,
  target: Target,
  options: { dateOrder?: DateOrder; nullText?: string },
  onProgress?: Progress,
): { hints: ColumnHints[]; diagnostics: Diagnostic[] } {
  const { sheet, cells } = layout;
  const isForeign = sheet.kind !== "workbook" && sheet.separator !== target.formats.separator;
  const hints = target.columns.map((): ColumnHints => ({ isForeign }));
  const dates = new Map<number, DateSurvey>();
  const tags = new Map<number, TagSurvey>();
  const wholes = new Set<ColumnHints>();
  const observers = target.columns.map((column, at): Observer | undefined => {
    if (cells[at] === ABSENT || column.type === "O" || column.type === "T") return undefined;
    if (column.type === "G" || column.type === "M") return numberedObserver(column, target, hints[at]);
    if ("SAZ".includes(column.type)) return column.mask.includes("&") ? undefined : numberObserver(hints[at], wholes);
    const survey = column.type === "D" ? new DateSurvey(target.formats.date) : new TagSurvey();
    if (survey instanceof DateSurvey) dates.set(at, survey);
    else tags.set(at, survey);
    return (text, row) => survey.add(text, row);
  });
  for (const row of sheet.rows(onProgress)) {
    if (row.line <= layout.lastSkippedLine || shapeProblem(layout, row)) continue;
    for (let at = 0; at < cells.length; at++) {
      const text = observers[at] && row.cells[cells[at]];
      if (text && text !== options.nullText) observers[at]?.(text, row);
    }
  }
  suggestMarks(hints, wholes, sheet.separator === ";" ? "," : ".");
  const diagnostics: Diagnostic[] = [];
  const tell = (at: number, remark: ColumnRemark | undefined): void => {
    if (!remark) return;
    const { row, code, suggestion } = remark;
    const message = `column ${target.columns[at].name}: ${remark.message}`;
    diagnostics.push({ ...placeOf(sheet, row, cells[at]), severity: severityOf(code), code, message, suggestion });
  };
  for (const [at, survey] of tags) {
    const { countries, dottedDecimal, dottedHex } = survey;
    hints[at] = { countries, dottedDecimal, dottedHex };
    tell(at, survey.remark());
  }
  for (const [at, survey] of dates) {
    const { dateOrder, remark } = survey.verdict(options.dateOrder, [...dates.values()]);
    hints[at].dateOrder = dateOrder;
    tell(at, remark);
  }
  return { hints, diagnostics };
}
