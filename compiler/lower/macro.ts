import { LOG, TABLE } from "../../image/schema/schema.js";
import { CATALOGUE, type FunctionName } from "../catalogue/index.js";
import { ifFlag, op, Routine, type Step, unlessFlag, warn } from "../code.js";
import type { Call, Macro } from "../model.js";
import { ACTIONS, SPECIAL_ACTIONS } from "./actions.js";
import { Arguments, type Context, callsOf, type Lowering, named, type Scope } from "./context.js";
import { type Copying, copyingOf } from "./copy.js";
import { DISPLAYS } from "./display.js";
import { type EXPRESSIONS, tableOfArgument } from "./expressions.js";
import { FIELDS } from "./fields.js";
import { ICONS } from "./icons.js";
import { TABLE_MODES } from "./records.js";
import { SETTING_FIELDS } from "./settings.js";

/** These shape the macro as a whole, in this file, and are no steps of an area. */
type Declaration = "Copy" | "Sorting" | "Join" | "LastJoined" | "SetFilter" | "Empty" | "Index";
type Statement = Exclude<FunctionName, Declaration | keyof typeof SPECIAL_ACTIONS | keyof typeof EXPRESSIONS>;

// The type makes it an error for the catalogue to have a function without a lowering.
const STATEMENTS: Record<Statement, Lowering> = { ...DISPLAYS, ...FIELDS, ...ICONS, ...SETTING_FIELDS, ...ACTIONS };

function lowerCalls(calls: readonly Call[], scope: Scope): Step[] {
  return calls
    .filter(({ name }) => name in STATEMENTS)
    .flatMap((call) => {
      const steps = STATEMENTS[call.name as Statement](new Arguments(call), scope);
      return steps.map((step) => (step.name === "label" ? step : { ...step, line: call.line }));
    });
}

function callIfAny(steps: Step[]): Step[] {
  return steps.length > 0 ? [op("CALL", new Routine(steps))] : [];
}

/** The column that a call stores into, if it does. */
function changedColumn({ name, args }: Call): number | undefined {
  const { parameters } = CATALOGUE[name as FunctionName];
  const argument = args[parameters.findIndex((parameter) => parameter.kind === "column" && parameter.changes)];
  return argument?.kind === "column" ? argument.column : undefined;
}

const isSpecial = ({ name }: Call): boolean => CATALOGUE[name as FunctionName].special === true;

function mayLackAnimal(context: Context, macro: Macro, logColumn: number): boolean {
  const calls = callsOf(macro);
  const findsAnimal = ({ name, args: [sought] }: Call): boolean =>
    CATALOGUE[name as FunctionName].seeksTag === true &&
    sought?.kind === "column" &&
    context.tableOf(sought.column) === TABLE;
  return !calls.filter(isSpecial).every(findsAnimal) && !calls.some((call) => changedColumn(call) === logColumn);
}

function addsLogRecord(actions: readonly Call[]): boolean {
  const adders = named(actions, "FillAddRec", "AddRecConf").filter((args) => args.table(0) === LOG);
  return [...adders, ...named(actions, "FillJoinAddLog", "FillJoinAddLog_p")].length > 0;
}

function scopeOf(context: Context, macro: Macro, { slots, copy }: Copying): Scope {
  const { actions } = macro;
  const join = named(actions, "Join").at(-1);
  const specialAt = actions.findLastIndex(({ name }) => name in SPECIAL_ACTIONS);
  const scope: Scope = {
    context,
    join: join && { tableColumn: join.column(0), logColumn: join.column(1) },
    filterColumn: named(actions, "SetFilter").at(-1)?.column(0),
    mayLackAnimal: join !== undefined && mayLackAnimal(context, macro, join.column(1)),
    addsLogRecord: addsLogRecord(actions.slice(specialAt + 1)),
    special: specialAt < 0 ? undefined : new Arguments(actions[specialAt]),
    slots,
    control: callIfAny(copy),
    actions: [],
    read: undefined,
  };
  scope.actions = callIfAny(lowerCalls(actions.slice(specialAt + 1), scope));
  return scope;
}

