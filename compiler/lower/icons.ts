// Screen functions that act when the user asks.
import type { ICON_NAMES } from "../../image/program/opcodes.js";
import type { WarningName } from "../../image/program/warnings.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { ifFlag, op, orWarn, Routine, type Step, unlessFlag, warn } from "../code.js";
import type { Arguments, Lowering, Lowerings } from "./context.js";
import { sendSms } from "./modem.js";
import { print } from "./output.js";
import { addedWarning, addRecord } from "./records.js";

const CURSOR_MOVES = [[], [op("CURSOR previous")], [op("CURSOR next")]];

/** The call's last argument says where the cursor goes afterwards. */
function button(args: Arguments, icon: (typeof ICON_NAMES)[number], steps: Step[]): Step[] {
  const routine = new Routine([...steps, ...CURSOR_MOVES[args.number(args.call.args.length - 1)]]);
  return [op(icon === "confirm" ? "BUTTON confirm" : "BUTTON icon", args.point(), icon, routine)];
}

function ask(question: WarningName): Step[] {
  return [op("WARN ask", question), op("RETURN unless")];
}

function haveRecord(table: TableId): Step[] {
  return [op("MOVE stay", table), ...orWarn("w_NOFIND")];
}

const finder =
  (icon: "find" | "list"): Lowering =>
  (args) => {
    const column = args.column(2);
    const typed = [op("PROMPT blank", column), op("RETURN unless"), op("SEEK start", column), ...orWarn("w_NOFIND")];
    return button(args, icon, [op(icon === "find" ? "PICK byColumn" : "PICK byView", column), ...unlessFlag(typed)]);
  };

const deleteAll =
  (table: TableId, question: WarningName): Lowering =>
  () => [op("ON", "open", new Routine([...ask(question), op("WARN busy", "w_WAIT"), op("DELETE all", table)]))];

export const ICONS = {
  IconAddRec(args, scope) {
    const table = args.table(3);
    return button(args, "add", [
      ...ask("w_ADD_REC"),
      ...scope.control,
      ...addRecord(scope, table),
      addedWarning(table),
      ...scope.actions,
    ]);
  },
  IconConfirm(args, { special, read, control, actions }) {
    const areas = read && special?.call.name === "AddRec" ? [op("CALL", read)] : [...control, ...actions];
    return button(args, "confirm", [op("DRAFT keep"), ...ifFlag([warn("w_RECSTORE")], areas)]);
  },
  IconDelete: (args) =>
    button(args, "delete", [...haveRecord(args.table(2)), ...ask("w_DEL_REC"), op("DELETE record", args.table(2))]),
  IconDeleteRel: (args) =>
    button(args, "deleteRelated", [...haveRecord(args.table(2)), ...ask("w_DELR"), op("DELETE related", TABLE)]),
  IconFindCol: finder("find"),
  IconList: finder("list"),
  IconPrint: (args, scope) => [op("BUTTON icon", args.point(), "print", new Routine(print(scope, args, 2)))],
  IconSendSMS: (args, { context }) => button(args, "sms", sendSms(context, args.number(2), args.text(3))),
  DelLog: deleteAll(LOG, "w_DEL_LOG"),
  DelTable: deleteAll(TABLE, "w_DEL_TABLE"),
} satisfies Lowerings;
