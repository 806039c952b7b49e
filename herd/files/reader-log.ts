// A reader's own log has detections among status lines. It is read as a table of the detections.
import { separatedSheet } from "./csv.js";
import { LineReader, type TextFile } from "./lines.js";
import type { Sheet, SheetRow } from "./sheet.js";
import { stampInLine, tagsInLine } from "./tag-in-line.js";

/** A log may go on for days before its first detection, but it soon has a time of day. */
const SAMPLE_LINES = 20_000;
const MOST_LINES_WITHOUT_TIME = 200;
const SAMPLE_DETECTIONS = 50;
const HEADING = ["EID", "Date", "Time"];
const TAKEN = "\0";

type LineTest = (line: string) => boolean;

interface LogSample {
  /** Lines with a tag and a time, with a time only, and with words only. */
  detections: string[];
  statuses: string[];
  wordLines: string[];
}

const separatorOf = (line: string): string | undefined => /[\t;,|]/.exec(line)?.[0];
const fieldsOf = (line: string, separator: string | undefined): string[] =>
  separator
    ? line.replace(/"[^"]*"/g, (text) => text.replaceAll(separator, " ")).split(separator)
    : line.trim().split(/ +/);
const firstWordOf = (line: string): string | undefined => /(?<![\w.])[A-Za-z]+(?![\w.])/.exec(line)?.[0];

function sampleOf(file: TextFile): LogSample {
  const sample: LogSample = { detections: [], statuses: [], wordLines: [] };
  const { detections, statuses, wordLines } = sample;
  const reader = new LineReader(file);
  for (let line = reader.take(); line !== undefined; line = reader.take()) {
    if (stampInLine(line).time) (tagsInLine(line).length > 0 ? detections : statuses).push(line);
    else if (/\p{L}\W+\p{L}/u.test(line) && !/\d\d/.test(line)) wordLines.push(line);
    const mostLines = detections.length + statuses.length > 0 ? SAMPLE_LINES : MOST_LINES_WITHOUT_TIME;
    if (reader.line >= mostLines || detections.length >= SAMPLE_DETECTIONS) break;
  }
  return sample;
}

/** The tag, date and time of a detection, and then the line's other fields. */
function detectionIn(source: string): string[] | undefined {
  const [tag] = tagsInLine(source);
  if (!tag) return undefined;
  const { date = "", time = "" } = stampInLine(source);
  const rest = [tag.text, date, time].reduce((line, part) => (part ? line.replace(part, TAKEN) : line), source);
  const others = fieldsOf(rest, separatorOf(source)).filter((field) => !field.includes(TAKEN));
  return [tag.text, date, time, ...others.map((field) => field.replace(/^[\s*"]+|[\s"]+$/g, ""))];
}

const statusRow = (line: number, source: string): SheetRow => ({
  line,
  cells: [source.trim()],
  source,
  isStatus: true,
});

/** For a log that names its own columns. */
function headedLog(table: Sheet, headingLine: string, separator: string, isStatus: LineTest): Sheet {
  const heading = fieldsOf(headingLine, separator).map((name) => name.replaceAll('"', "").trim());
  return {
    ...table,
    kind: "log",
    *rows(onProgress) {
      yield { line: 0, cells: heading };
      for (const row of table.rows(onProgress)) {
        const { line, cells, source = "" } = row;
        const isDetection = (cells.length === heading.length && !isStatus(source)) || tagsInLine(source).length > 0;
        if (source !== headingLine) yield isDetection ? row : statusRow(line, source);
      }
    },
  };
}

function plainLog(file: TextFile, detections: readonly string[]): Sheet {
  const width = Math.max(...detections.map((line) => detectionIn(line)?.length ?? 0));
  const heading = Array.from({ length: width }, (_, at) => HEADING[at] ?? `Field ${at - HEADING.length + 1}`);
  return {
    file: file.name,
    kind: "log",
    hasMadeUpHeading: true,
    *rows(onProgress) {
      yield { line: 0, cells: heading };
      const reader = new LineReader(file, onProgress);
      for (let source = reader.take(); source !== undefined; source = reader.take()) {
        const found = detectionIn(source);
        // Fields beyond those of the first detections make the row too long, and so are reported.
        const cells = found && Array.from({ length: Math.max(width, found.length) }, (_, at) => found[at] ?? "");
        if (source.trim() !== "") yield cells ? { line: reader.line, cells, source } : statusRow(reader.line, source);
      }
    },
    starts: (row) => row.cells.map(() => 0),
  };
}

/**
 * No sheet unless the file looks like a log: its detections begin with one word, such as TAG, or with none, and other timed lines
 * with another. Detections with only spaces between their fields and no heading are a log too.
 */
export function readerLogSheets(file: TextFile): Sheet[] {
  const { detections, statuses, wordLines } = sampleOf(file);
  if (detections.length === 0) return [];
  const separator = separatorOf(detections[0]);
  const isAsWide = (line: string): boolean =>
    fieldsOf(line, separator).length === fieldsOf(detections[0], separator).length;
  const heading = wordLines.find((line) => !separator || isAsWide(line));
  const words = detections.map(firstWordOf);
  const tagWord = words.find((word) => /^tag$/i.test(word ?? ""));
  const word = tagWord ?? words[0];
  // In a table, a row as wide as the others is a record that lacks its tag, unless those are marked as tags.
  const mayBeRecord = (line: string): boolean => !tagWord && Boolean(heading || !word) && isAsWide(line);
  const isStatus: LineTest = (line) => firstWordOf(line) !== word && !mayBeRecord(line);
  const marked = words.filter((other) => other === word).length;
  const isUniform = tagWord ? 2 * marked > words.length : marked === words.length;
  const isMarked = isUniform && Boolean(word || !heading) && statuses.some(isStatus);
  if (!isMarked && (separator || heading)) return [];
  return [
    separator && heading
      ? headedLog(separatedSheet(file, separator), heading, separator, isStatus)
      : plainLog(file, detections),
  ];
}
