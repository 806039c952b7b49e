import { KEY_ACTIONS } from "../../image/program/keys.js";
import {
  ColumnFlag,
  ENTRY_POINTS,
  GLOBAL_IS_VARIABLE,
  MESSAGE_SECONDS,
  NoticeFlag,
  OWN_CHARSET,
  SECTIONS,
  type Section,
  SYNCHRONIZED,
  WARNING_SECONDS,
} from "../../image/program/layout.js";
import { hasMask } from "../../image/program/program.js";
import { warningNumber } from "../../image/program/warnings.js";
import { COLUMN_TYPES, type Column, TABLE } from "../../image/schema/schema.js";
import { fixedPointOf, sortedOptions } from "../../image/schema/value.js";
import { CODE_PAGES } from "../../text/codepages.js";
import { InputError } from "../../text/diagnostic.js";
import { type Routine, routinesOf, type Unit } from "../code.js";
import { chineseGlyph } from "../glyphs/chinese.js";
import type { Context } from "../lower/context.js";
import { optionList } from "../lower/settings.js";
import type { Notice } from "../model.js";
import { assemble, type Encoding } from "./assemble.js";
import { Writer } from "./writer.js";

/** A jump's operand has 20 bits for the distance. */
const MAX_CODE_BYTES = 1 << 20;

export interface EmittedProgram {
  bytes: Uint8Array;
  /** The source line of the instruction at each address that has one. */
  lines: Map<number, number>;
}

function writeColumn(list: Writer, context: Context, column: Column, share: boolean): void {
  const { type, unique, editable, nullable, options } = column;
  const rules =
    (unique << ColumnFlag.uniqueShift) | (editable ? ColumnFlag.editable : 0) | (nullable ? ColumnFlag.nullable : 0);
  const sorted = sortedOptions(column);
  const choices = [...new Set(options)].map((option) => ({
    value: sorted.indexOf(option) + 1,
    text: context.text(option),
  }));
  list.entry(COLUMN_TYPES.indexOf(type) | rules, () => {
    if (type === "S" || type === "Z") list.byte(fixedPointOf(column)?.fraction ?? 0);
    if (hasMask(type)) list.text(type === "O" ? optionList(choices) : context.text(column.mask), share);
    list.raw(context.text(column.name));
  });
}

function writeNotice(list: Writer, context: Context, key: number, notice: Notice, usualSeconds: number): void {
  const { text, seconds = usualSeconds, beeps, red, green } = notice;
  const flags = (red ? NoticeFlag.red : 0) | (green ? NoticeFlag.green : 0);
  const ownSignals = flags !== 0 || beeps !== undefined ? NoticeFlag.ownSignals : 0;
  list.entry(key, () => list.byte(seconds | ((beeps ?? 0) << 4), flags | ownSignals).raw(context.text(text)));
}

function dataSections(context: Context, unit: Unit, share: boolean): Record<Exclude<Section, "code">, Writer> {
  const [columns, globals, messages, warnings, keys, glyphs] = SECTIONS.map(() => new Writer());
  for (const column of context.columns) writeColumn(columns, context, column, share);
  for (const [number, global] of unit.globals) {
    if (typeof global === "number") globals.entry(number | GLOBAL_IS_VARIABLE, () => globals.word(global));
    else globals.entry(number, () => globals.raw(global));
  }
  for (const [number, message] of unit.messages) writeNotice(messages, context, number, message, MESSAGE_SECONDS);
  for (const [name, warning] of unit.warnings)
    writeNotice(warnings, context, warningNumber(name), warning, WARNING_SECONDS);
  for (const [slot, actions] of unit.keys)
    keys.entry(slot, () => keys.byte(...actions.map((action) => KEY_ACTIONS.indexOf(action))));
  for (const { byte, character } of context.chosen.glyphs) {
    glyphs.byte(byte).word(character.charCodeAt(0));
    for (const bits of chineseGlyph(character)) glyphs.word(bits);
  }
  return { columns, globals, messages, warnings, keys, glyphs };
}

/** Short routines that are named often come first, where an address takes one byte. */
function layOut(unit: Unit): Routine[] {
  const size = ({ steps }: Routine): number =>
    steps.reduce((sum, step) => sum + (step.name === "label" ? 0 : 2 + step.text.length), 0);
  const worth = Array.from(routinesOf(unit), ([routine, uses]) => ({ routine, worth: uses / size(routine) }));
  return worth.sort((left, right) => right.worth - left.worth).map(({ routine }) => routine);
}

/** @param savings what each of the optimizer's passes saved, if it ran */
export function emitProgram(
  context: Context,
  unit: Unit,
  encoding: Encoding,
  savings: readonly number[] = [],
): EmittedProgram {
  const { header, schema } = context.program;
  const { codePage } = context.chosen;
  const { code, addresses, lines } = assemble(layOut(unit), encoding);
  if (code.bytes.length >= MAX_CODE_BYTES)
    throw new InputError(`the program's code is over the limit of ${MAX_CODE_BYTES} bytes`);
  const sections = { ...dataSections(context, unit, encoding.shareStrings), code };

  const notes = new Writer().number(schema.formats.separator.charCodeAt(0)).byte(Number(header.globalsFromFile));
  notes.text(context.text(header.name).slice(0, 64), false);
  for (const saved of savings) notes.number(saved);

  const program = new Writer();
  program.byte(
    (codePage === "HHR-China" ? OWN_CHARSET : CODE_PAGES.indexOf(codePage)) | (header.synchronized ? SYNCHRONIZED : 0),
  );
  program.byte(schema.tables[TABLE].length).raw(context.text(schema.formats.decimalPoint));
  program.text(context.text(schema.formats.date), false);
  program.text(context.text(schema.formats.time), false);
  program.number(unit.recordAllowance);
  for (const name of ENTRY_POINTS) program.number(addresses.get(unit.entryPoints[name]) ?? 0);
  program.section(notes);
  for (const name of SECTIONS) program.section(sections[name]);
  return { bytes: Uint8Array.from(program.bytes), lines };
}
