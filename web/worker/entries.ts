// What has been entered on a simulated reader: the differences between its memory and the image that it started with.
import { type Cells, diffImages, type TableDiff } from "../../herd/merge/diff.js";
import { counted } from "../../text/numbers.js";
import type { Session } from "./session.js";

export interface Entry {
  /** As it is counted, such as `added record`. */
  kind: string;
  /** A text for each value, which is the same in any build that has that value in that record. */
  values: string[];
}

function tableEntries({ key, added, changed, removed }: TableDiff, noun: string): Entry[] {
  const entry = (verb: string, record: string, cells: [string, string][]): Entry => ({
    kind: `${verb} ${noun}`,
    values: [[], ...cells].map((cell) => JSON.stringify([verb, noun, record, cell])),
  });
  const nameOf = (cells: Cells, at: number): string => (key && cells[key]) || `${at}`;
  const filled = (cells: Cells) => Object.entries(cells).filter(([, cell]) => cell !== "");
  return [
    ...added.map((cells, at) => entry("added", nameOf(cells, at), filled(cells))),
    ...changed.map(({ animal, fields }) =>
      entry(
        "changed",
        animal,
        fields.map((field) => [field.name, field.new]),
      ),
    ),
    ...removed.map((cells, at) => entry("deleted", nameOf(cells, at), [])),
  ];
}

const known = new WeakMap<Session, { writes: number; entries: Entry[] }>();

function findEntries({ built, image }: Session): Entry[] {
  const { table, log, globals, settings } = diffImages(built, image);
  const values = (kind: string, changes: typeof globals): Entry[] =>
    changes.map((change) => ({ kind, values: [JSON.stringify([kind, change.name, change.new])] }));
  return [
    ...tableEntries(table, "record"),
    ...tableEntries(log, "log record"),
    ...values("changed global", globals),
    ...values("changed setting", settings),
  ];
}

export function entriesOf(session: Session): Entry[] {
  const writes = session.simulator.port.eeprom.writes;
  let last = known.get(session);
  if (last?.writes !== writes) last = { writes, entries: writes === 0 ? [] : findEntries(session) };
  known.set(session, last);
  return last.entries;
}

/** As `4 added records and 1 changed record`. */
export function describeEntries(entries: readonly Entry[]): string {
  const kinds = [...new Set(entries.map(({ kind }) => kind))];
  const parts = kinds.map((kind) => counted(entries.filter((entry) => entry.kind === kind).length, kind));
  return new Intl.ListFormat("en-GB").format(parts);
}
