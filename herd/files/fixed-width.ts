// Text in columns lined up with spaces under a heading, as reports and some readers' software write it.
import { LineReader, type TextFile } from "./lines.js";
import { isRuledLine, type Sheet, type SheetRow } from "./sheet.js";

/** Character positions, `end` not included. */
interface Span {
  start: number;
  end: number;
}

interface Gutter extends Span {
  /** Where the heading before it ends. */
  after: number;
}

const SAMPLE_LINES = 200;
const LAST_HEADING_LINE = 30;
const WIDEST_LINE = 2000;
const TAB_STOP = 8;

function withoutTabs(line: string): string {
  return line.split("\t").reduce((text, part) => text + " ".repeat(TAB_STOP - (text.length % TAB_STOP)) + part);
}

function spansOf(text: string, pattern: RegExp): Span[] {
  return [...text.matchAll(pattern)].map((match) => ({ start: match.index, end: match.index + match[0].length }));
}

const longest = (spans: Span[]): Span | undefined =>
  spans.reduce<Span | undefined>((a, b) => (a && a.end - a.start > b.end - b.start ? a : b), undefined);

/** A line with `x` wherever any of the lines has a character. */
function overlaid(lines: readonly string[]): string {
  const width = Math.max(0, ...lines.map((line) => line.length));
  return Array.from({ length: width }, (_, at) => (lines.some((line) => (line[at] ?? " ") !== " ") ? "x" : " ")).join(
    "",
  );
}

/** Words one space apart are one heading, unless each has values of its own below it. */
function headingSpans(heading: string, ink: string): Span[] {
  const spans: Span[] = [];
  const hasValues = (span: Span): boolean => ink.slice(span.start, span.end).includes("x");
  for (const word of spansOf(heading, /\S+/g)) {
    const last = spans.at(-1);
    const isApart = !last || word.start - last.end > 1 || (ink[last.end] === " " && hasValues(last) && hasValues(word));
    if (isApart) spans.push(word);
    else last.end = word.end;
  }
  return spans;
}

/** The blank stretch between each column and the next. */
function gutters(heading: string, below: readonly string[]): Gutter[] {
  const isRule = (source: string): boolean => isRuledLine({ line: 0, cells: [], source });
  // The space in 982 000035423300 lines up too, but is no gutter.
  const ink = overlaid(
    below.filter((line) => !isRule(line)).map((line) => line.replace(/\b(\d{3}) (?=\d{12}\b)/g, "$1_")),
  );
  const rules = isRule(below[0]) ? spansOf(below[0], /[^\s+|]+/g) : [];
  const columns = rules.length > 1 ? rules : headingSpans(heading, ink);
  return columns.slice(1).map(({ start }, at) => {
    const from = columns[at].end;
    const blank = longest(spansOf(ink.padEnd(start).slice(from, start), / +/g));
    const span = blank ? { start: from + blank.start, end: from + blank.end } : { start: start - 1, end: start };
    return { ...span, after: from };
  });
}

/** A value may be longer than any in the sample, so each line is cut at its own widest gap in the gutter. */
function cutIn(source: string, gutter: Span): number | undefined {
  const stretch = source.slice(gutter.start, gutter.end).padEnd(gutter.end - gutter.start);
  const blank = longest(spansOf(stretch, / +/g));
  return blank && gutter.start + blank.start;
}

/** `Big Ben` set to the right can have its space just before its heading, with `Big` adrift from the last column. */
function splitsWords(source: string, { start, end, after }: Gutter): boolean {
  if (end - start > 1 || !/^\p{L} \S/u.test(source.slice(start - 1, start + 2))) return false;
  return / {2}/.test(source.slice(after - 1, start));
}

function fixedSheet(file: TextFile, headingLine: number, between: readonly Gutter[]): Sheet {
  const startsIn = (source: string): number[] => [0, ...between.map((gutter) => cutIn(source, gutter) ?? gutter.end)];
  const rowOf = (line: number, source: string): SheetRow => {
    const cells = startsIn(source).map((start, at, starts) => source.slice(start, starts[at + 1]).trim());
    const isLinedUp = between.every((gutter) => cutIn(source, gutter) !== undefined && !splitsWords(source, gutter));
    return { line, cells, source, flaw: isLinedUp ? undefined : "a value runs across two of the heading's columns" };
  };
  return {
    file: file.name,
    kind: "fixed",
    *rows(onProgress) {
      const lines = new LineReader(file, onProgress);
      for (let source = lines.take(); source !== undefined; source = lines.take()) {
        if (source.trim() === "") continue;
        const row = rowOf(lines.line, withoutTabs(source));
        yield lines.line < headingLine ? { ...row, cells: [source.trim()], flaw: undefined } : row;
      }
    },
    starts: (row) => startsIn(row.source ?? ""),
  };
}

/** One sheet for each of the first lines that could be the heading. */
export function fixedWidthSheets(file: TextFile): Sheet[] {
  const reader = new LineReader(file);
  const lines = Array.from({ length: SAMPLE_LINES }, (_, at) => withoutTabs(reader.peek(at) ?? ""));
  if (lines.some((line) => line.length > WIDEST_LINE)) return [];
  return lines.slice(0, LAST_HEADING_LINE).flatMap((heading, at) => {
    const below = lines.slice(at + 1).filter((line) => line.trim() !== "");
    if (below.length === 0 || !/\p{L}/u.test(heading) || /\d{5}/.test(heading) || !/\S +\S/.test(heading)) return [];
    const between = gutters(heading, below);
    return between.length > 0 ? [fixedSheet(file, at + 1, between)] : [];
  });
}
