import { MAX_RECORD_ALLOWANCE } from "../../image/program/layout.js";
import type { WarningName } from "../../image/program/warnings.js";
import { InputError } from "../../text/diagnostic.js";
import { is, op, opsOf, Routine, routinesOf, type Unit } from "../code.js";
import { FILTER, type Macro, type Program } from "../model.js";
import { type Context, callsOf, named } from "./context.js";
import { carriedColumns } from "./copy.js";
import { lowerKeys } from "./keys.js";
import { lowerMacro, lowerStartScreen } from "./macro.js";
import { tagEntryPoint } from "./output.js";

export function reachedMacros({ menu, macros }: Program): Macro[] {
  const nodes = new Set([0]);
  const names = new Set<string>();
  for (const number of nodes) {
    const node = menu.get(number);
    if (node && "macro" in node) names.add(node.macro);
    else for (const { target } of node?.items ?? []) nodes.add(target);
  }
  return macros.filter(({ name }) => names.has(name));
}

function lowerMenu(context: Context, number: number, macros: Map<string, Routine>): Routine {
  const node = context.program.menu.get(number);
  if (node && "macro" in node) return macros.get(node.macro) ?? new Routine([]);
  return context.shared(`menu ${number}`, () =>
    (node?.items ?? []).map(({ label, target }) => op("ITEM", context.text(label), lowerMenu(context, target, macros))),
  );
}

/** A program that needs a module but has no switch for it could otherwise never use it. */
function switchOnModules({ program, variables }: Context): void {
  const calls = reachedMacros(program).flatMap(callsOf);
  const uses = (...names: Parameters<typeof named>[1][]): boolean => named(calls, ...names).length > 0;
  if (uses("TTWeight", "TTAVG", "IconixWeight", "GllWeight", "GllRuddWeight") && !uses("RSOnOff"))
    variables.startSwitchedOn("rs232On");
  if (uses("IconSendSMS") && !uses("SetGPRSOnOff")) variables.startSwitchedOn("gsmOn");
}

/** Instructions that one event can spend on each record. Sharing fragments at most triples their number. */
function recordAllowance(program: Program, unit: Unit): number {
  let longest = 0;
  for (const routine of routinesOf(unit).keys()) {
    const ops = opsOf(routine);
    const first = ops.findIndex(({ name }) => name === "EACH");
    if (first >= 0) longest = Math.max(longest, ops.findLastIndex((step) => is(step, "EACH next")) - first);
  }
  const printsAtOnce = program.macros.reduce((most, { actions }) => Math.max(most, named(actions, "Print").length), 1);
  const allowance = 3 * longest * printsAtOnce;
  if (allowance <= MAX_RECORD_ALLOWANCE) return allowance;
  throw new InputError("a printout's record loop is too long for the reader: split it into several printouts");
}

export function lower(context: Context): Unit {
  const { program, variables } = context;
  const carried = carriedColumns(context);
  const macros = new Map(program.macros.map((macro) => [macro.name, lowerMacro(context, macro, carried)]));
  const reached = new Set(reachedMacros(program).map(({ name }) => name));
  switchOnModules(context);
  const edited = named(program.macros.flatMap(callsOf), "EditGlobal").map((args) => args.number(3));
  const globals = [...new Set([...program.globals.keys(), ...edited])]
    .filter((number) => number !== FILTER)
    .sort((left, right) => left - right);
  const unit: Unit = {
    entryPoints: { start: lowerStartScreen(context), menu: lowerMenu(context, 0, macros), tag: tagEntryPoint(context) },
    unreached: [...macros].flatMap(([name, routine]) => (reached.has(name) ? [] : [routine])),
    globals: new Map(
      globals.map((number) => [
        number,
        variables.offsetOfGlobal(number) ?? context.text(program.globals.get(number) ?? ""),
      ]),
    ),
    messages: new Map([...program.messages].sort(([left], [right]) => left - right)),
    warnings: new Map(Array.from(program.warnings, ([name, notice]) => [name as WarningName, notice])),
    keys: lowerKeys(program),
    recordAllowance: 0,
  };
  return { ...unit, recordAllowance: recordAllowance(program, unit) };
}
