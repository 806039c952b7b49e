import { type Routine, routinesOf, type Step, type Unit } from "../code.js";

/** Looks at the steps from `at` on, and may give those to put in place of the first `length`. */
export type Rule = (steps: readonly Step[], at: number) => { length: number; steps: Step[] } | undefined;

function rewriteOnce(routine: Routine, rules: readonly Rule[]): boolean {
  const result: Step[] = [];
  let changed = false;
  for (let at = 0; at < routine.steps.length; ) {
    let match: ReturnType<Rule>;
    for (const rule of rules) match ??= rule(routine.steps, at);
    changed ||= match !== undefined;
    result.push(...(match?.steps ?? [routine.steps[at]]));
    at += match?.length ?? 1;
  }
  const targets = new Set(result.map((step) => step.name !== "label" && step.target));
  routine.steps = result.filter((step) => step.name !== "label" || targets.has(step));
  return changed || routine.steps.length < result.length;
}

/** Applies the rules to every routine until none matches. */
export function rewrite(unit: Unit, rules: readonly Rule[]): void {
  for (const routine of routinesOf(unit).keys()) while (rewriteOnce(routine, rules));
}
