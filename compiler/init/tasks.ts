// The macros of a starter program: one for each item of its menu.
import { LOG, TABLE } from "../../image/schema/schema.js";
import { COUNTS, LENGTHS } from "../check/limits.js";
import type { StarterColumn } from "./columns.js";
import type { Field, Icon, Item } from "./screens.js";
import { shortened } from "./short-names.js";
import { idRank, isAbout, isScanned, type Tables } from "./tables.js";

export interface Task {
  label: string;
  comment: string;
  actions: string[];
  items: Item[];
  /** The table whose records the title line counts. */
  counted: "table" | "log";
}

const EDITORS: Partial<Record<string, string>> = {
  R: "EditReadField",
  D: "EditDataField",
  T: "EditTimeField",
  O: "EditChoiceField",
  G: "EditGlobalField",
  M: "EditGlobalField",
};
/** A new event also changes the key, the date and the time. */
const MOST_EDITED = COUNTS.changedColumns.most - 4;
const MOST_OTHER_TAGS = 3;
/** What fits on one line with a tag. */
const LONGEST_TAG_LABEL = 7;

const shown = (column: StarterColumn): Field => ({ column, call: "PrintField" });
const edited = (columns: readonly StarterColumn[]): Field[] =>
  columns.map((column, at) =>
    at < MOST_EDITED ? { column, call: EDITORS[column.type] ?? "EditMaskedField" } : shown(column),
  );

/** How a macro gets to an animal: by a scan, or by a typed ID. */
interface Lookup {
  /** Begins a sentence. */
  verb: string;
  actions: string[];
  field: Field;
}

function lookupBy(column: StarterColumn, isNew = false): Lookup {
  // Without Empty the first record would show, and could be changed, before any animal is chosen.
  if (isScanned(column))
    return {
      verb: "Read a tag",
      actions: [`${isNew ? "ReadNew" : "ReadSeek"}(${column.reference})`, "Empty()"],
      field: { ...shown(column), label: column.words.join(" ").length > LONGEST_TAG_LABEL ? "Tag" : undefined },
    };
  return {
    verb: `Type a ${column.name}`,
    actions: ["Empty()"],
    field: { column, call: isNew ? "EditNewField" : "EditSeekField" },
  };
}

/** The animal's other tags, which get a menu item each. */
export function otherTags({ columns, key }: Tables): StarterColumn[] {
  // Some readers write each tag twice, in decimal and in hexadecimal.
  const isSameAsKey = ({ facts }: StarterColumn): boolean =>
    Boolean(facts?.tags.size) && [...(facts?.tags ?? [])].every((tag) => key?.facts?.tags.has(tag));
  const isOwn = (column: StarterColumn): boolean =>
    isScanned(column) && !isAbout(column, "relative") && !isSameAsKey(column);
  return columns
    .filter((column) => column !== key && column.table === TABLE && isOwn(column))
    .slice(0, MOST_OTHER_TAGS);
}

export function scanLabel(column: StarterColumn, { key }: Tables): string {
  if (!key || !isScanned(key)) return "Scan";
  const words = shortened(column.name.split("_"), [key.name.split("_")], LENGTHS.menuLabel.most - "Scan ".length);
  return `Scan ${words.join(" ")}`;
}

const task = (label: string, comment: string, actions: string[], items: Item[]): Task => ({
  label,
  comment,
  actions,
  items,
  counted: "table",
});

const DELETE: Icon = { label: "Delete", call: "IconDelete(x,y,table,0)" };
const EDITING = "Enter opens a field and stores it.";

function browsing(order: StarterColumn, fields: readonly StarterColumn[]): Task {
  const comment = `Hold Up or Down to step through the records by ${order.name}. The icon lists them.`;
  const list = { label: "List", call: `IconList(x,y,${order.reference},0)` };
  return task("Browse", comment, [`Sorting(${order.reference})`], [...fields.map(shown), list]);
}

function tasksWithoutKey(columns: readonly StarterColumn[]): Task[] {
  return [
    task(
      "Edit",
      `${EDITING} The icon deletes the record.`,
      [`Sorting(${columns[0].name})`],
      [...edited(columns), DELETE],
    ),
    task("Add", "Press Read to add a record.", ["AddRec(table)", "Empty()"], edited(columns)),
    browsing(columns[0], columns),
  ];
}

