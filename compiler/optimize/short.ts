// The commonest runs of instructions on a screen have one short instruction each.
import { ROLES, unpackPlace } from "../../image/program/opcodes.js";
import { is, type Op, op, Routine, type Unit } from "../code.js";
import { type Rule, rewrite } from "./rewrite.js";

const LAST_X = 127;

function replace(length: number, short: Op, { line }: Op): ReturnType<Rule> {
  return { length, steps: [{ ...short, line }] };
}

const draw: Rule = (steps, at) => {
  const [value, drawing] = [steps[at], steps[at + 1]];
  if (!is(drawing, "DRAW")) return undefined;
  if (is(value, "TEXT")) return replace(2, op("LABEL", drawing.numbers[0], value.text), drawing);
  return is(value, "FIELD shown") ? replace(2, op("SHOW", drawing.numbers[0], value.numbers[0]), drawing) : undefined;
};

const rule: Rule = (steps, at) => {
  const line = steps[at];
  if (!is(line, "LINE line")) return undefined;
  const [from, to] = line.numbers.map(unpackPlace);
  return from.y === to.y && Math.abs(from.x - to.x) === LAST_X ? replace(1, op("RULE", from.y), line) : undefined;
};

const edit: Rule = (steps, at) => {
  const [value, input] = [steps[at], steps[at + 1]];
  if (!is(value, "FIELD shown") || !is(input, "INPUT") || !(input.target instanceof Routine)) return undefined;
  const [column] = value.numbers;
  const [prompt, store, end] = input.target.steps;
  const edits = is(prompt, "PROMPT edit") && is(store, "STORE entry") && is(end, "RETURN always");
  if (!edits || prompt.numbers[0] !== column || store.numbers[0] !== column || ROLES[input.numbers[1]] !== "field")
    return undefined;
  return replace(2, op("EDIT", input.numbers[0], column), input);
};

export function useShortForms(unit: Unit): void {
  rewrite(unit, [draw, rule, edit]);
}
