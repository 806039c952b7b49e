// Does at compile time what would come out the same in every run: texts, jumps and calls whose outcome is known.
import { TEXT_REFERENCE } from "../../image/program/cursor.js";
import { is, Label, op, opsOf, Routine, routinesOf, type Step, type Unit } from "../code.js";
import { type Rule, rewrite } from "./rewrite.js";

/** A global's number takes one byte, so only a text this short is worth putting in its place. */
const SHORT_GLOBAL = 2;

const constantGlobal =
  ({ globals }: Unit): Rule =>
  (steps, at) => {
    const step = steps[at];
    const text = is(step, "GLOBAL") ? globals.get(step.numbers[0]) : undefined;
    const printed = typeof text === "string" && text.length <= SHORT_GLOBAL && is(steps[at + 1], "EMIT");
    // Other bytes may change on their way out.
    return printed && /^[0-9A-Za-z]*$/.test(text) ? { length: 2, steps: [op("SEND", text)] } : undefined;
  };

const joinSends: Rule = (steps, at) => {
  const [first, second] = [steps[at], steps[at + 1]];
  if (!is(first, "SEND") || !is(second, "SEND") || first.text.length + second.text.length >= TEXT_REFERENCE)
    return undefined;
  return { length: 2, steps: [op("SEND", first.text + second.text)] };
};

function leaves(step: Step): boolean {
  return is(step, "RETURN always") || is(step, "JUMP always") || is(step, "ABORT");
}

const unreachable: Rule = (steps, at) =>
  leaves(steps[at]) && at + 1 < steps.length && steps[at + 1].name !== "label"
    ? { length: 2, steps: [steps[at]] }
    : undefined;

function firstOpFrom(steps: readonly Step[], start: number): number {
  let at = start;
  while (steps[at]?.name === "label") at++;
  return at;
}

const knownJump: Rule = (steps, at) => {
  const jump = steps[at];
  if (jump.name !== "JUMP" || !(jump.target instanceof Label)) return undefined;
  const landing = firstOpFrom(steps, steps.indexOf(jump.target));
  if (landing === firstOpFrom(steps, at + 1)) return { length: 1, steps: [] };
  if (is(steps[landing], "RETURN always"))
    return { length: 1, steps: [{ ...jump, name: "RETURN", target: undefined }] };
  const skipsReturn =
    jump.mode !== "always" && is(steps[at + 1], "RETURN always") && landing === firstOpFrom(steps, at + 2);
  return skipsReturn ? { length: 2, steps: [op(jump.mode === "if" ? "RETURN unless" : "RETURN if")] } : undefined;
};

const returnBeforeReturn: Rule = (steps, at) =>
  steps[at].name === "RETURN" && is(steps[firstOpFrom(steps, at + 1)], "RETURN always")
    ? { length: 1, steps: [] }
    : undefined;

/** A routine called from one place, or of one short instruction, is smaller in place of its call. */
function inlineCalls(unit: Unit): Rule {
  const uses = routinesOf(unit);
  return (steps, at) => {
    const call = steps[at];
    if (!is(call, "CALL") || !(call.target instanceof Routine)) return undefined;
    const ops = opsOf(call.target);
    const tiny =
      ops.length <= 2 && ops.every(({ text, target, numbers }) => text === "" && !target && numbers.length <= 1);
    if (!tiny && uses.get(call.target) !== 1) return undefined;
    const end = new Label();
    const body = (tiny ? ops : call.target.steps).map(
      (step): Step => (step.name === "RETURN" ? { ...step, name: "JUMP", target: end } : step),
    );
    return { length: 1, steps: [...body, end] };
  };
}

export function foldConstants(unit: Unit): void {
  rewrite(unit, [inlineCalls(unit), constantGlobal(unit), joinSends, unreachable, knownJump, returnBeforeReturn]);
}
