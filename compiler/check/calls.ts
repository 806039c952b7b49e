// One call against its entry in the catalogue.
import { didYouMean } from "../../grammar/reporter.js";
import { type ArgumentNode, type CallNode, spanning } from "../../grammar/tree.js";
import {
  type Area,
  CATALOGUE,
  canonicalName,
  FUNCTION_NAMES,
  type FunctionName,
  type FunctionSpec,
  type Parameter,
  signature,
} from "../catalogue/index.js";
import type { Argument, Call } from "../model.js";
import { checkColumn, checkNumber, checkPart, checkTable, checkTemplateName, unquoted } from "./arguments.js";
import { checkMask } from "./columns.js";
import { checkLength, LENGTHS } from "./limits.js";
import { RULES } from "./rules.js";
import type { KnownColumn, Scope } from "./scope.js";
import { checkGlobalUse, checkStoredValue } from "./stores.js";
import { storedLength } from "./widths.js";

export interface CheckedCall extends Call {
  name: FunctionName;
  spec: FunctionSpec;
  node: CallNode;
  /** Its first column argument. */
  column?: KnownColumn;
  /** The call in its expression argument. */
  inner?: CheckedCall;
}

export type Place = Area | "start";

const PLACES: Record<Place, string> = {
  screen: "on a screen",
  control: "in the control area",
  action: "in the action area",
  expression: "as the expression of PrintExp or FillExp",
  start: "on the start screen",
};

/** What the back end gets: the call without the checker's notes. */
export const plainCall = ({ name, args, line }: Call): Call => ({ name, args, line });

/** The argument for each parameter, or undefined if their number cannot be right. */
export function alignArguments({ parameters }: FunctionSpec, node: CallNode): (ArgumentNode | undefined)[] | undefined {
  let { args } = node;
  const last = parameters.length - 1;
  // A mask such as ###,# has a comma of its own.
  if (parameters[last]?.kind === "mask" && args.length > parameters.length)
    args = [...args.slice(0, last), { ...spanning(args[last], args[args.length - 1]), kind: "bare" }];
  let spare = args.length - parameters.filter((parameter) => !parameter.optional).length;
  if (spare < 0 || args.length > parameters.length) return undefined;
  let at = 0;
  return parameters.map(({ optional }) => {
    const argument = optional && spare-- <= 0 ? undefined : args[at++];
    return optional && argument?.text === "" ? undefined : argument;
  });
}

function checkExpression(scope: Scope, call: CheckedCall, node: ArgumentNode): Argument | undefined {
  const { column } = call;
  if (node.kind === "call") {
    const inner = checkCall(scope, node, "expression", column);
    if (!inner) return undefined;
    const { yields, onlyInPrintExp } = inner.spec;
    call.inner = inner;
    if (onlyInPrintExp && call.name !== "PrintExp")
      scope.reporter.report(
        RULES.wrongArea,
        node,
        `${inner.name} is only for PrintExp`,
        "show it on a screen, or store another expression",
      );
    else if (column && yields && yields !== "global") checkStoredValue(scope, node, yields, column);
    return { kind: "call", call: plainCall(inner) };
  }
  if (node.text === "#") {
    if (column) checkStoredValue(scope, node, "tag", column);
    return { kind: "lastTag" };
  }
  if (node.kind === "bare" && !/^\d+(\.\d+)?$/.test(node.text)) {
    const names = FUNCTION_NAMES.filter((name) => CATALOGUE[name].area === "expression").map(signature);
    return scope.reporter.report(
      RULES.badArgument,
      node,
      `${node.text} is not an expression`,
      didYouMean(`${node.text}()`, names, 'write a call such as date(), or "text" in quotation marks'),
    );
  }
  const text = unquoted(node);
  if (!checkLength(scope.reporter, text, LENGTHS.freeText)) return undefined;
  const value = column ? scope.cell(scope.keep(text), column, node, "the text") : scope.keep(text);
  return value === undefined ? undefined : { kind: "text", value };
}

function checkText(scope: Scope, node: ArgumentNode): Argument | undefined {
  if (node.kind !== "quoted")
    return scope.reporter.report(RULES.badArgument, node, "a text needs quotation marks", `write "${node.text}"`);
  checkLength(scope.reporter, unquoted(node), LENGTHS.screenText);
  return { kind: "text", value: scope.keep(unquoted(node)) };
}

const asNumber = (value: number | undefined): Argument | undefined =>
  value === undefined ? undefined : { kind: "number", value };

