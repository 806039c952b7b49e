// Screen functions that edit a record's field, or find a record by one.
import type { ROLES } from "../../image/program/opcodes.js";
import { parseMask } from "../../image/schema/mask.js";
import { ifFlag, op, orWarn, Routine, type Step, unlessFlag, warn } from "../code.js";
import { BLANK_TAGS, tagKey } from "./actions.js";
import type { Arguments, Context, Lowering, Lowerings, Scope } from "./context.js";
import { holdsWholeTags, lastTagFor } from "./expressions.js";
import { addWithKey, find, findOrAdd, KEEP, type Key, SPARE_SLOT, skipActions, typedKey } from "./records.js";

const COLUMN = 3;
const RETURN = op("RETURN always");

function field(args: Arguments, routine: Step[], role: (typeof ROLES)[number] = "field"): Step[] {
  return [op("FIELD shown", args.column(COLUMN)), op("INPUT", args.place, role, new Routine(routine))];
}

export function editSteps(column: number): Step[] {
  return [op("PROMPT edit", column), op("STORE entry", column)];
}

const edit: Lowering = (args) => field(args, editSteps(args.column(COLUMN)));

/** Only an EDIT takes a tag where the macro has no other use for Read, so it cannot be left to the optimizer. */
const editMasked: Lowering = (args, scope) =>
  "RHA".includes(scope.context.columns[args.column(COLUMN)].type)
    ? [op("EDIT", args.place, args.column(COLUMN))]
    : edit(args, scope);

const editRead =
  (anyCountry: boolean): Lowering =>
  (args, scope) => {
    const { context, read, special } = scope;
    const column = args.column(COLUMN);
    const sought = special?.call.args[0];
    // Read belongs to the macro here: otherwise each scan would overwrite the tag of the animal before.
    if (sought?.kind === "column" && sought.column === column) return edit(args, scope);
    const noRecord = read ? [op("MOVE stay", context.tableOf(column)), ...unlessFlag([op("CALL", read), RETURN])] : [];
    const country = [op("SYSTEM", "tag"), op("SLICE", 7, 4), op("CONVERT", "knownCountry"), ...orWarn("w_COUNTRY")];
    const store = [...lastTagFor(context, column), op("STORE entry", column)];
    // For the same reason the cursor moves on, so that the next scan is the macro's again.
    const moveOn = read ? [op("RETURN unless"), op("CURSOR next")] : [];
    return field(
      args,
      ifFlag([...noRecord, ...(anyCountry ? [] : country), ...store, ...moveOn], editSteps(column)),
      "tagField",
    );
  };

const readOrType =
  (search: (scope: Scope, key: Key) => Step[]): Lowering =>
  (args, scope) => {
    const column = args.column(COLUMN);
    const typed = [op("PROMPT blank", column), ...search(scope, typedKey(scope, column))];
    return field(args, ifFlag(search(scope, tagKey(scope, column)), typed), "screenTagField");
  };

const scale =
  (role: "requestScale" | "lineScale"): Lowering =>
  (args) => {
    const column = args.column(COLUMN);
    const weighed = [op("STORE entry", column), op("RETURN unless"), warn("w_STORED"), op("CURSOR next")];
    return field(args, ifFlag(weighed, editSteps(column)), role);
  };

/** Adds a record with the value in A, unless a unique column has it already. */
function addTyped(scope: Scope, column: number): Step[] {
  const key = typedKey(scope, column);
  if (scope.context.columns[column].unique !== 0)
    return findOrAdd(scope, key, [warn("w_VALEXIST"), ...skipActions(scope, column)]);
  return [...key.load, ...addWithKey(scope, key), ...scope.actions];
}

interface Part {
  column: number;
  /** Loads the whole value, in which `slice` counts. */
  load: Step[];
  slice: Step;
  /** Keeps the whole value for `splice`. */
  keepWhole: Step[];
  type: Step;
  splice: Step;
}

function partOf(context: Context, args: Arguments): Part {
  const [column, start, length] = [args.column(COLUMN), args.number(4), args.number(5)];
  const { type, mask } = context.columns[column];
  const tags = holdsWholeTags(context, column);
  const { boxes, fixedPoint } = parseMask(mask);
  const boxAt = (at: number): string =>
    type === "R" ? "$" : type === "H" ? "&" : fixedPoint ? "#" : (boxes[start + at] ?? "&");
  // A Z column keeps no leading zeros. Lined up before one spare decimal place, its number gets them back.
  const isNumber = type === "Z" && !fixedPoint && !boxes.includes("&");
  const pad = [op("MASK", "0".repeat(boxes.length + 1), 1), op("SLICE", 0, boxes.length)];
  // A label may stand in one place only, so each use gets steps of its own.
  const load = (): Step[] => [op("FIELD plain", column), ...(isNumber ? ifFlag(pad) : [])];
  const blank = tags ? BLANK_TAGS[type] : isNumber ? "0".repeat(boxes.length) : undefined;
  return {
    column,
    load: load(),
    slice: op("SLICE", start, length),
    keepWhole: [...load(), ...(blank ? unlessFlag([op("TEXT", blank)]) : []), KEEP],
    type: op("TYPE mask", Array.from({ length }, (_, at) => boxAt(at)).join(""), 0),
    splice: op("SPLICE", SPARE_SLOT, start, length),
  };
}

function partField(args: Arguments, { load, slice }: Part, routine: Step[]): Step[] {
  return [...load, slice, op("INPUT", args.place, "field", new Routine(routine))];
}

export const FIELDS = {
  EditMaskedField: editMasked,
  EditChoiceField: edit,
  EditGlobalField: edit,
  EditDataField: edit,
  EditTimeField: edit,
  EditChoiceFast: (args) =>
    field(args, [op("PROMPT nextOption", args.column(COLUMN)), op("STORE entry", args.column(COLUMN))]),
  EditReadField: editRead(false),
  EditReadFieldExo: editRead(true),
  EditReadNew: readOrType((scope, key) => findOrAdd(scope, key, [warn("w_TAGEXIST")])),
  EditReadSeek: readOrType((scope, key) => find(scope, key, "w_TAGNOTFIND")),
  EditSeekField(args, scope) {
    const column = args.column(COLUMN);
    return field(args, [op("PROMPT blank", column), ...find(scope, typedKey(scope, column), "w_NOFIND")]);
  },
  EditNewField: (args, scope) =>
    field(args, [op("PROMPT blank", args.column(COLUMN)), ...addTyped(scope, args.column(COLUMN))]),
  EditPartField(args, { context }) {
    const part = partOf(context, args);
    const { column, keepWhole, slice, type, splice } = part;
    return partField(args, part, [
      op("PROMPT part", column),
      ...keepWhole,
      slice,
      type,
      splice,
      op("STORE entry", column),
    ]);
  },
  EditPartNewField(args, scope) {
    const part = partOf(scope.context, args);
    const { column, keepWhole, type, splice } = part;
    return partField(args, part, [
      ...keepWhole,
      op("TEXT", ""),
      type,
      op("RETURN unless"),
      splice,
      ...addTyped(scope, column),
    ]);
  },
  TTWeight: scale("requestScale"),
  TTAVG: scale("lineScale"),
  IconixWeight: scale("lineScale"),
  GllWeight: scale("lineScale"),
  GllRuddWeight: scale("lineScale"),
} satisfies Lowerings;
