// Every HDS function. This table drives the checker, the editor's help and the language reference.
import { ACTIONS } from "./actions.js";
import { DISPLAY } from "./display.js";
import { EXPRESSIONS } from "./expressions.js";
import { FIELDS } from "./fields.js";
import { ICONS } from "./icons.js";
import { SETTINGS } from "./settings.js";
import type { FunctionSpec } from "./spec.js";

export type { Area, FunctionSpec, Parameter } from "./spec.js";

const ALL = { ...DISPLAY, ...FIELDS, ...ICONS, ...SETTINGS, ...ACTIONS, ...EXPRESSIONS };

export type FunctionName = keyof typeof ALL;

export const CATALOGUE: Readonly<Record<FunctionName, FunctionSpec>> = ALL;
export const FUNCTION_NAMES = Object.keys(ALL) as FunctionName[];

const BY_SPELLING = new Map(
  FUNCTION_NAMES.flatMap((name) => [name, ...(CATALOGUE[name].synonyms ?? [])].map((spelling) => [spelling, name])),
);

export function canonicalName(spelling: string): FunctionName | undefined {
  return BY_SPELLING.get(spelling);
}

/** As `Print(printout[,column,global])`. */
export function signature(name: FunctionName): string {
  const { parameters } = CATALOGUE[name];
  const list = parameters.map(({ name: parameter, optional }, at) => {
    const opens = optional === "alone" || (optional && !parameters[at - 1]?.optional);
    const closes = optional === "alone" || (optional && !parameters[at + 1]?.optional);
    return `${opens ? "[" : ""}${at > 0 ? "," : ""}${parameter}${closes ? "]" : ""}`;
  });
  return `${name}(${list.join("")})`;
}
