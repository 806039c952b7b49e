// Calls that differ from the forms in the manual's list of functions.
import { HIDDEN_CALL } from "../../../grammar/parse.js";
import type { ArgumentNode, CallNode } from "../../../grammar/tree.js";
import { LOG } from "../../../image/schema/schema.js";
import { CATALOGUE, canonicalName, type FunctionName, type Parameter } from "../../catalogue/index.js";
import { alignArguments } from "../calls.js";
import { type Scope, tableNamed } from "../scope.js";
import { reportForm } from "./declarations.js";

/** Functions that take more numbers of arguments here than in the manual. */
const MANUAL_FORMS: Partial<Record<FunctionName, string>> = {
  Print: "Print(printout,column,global)",
  IconPrint: "IconPrint(x,y,printout,column,global)",
  PastePart_p: "PastePart_p(column)",
  Index: "Index(column1,column2,column3,column4)",
  ChangeBootPIN: "ChangeBootPIN()",
};

/** What the argument is, and what to write instead, if the manual has no such argument. */
function argumentFault(scope: Scope, user: FunctionName, parameter: Parameter, node: ArgumentNode): string[] {
  const { text, kind } = node;
  const inner = text.slice(1, -1);
  if (text.startsWith("“")) return ["curved quotation marks", `write "${inner}"`];
  if (kind === "quoted" && (parameter.kind === "printout" || parameter.kind === "sms"))
    return ["a name in quotation marks", `write ${inner}`];
  if (parameter.kind === "expression" && kind === "bare")
    return text === "#"
      ? ["# as an expression", "show the tag with PrintAnimalNo(x,y,font,#), or store it with ReadNew or EditReadField"]
      : ["a number without quotation marks", `write "${text}"`];
  if (parameter.kind === "table") {
    const wanted = tableNamed(text.split(".")[0]) === LOG ? "log" : "table";
    return text === wanted ? [] : [`${text} for a table`, `write ${wanted}`];
  }
  if (parameter.kind !== "column") return [];
  const [first, ...rest] = text.split(".");
  const table = scope.tableOf(text);
  if (table === LOG && rest.length === 0) return ["a column of the log without log.", `write log.${text}`];
  if (table === undefined && user === "incCount") return [`incCount of ${text}`, "name a column"];
  if ((table !== undefined && rest.length === 0) || tableNamed(first) === undefined) return [];
  const wanted = `${first.toLowerCase()}.${rest[0] ?? "*"}`;
  return text === wanted ? [] : [text, `write ${wanted}`];
}

function checkCall(scope: Scope, node: CallNode): void {
  const { reporter } = scope;
  const name = canonicalName(node.name.text);
  if (!name) return;
  const spec = CATALOGUE[name];
  const form = MANUAL_FORMS[name];
  const given = node.args.filter(({ text }) => text !== "").length;
  if (node.name.text === "DelTable") reportForm(reporter, node.name, "DelTable", "write DellTable()");
  else if (name === "LastJoined" && node.source.trim() !== HIDDEN_CALL)
    reportForm(reporter, node, name, `write ${HIDDEN_CALL}`);
  else if (form && given !== (form.match(/[(,]\w/g)?.length ?? 0))
    reportForm(reporter, node, `${name} with ${given} argument${given === 1 ? "" : "s"}`, `write ${form}`);
  else if (node.text === node.name.text && name !== "SetBTMode")
    reportForm(reporter, node, "a call without brackets", `write ${node.text}()`);
  alignArguments(spec, node)?.forEach((argument, at) => {
    if (argument?.kind === "call") checkCall(scope, argument);
    const [what, suggestion] = argument ? argumentFault(scope, name, spec.parameters[at], argument) : [];
    if (argument && what) reportForm(reporter, argument, what, suggestion);
  });
}

export function checkCallForms(scope: Scope): void {
  const { macros, startScreens } = scope.tree;
  for (const { calls } of [...macros.flatMap(({ blocks }) => blocks), ...startScreens])
    for (const call of calls) checkCall(scope, call);
}
