// The one table of instructions. It drives the assembler, the decoder, the verifier, the C header and the spec.
import { WARNING_NAMES } from "./warnings.js";

export const SCRATCH_SLOTS = 26;
export const ICON_NAMES = [
  "add",
  "delete",
  "deleteRelated",
  "find",
  "list",
  "confirm",
  "print",
  "sms",
  "bluetooth",
  "rs232",
  "gsm",
  "arrowUp",
  "arrowDown",
] as const;

export const SYSTEM_VALUES = [
  "tag",
  "tagType",
  "filter",
  "loopCount",
  "memoryFull",
  "memoryFree",
  "version",
  "antenna",
  "tuning",
] as const;
export const CONVERSIONS = [
  "hex",
  "decimal",
  "countryCode",
  "countryName",
  "knownCountry",
  "increment",
  "stem",
] as const;
export const SINKS = ["usb", "rs232", "bluetooth", "gsm", "switchedOn", "sms"] as const;
export const ROLES = [
  "field",
  "tagField",
  "screenTagField",
  "requestScale",
  "lineScale",
  "icon",
  "confirmIcon",
] as const;
export const HOOKS = ["screen", "readTag", "readTags", "readKey", "leave", "open"] as const;

/** Operands of one byte that is a place in a list of names. */
export const NAMED_OPERANDS = {
  table: ["table", "log"],
  warning: WARNING_NAMES,
  icon: ICON_NAMES,
  system: SYSTEM_VALUES,
  conversion: CONVERSIONS,
  sink: SINKS,
  role: ROLES,
  hook: HOOKS,
} as const;

/** Operands of one byte that is a number below this. */
export const COUNTED_OPERANDS = { byte: 256, slot: SCRATCH_SLOTS, global: 100 } as const;

export type ByteOperand = keyof typeof NAMED_OPERANDS | keyof typeof COUNTED_OPERANDS;
export type OperandKind = ByteOperand | "column" | "place" | "number" | "address" | "jump" | "text";

export function operandNames(kind: OperandKind): readonly string[] | undefined {
  return (NAMED_OPERANDS as Partial<Record<OperandKind, readonly string[]>>)[kind];
}

export function operandLimit(kind: ByteOperand): number {
  return operandNames(kind)?.length ?? COUNTED_OPERANDS[kind as keyof typeof COUNTED_OPERANDS];
}

export interface Opcode {
  /** Up to four variants, told apart by the top two bits of the instruction's first byte. */
  modes: readonly string[];
  operands: readonly OperandKind[];
  /** Where it may run. Drawing must change nothing, since a screen is drawn again after every event. */
  during: "any" | "drawing" | "acting";
  effect: string;
}

function opcode<const Modes extends readonly string[]>(
  during: Opcode["during"],
  modes: Modes,
  operands: readonly OperandKind[],
  effect: string,
): Opcode & { modes: Modes } {
  return { during, modes, operands, effect };
}

const WHEN = ["always", "if", "unless"] as const;
const TABLES = NAMED_OPERANDS.table;

