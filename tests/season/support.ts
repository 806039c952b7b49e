import { readFileSync } from "node:fs";
import { type BuildOptions, build } from "../../compiler/build.js";
import { type MergeOptions, mergeImages } from "../../herd/merge/merge.js";
import { readSnapshot } from "../../herd/merge/snapshot.js";

export { used } from "../../bench/merge/used-image.js";

export const PROGRAM = readFileSync(new URL("ewes.hds", import.meta.url), "utf8");
export const [EID, VID, SEX, KG, PEN] = [0, 1, 2, 3, 4];
export const [DOSE, BATCH] = [2, 3];

export const tag = (number: number, flags = "1000000") => `${flags}0982${String(number).padStart(12, "0")}`;
export const shortTag = (number: number) => `982 ${String(number).padStart(12, "0")}`;
export const ewe = (number: number) => [tag(number), `E${number}`, "F", `${40 + (number % 50)}.0`, "0"];
export const dose = (number: number, amount = "5", date = "2026-03-01") => [tag(number), date, amount, "B1"];
export const range = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

export const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
export const csv = (rows: readonly (readonly string[])[]) => rows.map((row) => `${row.join(",")}\n`).join("");
export const HEADING = ["EID", "VID", "SEX", "KG", "PEN"];

export function built(text: string, options: BuildOptions = {}) {
  return build({ file: "ewes.hds", text }, { memory: options.from ? undefined : 32 * 1024, ...options });
}

export function image(animals: string[][], events: string[][] = [], text = PROGRAM) {
  const log = events.length > 0 ? file("log.csv", csv(events)) : undefined;
  return built(text, { table: file("ewes.csv", csv(animals)), log }).image;
}

export const rowsOf = (bytes: Uint8Array | undefined) => readSnapshot(bytes ?? new Uint8Array()).rows;
export const variableOf = (bytes: Uint8Array | undefined, name: string) =>
  readSnapshot(bytes ?? new Uint8Array()).variables.get(name)?.text;

/** A text is a herd file. */
export function merged(base: Uint8Array, sides: Record<string, Uint8Array | string>, options?: MergeOptions) {
  const given = Object.entries(sides).map(([name, side]) =>
    typeof side === "string" ? file(name, side) : { name, bytes: side },
  );
  return mergeImages({ name: "base", bytes: base }, given, options);
}
