import { OPTIMIZER_PASSES, type OptimizerPass } from "../../image/program/layout.js";
import type { Unit } from "../code.js";
import type { Encoding } from "../emit/assemble.js";
import { type EmittedProgram, emitProgram } from "../emit/program.js";
import type { Context } from "../lower/context.js";
import { removeDeadMacros, removeDeadTexts } from "./dead.js";
import { foldConstants } from "./fold.js";
import { shareFragments } from "./fragments.js";
import { useShortForms } from "./short.js";

export const PLAIN_ENCODING: Encoding = { shortOperands: false, shareStrings: false };

const PASSES: Record<OptimizerPass, (unit: Unit, context: Context, encoding: Encoding) => void> = {
  "dead macros": removeDeadMacros,
  "dead strings and messages": removeDeadTexts,
  "constant folding": foldConstants,
  "short operands"(unit, _, encoding) {
    useShortForms(unit);
    encoding.shortOperands = true;
  },
  "shared screen fragments": shareFragments,
  "shared strings"(_, __, encoding) {
    encoding.shareStrings = true;
  },
};

/** Changes the unit. A pass's saving is measured, by emitting the program before and after it. */
export function emitOptimized(context: Context, unit: Unit): EmittedProgram {
  const encoding = { ...PLAIN_ENCODING };
  const size = (): number => emitProgram(context, unit, encoding).bytes.length;
  let before = size();
  const savings = OPTIMIZER_PASSES.map((pass) => {
    PASSES[pass](unit, context, encoding);
    const saved = before - size();
    before -= saved;
    return Math.max(saved, 0);
  });
  return emitProgram(context, unit, encoding, savings);
}
