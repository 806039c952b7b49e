// The rules that concern a macro as a whole, and the start screen.
import { nearest } from "../../grammar/reporter.js";
import type { BlockKind, BlockNode, MacroNode, Word } from "../../grammar/tree.js";
import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf, sortedOptions } from "../../image/schema/value.js";
import type { Call, Macro, Printout } from "../model.js";
import { type CheckedCall, checkCall, type Place, plainCall } from "./calls.js";
import { checkLayout } from "./layout.js";
import { COUNTS, checkCount } from "./limits.js";
import { RULES } from "./rules.js";
import { type Scope, TABLE_NAMES } from "./scope.js";
import { checkTraps } from "./traps.js";
import { storedLength } from "./widths.js";

function checkCalls(scope: Scope, block: BlockNode, place: Place): CheckedCall[] {
  const calls = block.calls.flatMap((node) => checkCall(scope, node, place) ?? []);
  if (block.kind === "screen") checkLayout(scope, calls);
  return calls;
}

function checkSingle(scope: Scope, blocks: readonly BlockNode[], place: Place): CheckedCall[] {
  for (const { begin } of blocks.slice(1)) {
    const what = place === "start" ? "start screen" : `${place} area`;
    scope.reporter.report(
      RULES.repeatedArea,
      begin,
      `this is a second ${what}`,
      `merge it with the one on line ${blocks[0].begin.line}`,
    );
  }
  return blocks.flatMap((block) => {
    if (place !== "start") checkCount(scope.reporter, block.calls, COUNTS.areaCalls);
    return checkCalls(scope, block, place);
  });
}

/** Two columns with the same description store the same value as the same bytes, apart from padding. */
function valueDescription(column: Column): string {
  const point = fixedPointOf(column);
  if (point) return `${column.type} with ${point.whole} digits and ${point.fraction} decimals`;
  if (column.type === "O") return `O with the options ${sortedOptions(column).join(",")}`;
  return column.type;
}

function checkJoins(scope: Scope, actions: readonly CheckedCall[]): void {
  const [join, ...others] = actions.filter((call) => call.name === "Join");
  for (const { node } of others)
    scope.reporter.report(
      RULES.badJoin,
      node,
      "a macro can have only one Join",
      `remove this or the one on line ${join.line}`,
    );
  const columns =
    join?.args.flatMap((argument) => (argument?.kind === "column" ? [scope.columns[argument.column]] : [])) ?? [];
  const [first, second] = columns.map(valueDescription);
  if (second !== undefined && first !== second)
    scope.reporter.report(
      RULES.badJoin,
      join.node,
      `${columns[0].name} is ${first}, but ${columns[1].name} is ${second}`,
      "give both the same type and mask",
    );
  else if (columns[1]?.unique)
    scope.reporter.report(
      RULES.oneEvent,
      join.node,
      `${columns[1].name} is unique, so each animal can have only one log record`,
      "set its unique flag to 0",
    );
  else if (columns[1]?.type === "A" && storedLength(columns[0]) !== storedLength(columns[1]))
    scope.reporter.report(
      RULES.showsNothing,
      join.node,
      `${columns[0].name} and ${columns[1].name} keep different numbers of a tag's digits, so the same tag differs in the two`,
      "give both the same mask",
    );
}

function checkReadRule(scope: Scope, actions: readonly CheckedCall[], shown: readonly CheckedCall[]): void {
  const read = actions.find((call) => call.spec.seeksTag);
  if (!read) return;
  for (const { name, node } of shown.filter((call) => call.name === "EditReadNew" || call.name === "EditReadSeek"))
    scope.reporter.report(
      RULES.readRule,
      node.name,
      `${name} cannot be in a macro whose action area has ${read.name} (line ${read.line})`,
      "remove one of the two; PrintField shows the tag",
    );
}

function checkOrder(scope: Scope, actions: readonly CheckedCall[], shown: readonly CheckedCall[]): void {
  const report = ({ node }: CheckedCall, message: string, suggestion: string): void =>
    scope.reporter.report(RULES.neverRuns, node, message, suggestion);
  const special = actions.findLast((call) => call.spec.special);
  const isStarted = special !== undefined || shown.some((call) => call.spec.special);
  for (const call of actions) {
    const last =
      call.name === "Sorting" || call.name === "SetFilter"
        ? actions.findLast(({ name }) => name === call.name)
        : call.spec.special && special;
    if (last && last !== call)
      report(call, `${last.name} on line ${last.line} overrides this`, "remove one of the two");
    else if (call.spec.declaration) continue;
    else if (special && call.line < special.line)
      report(
        call,
        `${call.name} never runs, because it is above ${special.name}`,
        `move it below line ${special.line}`,
      );
    else if (!isStarted)
      report(
        call,
        `${call.name} never runs, because nothing starts this macro's actions`,
        "put a special function such as ReadSeek above it, or IconConfirm on a screen",
      );
  }
}

class MacroChecker {
  private readonly actions: CheckedCall[];
  private readonly controls: CheckedCall[];
  private readonly screens: CheckedCall[][];
  private readonly calls: CheckedCall[];
  /** The names on lines that were refused: they may be the Join or the Copy that seems to be missing. */
  private readonly refused: string[];

