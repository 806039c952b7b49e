// The reader's keypad has no decimal point. These say how it enters one, and do so for a PC's `.` and `,` keys.
import { decodeInstruction } from "../../image/program/instruction.js";
import type { Program } from "../../image/program/program.js";
import { NO_COLUMN } from "../../image/store/api.js";
import { maskSteps } from "../data/masks.js";
import { TAP_MS, Typing } from "../dialogs/typing.js";
import type { Widget } from "../execute/run.js";
import { actionsOf } from "../macro.js";
import { Key } from "../port.js";
import type { Workbench } from "../simulation/workbench.js";
import { type KeyPress, keyFor, pressFor, startEntry } from "./keys.js";
import { clearEntry, enterCharacter } from "./typist.js";

/** A field's routine asks for its entry within this many instructions. */
const MOST_INSTRUCTIONS = 24;

/** The press that enters the decimal mark at the end of an entry under this key map, for labels and hints. */
export function decimalMarkKey(program: Program | undefined): KeyPress | undefined {
  const longDigit = actionsOf(program, Key.zero, true)[1] === "None" ? { key: Key.zero, long: true } : undefined;
  return keyFor(program, "editing", "Next_Char") ?? longDigit;
}

/** Opening a choice or a switch may change it at once, so only a field that is typed into may be opened. */
function isTypedInto(program: Program, { role, column, address }: Widget): boolean {
  const holdsNumbers = (index: number): boolean => "SZ".includes(program.columns[index].type);
  if (column !== NO_COLUMN) return holdsNumbers(column);
  if (role !== "field") return role.endsWith("Scale");
  const returns: number[] = [];
  let at: number | undefined = address;
  for (let left = MOST_INSTRUCTIONS; left > 0 && at !== undefined; left--) {
    const { name, mode, numbers, next } = decodeInstruction(program, at);
    if (name === "PROMPT") return holdsNumbers(numbers[0]);
    if (name === "TYPE") return mode === "mask";
    if (name === "CALL") returns.push(next);
    at = name === "CALL" ? numbers[0] : name === "RETURN" && mode === "always" ? returns.pop() : next;
  }
  return false;
}

/**
 * Presses the keys that enter a decimal mark, opening the field under the cursor first if need be. It returns false if
 * the field takes no mark there: the caller should say so, because the digits typed next will join the whole number.
 */
export function enterDecimalMark(bench: Workbench, mark: "." | "," = "."): boolean {
  const { reader } = bench.simulator;
  const application = reader?.link.open ? undefined : reader?.application;
  if (application?.mode !== "macro") return false;
  const { macro, vm } = application;
  const isClosed = !macro.dialog;
  if (isClosed && macro.focused && isTypedInto(vm.program, macro.focused)) startEntry(bench);
  const typing = macro.dialog;
  if (!(typing instanceof Typing)) return false;
  if (isClosed) clearEntry(bench, typing);
  const box = typing.boxes[typing.selected ? 0 : typing.caret];
  if (typing.rules.fraction === 0 && box !== "#" && box !== "&") return followsSeparator(typing);
  const entered = enterCharacter(bench, typing, mark);
  // In an `&` box the mark is a letter of the 0 key, and a 0 typed next would change it.
  if (typing.timer.running && !pressFor(bench, "editing", "Next_Char")) bench.wait(TAP_MS);
  return entered;
}

/** A date such as 14.03.2026 is typed with its points, for which the mask's own separators stand. */
function followsSeparator({ rules, caret, selected }: Typing): boolean {
  const steps = [...maskSteps(rules.mask)];
  const lastTyped = steps.filter(({ box }) => box)[caret - 1];
  return !selected && lastTyped !== undefined && steps[steps.indexOf(lastTyped) + 1]?.box === false;
}
