import iconv from "iconv-lite";
import { importRows } from "../../herd/files/import.js";

export const FORMATS = { date: "dd/mm/yyyy", time: "hh:mm:ss", separator: ",", decimalPoint: "." };

/** From a line of the TABLE section, without the default. */
export function column(line) {
  const [name, type, unique, editable, nullable, mask = ""] = line.split(";");
  const rules = { unique: Number(unique), editable: editable === "1", nullable: nullable === "1" };
  return { name, type, ...rules, mask: type === "O" ? "" : mask, options: type === "O" ? mask.split(",") : [] };
}

export const targetOf = (lines, formats = {}, more = {}) => ({
  columns: lines.map(column),
  formats: { ...FORMATS, ...formats },
  ...more,
});

export const HERD = targetOf([
  "EID;R;1;1;0;0000 0000 0000",
  "VID;S;0;1;1;&&&&&&&&",
  "BORN;D;0;1;1",
  "WEIGHT;S;0;1;1;###.#",
]);
export const HERD_ROWS = [
  ["10000000982000035423300", "007", "2024-03-25", "45.5"],
  ["10000000036000012345678", "Zoë", "2024-04-02", "102.0"],
];

export const bytesOf = (text, encoding = "utf8") => new Uint8Array(iconv.encode(text, encoding));

export function read(content, target = HERD, options = {}) {
  const rows = [];
  const bytes = typeof content === "string" ? bytesOf(content) : content;
  const { diagnostics, skipped } = importRows({ name: "herd", bytes }, target, options, (row) => rows.push(row));
  const told = (severity) =>
    diagnostics
      .filter((one) => one.severity === severity)
      .map((one) => `${one.line}:${one.column} ${one.code} ${one.message} | ${one.suggestion}`);
  return { rows, skipped, errors: told("error"), warnings: told("warning") };
}
