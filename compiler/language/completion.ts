// What may be written at a place in a program.

import { SECTION_NAMES } from "../../grammar/tree.js";
import { KEY_GROUPS } from "../../image/program/keys.js";
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { FONTS } from "../../vm/rom/fonts.js";
import {
  CATALOGUE,
  FUNCTION_NAMES,
  type FunctionName,
  type FunctionSpec,
  type Parameter,
  signature,
} from "../catalogue/index.js";
import { HEADER_KEYWORDS } from "../check/header.js";
import { KEY_MODES } from "../check/keyboard.js";
import { functionHelp, type Help } from "./help.js";
import type { Names } from "./names.js";
import { isProse, openCall } from "./open-call.js";
import type { Outline } from "./outline.js";

export interface Completion {
  label: string;
  type: "keyword" | "function" | "property" | "constant";
  detail?: string;
  /** What to insert in place of the label. Its fields are written `${1:name}`, as in LSP and in CodeMirror. */
  snippet?: string;
  help?: Help;
}

const field = (number: number, name?: string): string => `\${${number}${name ? `:${name}` : ""}}`;
const words = (labels: Iterable<string>, type: Completion["type"] = "keyword"): Completion[] =>
  Array.from(labels, (label) => ({ label, type }));

function block(part: string, suffix = "", inside = field(2)): Completion {
  const label = `begin_${part}`;
  return { label, type: "keyword", snippet: `${label}${suffix}\n${inside}\nend_${part}` };
}

const MACRO_BODY = `begin_action_area\nend_action_area\nbegin_screen\n${field(2)}\nend_screen\nbegin_control_area\nend_control_area`;
const BLOCKS = [
  block("macro", `:${field(1, "NAME")}`, MACRO_BODY),
  ...["action_area", "screen", "control_area"].map((part) => block(part)),
  ...words(["end_macro"]),
];

function functionCompletion(name: FunctionName): Completion {
  const needed = CATALOGUE[name].parameters.filter(({ optional }) => !optional);
  const fields = needed.map(({ name, kind }, at) =>
    kind === "text" ? `"${field(at + 1, name)}"` : field(at + 1, name),
  );
  return {
    label: name,
    type: "function",
    detail: signature(name).slice(name.length),
    snippet: `${name}(${fields.join(",")})`,
    help: functionHelp(name),
  };
}

function functionsWhere(fits: (spec: FunctionSpec) => boolean): Completion[] {
  return FUNCTION_NAMES.filter((name) => fits(CATALOGUE[name])).map(functionCompletion);
}

function columnsWhere({ columns }: Names, fits: (column: Names["columns"][number]) => boolean): Completion[] {
  return columns
    .filter(fits)
    .map(({ table, name, type }) => ({ label: `${table}.${name}`, type: "property", detail: type }));
}

function argumentsFor(parameter: Parameter, names: Names): Completion[] {
  switch (parameter.kind) {
    case "column": {
      const inTable = (table: string): boolean =>
        parameter.table === undefined || ["table", "log"][parameter.table] === table;
      const columns = columnsWhere(
        names,
        ({ table, type }) => inTable(table) && parameter.types.some((one) => one === type),
      );
      return [...columns, ...words(parameter.orTable ? ["table.*", "log.*"] : [], "property")];
    }
    case "global":
      return [
        ...names.globals.map(([label, detail]): Completion => ({ label, detail, type: "constant" })),
        ...words(["FILTER"]),
      ];
    case "table":
      return words(["table", "log"], "property");
    case "expression":
      return functionsWhere(({ area }) => area === "expression");
    case "printout":
      return words(names.printouts, "constant");
    case "sms":
      return words(names.sms, "constant");
    default:
      return (parameter.name === "font" ? FONTS : []).map(({ width, height }, font) => ({
        label: String(font),
        type: "constant",
        detail: `${width} × ${height} pixels`,
      }));
  }
}

function inScreens({ section, area }: Outline, before: string, names: Names): Completion[] {
  const call = openCall(before);
  if (call) return call.parameter ? argumentsFor(call.parameter, names) : [];
  if (!/^\s*\w*$/.test(before)) return [];
  if (!area) return section === "MACRO" ? BLOCKS : [block("screen")];
  const functions = functionsWhere(
    (spec) => spec.area === area && (section === "MACRO" || spec.onStartScreen === true),
  );
  return [...functions, ...words([area === "screen" ? "end_screen" : `end_${area}_area`])];
}

function inKeyboard(before: string): Completion[] {
  const [, , ...cells] = before.split(",");
  if (!before.includes(",")) return words(KEY_GROUPS);
  if (cells.length === 0) return words(["Short", "Long"]);
  const events = KEY_MODES[(cells.length - 1) >> 1]?.events;
  return words((cells.length % 2 === 1 ? events?.keys() : events?.get(cells[cells.length - 2].trim())) ?? []);
}

function optionsAt(outline: Outline, before: string, names: Names): Completion[] {
  const { section } = outline;
  if (section === undefined) return words(SECTION_NAMES);
  if (section === "MACRO" || section === "START_SCREEN") return inScreens(outline, before, names);
  if (section === "HEADER") return words(["LOG_true", "LOG_false", ...HEADER_KEYWORDS.keys()]);
  if (section === "KEYBOARD") return inKeyboard(before);
  if (section === "MENU") return /^\s*M\d+\s*:\s*\w*$/.test(before) ? words(names.macros, "constant") : [];
  if (section === "WARNING" && !before.includes(":"))
    return Object.entries(WARNING_TEXTS).map(([label, detail]) => ({ label, detail, type: "constant" }));
  if (section === "PRINT" && !outline.inPrintout) return [block("printout", `:${field(1, "NAME")}`)];
  const hasFields = section === "PRINT" || section === "GSM";
  return hasFields && /<[\p{L}\w.]*$/u.test(before) ? columnsWhere(names, () => true) : [];
}

/**
 * @param before The line up to the cursor.
 * @param isAsked Whether the user asked for the list, rather than typed a letter.
 * @returns The options, each of which replaces the line from `start` to the cursor. Undefined where none should show.
 */
export function completionsAt(
  outline: Outline,
  before: string,
  names: Names,
  isAsked: boolean,
): { start: number; options: Completion[] } | undefined {
  const word = /[\p{L}\w.]*$/u.exec(before.slice(-80))?.[0] ?? "";
  // A list that came up for a number would take the Enter that ends the line.
  if (isProse(before) || (!isAsked && !/^\D/.test(word))) return undefined;
  const options = [...optionsAt(outline, before, names)];
  // An editor that filters the list itself would otherwise turn END into end_macro.
  if (isAsked && outline.section && !outline.inPrintout && word === before.trim()) options.push(...words(["END"]));
  const isWritten = word === "END" || options.some(({ label, snippet }) => label === word && !snippet);
  return isWritten && !isAsked ? undefined : { start: before.length - word.length, options };
}
