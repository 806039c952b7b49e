// Instructions that load and change the register A.
import { asText, type ByteText } from "../../image/program/cursor.js";
import { CONVERSIONS, SYSTEM_VALUES } from "../../image/program/opcodes.js";
import { parseOptions } from "../../image/program/program.js";
import { tagFromHex, tagToDigits, tagToHex } from "../../image/schema/tag.js";
import { DATE_LETTERS, formatParts, TIME_LETTERS } from "../data/calendar.js";
import { allDigits, incremented, wholeNumber } from "../data/digits.js";
import { throughMask } from "../data/masks.js";
import { padded, unpadded } from "../data/texts.js";
import { isHexTag, parseTagDigits } from "../data/values.js";
import { countryCode, countryName } from "../rom/countries.js";
import { SLOT_BYTES } from "../runtime.js";
import type { Handlers, Run } from "./run.js";

export const VM_VERSION = "HDS 1.0";
export const TAG_TYPES = ["FDX", "HDX"];
const FIRST_MAKER = 900;
const LAST_MAKER = 999;

function percentFull({ vm: { store } }: Run): number {
  return Math.floor((100 * store.usedBytes()) / (store.usedBytes() + store.freeBytes()));
}

const SYSTEM: Record<(typeof SYSTEM_VALUES)[number], (run: Run) => ByteText | number> = {
  tag: ({ vm }) => vm.records.lastTag?.digits ?? "",
  tagType: ({ vm: { records } }) => (records.lastTag ? TAG_TYPES[Number(records.lastTag.halfDuplex)] : ""),
  filter: ({ vm }) => vm.texts.filter,
  loopCount: (run) => run.loopCount,
  memoryFull: percentFull,
  memoryFree: (run) => 100 - percentFull(run),
  version: () => VM_VERSION,
  antenna: ({ vm }) => (vm.port.antennaStatus().connected ? "1" : ""),
  tuning: ({ vm }) => (vm.port.antennaStatus().connected ? vm.port.antennaStatus().tuning : 0),
};

const CONVERT: Record<(typeof CONVERSIONS)[number], (text: ByteText) => ByteText> = {
  hex(text) {
    const tag = parseTagDigits(text);
    return tag ? tagToHex(tag) : "";
  },
  decimal: (text) => (isHexTag(text) ? tagToDigits(tagFromHex(text)) : ""),
  countryCode: (text) => countryCode(wholeNumber(text)) ?? text.slice(1),
  countryName: (text) => countryName(wholeNumber(text)) ?? text.slice(1),
  knownCountry(text) {
    const number = wholeNumber(text);
    return countryCode(number) !== undefined || (number >= FIRST_MAKER && number <= LAST_MAKER) ? text : "";
  },
  increment: incremented,
  stem: (text) => text.replace(/\d+$/, ""),
};

function recall({ vm: { scratch } }: Run, slot: number): ByteText {
  return unpadded(scratch.subarray(slot * SLOT_BYTES, (slot + 1) * SLOT_BYTES));
}

export const TEXT_HANDLERS = {
  TEXT: (run, { text }) => run.load(asText(text)),
  FIELD(run, { mode, numbers: [column] }) {
    const { values, records } = run.vm;
    run.load(mode === "shown" ? values.shown(column, records.value(column)) : records.plain(column));
  },
  GLOBAL: (run, { numbers: [global] }) => run.load(run.vm.texts.global(global)),
  SYSTEM: (run, { numbers: [value] }) => run.load(SYSTEM[SYSTEM_VALUES[value]](run)),
  CLOCK(run, { mode }) {
    const { port, program } = run.vm;
    const clock = port.readClock();
    const [year, month, day, hour, minute, second] = clock;
    if (run.during === "drawing") run.macro.layout.clock = clock;
    const format = mode === "date" ? program.dateFormat : mode === "time" ? program.timeFormat : run.text;
    if (mode.startsWith("date")) run.load(formatParts(format, DATE_LETTERS, [2000 + year, month, day]));
    else run.load(formatParts(format, TIME_LETTERS, [hour, minute, second]));
  },
  VARIABLE: (run, { numbers: [offset, length] }) => run.load(run.vm.texts.variable({ offset, length })),
  WARNING_TEXT: (run, { numbers: [warning] }) => run.load(run.vm.texts.warning(warning).text),
  RECALL: (run, { numbers: [slot] }) => run.load(recall(run, slot)),
  KEEP: (run, { numbers: [slot] }) => run.vm.scratch.set(padded(run.text, SLOT_BYTES), slot * SLOT_BYTES),

  SLICE: (run, { numbers: [start, length] }) => run.load(run.text.slice(start, start + length)),
  SPLICE(run, { numbers: [slot, start, length] }) {
    const whole = recall(run, slot);
    // A short number is padded, so that what follows it keeps its place.
    const part = allDigits(run.text) ? run.text.padStart(length, "0") : run.text;
    const before = part === "" ? whole.slice(0, start) : whole.slice(0, start).padEnd(start, "0");
    run.load(before + part + whole.slice(start + length));
  },
  CONVERT: (run, { numbers: [conversion] }) => run.load(CONVERT[CONVERSIONS[conversion]](run.text)),
  MASK: (run, { text, numbers: [fraction] }) => run.load(throughMask(asText(text), fraction, run.text)),
  OPTION(run, { text }) {
    run.load(parseOptions(text).find(({ value }) => value === wholeNumber(run.text) + 1)?.text ?? "");
  },
  CONTAINS(run, { text }) {
    run.flag = run.text.includes(asText(text));
  },
  COMPARE(run, { mode, numbers: [slot] }) {
    const kept = recall(run, slot);
    run.flag = mode === "equal" ? run.text === kept : wholeNumber(run.text) > wholeNumber(kept);
  },
} satisfies Handlers;
