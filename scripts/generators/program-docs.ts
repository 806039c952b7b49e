// The tables of docs/format-program.md.
import { DEFAULT_KEYS, KEY_ACTIONS, KEY_GROUPS } from "../../image/program/keys.js";
import { SETTINGS } from "../../image/program/layout.js";
import { NAMED_OPERANDS, OPCODES, type Opcode } from "../../image/program/opcodes.js";
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { PATTERNS } from "../../vm/io/signals.js";
import { signalNames } from "../../vm/scenario/play.js";
import { code, docsPage, table, withTables } from "../markdown.js";

const PAGE = "format-program.md";
const numbered = (names: readonly string[]): string => names.map((name, at) => `${at} ${code(name)}`).join(", ");

function opcodeRow([name, { modes, operands, during, effect }]: [string, Opcode], number: number): (string | number)[] {
  return [number, code(name), modes.join(", "), operands.join(", "), during, effect];
}

export async function generate(): Promise<Record<string, string>> {
  const { warning: _warning, ...named } = NAMED_OPERANDS;
  const tables = {
    opcodes: table(
      ["", "Name", "Modes, from 0", "Operands", "During", "Effect"],
      Object.entries(OPCODES).map(opcodeRow),
    ),
    operands: table(
      ["Operand", "Values"],
      Object.entries(named).map(([kind, names]) => [kind, numbered(names)]),
    ),
    settings: table(
      ["Setting", "Offset", "Length"],
      Object.entries(SETTINGS).map(([name, { offset, length }]) => [code(name), offset, length]),
    ),
    actions: `${numbered(KEY_ACTIONS)}.`,
    keys: table(
      ["Slot", "Key", "Navigation", "Editing", "Icon"],
      DEFAULT_KEYS.map((actions, slot) => [slot, `${KEY_GROUPS[slot >> 1]}${slot % 2 ? ", long" : ""}`, ...actions]),
    ),
    patterns: table(
      ["Pattern", "Red, ms", "Green, ms", "Beeper, ms", "Blinking"],
      Object.entries(PATTERNS).map(([name, { red, green, beeper, blinking }]) => [
        ...[code(name), red, green, beeper],
        signalNames(blinking),
      ]),
    ),
    warnings: table(
      ["", "Warning", "Text"],
      Object.entries(WARNING_TEXTS).map(([name, text], number) => [number, code(name), code(text)]),
    ),
  };
  return { [`docs/${PAGE}`]: withTables(docsPage(PAGE), tables) };
}
