// The action area.
import type { HOOKS } from "../../image/program/opcodes.js";
import { LOG } from "../../image/schema/schema.js";
import { TAG_DIGITS } from "../../image/schema/tag.js";
import type { FunctionName } from "../catalogue/index.js";
import { ifFlag, op, type Step, unlessFlag, warn } from "../code.js";
import type { Arguments, Lowering, Lowerings, Scope } from "./context.js";
import { expression, globalFor, holdsWholeTags, lastTagFor } from "./expressions.js";
import { print } from "./output.js";
import {
  addedWarning,
  addRecord,
  find,
  findOrAdd,
  KEEP,
  type Key,
  SPARE_SLOT,
  skipActions,
  TABLE_MODES,
} from "./records.js";

/** A tag of an animal with no country and no number, in each spelling. */
export const BLANK_TAGS: Record<string, string> = { R: "1".padEnd(TAG_DIGITS, "0"), H: "8".padEnd(16, "0") };
/** The digits before a tag's number, and the hex digits that hold none of it. */
const TAG_STEMS: Record<string, number> = { R: 11, H: 6 };

export function tagKey({ context, control }: Scope, column: number): Key {
  const tag = lastTagFor(context, column);
  return { column, load: [...control, ...tag], keep: [], reload: tag };
}

const readNew =
  (known: Step[]): Lowering =>
  (args, scope) =>
    findOrAdd(scope, tagKey(scope, args.column(0)), known);
const readSeek: Lowering = (args, scope) => find(scope, tagKey(scope, args.column(0)), "w_TAGNOTFIND");

export const SPECIAL_ACTIONS = {
  ReadNew: { hook: "readTag", lower: readNew([warn("w_TAGEXIST")]) },
  ReadNew_p: {
    hook: "readTag",
    lower: (args, scope) => readNew([warn("w_TAGEXIST"), ...skipActions(scope, args.column(0))])(args, scope),
  },
  LoopReadNew_p: { hook: "readTags", lower: readNew([]) },
  ReadSeek: { hook: "readTag", lower: readSeek },
  LoopSeek: { hook: "readTags", lower: readSeek },
  Read: { hook: "readTag", lower: (_, { control, actions }) => [...control, ...actions] },
  AddRec: {
    hook: "readKey",
    lower: (args, scope) => [
      ...scope.control,
      ...addRecord(scope, args.table(0)),
      addedWarning(args.table(0)),
      ...scope.actions,
    ],
  },
} satisfies Partial<Record<FunctionName, { hook: (typeof HOOKS)[number]; lower: Lowering }>>;

/** Asks before a scan takes an animal out of another group, if the program has words for the question. */
function fill({ context, filterColumn }: Scope, column: number, value: Step[]): Step[] {
  const store = [...value, op("STORE action", column)];
  if (column !== filterColumn || !context.program.warnings.has("w_FILTER")) return store;
  const ask = [op("COMPARE equal", SPARE_SLOT), ...unlessFlag([op("WARN ask", "w_FILTER"), op("RETURN unless")])];
  return [...value, KEEP, op("FIELD plain", column), ...ifFlag(ask), ...store];
}

/** The `_p` form of a function that fills its first argument. */
const ifEmpty =
  (lower: Lowering): Lowering =>
  (args, scope) => [op("FIELD plain", args.column(0)), ...unlessFlag(lower(args, scope))];

function copied(args: Arguments, { slots }: Scope): Step {
  const slot = slots.get(args.column(0));
  return slot === undefined ? op("TEXT", "") : op("RECALL", slot);
}

/** With nothing copied there is nothing to paste, and the field keeps its default. */
function storeIfAny(args: Arguments, value: Step[]): Step[] {
  return [...value, ...ifFlag([op("STORE action", args.column(0))])];
}

const fillExp: Lowering = (args, scope) =>
  fill(scope, args.column(0), expression(scope.context, args.at(1), args.column(0)));
const paste: Lowering = (args, scope) => storeIfAny(args, [copied(args, scope)]);
const incPaste: Lowering = (args) => storeIfAny(args, [op("LAST_FILLED", args.column(0)), op("CONVERT", "increment")]);

const pastePart: Lowering = (args, scope) => {
  const { type } = scope.context.columns[args.column(0)];
  if (!holdsWholeTags(scope.context, args.column(0))) {
    const part = args.has(1) ? op("SLICE", args.number(1), args.number(2)) : op("CONVERT", "stem");
    return storeIfAny(args, [copied(args, scope), part]);
  }
  const [start, length] = args.has(1) ? [args.number(1), args.number(2)] : [0, TAG_STEMS[type]];
  const part = [copied(args, scope), op("SLICE", start, length)];
  const inPlace = [op("SPLICE", SPARE_SLOT, start, length), op("STORE action", args.column(0))];
  return [op("TEXT", BLANK_TAGS[type]), KEEP, ...part, ...ifFlag(inPlace)];
};

const addEvent: Lowering = (args, scope) => [
  ...addRecord(scope, LOG),
  ...fill(scope, args.column(0), globalFor(scope.context, args.number(1), args.column(0))),
  addedWarning(LOG),
];

export const ACTIONS = {
  FillExp: fillExp,
  FillExp_p: ifEmpty(fillExp),
  PutGlobal: (args, scope) => fill(scope, args.column(0), globalFor(scope.context, args.number(1), args.column(0))),
  Paste: paste,
  Paste_p: ifEmpty(paste),
  PastePart_p: ifEmpty(pastePart),
  IncPaste: incPaste,
  IncPaste_p: ifEmpty(incPaste),
  FillAddRec: (args, scope) => addRecord(scope, args.table(0)),
  AddRecConf: (args, scope) => [...addRecord(scope, args.table(0)), op(`DRAFT ${TABLE_MODES[args.table(0)]}`)],
  FillJoinAddLog: (args, scope) => [
    ...globalFor(scope.context, args.number(1), args.column(0)),
    op("SEEK joined", args.column(0)),
    ...unlessFlag(addEvent(args, scope)),
  ],
  FillJoinAddLog_p: addEvent,
  ShowMessage: (args, { context }) =>
    context.columns[args.column(0)].type === "M"
      ? [op("FIELD plain", args.column(0)), op("SAY message")]
      : [op("FIELD shown", args.column(0)), ...ifFlag([op("SAY text")])],
  Beep(args, { context }) {
    const { offset, length } = context.variables.counter(args.number(1));
    const passed = [KEEP, op("COUNT_COLUMN filled", args.column(0)), op("COMPARE greater", SPARE_SLOT)];
    return [op("VARIABLE", offset, length), ...ifFlag([...passed, ...ifFlag([op("SAY beep")])])];
  },
  Print: (args, scope) => print(scope, args, 0),
} satisfies Lowerings;
