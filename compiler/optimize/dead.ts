import { VM_WARNINGS, WARNING_NAMES, WARNING_TEXTS } from "../../image/program/warnings.js";
import { is, opsOf, routinesOf, type Unit } from "../code.js";
import type { Context } from "../lower/context.js";
import { type Rule, rewrite } from "./rewrite.js";

/** With a macro go the printouts, messages to send and routines that only it used. */
export function removeDeadMacros(unit: Unit): void {
  unit.unreached = [];
}

const blankLabel: Rule = (steps, at) => {
  const text = steps[at];
  return is(text, "TEXT") && /^ *$/.test(text.text) && is(steps[at + 1], "DRAW") ? { length: 2, steps: [] } : undefined;
};

/** Globals all stay, since they are exported; and so do messages if a record can name one. */
export function removeDeadTexts(unit: Unit, context: Context): void {
  rewrite(unit, [blankLabel]);
  if (!context.columns.some(({ type }) => type === "M")) unit.messages.clear();
  const shown = new Set<string>(VM_WARNINGS);
  for (const routine of routinesOf(unit).keys()) {
    for (const { name, numbers } of opsOf(routine))
      if (name === "WARN" || name === "WARNING_TEXT") shown.add(WARNING_NAMES[numbers[0]]);
  }
  for (const [name, { text, seconds, beeps, red, green }] of unit.warnings) {
    const standard = text === WARNING_TEXTS[name] && seconds === undefined && beeps === undefined && !red && !green;
    if (standard || !shown.has(name)) unit.warnings.delete(name);
  }
}
