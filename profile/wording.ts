// The sentences and tables of a report, which the terminal and the page both show.
import { MAX_MEMORY } from "../image/store/format.js";
import { counted, figure, memoryName } from "../text/numbers.js";
import type { Check } from "./columns/checks.js";
import type { Example } from "./columns/column-view.js";
import type { Oddity, Outliers } from "./columns/outliers.js";
import type { Cost } from "./macros.js";
import type { ColumnProfile, Profile } from "./profile.js";
import { READERS } from "./stock-reader.js";
import type { PathKind } from "./unindexed.js";

export type Cell = string | number;

/** A sentence about the data, with the records that it is about. */
export interface Finding {
  isProblem: boolean;
  text: string;
  examples: string[];
}

const EXAMPLES_SHOWN = 10;
const COMMONEST_SHOWN = 3;

const ACTIONS = {
  open: "open",
  knownTag: "scan a known tag",
  newTag: "scan a new tag",
  readKey: "press Read",
  typedSeek: "seek a typed value",
  nextRecord: "next record",
} as const;

const PATHS: Record<PathKind, string> = {
  count: "to count them; the reader remembers its last four counts",
  filter: "to find those that match",
  prefix: "when only the start of a value is typed",
};

const ODDITIES: Record<Oddity, string> = {
  far: "far from the other values",
  long: "longer than the other values",
  characters: "unusual characters",
  pattern: "unusual form",
  prefix: "rare country, maker or flags",
  rare: "rare value",
};

export function recordsIn(table: number, log: number): string {
  return counted(table, "record") + (log > 0 ? ` and ${counted(log, "log record")}` : "");
}

/** Every column, with its name as a program writes it. */
export function columnsOf({ table, log }: Profile): { title: string; records: number; column: ColumnProfile }[] {
  return Object.entries({ table, log }).flatMap(([name, { records, columns }]) =>
    columns.map((column) => ({ title: `${name}.${column.name}`, records, column })),
  );
}

function fitSentences({ name, fits, memory, neededBytes, table, log }: Profile): string[] {
  const start = `${name} with ${recordsIn(table.records, log.records)}`;
  if (fits) return [`${start} fits in ${memoryName(memory)}: it takes ${figure(neededBytes)} bytes.`];
  const enough = 2 ** Math.ceil(Math.log2(neededBytes));
  const flag = enough < 2 ** 20 ? `${enough / 1024}k` : `${enough / 2 ** 20}m`;
  return [
    `${start} does not fit in ${memoryName(memory)}: it needs ${figure(neededBytes)} bytes.`,
    ...(table.capacity > 0 ? [`The first ${figure(table.capacity)} records would fit.`] : []),
    enough <= MAX_MEMORY
      ? `All of it fits with --memory ${flag}.`
      : `No image can be larger than ${memoryName(MAX_MEMORY)}.`,
  ];
}

export function summary(profile: Profile): string[] {
  const { fits, table, skippedRows } = profile;
  const room = `The table can grow to ${figure(table.capacity)} records if new values resemble the present ones, and to ${figure(table.guaranteed)} whatever their values.`;
  const skipped = `The report leaves out ${counted(skippedRows, "bad row")}. To build, correct ${skippedRows === 1 ? "it" : "them"} or pass --skip-bad-rows.`;
  return [...fitSentences(profile), ...(fits ? [room] : []), ...(skippedRows > 0 ? [skipped] : [])];
}

export type ByteUse = "table" | "log" | "index" | "other";

export function byteParts(profile: Profile): { name: string; bytes: number; use: ByteUse }[] {
  const parts = columnsOf(profile).flatMap(({ title, column: { bits, bytes, dictionaryBytes, indexBytes } }) => [
    { name: `${title} (${counted(bits, "bit")})`, bytes: bytes + dictionaryBytes, use: title.split(".")[0] as ByteUse },
    ...(indexBytes > 0 ? [{ name: `${title} index`, bytes: indexBytes, use: "index" as const }] : []),
  ]);
  const rest = parts.reduce((left, { bytes }) => left - bytes, profile.neededBytes - profile.program.bytes);
  return [
    ...parts,
    { name: "program", bytes: profile.program.bytes, use: "other" },
    { name: "journal, checks and the rest", bytes: rest, use: "other" },
  ];
}

export function readerName({ name, memory }: { name: string; memory: number }): string {
  return READERS.some((reader) => reader.name === name) ? `${name} (${memoryName(memory)})` : memoryName(memory);
}

/** With a heading row, as in all these tables. */
export function roomTable({ readers, rate, log }: Profile): Cell[][] {
  const rows = [
    ["reader", "fits", "capacity", "guaranteed", "records left", "or log records", `days at ${figure(rate)} a day`],
    ...readers.map((reader) => [
      readerName(reader),
      reader.fits ? "yes" : `no, ${figure(reader.neededBytes - reader.memory)} bytes over`,
      reader.table.capacity,
      reader.table.guaranteed,
      reader.table.left,
      reader.log.left,
      reader.log.days ?? 0,
    ]),
  ];
  return rows.map((row) => (log.days === null ? row.slice(0, -2) : row));
}