  constructor(
    private readonly scope: Scope,
    private readonly node: MacroNode,
    private readonly printouts: ReadonlyMap<string, Printout>,
  ) {
    this.actions = checkSingle(scope, this.blocks("action"), "action");
    this.controls = checkSingle(scope, this.blocks("control"), "control");
    this.screens = this.blocks("screen").map((block) => checkCalls(scope, block, "screen"));
    this.calls = [...this.actions, ...this.controls, ...this.screens.flat()].sort((a, b) => a.line - b.line);
    const accepted = new Set(this.calls.map((call) => call.node));
    const written = node.blocks.flatMap((block) => block.calls);
    this.refused = [...node.damaged, ...written.filter((call) => !accepted.has(call)).map((call) => call.name.text)];
  }

  check(): Macro {
    const { scope, actions, screens, node } = this;
    const shown = screens.flat();
    checkCount(
      scope.reporter,
      this.blocks("screen").map((block) => block.begin),
      COUNTS.screens,
    );
    checkCount(scope.reporter, this.changedColumns(), COUNTS.changedColumns);
    checkJoins(scope, actions);
    checkReadRule(scope, actions, shown);
    const hasJoin = actions.some((call) => call.name === "Join") || this.wasRefused("Join");
    for (const call of this.calls) {
      checkChoices(scope, call);
      if (!hasJoin) checkWithoutJoin(scope, call, this.printouts);
      if (call.spec.needs === "Copy") this.checkCopied(call);
    }
    if (this.refused.length === 0 && actions.length <= COUNTS.areaCalls.most) {
      checkOrder(scope, actions, shown);
      checkTraps(scope, actions, screens);
    }
    if (screens.length === 0 && this.refused.length === 0)
      scope.reporter.report(
        RULES.showsNothing,
        node.name,
        "this macro has no screen, so the LCD stays empty",
        "add begin_screen and end_screen with something between",
      );
    return {
      name: node.name.text,
      actions: actions.map(plainCall),
      screens: screens.length > 0 ? screens.map((calls) => calls.map(plainCall)) : [[]],
      controls: this.controls.map(plainCall),
    };
  }

  private blocks(kind: BlockKind): BlockNode[] {
    return this.node.blocks.filter((block) => block.kind === kind);
  }

  private wasRefused(name: string): boolean {
    return nearest(name, this.refused) !== undefined;
  }

  /** For each column that the macro changes, the first call that does. */
  private changedColumns(): Word[] {
    const first = new Map<number, Word>();
    for (const { spec, column, node } of this.calls) {
      const changes = spec.parameters.some((parameter) => parameter.kind === "column" && parameter.changes);
      if (changes && column && !first.has(column.index)) first.set(column.index, node);
    }
    return [...first.values()];
  }

  private checkCopied({ name, column, node }: CheckedCall): void {
    const isCopied = this.controls.some(({ args: [db] }) => db?.kind !== "table" || db.table === column?.table);
    if (!column || isCopied || this.wasRefused("Copy")) return;
    const copy = `Copy(${TABLE_NAMES[column.table].toLowerCase()})`;
    this.scope.reporter.report(
      RULES.needsCopy,
      node,
      `this macro has no ${copy}, so ${name} pastes only what another macro has copied since power-on`,
      `put ${copy} in the control area`,
    );
  }
}

function checkChoices(scope: Scope, { name, column, node }: CheckedCall): void {
  if (name === "ChoiceFilter" || name === "SetFilter") scope.hasGlobals(node.name);
  if (name !== "EditGlobalField" || !column || scope.lacksGlobalsFile) return;
  const [choices, section] = column.type === "G" ? [scope.globals, "GLOBAL"] : [scope.messages, "MESSAGE"];
  if (choices.size === 0)
    scope.reporter.report(
      RULES.showsNothing,
      node,
      `there is nothing to choose for ${column.name}`,
      `declare the choices in the ${section} section`,
    );
}

function checkWithoutJoin(scope: Scope, call: CheckedCall, printouts: ReadonlyMap<string, Printout>): void {
  const suggestion = "put Join(table.COLUMN,log.COLUMN) in a macro's action area, and this in that macro";
  const needy = [call, call.inner].find((candidate) => candidate?.spec.needs === "Join");
  if (needy) scope.reporter.report(RULES.needsJoin, needy.node, `${needy.name} needs a Join`, suggestion);
  const named = call.args[call.spec.parameters.findIndex((parameter) => parameter.kind === "printout")];
  if (named?.kind !== "text") return;
  if (printouts.get(named.value)?.pieces.some((piece) => piece.kind === "records" && piece.joined))
    scope.reporter.report(
      RULES.needsJoin,
      call.node,
      `a record loop of ${named.value} has fields of both tables, which needs a Join`,
      suggestion,
    );
}

export function checkMacros(scope: Scope, printouts: ReadonlyMap<string, Printout>): Macro[] {
  const names = new Map<string, Word>();
  return scope.tree.macros.map((node) => {
    if (node.name.text !== "") scope.isFirst(names, node.name, "macro");
    return new MacroChecker(scope, node, printouts).check();
  });
}

export function checkStartScreen(scope: Scope): Call[] {
  const calls = checkSingle(scope, scope.tree.startScreens, "start");
  for (const call of calls) checkWithoutJoin(scope, call, new Map());
  return calls.map(plainCall);
}
