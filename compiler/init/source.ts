// The text of a starter program.
import { formatDate } from "../../herd/files/date-text.js";
import type { Formats } from "../../image/schema/schema.js";
import { COUNTS } from "../check/limits.js";
import type { ChosenColumns, StarterColumn } from "./columns.js";
import { type Field, type Icon, screens } from "./screens.js";

export interface Starter extends ChosenColumns {
  name: string;
  /** As `2026-03-14`. */
  today: string;
  formats: Formats;
  /** Lines for the comment at the top. */
  introduction: readonly string[];
}

interface Task {
  /** Of the menu item; in capitals, of the macro. */
  label: string;
  comment: string;
  actions: string[];
  fields: Field[];
  icon?: Icon;
}

const EDITORS: Partial<Record<string, string>> = {
  R: "EditReadField",
  D: "EditDataField",
  T: "EditTimeField",
  O: "EditChoiceField",
};

const KEYS = "Up moves to the next field, Down to the one before, and Power to the next screen.";

/** A comment has no say in the code page, but the file stays safe to print. */
const comment = (text: string): string => `// ${text.replace(/\p{C}/gu, " ")}`.trimEnd();

function tasks({ columns, key }: Starter): Task[] {
  const others = columns.filter((column) => column !== key);
  const shown = others.map((column): Field => ({ column, call: "PrintField" }));
  const edited = shown.map((field, at) =>
    at + 1 < COUNTS.changedColumns.most ? { ...field, call: EDITORS[field.column.type] ?? "EditMaskedField" } : field,
  );
  const withKey = (call: string, fields: Field[]): Field[] => (key ? [{ column: key, call }, ...fields] : fields);
  const order = (key ?? columns[0]).name;
  const sorting = `Sorting(${order})`;
  const edit = { label: "Edit", icon: { label: "Delete", call: "IconDelete(x,y,table,0)" } };
  const browse: Task = {
    label: "Browse",
    comment: `Hold Up or Down to step through the records by ${order}. The icon lists them.`,
    actions: [sorting],
    fields: withKey("PrintField", shown),
    icon: { label: "List", call: `IconList(x,y,${order},0)` },
  };
  const changing = "Enter opens a field and stores it. The icon deletes the record.";
  if (key?.type === "R") {
    // Without Empty the first record would show, and could be changed, before any tag is read.
    const seek = [`ReadSeek(${order})`, "Empty()"];
    const fields = withKey("PrintField", edited);
    return [
      { label: "Scan", comment: "Read a tag to see its record.", actions: seek, fields: browse.fields },
      { ...edit, comment: `Read a tag to change its record. ${changing}`, actions: seek, fields },
      {
        label: "Add",
        comment: "Read a new tag to add a record, then fill it in.",
        actions: [`ReadNew(${order})`, "Empty()"],
        fields,
      },
      browse,
    ];
  }
  if (!key) {
    return [
      { ...edit, comment: changing, actions: [sorting], fields: edited },
      { label: "Add", comment: "Press Read to add a record.", actions: ["AddRec(table)", "Empty()"], fields: edited },
      browse,
    ];
  }
  return [
    {
      label: "Find",
      comment: `Type a ${order} to see its record.`,
      actions: [sorting],
      fields: withKey("EditSeekField", shown),
    },
    {
      ...edit,
      comment: `Type a ${order} to change its record. ${changing}`,
      actions: [sorting],
      fields: withKey("EditSeekField", edited),
    },
    {
      label: "Add",
      comment: `Type a ${order} to add a record, then fill it in.`,
      actions: ["Empty()"],
      fields: withKey("EditNewField", edited),
    },
    browse,
  ];
}

function macro(task: Task, formats: Formats): string[] {
  const name = task.label.toUpperCase();
  return [
    "",
    comment(task.comment),
    `begin_macro:${name}`,
    "begin_action_area",
    ...task.actions.map((action) => `  ${action}`),
    "end_action_area",
    ...screens(name, task.fields, task.icon, formats),
    "begin_control_area",
    "end_control_area",
    "end_macro",
  ];
}

function declaration(column: StarterColumn): string[] {
  const { name, type, unique, nullable, facts } = column;
  const mask = { O: column.options.join(","), D: "0000000000", T: "00000000" }[type as string] ?? column.mask;
  const origin = facts.heading === "" ? `Column ${facts.position + 1}` : facts.heading;
  return [comment(`${origin}: ${column.description}`), `${name};${type};${unique};1;${Number(nullable)};${mask};;`];
}

function header({ name, today, formats }: Starter): string[] {
  const separator = { "\t": "\\t", " ": "\\s" }[formats.separator] ?? formats.separator;
  return [
    comment("Name, date and time of the project"),
    name,
    formatDate(today, formats.date),
    "00:00:00",
    comment("How the LCD and exported files write dates and times, and what separates a file's columns"),
    formats.date,
    formats.time,
    separator,
    comment("There is no second table for events"),
    "LOG_false",
    comment("The decimal point"),
    formats.decimalPoint,
    comment("BT_true would send each tag that is read to a PC"),
    "BT_false",
  ];
}

export function starterSource(starter: Starter): string {
  const all = tasks(starter);
  const section = (name: string, lines: string[]): string[] => ["", name, ...lines, "END"];
  const lines = [
    ...starter.introduction.map(comment),
    ...section("HEADER", header(starter)),
    ...section("TABLE", [
      comment("name;type;unique;editable;may be empty;mask or options;default;"),
      comment("In a mask & is any character, $ a digit, # a digit of a number, and 0 a digit that always shows."),
      "",
      ...starter.columns.flatMap(declaration),
    ]),
    ...section("MACRO", [
      comment("The LCD is 128 by 64 pixels, and items take x, y and a font from 0 to 5."),
      comment(KEYS),
      ...all.flatMap((task) => macro(task, starter.formats)),
    ]),
    ...section("MENU", [
      `M0:${all.map(({ label }, at) => `{${label},M${at + 1}}`).join(";")}`,
      ...all.map(({ label }, at) => `M${at + 1}:${label.toUpperCase()}`),
    ]),
    ...section("START_SCREEN", [
      "begin_screen",
      `  PrintText(${64 - Math.ceil(4.5 * starter.name.length)},18,5,"${starter.name}")`,
      "  DrawLine(0,54,127,54)",
      "  PrintVersion(0,57,0)",
      "end_screen",
    ]),
  ];
  return `${lines.join("\n")}\n`;
}
