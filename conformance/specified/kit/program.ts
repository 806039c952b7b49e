// Writes a program's bytes from docs/format-program.md. Unless a plan says otherwise, its main menu is one macro.
import { KEY_ACTIONS, type KeyAction } from "../../../image/program/keys.js";
import { type WarningName, warningNumber } from "../../../image/program/warnings.js";
import { bytesOf } from "./bytes.js";
import { assembleListing } from "./listing.js";
import type { ColumnPlan } from "./slots.js";

export type NoticePlan = [text: string, seconds: number, beeps?: number, flags?: number];
type Part = "flags" | "columnCount" | "entryPoints" | "columns" | "globals" | "messages" | "warnings" | "keys";

export interface ProgramPlan {
  /** Listings: what sets the macro up, what Read does, what the screen draws, and further routines. */
  setUp?: string;
  onRead?: string;
  screen?: string;
  routines?: string;
  /** Listings for the three entry points. */
  start?: string;
  menu?: string;
  firstForTag?: string;
  /** Bytes after the last instruction, at the label `raw`. */
  moreCode?: number[];
  charset?: number;
  decimalPoint?: string;
  dateFormat?: string;
  timeFormat?: string;
  allowance?: number;
  /** A text, or the offset of a variable. */
  globals?: [number, string | number][];
  messages?: [number, NoticePlan][];
  warnings?: Partial<Record<WarningName, NoticePlan>>;
  keys?: Record<number, (KeyAction | number)[]>;
  glyphs?: [byte: number, unicode: number, columns?: number[]][];
  /** Bytes in place of what the writer would put there. */
  raw?: Partial<Record<Part | "glyphs", number[]>>;
  /** Changes the finished bytes. */
  alter?(bytes: number[]): number[];
}

/** `CALL @out` sends A, then + or - for the flag, then a space. It changes neither. */
const OUT = "out: EMIT; JUMP unless @clear; SEND '+ '; RETURN; clear: SEND '- '; RETURN";

export const number = (value: number): number[] =>
  value < 128 ? [value] : [(value & 127) | 128, ...number(value >> 7)];
const word = (value: number): number[] => [value >> 8, value & 255];
const text = (characters: string): number[] => [characters.length, ...bytesOf(characters)];
const section = (bytes: readonly number[]): number[] => [...number(bytes.length), ...bytes];
export const entry = (key: number, body: readonly number[]): number[] => [key, body.length, ...body];

/** The options of a list, whose values count from 1. */
export const options = (...texts: string[]): string =>
  texts.map((option, at) => String.fromCharCode((at + 1) * 11 + option.length) + option).join("");

function columnEntry({ type, width, mask = "&".repeat(width), decimals = 0, rules = 0xc0 }: ColumnPlan): number[] {
  const body = [...("SZ".includes(type) ? [decimals] : []), ...("DTGM".includes(type) ? [] : text(mask))];
  return entry("SRHAZDTOGM?".indexOf(type) | rules, [...body, ...bytesOf("C")]);
}

const noticeEntry = (key: number, [words, seconds, beeps = 0, flags = 0]: NoticePlan): number[] =>
  entry(key, [seconds + 16 * beeps, flags, ...bytesOf(words)]);

function listingOf(plan: ProgramPlan): string {
  const macro = `ON screen @screen; ON readKey @read; ${plan.setUp ?? ""}`;
  const { start, menu = macro, firstForTag: tag, screen, onRead: read } = plan;
  const routines = Object.entries({ start, menu, tag, screen, read }).map(([name, steps]) => `${name}: ${steps ?? ""}`);
  return [...routines, plan.routines ?? "", `${OUT}; raw:`].join("; RETURN\n");
}

export function writeProgram(plan: ProgramPlan, table: readonly ColumnPlan[], log: readonly ColumnPlan[]): number[] {
  const { code, addressOf } = assembleListing(listingOf(plan));
  const actionNumber = (action: KeyAction | number = 0): number =>
    typeof action === "number" ? action : KEY_ACTIONS.indexOf(action);
  const parts = {
    flags: [plan.charset ?? 2],
    columnCount: [table.length],
    entryPoints: ["start", "menu", "tag"].flatMap((name) => number(addressOf(name))),
    columns: [...table, ...log].flatMap(columnEntry),
    globals: (plan.globals ?? []).flatMap(([key, global]) =>
      typeof global === "number" ? entry(key + 128, word(global)) : entry(key, bytesOf(global)),
    ),
    messages: (plan.messages ?? []).flatMap(([key, notice]) => noticeEntry(key, notice)),
    warnings: Object.entries(plan.warnings ?? {}).flatMap(([name, notice]) =>
      noticeEntry(warningNumber(name as WarningName), notice),
    ),
    keys: Object.entries(plan.keys ?? {}).flatMap(([slot, actions]) =>
      entry(Number(slot), [actions[0], actions[1], actions[2]].map(actionNumber)),
    ),
    glyphs: (plan.glyphs ?? []).flatMap(([byte, unicode, columns = Array(12).fill(0xfff)]) => [
      byte,
      ...[unicode, ...columns].flatMap(word),
    ]),
    ...plan.raw,
  };
  const { columns, globals, messages, warnings, keys, glyphs } = parts;
  const notes = [...bytesOf(","), 0, ...text("SPEC")];
  const bytes = [
    ...[...parts.flags, ...parts.columnCount, ...bytesOf(plan.decimalPoint ?? ".")],
    ...[...text(plan.dateFormat ?? "dd/mm/yyyy"), ...text(plan.timeFormat ?? "hh:mm:ss")],
    ...[...number(plan.allowance ?? 64), ...parts.entryPoints],
    ...[
      notes,
      columns,
      globals,
      messages,
      warnings,
      keys,
      glyphs,
      plan.moreCode ? [...code.slice(0, -1), ...plan.moreCode] : code,
    ].flatMap(section),
  ];
  return plan.alter?.(bytes) ?? bytes;
}
