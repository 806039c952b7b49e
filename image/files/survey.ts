// A first pass over the file settles what no single cell can: the order of dates, the decimal mark, and the like.
import type { Diagnostic } from "../../text/diagnostic.js";
import type { Column } from "../schema/schema.js";
import { ABSENT } from "./assignment.js";
import { type ColumnHints, cellParser } from "./cell.js";
import { declaredNumber } from "./choice-cell.js";
import { DateSurvey } from "./date-order.js";
import type { DateOrder } from "./date-text.js";
import { type Layout, shapeProblem, type Target } from "./layout.js";
import { provenDecimalMark } from "./number-text.js";
import { tidied } from "./reading.js";
import { type Progress, placeOf, type SheetRow } from "./sheet.js";

type Observer = (text: string, row: SheetRow) => void;

function tagObserver(hints: ColumnHints): Observer {
  const countries = new Set<string>();
  hints.countries = countries;
  return (text) => {
    if (text.length === 23) countries.add(text.slice(8, 11));
    else if (text.length === 15 || (text.length === 16 && text[0] !== "0")) countries.add(text.slice(0, 3));
    if (text.length >= 15 && /^\d{2,3}[.,]\d{11,12}$/.test(text)) hints.dottedDecimal = true;
  };
}

function numberObserver(hints: ColumnHints): Observer {
  const marks = new Set<string>();
  return (text) => {
    if (!text.includes(",") && (marks.has(".") || !text.includes("."))) return;
    const mark = provenDecimalMark(tidied(text));
    if (mark) hints.decimalMark = marks.add(mark).size === 1 ? mark : undefined;
  };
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
  const observers = target.columns.map((column, at): Observer | undefined => {
    if (cells[at] === ABSENT || column.type === "O" || column.type === "T") return undefined;
    if (column.type === "R" || column.type === "H") return tagObserver(hints[at]);
    if (column.type === "G" || column.type === "M") return numberedObserver(column, target, hints[at]);
    if (column.type !== "D") return column.mask.includes("&") ? undefined : numberObserver(hints[at]);
    const survey = new DateSurvey(target.formats.date);
    dates.set(at, survey);
    return (text, row) => survey.add(text, row);
  });
  for (const row of sheet.rows(onProgress)) {
    if (row.line <= layout.lastSkippedLine || shapeProblem(layout, row)) continue;
    for (let at = 0; at < cells.length; at++) {
      const text = observers[at] && row.cells[cells[at]];
      if (text && text !== options.nullText) observers[at]?.(text, row);
    }
  }
  const diagnostics: Diagnostic[] = [];
  for (const [at, survey] of dates) {
    const { dateOrder, remark } = survey.verdict(options.dateOrder, [...dates.values()]);
    hints[at].dateOrder = dateOrder;
    if (!remark) continue;
    const { row, code, suggestion } = remark;
    const message = `column ${target.columns[at].name}: ${remark.message}`;
    diagnostics.push({
      ...placeOf(sheet, row, cells[at]),
      severity: dateOrder ? "warning" : "error",
      code,
      message,
      suggestion,
    });
  }
  return { hints, diagnostics };
}