function mayShowLog(context: Context, macro: Macro): boolean {
  const inLog = (call: Call): boolean =>
    ["Print", "IconPrint", "IconSendSMS"].includes(call.name) ||
    call.args.some((argument) => {
      if (argument?.kind === "call") return inLog(argument.call);
      return argument?.kind === "column"
        ? context.tableOf(argument.column) === LOG
        : argument?.kind === "table" && argument.table === LOG;
    });
  return context.program.schema.tables[LOG].length > 0 && callsOf(macro).some(inLog);
}

function setUpViews({ context, join, filterColumn }: Scope, macro: Macro): Step[] {
  const steps: Step[] = [];
  const toLast = named(macro.actions, "LastJoined").length > 0;
  if (join) steps.push(op(toLast ? "JOIN last" : "JOIN first", join.tableColumn, join.logColumn));
  if (filterColumn !== undefined) steps.push(op("FILTER", filterColumn));
  if (filterColumn !== undefined && context.tableOf(filterColumn) === LOG) steps.push(op("BROWSE log"));
  for (const sorting of named(macro.actions, "Sorting")) {
    const byColumn = sorting.at(0).kind === "column";
    steps.push(
      byColumn ? op("SORT", sorting.column(0)) : op(`BROWSE ${TABLE_MODES[tableOfArgument(context, sorting, 0)]}`),
    );
  }
  if (named(macro.actions, "Empty").length > 0) return steps;
  return [...steps, op("MOVE first", TABLE), ...(!join && mayShowLog(context, macro) ? [op("MOVE first", LOG)] : [])];
}

/** Only a field that the macro can fill may hold the user in it, or there would be no way out. */
function guardLeaving(context: Context, macro: Macro): Step[] {
  const edited = macro.screens.flat().flatMap((call) => {
    const column = isSpecial(call) ? undefined : changedColumn(call);
    return column === undefined || context.columns[column].nullable ? [] : [column];
  });
  const checks = [...new Set(edited)].flatMap((column) => [
    op("MOVE stay", context.tableOf(column)),
    ...ifFlag([op("FIELD plain", column), ...unlessFlag([warn("w_NOTNULL"), op("ABORT")])]),
  ]);
  return checks.length > 0 ? [op("ON", "leave", new Routine(checks))] : [];
}

/** The routine that sets the macro up. */
export function lowerMacro(context: Context, macro: Macro, carried: readonly number[]): Routine {
  const copying = copyingOf(context, macro, carried);
  const scope = scopeOf(context, macro, copying);
  const hooks = guardLeaving(context, macro);
  if (scope.special) {
    const { hook, lower } = SPECIAL_ACTIONS[scope.special.call.name as keyof typeof SPECIAL_ACTIONS];
    scope.read = new Routine(lower(scope.special, scope));
    hooks.push(op("ON", hook, scope.read));
  }
  const screens = macro.screens.map((calls) => op("ON", "screen", new Routine(lowerCalls(calls, scope))));
  return new Routine([...hooks, ...screens, ...copying.forget, ...setUpViews(scope, macro)]);
}

/** The start screen has no current record, so there `noofrec` gives the number of records. */
function withoutRecord(call: Call): Call {
  const args = call.args.map((one) => (one?.kind === "call" ? { ...one, call: withoutRecord(one.call) } : one));
  return { ...call, name: call.name === "noofrec" ? "count" : call.name, args };
}

export function lowerStartScreen(context: Context): Routine {
  const macro = { name: "", actions: [], screens: [], controls: [] };
  const scope = scopeOf(context, macro, copyingOf(context, macro, []));
  return new Routine(lowerCalls(context.program.startScreen.map(withoutRecord), scope));
}
