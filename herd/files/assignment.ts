// Which of a row's cells belongs to which column.

import type { Column } from "../../image/schema/schema.js";
import type { Choice, FileDiagnostic } from "../../text/reading.js";
import { headingFinder, mappedPosition } from "./column-map.js";
import { type Heading, remark, type Sample } from "./heading.js";
import { filledWidth, quoted, type SheetRow } from "./sheet.js";

export interface Assignment {
  /** For each column the index of its cell, or ABSENT. */
  cells: number[];
  diagnostics: FileDiagnostic[];
}

export const ABSENT = -1;

const mapChoice = (name: string, heading: string, label: string): Choice => ({
  option: "map",
  value: `${name}=${heading}`,
  label,
});

function missingColumn(sample: Sample, row: SheetRow, { name, nullable }: Column): FileDiagnostic[] {
  const wanted = sample.map?.get(name);
  const present = `this line has ${row.cells.filter(Boolean).map(quoted).join(", ")}`;
  const choices = [
    ...row.cells.flatMap((cell, at) =>
      cell ? mapChoice(name, `#${at + 1}`, `Take ${name} from ${quoted(cell)}`) : [],
    ),
    ...(nullable ? [mapChoice(name, "", `Leave ${name} empty`)] : []),
  ];
  const report = (code: string, message: string, suggestion = ""): FileDiagnostic[] => [
    { ...remark(sample, row, code, message, suggestion), choices },
  ];
  if (wanted) return report("HDS603", `column ${name}: the heading ${quoted(wanted)} is missing`, present);
  const [blanked] = wanted === "" ? headingFinder(row.cells)(name) : [];
  if (blanked !== undefined && (nullable || sample.partial)) {
    const message = `column ${name} is left empty as asked, though the file has the column ${quoted(row.cells[blanked])}`;
    return report("HDS677", message, `to load it, remove ${name}= from --map`);
  }
  if (sample.partial || (wanted === "" && nullable)) return [];
  if (sample.map && nullable) return report("HDS661", `column ${name} has no heading, and stays empty`);
  const orEmpty = nullable ? `, or leave it empty with --map ${name}=` : "";
  const suggestion = `name its heading with --map ${name}=HEADING${orEmpty}`;
  return report("HDS603", `column ${name}: its heading is missing; ${present}`, suggestion);
}

function repeatedHeading(sample: Sample, row: SheetRow, { name }: Column, found: number[]): FileDiagnostic {
  const message = `column ${name}: cells ${found.map((index) => index + 1).join(" and ")} have the same heading`;
  const choices = found.map((at) => mapChoice(name, `#${at + 1}`, `Take ${name} from column ${at + 1}`));
  return { ...remark(sample, row, "HDS604", message, `choose one, as in --map '${name}=#${found[0] + 1}'`), choices };
}

/** As many headings as columns, and none that names a column of another place. */
function inProgramOrder(sample: Sample, { row, found }: Heading): Assignment {
  const { columns } = sample;
  const pairs = columns.flatMap(({ name }, at) => (found[at].length > 0 ? [] : `${quoted(row.cells[at])} as ${name}`));
  const message = `this line is taken as a heading, with the columns in the program's order: ${pairs.join(", ")}`;
  const guess = remark(sample, row, "HDS660", message, "if that is wrong, use --map COL=HEADING");
  return { cells: columns.map((_, at) => at), diagnostics: pairs.length > 0 ? [guess] : [] };
}

export function assignByHeading(sample: Sample, heading: Heading): Assignment {
  const { columns, map } = sample;
  const { row, found } = heading;
  const isInOrder = found.every((cells, at) => cells.length === 0 || cells.includes(at));
  // In a partial file, an unknown heading may stand where a missing column would. With a key, no guess is needed.
  const hasKey = columns.some(({ unique }, at) => unique && found[at].length > 0);
  const mayGuess = !map && !(sample.partial && hasKey);
  if (mayGuess && isInOrder && filledWidth(row) === columns.length) return inProgramOrder(sample, heading);
  const cells = columns.map(({ name }, at) => mappedPosition(map?.get(name) ?? "") ?? found[at][0] ?? ABSENT);
  const diagnostics = columns.flatMap((column, at) => {
    if (found[at].length > 1) return repeatedHeading(sample, row, column, found[at]);
    return cells[at] === ABSENT ? missingColumn(sample, row, column) : [];
  });
  return { cells, diagnostics };
}

export function assignByPosition(sample: Sample, firstRecord: SheetRow | undefined): Assignment {
  const { columns, map } = sample;
  if (!map || !firstRecord) return { cells: columns.map((_, at) => at), diagnostics: [] };
  const onlyEmpties = [...map.values()].every((heading) => heading === "");
  const present = columns.filter(({ name }) => !map.has(name));
  const cells = columns.map((column) =>
    onlyEmpties ? present.indexOf(column) : (mappedPosition(map.get(column.name) ?? "") ?? ABSENT),
  );
  const absent = columns.filter((_, at) => cells[at] === ABSENT);
  return { cells, diagnostics: absent.flatMap((column) => missingColumn(sample, firstRecord, column)) };
}
