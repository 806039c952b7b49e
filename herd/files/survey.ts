// A first pass over the file settles what no single cell can: the order of dates, the decimal mark, and the like.

import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type FileDiagnostic, severityOf, tidied } from "../../text/reading.js";
import { ABSENT } from "./assignment.js";
import { type ColumnHints, cellParser } from "./cell.js";
import { declaredNumber } from "./choice-cell.js";
import { DateSurvey } from "./date-order.js";
import type { DateOrder } from "./date-text.js";
import { type Layout, shapeProblem, type Target } from "./layout.js";
import { ignoredColumns } from "./left-out.js";
import { type DecimalMark, provenDecimalMark } from "./number-text.js";
import { filledWidth, type Progress, placeOf, quoted, type SheetRow } from "./sheet.js";
import { type ColumnRemark, TagSurvey } from "./tag-survey.js";

type Observer = (text: string, row: SheetRow) => void;

/** `wholes` gathers the columns that have a number with no decimal mark at all. */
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

/** 1,250 beside 980 may well be over a thousand, so in such a column only another column's decimals can settle the decimal mark. */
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

/** Some programs write every box of a mask and no decimal mark, so that 41.5 under `000.0` is `0415`. */
class UnmarkedNumbers {
  private first: { text: string; row: SheetRow } | undefined;
  private areAllUnmarked = true;

  constructor(private readonly digits: { whole: number; fraction: number }) {}

  add(text: string, row: SheetRow): void {
    this.first ??= { text, row };
    this.areAllUnmarked &&= text.length === this.digits.whole + this.digits.fraction && /^\d+$/.test(text);
  }

  remark(): ColumnRemark | undefined {
    if (!this.first || !this.areAllUnmarked) return undefined;
    const { text, row } = this.first;
    const implied = (Number(text) / 10 ** this.digits.fraction).toFixed(this.digits.fraction);
    const message = `${quoted(text)} is read as ${Number(text)}, but may mean ${implied}: every value fills all the mask's boxes and has no decimal mark`;
    const choices = [{ option: "impliedDecimal", value: true, label: `Read ${text} as ${implied}` } as const];
    return { code: "HDS678", message, suggestion: `--implied-decimal reads it as ${implied}`, choices, row };
  }
}

export interface SurveyOptions {
  dateOrder?: DateOrder;
  nullText?: string;
  /** Digits without a decimal mark fill the mask from the right: `0415` under `000.0` is 41.5. */
  impliedDecimal?: boolean;
}

export interface Survey {
  hints: ColumnHints[];
  diagnostics: FileDiagnostic[];
  lastRow?: SheetRow;
  /** A verdict depends on how often texts occur, so a survey of one example of each kind is not enough. */
  needsAllRows: boolean;
}

/** Whether the survey looks at the column's cells. */
export const isSurveyed = ({ type }: Column): boolean => type !== "O" && type !== "T";

function firstHints({ sheet, cells }: Layout, { columns, formats }: Target, options: SurveyOptions): ColumnHints[] {
  const isForeign = sheet.kind !== "workbook" && sheet.separator !== formats.separator;
  const isReadAs = (type: string, cell: number): boolean =>
    columns.some((column, at) => column.type === type && cells[at] === cell);
  return cells.map((cell) => ({
    isForeign,
    impliedDecimal: options.impliedDecimal,
    sharesCell: isReadAs("D", cell) && isReadAs("T", cell),
  }));
}

export function surveyColumns(layout: Layout, target: Target, options: SurveyOptions, onProgress?: Progress): Survey {
  const { sheet, cells } = layout;
  const hints = firstHints(layout, target, options);
  const dates = new Map<number, DateSurvey>();
  const tags = new Map<number, TagSurvey>();
  const numbers = new Map<number, UnmarkedNumbers>();
  const wholes = new Set<ColumnHints>();
  const observers = target.columns.map((column, at): Observer | undefined => {
    if (cells[at] === ABSENT || !isSurveyed(column)) return undefined;
    if (column.type === "G" || column.type === "M") return numberedObserver(column, target, hints[at]);
    if ("SAZ".includes(column.type)) {
      const observeMarks = column.mask.includes("&") ? undefined : numberObserver(hints[at], wholes);
      const digits = fixedPointOf(column);
      if (!digits || options.impliedDecimal) return observeMarks;
      const unmarked = new UnmarkedNumbers(digits);
      numbers.set(at, unmarked);
      return (text, row) => {
        observeMarks?.(text, row);
        unmarked.add(text, row);
      };
    }
    const survey = column.type === "D" ? new DateSurvey(target.formats.date) : new TagSurvey();
    if (survey instanceof DateSurvey) dates.set(at, survey);
    else tags.set(at, survey);
    return (text, row) => survey.add(text, row);
  });
  const diagnostics: FileDiagnostic[] = [];
  let lastRow: SheetRow | undefined;
  let widest = layout.width;
  for (const row of sheet.rows(onProgress)) {
    if (row.line <= layout.lastSkippedLine || row.isStatus || shapeProblem(layout, row)) continue;
    lastRow = row;
    // Only a workbook can have values to the right of its heading.
    if (row.cells.length > widest && filledWidth(row) > widest) {
      const beside = row.cells.flatMap((cell, at) => (cell && at >= widest ? [at] : []));
      diagnostics.push(...ignoredColumns(sheet, row, beside, false));
      widest = filledWidth(row);
    }
    for (let at = 0; at < cells.length; at++) {
      const text = observers[at] && row.cells[cells[at]];
      if (text && text !== options.nullText) observers[at]?.(text, row);
    }
  }
  suggestMarks(hints, wholes, sheet.separator === ";" ? "," : ".");
  const report = (at: number, remark: ColumnRemark | undefined): void => {
    if (!remark) return;
    const { row, ...caveat } = remark;
    const columnName = target.columns[at].name;
    const message = `column ${columnName}: ${remark.message}`;
    diagnostics.push({
      ...placeOf(sheet, row, cells[at]),
      severity: severityOf(caveat.code),
      ...caveat,
      columnName,
      message,
    });
  };
  for (const [at, survey] of tags) {
    hints[at] = survey.hints();
    report(at, survey.remark());
  }
  for (const [at, survey] of dates) {
    const { dateOrder, remark } = survey.verdict(options.dateOrder, [...dates.values()]);
    hints[at].dateOrder = dateOrder;
    report(at, remark);
  }
  for (const [at, survey] of numbers) report(at, survey.remark());
  const needsAllRows =
    [...dates.values()].some(({ isMixed }) => isMixed) || [...tags.values()].some((survey) => survey.remark());
  return { hints, diagnostics, lastRow, needsAllRows };
}
