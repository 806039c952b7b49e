// What the catalogue and the program say about a word.
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { CATALOGUE, canonicalName, type FunctionName, type Parameter, signature } from "../catalogue/index.js";
import type { Names } from "./names.js";
import { isProse, openCall } from "./open-call.js";

/** Plain text. The title is a piece of HDS. */
export interface Help {
  title: string;
  paragraphs: string[];
}

const STANDARD_WARNINGS = new Map<string, string>(Object.entries(WARNING_TEXTS));

export function limitsOf(parameter: Parameter): string[] {
  if (parameter.kind === "number") return [`${parameter.name} ${parameter.min}–${parameter.max}`];
  return parameter.kind === "column" ? [`${parameter.name} of type ${parameter.types.join(" ")}`] : [];
}

export function functionHelp(name: FunctionName): Help {
  const { meaning, example, parameters } = CATALOGUE[name];
  const paragraphs = [meaning, parameters.flatMap(limitsOf).join(" · "), `Example: ${example}`];
  return { title: signature(name), paragraphs: paragraphs.filter(Boolean) };
}

function columnHelp({ table, name, type, mask }: Names["columns"][number]): Help {
  const shape = type === "O" ? `, with the options ${mask}` : "SRHAZ".includes(type) ? `, with the mask ${mask}` : "";
  return { title: `${table}.${name}`, paragraphs: [`A column of type ${type}${shape}`] };
}

function helpFor(word: string, before: string, isCalled: boolean, names: Names | undefined): Help | undefined {
  const name = isCalled || before.trim() === "" ? canonicalName(word) : undefined;
  if (name) return functionHelp(name);
  if (STANDARD_WARNINGS.has(word))
    return { title: word, paragraphs: [`Its standard text is “${STANDARD_WARNINGS.get(word)}”.`] };
  const isGlobal = openCall(before)?.parameter?.kind === "global";
  const global = isGlobal ? names?.globals.find(([number]) => number === word) : undefined;
  if (global) return { title: global.join(":"), paragraphs: ["A global, with the text that it starts with"] };
  const written = word.replace(/^(table|log)\./i, (table) => table.toLowerCase());
  const column = names?.columns.find(({ table, name }) => [name, `${table}.${name}`].includes(written));
  return column && columnHelp(column);
}

/** For the word at a place in a line. `at`, `start` and `end` count from 0. */
export function helpAt(
  line: string,
  at: number,
  names: Names | undefined,
): (Help & { start: number; end: number }) | undefined {
  const match = [...line.matchAll(/([\p{L}\w.]+)(\s*\()?/gu)].find(({ 1: word, index }) => index + word.length >= at);
  if (!match || match.index > at) return undefined;
  const { 1: word, 2: bracket, index: start } = match;
  const before = line.slice(0, start);
  const help = isProse(before) ? undefined : helpFor(word, before, bracket !== undefined, names);
  return help && { ...help, start, end: start + word.length };
}
