// What `hds send` says that it will replace.
import { openImage } from "../../herd/herd.js";
import { summarizeDiff } from "../../herd/merge/describe.js";
import { diffImages } from "../../herd/merge/diff.js";
import { unlessDamaged } from "../../image/fault.js";
import type { Replaced } from "../../link/transfer/send.js";
import { counted } from "../../text/numbers.js";
import type { FoundImage } from "../season/nearby-images.js";
import { recordCounts } from "./connect.js";

/** @param copies image files that may have what the reader has */
export function replacementSummary(replaced: Replaced, image: FoundImage, copies: readonly FoundImage[]): string[] {
  const { records, file, isReceived } = replaced;
  const [table, log] = records ?? [];
  const held = records ? counted(table, "record") + (log > 0 ? `, ${counted(log, "log record")}` : "") : "damaged data";
  const diff = file && unlessDamaged(() => diffImages(file, image.bytes));
  const changes = diff ? summarizeDiff(diff) : [];
  const copy = file && copies.find(({ bytes }) => Buffer.compare(bytes, file) === 0);
  const whereabouts = copy
    ? `The reader's present data is also in ${copy.path}`
    : "The reader's present data has been on a PC, so it needs no backup.";
  return [
    `Replacing the reader's ${held} with ${image.path} (${recordCounts(openImage(image.bytes))})${diff ? ":" : "."}`,
    ...(diff && changes.length === 0 ? ["No record or setting changes."] : changes).map((line) => `  ${line}`),
    ...(isReceived ? [whereabouts] : []),
  ];
}
