import type { IndexWish, WorstChange } from "../image/pack/project.js";
import type { ChosenCharset } from "../text/repertoire.js";
import { type EmittedProgram, emitProgram } from "./emit/program.js";
import { Context } from "./lower/context.js";
import { lower } from "./lower/index.js";
import type { Program } from "./model.js";
import { emitOptimized, PLAIN_ENCODING } from "./optimize/index.js";
import { indexWishes, worstChange } from "./storage.js";

export interface Compiled extends EmittedProgram {
  variables: Uint8Array;
  /** The numbers of the counters among the variables, which the code itself does not keep. */
  counters: number[];
  indexes: IndexWish[];
  worstChange: WorstChange;
}

/** Lowers, optimizes and emits a checked program. Only an unoptimized one keeps each instruction's own line. */
export function compile(program: Program, chosen: ChosenCharset, optimize: boolean): Compiled {
  const context = new Context(program, chosen);
  const unit = lower(context);
  const storage = {
    variables: context.variables.initialBytes(),
    counters: context.variables.counterNumbers(),
    indexes: indexWishes(context),
    worstChange: worstChange(context, unit),
  };
  return { ...storage, ...(optimize ? emitOptimized(context, unit) : emitProgram(context, unit, PLAIN_ENCODING)) };
}