function animalTasks(tables: Tables, key: StarterColumn): Task[] {
  const others = tables.columns.filter((column) => column !== key);
  const [seek, add] = [lookupBy(key), lookupBy(key, true)];
  const viewing = (label: string, { verb, actions, field }: Lookup): Task =>
    task(label, `${verb} to see its record.`, actions, [
      field,
      ...tables.columns.filter((column) => column !== field.column).map(shown),
    ]);
  return [
    viewing(isScanned(key) ? "Scan" : "Find", seek),
    ...otherTags(tables).map((column) => viewing(scanLabel(column, tables), lookupBy(column))),
    task("Edit", `${seek.verb} to change its record. ${EDITING} The icon deletes the record.`, seek.actions, [
      seek.field,
      ...edited(others),
      DELETE,
    ]),
    task("Add", `${add.verb} to add a record, then fill it in.`, add.actions, [add.field, ...edited(others)]),
    browsing(key, [key, ...others]),
  ];
}

function eventTasks(tables: Tables, key: StarterColumn, event: NonNullable<Tables["event"]>): Task[] {
  const animal = tables.columns.filter((column) => column.table === TABLE && column !== key);
  const values = tables.columns.filter((column) => column.table === LOG && !Object.values(event).includes(column));
  const visibleId = animal.filter((column) => idRank(column) === 2).slice(0, 1);
  const traits = animal.filter((column) => !visibleId.includes(column));
  const [seek, add] = [lookupBy(key), lookupBy(key, true)];
  const join = `Join(${key.reference},${event.key.reference})`;
  const latest = [join, `Sorting(${event.date.reference})`, "//hds:LastJoined()"];
  const moment = (label: string): Field => ({ ...shown(event.date), label, beside: event.time });
  // The other values are only shown, since typing there would overwrite the last event.
  const typed = values.filter(({ type }) => type === "S");
  const main = typed.find((column) => isAbout(column, "size")) ?? (values.length === 1 ? typed[0] : undefined);
  const newEvent: Item[] = main
    ? [{ column: main, call: "EditNewField" }, { hint: "Type a value for a new event" }]
    : [
        values.length === 0
          ? { label: "New event", call: "IconAddRec(x,y,log,0)" }
          : { hint: "Record adds a new event" },
      ];
  const lastEvent = [moment("Last"), ...newEvent, ...values.filter((column) => column !== main).map(shown)];
  const viewing = (label: string, { verb, actions, field }: Lookup): Task =>
    task(
      label,
      `${verb} to see its latest event. Hold Up or Down for the earlier ones.`,
      [...actions, ...latest],
      [field, ...visibleId.map(shown), ...lastEvent, ...traits.map(shown)],
    );
  const logging = (lookup: Lookup): string[] => [...lookup.actions, join, "FillAddRec(log)"];
  const deleting: Icon[] = [
    { label: "Delete event", call: "IconDelete(x,y,log,0)" },
    { label: "Delete animal", call: "IconDeleteRel(x,y,table,0)" },
  ];
  const eventList: Task[] = [
    viewing(isScanned(key) ? "Scan" : "Find", seek),
    ...otherTags(tables).map((column) => viewing(scanLabel(column, tables), lookupBy(column))),
    task("Record", `${seek.verb} to add an event at once, then fill it in.`, logging(seek), [
      seek.field,
      ...visibleId.map(shown),
      moment("Now"),
      ...edited(values),
    ]),
    task(
      "Edit",
      `${seek.verb} to change its latest event or its record. ${EDITING}`,
      [...seek.actions, ...latest],
      [seek.field, ...edited([...values, event.date, event.time, ...animal]), ...deleting],
    ),
  ];
  return [
    ...eventList.map((one): Task => ({ ...one, counted: "log" })),
    task("Add", `${add.verb} to add an animal with its first event.`, logging(add), [
      add.field,
      ...edited([...values, ...animal]),
    ]),
    browsing(key, [key, ...animal]),
  ];
}

export function tasksOf(tables: Tables): Task[] {
  const { columns, key, event } = tables;
  if (!key) return tasksWithoutKey(columns);
  return event ? eventTasks(tables, key, event) : animalTasks(tables, key);
}
