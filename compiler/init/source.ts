// The text of a starter program.
import { formatDate } from "../../herd/files/date-text.js";
import { type Formats, LOG, TABLE } from "../../image/schema/schema.js";
import type { StarterColumn } from "./columns.js";
import { screensOf } from "./screens.js";
import type { Tables } from "./tables.js";
import { type Task, tasksOf } from "./tasks.js";

export interface Starter extends Tables {
  name: string;
  /** As `2026-03-14`. */
  today: string;
  formats: Formats;
  /** Lines for the comment at the top. */
  introduction: readonly string[];
}

const LAST_JOINED = "A stock HHR 3000 takes the LastJoined lines for comments, and then opens on the oldest event.";
const KEYS = "Up moves to the next field, Down to the one before, and Power to the next screen.";

/** A heading's control characters must not end the comment or drive a terminal. */
const comment = (text: string): string => `// ${text.replace(/\p{C}/gu, " ")}`.trimEnd();

const macroName = ({ label }: Task, at: number): string =>
  label.includes(" ") ? `SCAN_${at + 1}` : label.toUpperCase();

function macro(task: Task, at: number, starter: Starter): string[] {
  return [
    "",
    comment(task.comment),
    `begin_macro:${macroName(task, at)}`,
    "begin_action_area",
    ...task.actions.map((action) => `  ${action}`),
    "end_action_area",
    ...screensOf(task, starter),
    "begin_control_area",
    "end_control_area",
    "end_macro",
  ];
}

function declaration(column: StarterColumn, { event }: Starter): string[] {
  const { name, type, unique, editable, nullable, facts } = column;
  const masks = { O: column.options.join(","), D: "0000000000", T: "00000000", G: "00", M: "00" };
  const mask = masks[type as keyof typeof masks] ?? column.mask;
  const initial = column === event?.date || column === event?.time ? "now()" : "";
  const origin = facts ? facts.heading || `Column ${facts.position + 1}` : "Not in the file";
  const rules = [unique, editable, nullable].map(Number).join(";");
  return [comment(`${origin}: ${column.description}`), `${name};${type};${rules};${mask};${initial};`];
}

/** The lines of GLOBAL or MESSAGE. Each column's texts stand together, so that they are near each other in the chooser. */
function numberedTexts({ columns }: Starter, type: "G" | "M"): string[] {
  const texts = new Set(columns.flatMap((column) => (column.type === type && column.phrases) || []));
  return Array.from(texts, (text, number) => `${number}:${text}`);
}

function header({ name, today, formats, event }: Starter): string[] {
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
    comment("Whether there is a second table, for events"),
    event ? "LOG_true" : "LOG_false",
    comment("The decimal point"),
    formats.decimalPoint,
    comment("BT_true would send each tag that is read to a PC"),
    "BT_false",
  ];
}

export function starterSource(starter: Starter): string {
  const all = tasksOf(starter);
  const section = (name: string, lines: string[]): string[] => (lines.length > 0 ? ["", name, ...lines, "END"] : []);
  const declarations = (table: number): string[] =>
    starter.columns.filter((column) => column.table === table).flatMap((column) => declaration(column, starter));
  const lines = [
    ...starter.introduction.map(comment),
    ...section("HEADER", header(starter)),
    ...section("TABLE", [
      comment("name;type;unique;editable;may be empty;mask or options;default;"),
      comment("In a mask & is any character, $ a digit, # a digit of a number, and 0 a digit that always shows."),
      "",
      ...declarations(TABLE),
    ]),
    ...section("LOG", declarations(LOG)),
    ...section("GLOBAL", numberedTexts(starter, "G")),
    ...section("MESSAGE", numberedTexts(starter, "M")),
    ...section("MACRO", [
      comment("The LCD is 128 by 64 pixels, and items take x, y and a font from 0 to 5."),
      comment(KEYS),
      ...(starter.event ? [comment(LAST_JOINED)] : []),
      ...all.flatMap((task, at) => macro(task, at, starter)),
    ]),
    ...section("MENU", [
      `M0:${all.map(({ label }, at) => `{${label},M${at + 1}}`).join(";")}`,
      ...all.map((task, at) => `M${at + 1}:${macroName(task, at)}`),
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
