import type { TagRead } from "./frames.js";

export const HEADING = ["EID", "DATE", "TIME", "READER_DATE", "READER_TIME"];

/** `now` is written in local time, as a reader's own clock would be. */
export function rowOf(read: TagRead, now: Date, tagPrefix = ""): string[] {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return [tagPrefix + read.digits, local.slice(0, 10), local.slice(11, 19), read.date ?? "", read.time ?? ""];
}
