// A profile as text.

import { MAX_MEMORY } from "../image/store/format.js";
import type { Profile, TableProfile } from "../profile/profile.js";
import type { PathKind } from "../profile/unindexed.js";
import { printable } from "../text/diagnostic.js";
import { counted, figure } from "../text/numbers.js";
import { barChart, memoryName, section, tabulate } from "./figures.js";

const ACTIONS = {
  open: "open",
  knownTag: "scan a known tag",
  newTag: "scan a new tag",
  readKey: "press Read",
  typedSeek: "seek a typed value",
  nextRecord: "next record",
} as const;

const PATHS: Record<PathKind, string> = {
  count: "to count; the last four counts are remembered",
  filter: "to find those that match",
  prefix: "when only the start of a value is typed",
};

function recordsIn(table: number, log: number): string {
  return counted(table, "record") + (log > 0 ? ` and ${counted(log, "log record")}` : "");
}

function verdict({ name, fits, memory, neededBytes, packing, table, log }: Profile): string[] {
  const start = `${printable(name)} with ${recordsIn(table.records, log.records)}`;
  if (fits)
    return [`${start} fits in ${memoryName(memory)}: it takes ${figure(neededBytes)} bytes, packed ${packing}.`];
  const enough = 2 ** Math.ceil(Math.log2(neededBytes));
  const flag = enough < 2 ** 20 ? `${enough / 1024}k` : `${enough / 2 ** 20}m`;
  return [
    `${start} does not fit in ${memoryName(memory)}: it needs ${figure(neededBytes)} bytes.`,
    ...(table.capacity > 0 ? [`The first ${figure(table.capacity)} records would fit.`] : []),
    enough <= MAX_MEMORY
      ? `All of it fits with --memory ${flag}.`
      : `No image is larger than ${memoryName(MAX_MEMORY)}.`,
  ];
}

function partsOf(title: string, { columns }: TableProfile): { name: string; bytes: number }[] {
  return columns.flatMap(({ name, bits, bytes, dictionaryBytes, indexBytes }) => [
    { name: `${title}.${name} (${counted(bits, "bit")})`, bytes: bytes + dictionaryBytes },
    ...(indexBytes > 0 ? [{ name: `${title}.${name} index`, bytes: indexBytes }] : []),
  ]);
}

function byteLines({ table, log, program, neededBytes }: Profile): string[] {
  const parts = [...partsOf("table", table), ...partsOf("log", log), { name: "program", bytes: program.bytes }];
  const rest = parts.reduce((left, { bytes }) => left - bytes, neededBytes);
  return barChart([...parts, { name: "journal, checks and the rest", bytes: rest }]);
}

function roomLines({ readers, rate, log }: Profile): string[] {
  const shown = log.days === null ? 4 : 6;
  const rows = [
    ["reader", "fits", "holds", "records left", "or log records", `days at ${figure(rate)} a day`],
    ...readers.map((reader) => [
      `${reader.name} (${memoryName(reader.memory)})`,
      reader.fits ? "yes" : `no, ${figure(reader.neededBytes - reader.memory)} bytes over`,
      reader.table.capacity,
      reader.table.left,
      reader.log.left,
      reader.log.days ?? 0,
    ]),
  ];
  return tabulate(rows.map((row) => row.slice(0, shown)));
}

function macroLines({ macros }: Profile): string[] {
  const rows = macros.flatMap((macro) =>
    Object.entries(ACTIONS).flatMap(([action, words]) => {
      const cost = macro[action as keyof typeof ACTIONS];
      if (!cost) return [];
      return [
        [
          action === "open" ? macro.name : "",
          words,
          cost.reads,
          cost.worstReads,
          cost.writes,
          cost.worstWrites,
          cost.eepromMs,
        ],
      ];
    }),
  );
  return rows.length > 0 ? tabulate([["macro", "", "reads", "worst", "writes", "worst", "chip's ms"], ...rows]) : [];
}

function pathLines({ unindexed }: Profile): string[] {
  if (unindexed.length === 0) return ["  none"];
  return tabulate(
    unindexed.map((path) => [
      `line ${path.line}`,
      `${path.function}(${path.column})`,
      `reads up to ${counted(path.records, "record")} ${PATHS[path.kind]}`,
    ]),
  );
}

function adviceLines({ advice, fits }: Profile): string[] {
  return tabulate(
    advice.map((one) => {
      const turn = one.fits ? "; then it fits" : "; then it no longer fits";
      return [
        one.savedBytes < 0 ? "costs" : "saves",
        Math.abs(one.savedBytes),
        one.text + (one.fits === fits ? "" : turn),
      ];
    }),
  );
}

export function profileLines(profile: Profile): string[] {
  const { table, log } = profile.tried;
  return [
    ...verdict(profile),
    ...section("Bytes", byteLines(profile)),
    ...section("Room", roomLines(profile)),
    ...section(`EEPROM reads and page writes, with ${recordsIn(table, log)}`, macroLines(profile)),
    ...section("Paths without an index", pathLines(profile)),
    ...section("Advice, in bytes", adviceLines(profile)),
  ];
}