/** `target` is the column that an expression's value goes into. */
function checkArgument(
  scope: Scope,
  call: CheckedCall,
  parameter: Parameter,
  node: ArgumentNode,
  target?: KnownColumn,
): Argument | undefined {
  if (node.text === "")
    return scope.reporter.report(
      RULES.badArgument,
      node,
      `${call.name} is missing its ${parameter.name}`,
      `write ${signature(call.name)}`,
    );
  switch (parameter.kind) {
    case "number":
      return asNumber(checkNumber(scope, node, parameter));
    case "text":
      return checkText(scope, node);
    case "mask":
      return checkMask(scope, unquoted(node)) ? { kind: "text", value: unquoted(node).text } : undefined;
    case "table":
      return checkTable(scope, node);
    case "column":
      return checkColumn(scope, node, call.name, parameter);
    case "global": {
      const column = parameter.use ? call.column : call.name === "global" ? target : undefined;
      const global = scope.global(node, column?.type === "M" && call.name !== "global");
      if (column && global !== undefined) checkGlobalUse(scope, node, global, column, parameter.use ?? "store");
      return asNumber(global);
    }
    case "expression":
      return checkExpression(scope, call, node);
    default:
      return checkTemplateName(scope, unquoted(node), parameter.kind);
  }
}

/** Parameters that go together are all there or all left out. A printout's half-given condition selects nothing. */
function checkGroup(scope: Scope, call: CheckedCall, nodes: (ArgumentNode | undefined)[]): void {
  const { parameters } = call.spec;
  const group = parameters.flatMap((parameter, at) => (parameter.optional === "together" ? [at] : []));
  const missing = group.find((at) => !nodes[at]);
  const given = group.map((at) => nodes[at]).find((node) => node);
  if (missing === undefined || !given) return;
  const lack = `${call.name} is missing its ${parameters[missing].name}`;
  if (parameters.some((parameter) => parameter.kind === "printout"))
    scope.reporter.report(
      RULES.ignored,
      given,
      `${lack}, so it selects no records by value`,
      `write ${signature(call.name)}`,
    );
  else scope.reporter.report(RULES.argumentCount, call.node, lack, `write ${signature(call.name)}`);
  for (const at of group) nodes[at] = undefined;
}

function checkArguments(scope: Scope, call: CheckedCall, target?: KnownColumn): (Argument | undefined)[] {
  const { name, spec, node } = call;
  const nodes = alignArguments(spec, node);
  if (!nodes) {
    const most = spec.parameters.length;
    const least = spec.parameters.filter((parameter) => !parameter.optional).length;
    const wanted = `${least === most ? "" : `${least} to `}${most} argument${most === 1 ? "" : "s"}`;
    scope.reporter.report(
      RULES.argumentCount,
      node,
      `${name} takes ${wanted}, not ${node.args.length}`,
      `write ${signature(name)}`,
    );
    return [];
  }
  checkGroup(scope, call, nodes);
  const args = spec.parameters.map((parameter, at) => {
    const argument = nodes[at] && checkArgument(scope, call, parameter, nodes[at], target);
    if (argument?.kind === "column") call.column ??= scope.columns[argument.column];
    return argument;
  });
  const [start, length] = args.slice(-2);
  if (spec.parameters.at(-1)?.name === "length" && call.column && start?.kind === "number" && length?.kind === "number")
    checkPart(scope, node.args[node.args.length - 1], start.value + length.value, storedLength(call.column));
  return args;
}

const belongs = (spec: FunctionSpec, place: Place): boolean =>
  place === "start" ? spec.onStartScreen === true : spec.area === place;

/** Undefined if the function is unknown or out of place. An argument that is wrong is left undefined. */
export function checkCall(scope: Scope, node: CallNode, place: Place, target?: KnownColumn): CheckedCall | undefined {
  const name = canonicalName(node.name.text);
  if (!name) {
    const names = FUNCTION_NAMES.filter((candidate) => belongs(CATALOGUE[candidate], place));
    const suggestion = didYouMean(node.name.text, [...names, ...FUNCTION_NAMES], "docs/functions.md lists them");
    return scope.reporter.report(
      RULES.unknownFunction,
      node.name,
      `there is no function ${node.name.text}`,
      suggestion,
    );
  }
  const spec = CATALOGUE[name];
  if (!belongs(spec, place))
    return scope.reporter.report(
      RULES.wrongArea,
      node.name,
      `${name} is not allowed ${PLACES[place]}`,
      `it belongs ${PLACES[spec.area]}${place === "start" ? " of a macro" : ""}`,
    );
  const call: CheckedCall = { name, spec, node, line: node.line, args: [] };
  call.args = checkArguments(scope, call, target);
  return call;
}
