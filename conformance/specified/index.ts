// The cases whose results were written from the specification, by area and by the section that they come from.
import type { Recording } from "../recording.js";
import type { Area, VectorLabel } from "../vectors.js";
import { type Cases, playSpecified } from "./kit/case.js";
import * as bytes from "./program/bytes.js";
import { RECORDS } from "./program/records.js";
import * as runs from "./program/runs.js";
import { SMS } from "./program/sms.js";
import * as text from "./program/text.js";
import * as dialogs from "./screen/dialogs.js";
import { EVENTS } from "./screen/events.js";
import { KEYS } from "./screen/keys.js";
import { NOTICES } from "./screen/notices.js";
import { DRAWING, PIXELS } from "./screen/pixels.js";
import { SCALES, TAGS } from "./screen/tags.js";
import * as safety from "./screen/wrong-record.js";
import { CHANGES } from "./store/changes.js";
import { JOBS } from "./store/jobs.js";
import * as layout from "./store/layout.js";
import * as records from "./store/records.js";
import { TRANSACTIONS } from "./store/transactions.js";
import * as transfer from "./transfer.js";

export const SPECIFIED: [area: Area, section: string, cases: Cases][] = [
  ["store", "format-store.md#versions", layout.VERSIONS],
  ["store", "format-store.md#conventions", layout.CONVENTIONS],
  ["store", "format-store.md#the-memory", layout.MEMORY],
  ["store", "format-store.md#header", layout.HEADER],
  ["store", "format-store.md#root", layout.ROOT],
  ["store", "format-store.md#table-entry", layout.TABLE_ENTRY],
  ["store", "format-store.md#column-entry", layout.COLUMN_ENTRY],
  ["store", "format-store.md#anchors", layout.ANCHORS],
  ["store", "format-store.md#values", records.VALUES],
  ["store", "format-store.md#slots", records.SLOTS],
  ["store", "format-store.md#trees-vectors-and-indexes", records.TREES],
  ["store", "format-store.md#mounting", layout.MOUNTING],
  ["store", "format-store.md#transactions", TRANSACTIONS],
  ["store", "format-store.md#changes", CHANGES],
  ["store", "format-store.md#jobs", JOBS],
  ["instructions", "format-program.md#format-versions", safety.VERSION_2],
  ["instructions", "format-program.md#warnings", text.WARNINGS],
  ["instructions", "format-program.md#the-bytes", bytes.BYTES],
  ["instructions", "format-program.md#verifying", bytes.VERIFYING],
  ["instructions", "format-program.md#variables", bytes.VARIABLES],
  ["instructions", "format-program.md#instructions", { ...text.TEXT_INSTRUCTIONS, ...runs.DEVICES }],
  ["instructions", "format-program.md#runs", { ...runs.CONTROL, ...safety.MISSING }],
  ["instructions", "format-program.md#values-and-text", text.VALUES_AND_TEXT],
  ["instructions", "format-program.md#records", RECORDS],
  ["instructions", "format-program.md#sms", SMS],
  ["instructions", "format-program.md#dialogs", runs.AWAITING],
  ["screen", "format-program.md#events", EVENTS],
  ["screen", "format-program.md#keys", { ...KEYS, ...safety.LEAVING }],
  ["screen", "format-program.md#tags-and-scales", { ...TAGS, ...SCALES, ...safety.FILLING, ...safety.WEIGHING }],
  ["screen", "format-program.md#dialogs", { ...dialogs.TYPING, ...dialogs.CHOOSING, ...dialogs.ASKING }],
  ["screen", "format-program.md#notices-and-signals", NOTICES],
  ["screen", "format-program.md#pixels", { ...DRAWING, ...PIXELS }],
  ["transfer", "transfer.md#frames", transfer.FRAMES],
  ["transfer", "transfer.md#commands", transfer.COMMANDS],
  ["transfer", "transfer.md#on-the-reader", transfer.SESSIONS],
];

/** Throws if the reference VM does not give a result that a case expects. */
export function* specifiedVectors(): Generator<[VectorLabel, Recording]> {
  for (const [area, specification, cases] of SPECIFIED)
    for (const [name, given] of Object.entries(cases))
      yield [{ name, area, specification }, playSpecified(name, given)];
}