export function stockSentences({ stock: { recordBytes, bytes, readers }, log }: Profile): string[] {
  const logSize = recordBytes.log > 0 ? ` and a log record ${figure(recordBytes.log)}` : "";
  const room = (capacity: number): string => {
    if (log.records === 0) return `which holds at most ${counted(capacity, "record")}`;
    return capacity > 0
      ? `which holds at most ${counted(capacity, "record")} beside this log`
      : "which the log alone would fill";
  };
  return [
    `In the manual's layout a record takes ${counted(recordBytes.table, "byte")}${logSize}, which makes ${counted(bytes, "byte")} in all.`,
    ...readers.map(
      (one) => `The herd ${one.fits ? "fits" : "does not fit"} a stock ${readerName(one)}, ${room(one.capacity)}.`,
    ),
    "The program shares that memory. Its size there is not published, and is not counted.",
  ];
}

export function rangeText({ range }: ColumnProfile): string {
  return range === null ? "" : range.min === range.max ? range.min : `${range.min} to ${range.max}`;
}

export function commonestTexts({ commonest }: ColumnProfile): string[] {
  return commonest.slice(0, COMMONEST_SHOWN).map(({ value, records }) => `${value} × ${figure(records)}`);
}

function exampleLines(
  { input }: Profile,
  examples: readonly (Example & { why?: Oddity })[],
  records: number,
): string[] {
  const unit = input === "image" ? "record" : "line";
  const shown = examples
    .slice(0, EXAMPLES_SHOWN)
    .map(({ line, value, why }) => `${unit} ${line}: ${value || "empty"}${why ? ` (${ODDITIES[why]})` : ""}`);
  return records > shown.length ? [...shown, `and ${figure(records - shown.length)} more`] : shown;
}

function checkText({ kind, column, key, records }: Check): string {
  const [has, repeats] = records === 1 ? ["has", "repeats"] : ["have", "repeat"];
  const [fine, problem] = {
    repeatedTags: ["no value is repeated", `${counted(records, "record")} ${repeats} an earlier value`],
    logWithoutAnimal: [
      `every log record has its animal in ${key}`,
      `${counted(records, "log record")} ${has} no animal in ${key}`,
    ],
    unknownTags: [
      `every tag is in the herd (${key})`,
      `${counted(records, "record")} ${has} a tag that is not in the herd (${key})`,
    ],
  }[kind];
  return `${column}: ${records === 0 ? fine : problem}.`;
}

export function checkFindings(profile: Profile): Finding[] {
  return profile.checks.map((check) => ({
    isProblem: check.records > 0,
    text: checkText(check),
    examples: exampleLines(profile, check.examples, check.records),
  }));
}

function costText({ records, savedBits, savedBytes }: Outliers): string {
  const costs = records > 1 ? "They cost" : "It costs";
  if (savedBits > 0)
    return `${costs} every record ${counted(savedBits, "bit")}, ${counted(savedBytes, "byte")} in all.`;
  return savedBytes > 0
    ? `${costs} ${counted(savedBytes, "byte")}.`
    : `${costs} no memory at present, but may be wrong.`;
}

/** The costliest first. */
export function outlierFindings(profile: Profile): Finding[] {
  const findings = columnsOf(profile)
    .filter(({ column }) => column.outliers.records > 0)
    .sort((left, right) => right.column.outliers.savedBytes - left.column.outliers.savedBytes)
    .map(({ title, column: { outliers } }) => ({
      isProblem: true,
      text: `${title} has ${counted(outliers.records, "outlier")}. ${costText(outliers)}`,
      examples: exampleLines(profile, outliers.examples, outliers.records),
    }));
  return findings.length > 0 ? findings : [{ isProblem: false, text: "No column has outliers.", examples: [] }];
}

export function macroActions({ macros }: Profile): { macro: string; action: string; cost: Cost }[] {
  return macros.flatMap((macro) =>
    Object.entries(ACTIONS).flatMap(([key, action]) => {
      const cost = macro[key as keyof typeof ACTIONS];
      return cost ? [{ macro: macro.name, action, cost }] : [];
    }),
  );
}

export function macroTable(profile: Profile): Cell[][] {
  const rows = macroActions(profile).map(({ macro, action, cost }) => [
    action === ACTIONS.open ? macro : "",
    action,
    ...[cost.reads, cost.worstReads, cost.writes, cost.worstWrites, cost.eepromMs],
  ]);
  return rows.length > 0 ? [["macro", "action", "reads", "worst", "writes", "worst", "EEPROM ms"], ...rows] : [];
}

/** No heading row. */
export function pathTable({ unindexed, input }: Profile): Cell[][] {
  if (input === "image") return [["An image does not show them. Profile the program with its herd files."]];
  if (unindexed.length === 0) return [["There are none."]];
  return unindexed.map((path) => [
    `line ${path.line}`,
    `${path.function}(${path.column})`,
    `reads up to ${counted(path.records, "record")} ${PATHS[path.kind]}`,
  ]);
}

/** No heading row. */
export function adviceTable({ advice, fits }: Profile): Cell[][] {
  return advice.map((one) => {
    const outcome = one.fits ? "; then it fits" : "; then it no longer fits";
    return [
      one.savedBytes < 0 ? "costs" : "saves",
      Math.abs(one.savedBytes),
      one.text + (one.fits === fits ? "" : outcome),
    ];
  });
}
