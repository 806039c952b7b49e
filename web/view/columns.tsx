// Chooses the file's column for each column of the program.
import type { HerdRole, Settings } from "../protocol.js";
import { report, wanted } from "../state/build.js";
import { outlineOf } from "../state/design.js";
import { change, settings } from "../state/project.js";
import type { Outline } from "../worker/outline.js";
import { withHeading } from "./options.js";
import { Select } from "./parts.js";
import { useTask } from "./use-task.js";

const NONE = -1;

/** A heading still fits when the file's columns move, so it is preferred to a position. */
function spelling({ headings }: Outline, cell: number): string {
  if (cell === NONE) return "";
  return headings.indexOf(headings[cell]) === headings.lastIndexOf(headings[cell]) ? headings[cell] : `#${cell + 1}`;
}

export function ColumnChoices({ use }: { use: HerdRole }) {
  // The file is read again after each build, and not for each keystroke.
  const { last: outline } = useTask(() => outlineOf(wanted.peek(), use), [report.value, settings.value]);
  if (!outline) return null;
  const { columns, headings } = outline;
  const cells = outline.cells.map((cell) => (cell < headings.length ? cell : NONE));
  const choose = (column: number, cell: number): void => {
    const { map } = settings.value;
    // Without headings, a column that is not named would be left empty, so the first choice names them all.
    const isFirst = !map?.includes(`${use}.`) && headings.every((heading) => /^#\d+$/.test(heading));
    const others = isFirst ? cells.entries() : [];
    const name = (all: Settings, [at, chosen]: number[]) =>
      withHeading(all, `${use}.${columns[at]}`, spelling(outline, chosen));
    change([...others, [column, cell]].reduce(name, { map }));
  };
  const labelled = headings.map((heading, at) => [at, heading.replace(/^#(?=\d+$)/, "Column ")] as const);
  return (
    <div class="options columns">
      {columns.map((name, at) => (
        <Select
          key={name}
          label={name}
          value={cells[at]}
          choices={[[NONE, "Leave empty"], ...labelled]}
          onChange={(cell) => choose(at, cell)}
        />
      ))}
    </div>
  );
}
