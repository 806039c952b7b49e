// Tables, tags and steps that many cases share.
import { fromHex } from "./kit/bytes.js";
import { type Expectation, hear, type SpecifiedCase, type Step, tag } from "./kit/case.js";
import { options } from "./kit/program.js";
import type { ColumnPlan, TablePlan } from "./kit/slots.js";

/** 982 000035423300, whose spellings BioControl's manual gives. */
export const TAG_HEX = "8000F580021C8444";
export const TAG_DIGITS = "10000000982000035423300";
export const SCAN: Step[] = ["read", tag(TAG_HEX)];

/** Of country 982, with a number below 256. */
export const tagHex = (number: number): string => `8000F580000000${number.toString(16).padStart(2, "0")}`;
export const tagValue = (number: number): string => fromHex(tagHex(number));
export const tagDigits = (number: number): string => `10000000982${String(number).padStart(12, "0")}`;

export const text = (width: number, more: Partial<ColumnPlan> = {}): ColumnPlan => ({ type: "S", width, ...more });
export const TAG: ColumnPlan = { type: "R", width: 8, mask: "0000" };
export const DATE: ColumnPlan = { type: "D", width: 3 };
export const TIME: ColumnPlan = { type: "T", width: 3 };
export const SEX: ColumnPlan = { type: "O", width: 1, mask: options("Ewe", "Ram", "Wether") };
export const PEN: ColumnPlan = { type: "G", width: 1 };
export const WEIGHT: ColumnPlan = { type: "S", width: 4, decimals: 1, mask: "###.#" };

export const UNIQUE = 0x10;
export const EDITABLE = 0x40;
export const NULLABLE = 0x80;

/** A table of one text column. `-` is a hole. */
export function names(list: string, column: Partial<ColumnPlan> = {}, more: Partial<TablePlan> = {}): TablePlan {
  const rows = list.split(" ").map((name) => (name === "-" ? ("hole" as const) : [name]));
  return { columns: [text(3, column)], rows: list === "" ? [] : rows, ...more };
}

/** Columns 0 and 1 are an animal's name and pen. Columns 2 and 3 are the log's animal and event. */
export function farm(index?: true): Pick<SpecifiedCase, "table" | "log" | "globals"> {
  return {
    table: {
      columns: [text(3, { index }), { ...PEN, index }],
      rows: [["Cid", "\x02"], ["Ada", "\x03"], "hole", ["Bo", "\x02"], ["", "\x02"]],
    },
    log: {
      columns: [text(3, { index }), text(1, { index })],
      rows: [
        ["Ada", "w"],
        ["Cid", "x"],
        ["Ada", "v"],
        ["Zed", "x"],
        ["", "y"],
        ["Ada", "x"],
      ],
    },
    globals: [
      [1, "x"],
      [2, "Hill"],
    ],
  };
}

/** Sends a column of each record that a loop over the table takes. Each use needs a `label` of its own. */
export function listing(table: "table" | "log", column: number, label: string): string {
  return `EACH ${table} @${label}End; ${label}: FIELD ${column}; EMIT; SEND ','; EACH next @${label}; ${label}End: TEXT ''`;
}

const SETTING_OFFSETS = { rs232: 0, speed: 1, gsm: 5, bluetooth: 6, auto: 7, name: 8, address: 24, pin: 44, sleep: 48 };

/** The block of variables, with 29 bytes to spare from offset 51. */
export function settings(values: Partial<Record<keyof typeof SETTING_OFFSETS, string>> = {}): string {
  const block = Array<string>(80).fill("\0");
  for (const [name, value] of Object.entries({ speed: "7320", ...values }))
    block.splice(SETTING_OFFSETS[name as keyof typeof SETTING_OFFSETS], value.length, ...value);
  return block.join("");
}

/** The reader names this fault at power-on, and writes nothing. */
export const refusedAs = (fault: Expectation["fault"], given: SpecifiedCase): SpecifiedCase => ({
  ...given,
  fromStart: [{ fault, isUnwritten: true }],
});

/** The reader starts, and names this fault once Read is pressed. */
export const failsOnRead = (fault: Expectation["fault"], given: SpecifiedCase): SpecifiedCase => ({
  ...given,
  steps: [{ fault: "none" }, "read", { fault }],
});

/** The reader starts, and runs a routine. */
export const accepted = (given: SpecifiedCase): SpecifiedCase => ({ ...given, results: [["TEXT 'ok'", "ok+"]] });

/** Each reply arrives on a line in turn, and the reader must then have sent its text on USB. */
export const replies = (line: "rs232" | "gsm", ...pairs: [reply: string, sent: string][]): Step[] =>
  pairs.flatMap(([reply, usb]) => [hear(line, reply), { usb }]);

/** One case for each entry, named by the prefix and the entry's key. */
export function each<Value>(
  prefix: string,
  entries: Record<string, Value>,
  make: (value: Value) => SpecifiedCase,
): Record<string, SpecifiedCase> {
  return Object.fromEntries(Object.entries(entries).map(([name, value]) => [`${prefix} ${name}`, make(value)]));
}