// biome-ignore format: a row for each instruction
export const OPCODES = {
  RETURN: opcode("any", WHEN, [], "Returns, always or by the flag. The outermost return commits."),
  CALL: opcode("any", [], ["address"], "Calls a routine."),
  JUMP: opcode("any", WHEN, ["jump"], "Jumps, always or by the flag."),
  ABORT: opcode("acting", [], [], "Undoes the transaction and ends the run as refused."),

  TEXT: opcode("any", [], ["text"], "A is the text."),
  FIELD: opcode("any", ["plain", "shown"], ["column"], "A is the current record's field, as exported or as the LCD shows it."),
  GLOBAL: opcode("any", [], ["global"], "A is the global's text; 99 is the one that the filter has chosen."),
  SYSTEM: opcode("any", [], ["system"], "A is a value that the VM keeps."),
  CLOCK: opcode("any", ["date", "time", "dateAs", "timeAs"], [], "A is the clock, in the HEADER's format or in the format that A holds."),
  VARIABLE: opcode("any", [], ["number", "byte"], "A is the text of the variable at this offset and of this length."),
  WARNING_TEXT: opcode("any", [], ["warning"], "A is the warning's text."),
  RECALL: opcode("acting", [], ["slot"], "A is what the slot holds."),
  COUNT: opcode("any", ["all", "place", "inView", "placeInView"], ["table"], "A is the number of records, or the current one's place, in the table or in its view."),
  COUNT_COLUMN: opcode("any", ["filled", "equal"], ["column"], "A is the number of records whose column is not empty, or equals A."),

  SLICE: opcode("any", [], ["byte", "byte"], "A is the part of A with this start and length."),
  SPLICE: opcode("acting", [], ["slot", "byte", "byte"], "A is the slot's text, with A replacing the part with this start and length."),
  CONVERT: opcode("any", [], ["conversion"], "A is converted."),
  MASK: opcode("any", [], ["text", "byte"], "A is shown through the mask, which has this many decimal places."),
  OPTION: opcode("any", [], ["text"], "A is the text of the option whose number A holds."),
  CONTAINS: opcode("any", [], ["text"], "The flag says whether A contains the text."),
  COMPARE: opcode("acting", ["equal", "greater"], ["slot"], "The flag says whether A equals the slot, or is the greater whole number."),

  KEEP: opcode("acting", [], ["slot"], "Stores A in the slot."),
  SET_VARIABLE: opcode("acting", [], ["number", "byte"], "Stores A in the variable with this offset and length."),
  SET: opcode("acting", ["date", "time", "filter", "filterText"], [], "Uses A to set the date, the time, the number of the filter's global, or that global's text."),
  STORE: opcode("acting", ["action", "entry"], ["column"], "Stores A in the current record, or warns and clears the flag. An entry also obeys the editable and null rules."),
  SEEK: opcode("acting", ["exact", "start", "joined"], ["column"], "Goes to the first record whose column equals A. `start` also accepts a value that starts with A, and `joined` searches only the joined records. The flag says whether one was found."),
  INSERT: opcode("acting", TABLES, [], "Adds an empty record and goes to it."),
  DELETE: opcode("acting", ["record", "related", "all"], ["table"], "Removes the current record, or that record with its joined log records, or all records. It then goes to the first record."),
  DRAFT: opcode("acting", ["table", "log", "keep"], [], "Makes the current record the draft, which is an unconfirmed record. `keep` confirms the draft. The flag says whether there was one."),
  MOVE: opcode("acting", ["first", "none", "stay"], ["table"], "Goes to the first record of the view, leaves no record current, or stays. The flag says whether there is a current record."),
  LAST_FILLED: opcode("acting", [], ["column"], "A is the column's last value that is not empty, in record order, the current record left out."),

  BROWSE: opcode("acting", TABLES, [], "The record keys move in this table."),
  SORT: opcode("acting", [], ["column"], "The record keys move in the column's table, and its view is in the column's order."),
  FILTER: opcode("acting", [], ["column"], "The view of the column's table holds the records that equal the filter's global."),
  JOIN: opcode("acting", ["first", "last"], ["column", "column"], "The log's view holds the records whose second column equals the table's first. The log follows the table to the first or the last of them."),
  SELECT: opcode("acting", ["equal", "view"], ["column"], "After `equal`, the run's loops over the column's table take the records that equal A. After `view`, all loops take the view again."),
  EACH: opcode("acting", ["table", "log", "next", "joined"], ["jump"], "Starts a loop over the table, the log or the joined log records, and jumps if there are none; `next` goes to the next record, and jumps if there is one."),
  RANGE: opcode("acting", ["table", "log", "joined"], [], "A is the number of records that such a loop takes."),

  SINK: opcode("acting", [], ["sink"], "Output goes here; `sms` starts a new message."),
  PRINTER: opcode("acting", [], ["byte"], "Output goes to RS232, which is on in this format until the run ends."),
  EMIT: opcode("acting", [], [], "Outputs A as characters."),
  SEND: opcode("acting", [], ["text"], "Outputs the bytes as they are."),
  AWAIT: opcode("acting", ["ok", "prompt"], [], "Waits for the modem. The flag says whether it gave this answer; A is its last line that starts with `+`."),
  SMS: opcode("acting", ["length", "pdu"], [], "Works on the message's next part, addressed to the number in A. `length` loads its length, or nothing if all are sent. `pdu` sends it to the modem in hex."),

  DRAW: opcode("drawing", [], ["place"], "Draws A."),
  LABEL: opcode("drawing", [], ["place", "text"], "Short for TEXT, DRAW."),
  SHOW: opcode("drawing", [], ["place", "column"], "Short for FIELD shown, DRAW."),
  LINE: opcode("drawing", ["line", "box"], ["place", "place"], "Draws a line or a rectangle between two points."),
  RULE: opcode("drawing", [], ["byte"], "Short for a LINE across the LCD in this row."),
  PICTURE: opcode("drawing", [], ["place", "icon"], "Draws an icon."),
  INPUT: opcode("drawing", [], ["place", "role", "address"], "Draws A as a field. Its routine runs on Enter with the flag clear, or on a tag or a weight with that in A."),
  EDIT: opcode("drawing", [], ["place", "column"], "Short for FIELD shown and an INPUT whose routine is PROMPT edit, STORE entry. On an R, H or A column it can also take a tag."),
  BUTTON: opcode("drawing", ["icon", "confirm"], ["place", "icon", "address"], "Draws an icon that the cursor can reach, with its routine."),
  LISTEN: opcode("drawing", [], [], "The antenna stays on while this screen shows."),
  ON: opcode("any", [], ["hook", "address"], "Adds a screen to the macro, or names its routine for Read, for leaving it, or for opening the screen being drawn."),
  ITEM: opcode("any", [], ["text", "address"], "A line of a menu. A routine that starts with ITEM is a menu, and any other sets up a macro. Running it does nothing."),

  WARN: opcode("acting", ["show", "ask", "busy"], ["warning"], "`show` shows a warning. `ask` asks it as a question and waits, with the flag set on YES. `busy` draws it at once, and it stays until the run ends."),
  SAY: opcode("acting", ["text", "message", "beep"], [], "Shows A, shows the message whose number A holds, or beeps."),
  PROMPT: opcode("acting", ["edit", "blank", "nextOption", "part"], ["column"], "`edit` and `blank` wait for an entry for the column, starting from its value or empty. `nextOption` loads the field's next option. `part` only checks that the field may be edited."),
  TYPE: opcode("acting", ["mask", "date", "time"], ["text", "byte"], "Waits for A to be edited under the mask, which has this many decimal places, or as a date or a time."),
  CHOOSE: opcode("acting", [], ["text"], "Waits for a choice among the options, or among the globals if there are none. A is its number, before and after."),
  PICK: opcode("acting", ["byColumn", "byView"], ["column"], "Waits for a record to be picked from a list and goes to it. A digit key ends the wait with the flag clear."),
  CURSOR: opcode("acting", ["previous", "next"], [], "Moves the cursor."),
} as const;

export type OpName = keyof typeof OPCODES;
export type ModeOf<Name extends OpName> = (typeof OPCODES)[Name]["modes"][number];

/** An instruction's number, the low six bits of its first byte, is its place here. */
export const OP_NAMES = Object.keys(OPCODES) as OpName[];
export const MODE_SHIFT = 6;

/** A place is x (7 bits), y (6) and a font (3), as one number. */
export interface Place {
  x: number;
  y: number;
  font: number;
}
export const FONT_COUNT = 6;

export function packPlace(x: number, y: number, font = 0): number {
  return (x << 9) | (y << 3) | font;
}

export function unpackPlace(place: number): Place {
  return { x: place >> 9, y: (place >> 3) & 63, font: place & 7 };
}
