import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import {
  CATALOGUE,
  canonicalName,
  FUNCTION_NAMES,
  type FunctionName,
  type FunctionSpec,
  type Parameter,
  signature,
} from "../../compiler/catalogue/index.js";
import { HEADER_KEYWORDS } from "../../compiler/check/header.js";
import { KEY_MODES } from "../../compiler/check/keyboard.js";
import { SECTION_NAMES } from "../../grammar/tree.js";
import { KEY_GROUPS } from "../../image/program/keys.js";
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { FONTS } from "../../vm/rom/fonts.js";
import { design } from "../state/design.js";
import type { Names } from "../worker/names.js";
import { functionHelp } from "./help.js";
import { type Outline, outlineAt } from "./outline.js";

const field = (name: string): string => `\${${name}}`;
const words = (labels: Iterable<string>, type = "keyword"): Completion[] =>
  Array.from(labels, (label) => ({ label, type }));

function block(part: string, suffix = "", inside = field("")): Completion {
  const label = `begin_${part}`;
  return snippetCompletion(`${label}${suffix}\n${inside}\nend_${part}`, { label, type: "keyword" });
}

const MACRO_BODY = `begin_action_area\nend_action_area\nbegin_screen\n${field("")}\nend_screen\nbegin_control_area\nend_control_area`;
const BLOCKS = [
  block("macro", `:${field("NAME")}`, MACRO_BODY),
  ...["action_area", "screen", "control_area"].map((part) => block(part)),
  ...words(["end_macro"]),
];

function functionCompletion(name: FunctionName): Completion {
  const needed = CATALOGUE[name].parameters.filter(({ optional }) => !optional);
  const fields = needed.map(({ name, kind }) => (kind === "text" ? `"${field(name)}"` : field(name)));
  return snippetCompletion(`${name}(${fields.join(",")})`, {
    label: name,
    type: "function",
    detail: signature(name).slice(name.length),
    info: () => functionHelp(name),
  });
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
      return [...names.globals.map(([label, detail]) => ({ label, detail, type: "constant" })), ...words(["FILTER"])];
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

/** The innermost call that is open at the end of the text, with the parameter being written. */
function openCall(before: string): { parameter: Parameter | undefined } | undefined {
  const calls: { name: string; index: number }[] = [];
  for (const [token, name] of before.matchAll(/"[^"]*"|(\w*)\s*\(|[,)]/g)) {
    if (name !== undefined) calls.push({ name, index: 0 });
    else if (token === ")") calls.pop();
    else if (token === "," && calls.length > 0) calls[calls.length - 1].index++;
  }
  const call = calls.at(-1);
  const name = call && canonicalName(call.name);
  return call && { parameter: name && CATALOGUE[name].parameters[call.index] };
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
  if (section === "PRINT" && !outline.inPrintout) return [block("printout", `:${field("NAME")}`)];
  return /<[\w.]*$/.test(before) ? columnsWhere(names, () => true) : [];
}

export function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const before = line.text.slice(0, pos - line.from);
  const names = design.peek()?.names;
  const word = /[\w.]*$/.exec(before.slice(-80))?.[0] ?? "";
  const isProse = /\/\/|"/.test(before.replace(/"[^"]*"/g, ""));
  // A list that came up for a number would take the Enter that ends the line.
  if (!names || isProse || (!explicit && !/^\D/.test(word))) return null;
  const options = optionsAt(outlineAt(state.doc, line.number), before, names);
  const isWritten = word === "END" || options.some(({ label, apply }) => label === word && !apply);
  return isWritten && !explicit ? null : { from: pos - word.length, options };
}
