// A reader's own log has detections among status lines. It is read as a table of the detections.
import { LineReader, type TextFile } from "./lines.js";
import type { Sheet, SheetRow } from "./sheet.js";
import { stampInLine, tagsInLine } from "./tag-in-line.js";

/** A log may begin with a long list of the reader's settings. */
const SAMPLE_LINES = 2000;
const SAMPLE_DETECTIONS = 50;
const HEADING = ["EID", "Date", "Time"];
const SEPARATOR = /[\t;,|]/;

/** The tag, date and time of a detection, and then the line's other fields. */
function detectionIn(source: string): string[] | undefined {
  const [tag] = tagsInLine(source);
  if (!tag) return undefined;
  const untagged = source.replace(tag.text, "");
  const { date = "", time = "" } = stampInLine(untagged);
  const rest = untagged.replace(date, "").replace(time, "");
  const fields = rest.split(SEPARATOR.exec(source)?.[0] ?? " ").map((field) => field.replace(/^[\s*"]+|[\s"]+$/g, ""));
  return [tag.text, date, time, ...fields.filter(Boolean)];
}

/** A table has the same number of cells in every row. A log has not, or it has no separator but spaces. */
function isLog(lines: readonly string[], detections: readonly string[]): boolean {
  const separator = SEPARATOR.exec(detections[0])?.[0];
  const statusLines = lines.filter((line) => stampInLine(line).time && !detections.includes(line));
  if (!separator) return statusLines.length > 0 || lines[0] === detections[0];
  const cellsOf = (line: string): string[] => line.replace(/"[^"]*"/g, "").split(separator);
  const [kind, ...others] = cellsOf(detections[0]);
  const hasHeading = lines.some((line) => !/\d\d/.test(line) && cellsOf(line).length === others.length + 1);
  // Without a heading, a first field that marks every detection tells them from the status lines.
  const isMarked = detections.every((line) => cellsOf(line)[0] === kind);
  const differs = (line: string): boolean => cellsOf(line).length !== others.length + 1;
  return isMarked && statusLines.some((line) => cellsOf(line)[0] !== kind && (!hasHeading || differs(line)));
}

/** No sheet unless the file looks like a log. */
export function readerLogSheets(file: TextFile): Sheet[] {
  const sample = new LineReader(file);
  const lines: string[] = [];
  const detections: string[] = [];
  while (sample.line < SAMPLE_LINES && detections.length < SAMPLE_DETECTIONS) {
    const line = sample.take();
    if (line === undefined) break;
    if (line.trim() !== "") lines.push(line);
    if (/\d:\d\d/.test(line) && detectionIn(line)?.[2]) detections.push(line);
  }
  if (detections.length === 0 || !isLog(lines, detections)) return [];
  const width = Math.max(...detections.map((line) => detectionIn(line)?.length ?? 0));
  const heading = Array.from({ length: width }, (_, at) => HEADING[at] ?? `Field ${at - HEADING.length + 1}`);
  const rowOf = (line: number, source: string): SheetRow => {
    const found = detectionIn(source);
    if (!found) return { line, cells: [source.trim()], source, isStatus: true };
    const cells = heading.map((_, at) =>
      at < width - 1 || at < HEADING.length ? (found[at] ?? "") : found.slice(at).join(" "),
    );
    return { line, cells, source };
  };
  return [
    {
      file: file.name,
      kind: "log",
      *rows(onProgress) {
        yield { line: 0, cells: heading };
        const reader = new LineReader(file, onProgress);
        for (let source = reader.take(); source !== undefined; source = reader.take())
          if (source.trim() !== "") yield rowOf(reader.line, source);
      },
      starts: (row) => row.cells.map(() => 0),
    },
  ];
}
