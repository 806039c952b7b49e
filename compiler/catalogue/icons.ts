// Screen functions that act on whole records.
import { column, DB, FONT, GLOBAL, number, POINT, PRINTOUT, type Specs } from "./spec.js";

const ICON = { width: 12, height: 12 };
const OPER_EL = number("oper_el", 0, 2);

export const ICONS = {
  IconAddRec: {
    area: "screen",
    parameters: [...POINT, { ...FONT, optional: "alone" }, DB, OPER_EL],
    meaning: "An icon that asks for confirmation, then adds a record.",
    example: "IconAddRec(100,50,table,0)",
    basis: "stated",
    special: true,
    size: ICON,
  },
  IconConfirm: {
    area: "screen",
    parameters: [...POINT, OPER_EL],
    meaning: "An icon that keeps the draft record of AddRecConf. With no draft it runs the control and action areas.",
    example: "IconConfirm(114,50,0)",
    basis: "inferred",
    special: true,
    size: ICON,
  },
  IconDelete: {
    area: "screen",
    parameters: [...POINT, DB, OPER_EL],
    meaning: "An icon that asks for confirmation, deletes the current record and goes to the first.",
    example: "IconDelete(86,50,table,0)",
    basis: "stated",
    size: ICON,
  },
  IconDeleteRel: {
    area: "screen",
    parameters: [...POINT, DB, OPER_EL],
    meaning:
      "An icon that asks for confirmation, then deletes the current animal with its joined log records, whichever `db` is named.",
    example: "IconDeleteRel(86,50,table,0)",
    basis: "stated",
    needs: "Join",
    size: ICON,
  },
  IconFindCol: {
    area: "screen",
    parameters: [...POINT, column(), OPER_EL],
    meaning:
      "An icon that opens a window for finding a record: type the start of a value, or step through the values in order.",
    example: "IconFindCol(72,50,table.VID,0)",
    basis: "inferred",
    size: ICON,
  },
  IconList: {
    area: "screen",
    parameters: [...POINT, column(), OPER_EL],
    meaning: "An icon that opens a list of the records by a column, to pick one from.",
    example: "IconList(58,50,table.VID,0)",
    basis: "inferred",
    size: ICON,
  },
  IconPrint: {
    area: "screen",
    parameters: [...POINT, ...PRINTOUT],
    meaning: "An icon that acts as Print.",
    example: "IconPrint(44,50,PEN_LIST,table.PEN,FILTER)",
    basis: "inferred",
    size: ICON,
  },
  IconSendSMS: {
    area: "screen",
    parameters: [...POINT, GLOBAL, { kind: "sms", name: "sms" }, OPER_EL],
    meaning: "An icon that sends an SMS of the GSM section to the phone number in a global.",
    example: "IconSendSMS(30,50,9,found,0)",
    basis: "stated",
    size: ICON,
  },
  DelLog: {
    area: "screen",
    parameters: [],
    meaning: "Asks for confirmation when its screen opens, then deletes every log record.",
    example: "DelLog()",
    basis: "inferred",
  },
  DelTable: {
    area: "screen",
    parameters: [],
    meaning: "Asks for confirmation when its screen opens, then deletes every record of the table.",
    example: "DelTable()",
    basis: "inferred",
    synonyms: ["DellTable"],
  },
} satisfies Specs;
