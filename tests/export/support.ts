import { writeBack } from "../../herd/write-back/index.js";
import { bytesOf, column, FORMATS } from "../files/support.js";

export const tag = (last) => `100000009820000354233${String(last).padStart(2, "0")}`;
export const ANIMAL = ["EID;R;1;1;1;0000", "VID;S;0;1;1;&&&&&&&&", "BORN;D;0;1;1", "WEIGHT;S;0;1;1;###.#"];
export const EVENT = ["LEID;R;0;1;1;0000", "LDATE;D;0;1;1", "LTIME;T;0;1;1", "KG;S;0;1;1;###.#"];

const sourceOf = (rows) => ({ rows: () => rows, count: () => rows.length });

/** What an image holds, without the time that a build takes. */
export function herdOf(lines, rows, logLines = [], log = []) {
  return {
    name: "TEST",
    schema: { formats: FORMATS, tables: [lines.map(column), logLines.map(column)] },
    globals: new Map([
      [1, "River"],
      [2, "Top hill"],
    ]),
    messages: new Map(),
    table: sourceOf(rows),
    log: sourceOf(log),
  };
}

export function into(content, herd, { which = "table", map, ...options } = {}) {
  const warnings = [];
  const file = { name: "office", bytes: typeof content === "string" ? bytesOf(content) : content };
  const onWarning = (message) => warnings.push(message);
  const result = writeBack(herd, which, file, { ...options, map: map && new Map(Object.entries(map)), onWarning });
  return { ...result, warnings, text: Buffer.from(result.bytes).toString() };
}
