// Macros that build cleanly, and then store something that the user did not mean.
import { TABLE, type TableId } from "../../image/schema/schema.js";
import type { FunctionName } from "../catalogue/index.js";
import type { CheckedCall } from "./calls.js";
import { RULES } from "./rules.js";
import { type KnownColumn, type Scope, TABLE_NAMES } from "./scope.js";

/** Special functions that add a record before the actions run. */
const SPECIAL_ADDERS: readonly FunctionName[] = [
  "IconAddRec",
  "AddRec",
  "ReadNew",
  "ReadNew_p",
  "LoopReadNew_p",
  "EditReadNew",
  "EditNewField",
  "EditPartNewField",
];
const ACTION_ADDERS: readonly FunctionName[] = ["FillAddRec", "AddRecConf", "FillJoinAddLog_p"];
const FINDERS: readonly FunctionName[] = ["IconFindCol", "IconList"];

/** The table that a call adds to, if it is one of these. */
function tableAddedTo(call: CheckedCall, adders: readonly FunctionName[]): TableId | undefined {
  if (!adders.includes(call.name)) return undefined;
  return call.column?.table ?? call.args.find((argument) => argument?.kind === "table")?.table;
}

function checkDoubleAdding(scope: Scope, actions: readonly CheckedCall[], shown: readonly CheckedCall[]): void {
  for (const action of actions) {
    const table = tableAddedTo(action, ACTION_ADDERS);
    const adder = [...actions, ...shown].find((call) => tableAddedTo(call, SPECIAL_ADDERS) === table);
    if (table === undefined || !adder) continue;
    scope.reporter.report(
      RULES.addsTwice,
      action.node,
      `${adder.name} on line ${adder.line} adds a record to ${TABLE_NAMES[table]} and then runs the actions, so this adds a second one`,
      "remove one of the two, or put them in separate macros",
    );
  }
}

/** The column by which the reader knows an animal: a unique one, or else the table's first that holds tags. */
function identifiesAnimal(scope: Scope, column: KnownColumn): boolean {
  const first = scope.columns.find(({ type }) => "RHA".includes(type));
  return column.table === TABLE && (column.unique !== 0 || column === first);
}

const takesCursor = ({ name, spec }: CheckedCall): boolean =>
  /^(Edit|Set|Choice|Change|Icon(?!BT|RS|GSM)|RSOnOff)/.test(name) ||
  spec.parameters.some((parameter) => parameter.kind === "column" && parameter.changes);

function checkTagFields(scope: Scope, actions: readonly CheckedCall[], screens: readonly CheckedCall[][]): void {
  const read = actions.findLast(({ spec }) => spec.special);
  const shown = screens.flat();
  const opensEmpty = actions.some(({ name }) => name === "Empty");
  const canChoose = read !== undefined || shown.some(({ name, spec }) => spec.special || FINDERS.includes(name));
  for (const screen of screens) {
    const isReadTaken = read !== undefined || screen.some(({ name }) => /^(EditRead(New|Seek)|Continue)$/.test(name));
    for (const call of screen) {
      const { name, column, node } = call;
      const isPlainTagField = name === "EditMaskedField" && !isReadTaken && "RHA".includes(column?.type ?? "-");
      if (!column?.editable || column === read?.column || !(isPlainTagField || name.startsWith("EditReadField")))
        continue;
      const startsHere = !opensEmpty && call === screens[0].find(takesCursor);
      const isIdentity = identifiesAnimal(scope, column);
      if (startsHere ? !isIdentity && !read?.spec.seeksTag : !isIdentity || canChoose) continue;
      scope.reporter.report(
        RULES.overwritesTag,
        node,
        `a scan ${startsHere ? "just after the macro opens" : "here"} replaces ${column.name} in an existing record, and does not find or add an animal`,
        read
          ? "put Empty() in the action area, or another field before this one"
          : `use EditReadNew or EditReadSeek; to change a tag, put Empty() in the action area and a search before this field`,
      );
    }
  }
}

function checkTagActions(scope: Scope, actions: readonly CheckedCall[]): void {
  const read = actions.findLast(({ spec }) => spec.special);
  if (!read || read.name === "AddRec") return;
  for (const { name, column, args, node } of actions.slice(actions.indexOf(read) + 1)) {
    if (ACTION_ADDERS.includes(name) && args[0]?.kind === "table" && args[0].table === TABLE) return;
    if (
      name === "FillExp" &&
      args[1]?.kind === "lastTag" &&
      column &&
      column !== read.column &&
      identifiesAnimal(scope, column)
    )
      scope.reporter.report(
        RULES.overwritesTag,
        node,
        `each scan replaces ${column.name} in the current record, which is an existing animal`,
        `use ReadNew(${column.name}) to find or add the animal, or FillExp_p to fill only an empty field`,
      );
  }
}

export function checkTraps(scope: Scope, actions: readonly CheckedCall[], screens: readonly CheckedCall[][]): void {
  checkDoubleAdding(scope, actions, screens.flat());
  checkTagFields(scope, actions, screens);
  checkTagActions(scope, actions);
}
